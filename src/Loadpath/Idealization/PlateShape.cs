namespace Loadpath.Idealization;

/// <summary>A solid seen as a flat plate.</summary>
/// <param name="Body">
/// On the mid-plane, with X along the grain of the outline. It has the openings that go right through, and its faces are
/// at the heights where half of the greatest slice is there.
/// </param>
/// <param name="SolidVolume">The volume of the solid itself.</param>
internal sealed record PlateShape(Prism Body, double SolidVolume)
{
    /// <summary>Slivers and cracks narrower than this (m) are left by openings that just miss an edge.</summary>
    private const double Sliver = 0.004;

    /// <exception cref="GeometryException">The solid is empty.</exception>
    public static PlateShape Of(Solid solid)
    {
        var stack = Stack(solid, PrincipalDirections.AlongFaces(solid));
        var faces = stack.HeightsWith(stack.Layers.Max(layer => layer.Slice.Area) / 2);
        var within = stack.Layers.Where(layer => faces.Contains(layer.Heights.Middle) && layer.Heights.Length > 1e-3 * faces.Length);

        // A recess deeper than half of the thickness is a hole in the middle slice, but not in the plate.
        var middle = stack.SliceAt(faces.At(0.5 + 1e-4));
        var shadow = Region.Union(within.Select(layer => layer.Slice));
        var outline = middle.Area < 0.5 * shadow.Area ? shadow : middle.Filled.Intersect(shadow);
        return Aligned(stack, faces, outline);
    }

    /// <summary>The upright prism around a solid.</summary>
    public static PlateShape Around(Solid solid)
    {
        var stack = Stack(solid, PrincipalDirections.Level(solid));
        var heights = stack.HeightsWith(1e-3 * stack.Layers.Max(layer => layer.Slice.Area));
        return Aligned(stack, heights, Region.Union(stack.Layers.Select(layer => layer.Slice)));
    }

    private static SliceStack Stack(Solid solid, Frame plane) => new SliceStack(solid, plane) is { Volume: > 1e-12 } stack
        ? stack
        : throw new GeometryException("its body has no volume");

    private static PlateShape Aligned(SliceStack stack, Interval faces, Region outline)
    {
        outline = outline.Cleaned(Sliver);
        if (outline.IsEmpty || !(faces.Length > 0))
            throw new GeometryException("its body has no volume");
        var grain = outline.GrainDirection;
        return new(new(stack.Plane.Raised(faces.Middle).Turned(grain), outline.Map(point => point.In(grain)), faces.Length), stack.Volume);
    }
}
