namespace Loadpath.Idealization;

/// <summary>A flat plate.</summary>
/// <param name="Body">From face to face, with X along the grain of the outline and the openings that go right through.</param>
/// <param name="Section">What bears, which is less than the body if it is hollow, ribbed or layered.</param>
/// <param name="Offset">The height of the centroid of what bears above the middle of the body.</param>
internal sealed record PlateShape(Prism Body, ShellSection Section, double Offset = 0) : Shape
{
    /// <summary>Slivers and cracks narrower than this (m) are left by openings that just miss an edge.</summary>
    private const double Crack = 0.004;

    public PlateShape(Prism body) : this(body, new(body.Thickness))
    {
    }

    public override double Volume => Body.Outline.Area * Section.Thickness;

    /// <summary>The plate of even thickness, between the heights at which half of the greatest slice is there.</summary>
    public static Reduction Plain(SliceStack stack)
    {
        var faces = stack.HeightsWith(stack.Layers.Max(layer => layer.Slice.Area) / 2);
        var within = stack.Layers.Where(layer => faces.Contains(layer.Heights.Middle) && layer.Heights.Length > 1e-3 * faces.Length);

        // A recess deeper than half of the thickness is a hole in the middle slice, but not in the plate.
        var middle = stack.SliceAt(faces.At(0.5 + 1e-4)).Filled;
        var shadow = Region.Union(within.Select(layer => layer.Slice));
        var outline = middle.Area < 0.8 * shadow.Area ? shadow : middle.Intersect(shadow);
        var plate = new PlateShape(Aligned(stack.Plane, faces, outline));
        return new([plate], stack.Volume, Invariant($"a flat plate of {plate.Body.Outline.Area:0.00} m2"));
    }

    /// <exception cref="GeometryException">The solid is empty.</exception>
    public static SliceStack Stack(Solid solid, Frame plane) => new SliceStack(solid, plane) is { Volume: > 1e-12 } stack
        ? stack
        : throw new GeometryException("its body has no volume");

    /// <summary>The prism of an outline between two heights above its plane, cleaned and turned to its grain.</summary>
    /// <exception cref="GeometryException">Nothing is left of it.</exception>
    public static Prism Aligned(Frame plane, Interval faces, Region outline)
    {
        outline = outline.Cleaned(Math.Min(Crack, outline.MeanWidth / 4));
        if (outline.IsEmpty || !(faces.Length > 0))
            throw new GeometryException("its body has no volume");
        var grain = outline.GrainDirection;
        return new(plane.Raised(faces.Middle).Turned(grain), outline.Map(point => point.In(grain)), faces.Length);
    }

    /// <summary>The plate without the details that no mesh of a building could follow, and whether any opening was filled.</summary>
    public (PlateShape Plate, bool Filled) Simplified(Settings settings)
    {
        var breadth = Body.Outline.Filled.Breadth;
        var limit = Math.Min(settings.SmallestOpening, breadth / 2);
        var small = Body.Outline.Holes.Where(hole => Math.Max(hole.Extent(Vector2.UnitX).Length, hole.Extent(Vector2.UnitY).Length) < limit)
            .ToList();
        var sliver = Math.Min(settings.Sliver, breadth / 8);
        var filled = Body.Outline.Union(Region.Union(small));
        var outline = sliver > Crack ? filled.Cleaned(sliver) : filled;

        // Cleaning rounds coordinates, so an outline that it leaves alone stays exactly as it was.
        var isSame = outline.Area < filled.Area / 2 || outline.Points.Count() == filled.Points.Count();
        return (this with { Body = new(Body.Plane, isSame ? filled : outline, Body.Thickness) }, small.Count > 0);
    }
}
