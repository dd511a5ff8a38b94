namespace Loadpath.Idealization;

/// <summary>A straight bar of one section.</summary>
/// <param name="Axes">X along the centroid from its start, and Y and Z the axes of the outline.</param>
/// <param name="Length">Between the points at which half of the section is there.</param>
/// <param name="Reach">The stations between which any of the solid is there.</param>
/// <param name="Outline">About its centroid.</param>
/// <param name="Standard">The standard shape of the outline, if it has one.</param>
internal sealed record BarShape(Frame Axes, double Length, Interval Reach, Region Outline, SectionShape? Standard) : Shape
{
    /// <summary>Slivers thinner than this (m) are left by cuts that just miss a face, and are no part of a section.</summary>
    public const double Sliver = 1e-4;

    public Interval Width { get; } = Outline.Extent(Vector2.UnitX);

    public Interval Depth { get; } = Outline.Extent(Vector2.UnitY);

    public override double Volume => Outline.Area * Length;

    /// <summary>The bar that has a slice as its section, between two heights above the slice's plane.</summary>
    public static BarShape Of(Frame plane, Region slice, Interval ends, Interval reach)
    {
        // Cleaning moves points by round-off, so a slice that has no slivers is kept as it is.
        slice = slice.Cleaned(Sliver) is { IsEmpty: false } cleaned && cleaned.Perimeter < 0.999 * slice.Perimeter
            ? cleaned
            : slice.Simplified(1e-7);
        var up = plane.FlattenDirection(Vector3.UnitZ);
        var (outline, shape, z) = SectionLibrary.Orient(slice, up.Length > 0.01 ? up.Unit : null);
        return new(
            new(plane.Raised(ends.Low).Point(slice.Centroid), plane.Z, plane.Direction(-z.Left), plane.Direction(z)),
            ends.Length, new(reach.Low - ends.Low, reach.High - ends.Low), outline, shape);
    }

    /// <summary>The box around the section between two stations.</summary>
    public Prism Box(Interval stations) => new(Axes.Raised(Depth.Middle), Region.Rectangle(stations, Width), Depth.Length);
}
