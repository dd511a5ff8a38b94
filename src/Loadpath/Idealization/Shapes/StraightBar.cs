namespace Loadpath.Idealization;

/// <summary>Sees a solid as a straight bar, from its slices across the direction that most of its surface runs along.</summary>
internal sealed class StraightBar
{
    /// <summary>A section must last for this share of the length to be the bar's own, and not a haunch or a corbel.</summary>
    private const double LastingShare = 0.2;

    /// <summary>
    /// A tapered bar starts a new step where its area has changed by this share, which keeps its stiffness within about
    /// 2 %.
    /// </summary>
    private const double StepChange = 0.1;

    private const int Samples = 24;

    private readonly SliceStack stack;
    private readonly List<Layer> filled;

    /// <exception cref="GeometryException">The solid is empty.</exception>
    public StraightBar(Solid solid, Frame plane)
    {
        stack = new(solid, plane);
        filled = [.. stack.Layers.Where(layer => layer.Slice.MeanWidth > BarShape.Sliver)];
        if (filled.Count == 0)
            throw new GeometryException("its body has no volume");
    }

    private Interval Reach => new(filled[0].Heights.Low, filled[^1].Heights.High);

    /// <summary>The bar of one section, which copes, holes and end cuts do not change; or null if it bends or tapers.</summary>
    public Reduction? Prismatic()
    {
        var largest = filled.MaxBy(layer => Ranking.Of(layer.Slice.Area))!;
        var isStubby = Reach.Length < 8 * Math.Sqrt(Region.Hull(largest.Slice.Points).Area);
        var typical = filled.OrderByDescending(layer => Ranking.Of(layer.Slice.Area)).FirstOrDefault(Lasts) ?? (isStubby ? largest : null);
        if (typical is null)
            return null;

        var hull = Region.Hull(typical.Slice.Points);
        var around = hull.Grown(0.1 * hull.Breadth);
        if (filled.Where(layer => !around.Contains(layer.Slice.Centroid)).Sum(layer => layer.Volume) > 0.05 * stack.Volume)
            return null;
        var bar = BarShape.Of(stack.Plane, typical.Slice, stack.HeightsWith(typical.Slice.Area / 2), Reach);
        return new([bar], stack.Volume, Invariant($"a straight bar, {bar.Length:0.00} m long"));
    }

    /// <summary>
    /// The faces of a taper lean, so its direction is that of the line through its centroids. A face that is level or plumb is
    /// kept as the direction, because other members lie along it.
    /// </summary>
    public StraightBar AlongCentroids(Solid solid)
    {
        var heights = new[] { 0.2, 0.5, 0.8 }.Select(Reach.At);
        if (Math.Abs(stack.Plane.Z.Z) is < 1e-4 or > 1 - 1e-8 || heights.Any(height => stack.SliceAt(height).IsEmpty))
            return this;
        var points = heights.Select(height => stack.Plane.Raised(height).Point(stack.SliceAt(height).Centroid)).ToList();
        var (first, second) = ((points[1] - points[0]).Unit, (points[2] - points[1]).Unit);
        return first.SineTo(second) < 1e-3 ? new(solid, Frame.Of(stack.Plane.Origin, first + second, stack.Plane.X)) : this;
    }

    /// <summary>The bar as steps of even section, each on its own centroid; or null if it bends.</summary>
    public Reduction? Stepped()
    {
        var ends = stack.HeightsWith(0.15 * stack.Volume / Reach.Length);
        var slices = Enumerable.Range(0, Samples).Select(i => stack.SliceAt(ends.At((i + 0.5) / Samples))).ToList();
        if (slices.Exists(slice => slice.MeanWidth <= BarShape.Sliver)
            || !slices.TrueForAll(slice => SharesAxis(slice, slices[Samples / 2])))
            return null;

        var starts = new List<int> { 0 };
        for (var i = 2; i <= Samples - 2; i++)
        {
            if (i - starts[^1] >= 2 && Math.Abs(slices[i].Area / slices[starts[^1]].Area - 1) > StepChange)
                starts.Add(i);
        }
        var steps = starts.Zip(starts.Skip(1).Append(Samples),
            (first, last) => new Interval(ends.At((double)first / Samples), ends.At((double)last / Samples)))
            .Select(step => (step, Slice: stack.SliceAt(step.At(0.501)))).Where(each => each.Slice.MeanWidth > BarShape.Sliver)
            .Select(each => BarShape.Of(stack.Plane, each.Slice, each.step, each.step)).ToList();
        return new(steps, stack.Volume, Invariant($"a bar of varying section, {ends.Length:0.00} m long, in {steps.Count} steps"));
    }

    private static bool SharesAxis(Region a, Region b) =>
        Region.Hull(a.Points).Intersect(Region.Hull(b.Points)).Area > 0.7 * Math.Min(
            Region.Hull(a.Points).Area, Region.Hull(b.Points).Area);

    /// <summary>A layer whose area changes within it is one of a taper, however long.</summary>
    private bool Lasts(Layer layer)
    {
        var (area, centroid) = (layer.Slice.Area, layer.Slice.Centroid);
        var alike = filled.Where(other => Math.Abs(other.Slice.Area - area) < 0.02 * area
            && other.Slice.Centroid.DistanceTo(centroid) < 0.1 * Math.Sqrt(area) + 0.005).ToList();
        return alike.Sum(other => other.Heights.Length) >= LastingShare * Reach.Length
            && Math.Abs(stack.SliceAt(alike.MaxBy(other => other.Heights.Length)!.Heights.At(0.05)).Area - area) < 0.025 * area;
    }
}
