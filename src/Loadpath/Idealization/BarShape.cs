namespace Loadpath.Idealization;

/// <summary>A solid seen as a straight bar: the slice that most of its length has, and the line through that slice's centroid.</summary>
/// <param name="Axes">X along the centroid from its start, and Y and Z the axes of the outline.</param>
/// <param name="Length">Between the points at which half of the section is there.</param>
/// <param name="Reach">The stations between which any of the solid is there.</param>
/// <param name="Outline">About its centroid.</param>
/// <param name="Shape">The standard shape of the outline, if it has one.</param>
/// <param name="SolidVolume">The volume of the solid itself.</param>
internal sealed record BarShape(Frame Axes, double Length, Interval Reach, Region Outline, SectionShape? Shape, double SolidVolume)
{
    /// <summary>Slivers thinner than this (m) are left by cuts that just miss a face, and are no part of a section.</summary>
    private const double Sliver = 1e-4;

    public Interval Width { get; } = Outline.Extent(Vector2.UnitX);

    public Interval Depth { get; } = Outline.Extent(Vector2.UnitY);

    /// <summary>The box around the section between two stations.</summary>
    public Prism Box(Interval stations) => new(Axes.Raised(Depth.Middle), Region.Rectangle(stations, Width), Depth.Length);

    /// <exception cref="GeometryException">The solid is empty, or is not straight.</exception>
    public static BarShape Of(Solid solid)
    {
        var stack = new SliceStack(solid, PrincipalDirections.AcrossAxis(solid));
        var filled = stack.Layers.Where(layer => layer.Slice.MeanWidth > Sliver).ToList();
        if (filled.Count == 0)
            throw new GeometryException("its body has no volume");

        var typical = Typical(filled);
        var slice = WithoutSlivers(typical.Slice);
        var centroid = slice.Centroid;
        var size = Math.Sqrt(Region.Hull(slice.Points).Area);
        if (filled.Where(layer => layer.Slice.Centroid.DistanceTo(centroid) > size).Sum(layer => layer.Volume) > 0.1 * stack.Volume)
            throw new GeometryException("it is curved or bent, and only straight bars can be reduced");

        var plane = stack.Plane;
        var up = plane.FlattenDirection(Vector3.UnitZ);
        var (outline, shape, z) = SectionLibrary.Orient(slice, up.Length > 0.01 ? up.Unit : null);
        var ends = stack.HeightsWith(slice.Area / 2);
        return new(
            new(plane.Raised(ends.Low).Point(centroid), plane.Z, plane.Direction(-z.Left), plane.Direction(z)),
            ends.Length, new(filled[0].Heights.Low - ends.Low, filled[^1].Heights.High - ends.Low), outline, shape, stack.Volume);
    }

    /// <summary>The layer with the median area along the length, which holes, copes and end cuts do not change.</summary>
    private static Layer Typical(List<Layer> layers)
    {
        var remaining = layers.Sum(layer => layer.Heights.Length) / 2;
        return layers.OrderByDescending(layer => Ranking.Of(layer.Slice.Area)).First(layer => (remaining -= layer.Heights.Length) <= 0);
    }

    /// <summary>Cleaning moves points by round-off, so a slice that has no slivers is kept as it is.</summary>
    private static Region WithoutSlivers(Region slice) =>
        slice.Cleaned(Sliver) is { IsEmpty: false } cleaned && cleaned.Perimeter < 0.999 * slice.Perimeter
            ? cleaned
            : slice.Simplified(1e-7);
}
