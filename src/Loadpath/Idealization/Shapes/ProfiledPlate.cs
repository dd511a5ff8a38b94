namespace Loadpath.Idealization;

/// <summary>
/// Sees a hollow, ribbed, corrugated or tapered slab as one plate, with the thickness that gives its weight and the factors
/// that give its bending stiffness each way.
/// </summary>
internal static class ProfiledPlate
{
    /// <summary>A slab is no deeper than this share of its breadth. A double tee is about a quarter.</summary>
    private const double Deepest = 0.35;

    /// <summary>Corrugated sheets have no continuous flange, and are no deeper than this (m).</summary>
    private const double DeepestSheet = 0.25;

    private const int Strips = 61;

    /// <summary>The plate, or null if the solid is too deep to act as one.</summary>
    public static Reduction? Of(Solid solid, SliceStack stack)
    {
        var (shadow, faces) = (stack.Shadow, stack.HeightsWith(1e-3 * stack.Shadow.Area));
        var largest = stack.Layers.Max(layer => layer.Slice.Area);

        // Slices meet the sloping webs of a thin sheet only in lines, which leaves gaps in its shadow.
        if (stack.Volume < 0.1 * faces.Length * shadow.Area && faces.Length <= DeepestSheet)
            shadow = shadow.Grown(faces.Length).Grown(-faces.Length);
        var (thickness, hasFlange) = (stack.Volume / shadow.Area, largest > 0.85 * shadow.Area);
        var isLying = Math.Abs(stack.Plane.Z.Z) > 0.5;
        var isShallow = faces.Length <= Deepest * shadow.Filled.Breadth && (isLying || faces.Length <= 2.5 * thickness);
        if (!isShallow || !(hasFlange || (faces.Length <= DeepestSheet && thickness < faces.Length / 10)))
            return null;

        var body = PlateShape.Aligned(stack.Plane, faces, shadow);
        var centroid = stack.Layers.Sum(layer => layer.Volume * layer.Heights.Middle) / stack.Volume;
        thickness = stack.Volume / body.Outline.Area;
        var (x, y) = (Inertia(solid, body, Vector2.UnitX), Inertia(solid, body, Vector2.UnitY));
        double Factor(double inertia) => Math.Round(12 * inertia / Math.Pow(thickness, 3), 3);
        var (along, across) = (Factor(Math.Max(x, y)), Math.Max(Factor(Math.Min(x, y)), 0.001));
        var section = across > 0.95 * along
            ? new ShellSection(thickness, along, along)
            : new(thickness, along, across, x > y ? body.Plane.X : body.Plane.Y);
        var kind = along < 1.15 ? "a plate of uneven thickness" : "a hollow or ribbed plate";
        return new([new PlateShape(body, section, centroid - faces.Middle)], stack.Volume,
            Invariant($"{kind} of {body.Outline.Area:0.00} m2"));
    }

    /// <summary>
    /// The second moment of a unit width for bending along a direction. Sections one after another act in series, so it is
    /// their harmonic mean: the ribs count in full along their length, and hardly at all across it.
    /// </summary>
    private static double Inertia(Solid solid, Prism body, Vector2 direction)
    {
        var (range, across) = (body.Outline.Extent(direction), body.Plane.Direction(direction.Left));
        double width = 0, compliance = 0;
        foreach (var station in Enumerable.Range(0, Strips).Select(i => range.At((i + 0.5) / Strips)))
        {
            var slice = solid.Slice(Frame.Of(body.Plane.Point(direction * station), body.Plane.Direction(direction), across));
            if (slice.MeanWidth <= BarShape.Sliver)
                continue;
            var covered = Interval.Merge(slice.Rings.Select(ring => Interval.Of(ring.Select(point => point.X))), 0)
                .Sum(span => span.Length);
            var centroid = slice.Centroid;
            width += covered;
            compliance += covered * covered / slice.Map(point => point - centroid).SecondMoments.YY;
        }
        return compliance > 0 ? width / compliance : 0;
    }
}
