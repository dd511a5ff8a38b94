using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>The patches over which bars meet plates.</summary>
internal static class Footprints
{
    /// <summary>
    /// The corners, in the plate's plane, of the rectangle that a bar's section covers there, with the area of the section's
    /// convex hull. A bar that meets the edge of the plate in its own plane covers a line, and gives the two ends of that.
    /// </summary>
    public static Vector2[] Corners(Bar bar, Frame plane, Vector3 node)
    {
        var (axes, width, depth) = (bar.Shape.Axes, bar.Shape.Width, bar.Shape.Depth);
        if (Math.Abs(axes.X.Dot(plane.Z)) < 0.5)
        {
            var across = plane.Z.Cross(axes.X).Unit;
            var center = bar.Centroid.Project(node);
            return [plane.Flatten(center + across * bar.Radius(across)), plane.Flatten(center - across * bar.Radius(-across))];
        }

        // A round section has no sides of its own, so its square is turned with the plate.
        if (bar.Section.Shape?.Kind is ShapeKind.Circle or ShapeKind.Tube && Frame.Of(axes.Origin, axes.X, plane.X) is var turned)
            axes = axes with { Y = turned.X, Z = turned.Y };

        var half = Math.Sqrt(Region.Hull(bar.Section.Outline.Points).Area / (width.Length * depth.Length)) / 2;
        return [.. new (double Y, double Z)[] { (-half, -half), (half, -half), (half, half), (-half, half) }
            .Select(corner => new Line3(axes.Origin + axes.Y * width.At(0.5 + corner.Y) + axes.Z * depth.At(0.5 + corner.Z), axes.X))
            .Select(edge => plane.Flatten(edge.At(plane.StationOn(edge))))];
    }
}
