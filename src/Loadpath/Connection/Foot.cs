using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>A point joint of a bar on a plate, and the size that the joint really has.</summary>
internal sealed record Foot(Plate Plate, Bar Bar, Vertex Vertex)
{
    /// <summary>Whether the bar goes through the plate's thickness, rather than meeting its edge.</summary>
    public bool IsThrough => Math.Abs(Bar.Centroid.Direction.Dot(Plate.Envelope.Plane.Z)) >= 0.5;

    /// <summary>The stations of the bar that lie between the plate's faces.</summary>
    public Interval RigidZone =>
        Interval.Of(new[] { -0.5, 0.5 }.Select(side => Plate.Envelope.Plane.Raised(side * Plate.Depth).StationOn(Bar.Centroid)));

    /// <summary>
    /// The corners, in the plate's system plane, of the rectangle that the bar's section covers there, with the area of the
    /// section's convex hull. A bar that meets the plate's edge covers a line, and gives the two ends of that.
    /// </summary>
    public Vector2[] Corners(Frame plane)
    {
        var (axes, width, depth) = (Bar.Shape.Axes, Bar.Shape.Width, Bar.Shape.Depth);
        if (!IsThrough)
        {
            var (center, across) = (Bar.Centroid.Project(Vertex.Point), plane.Z.Cross(axes.X).Unit);
            return [plane.Flatten(center + across * Bar.Radius(across)), plane.Flatten(center - across * Bar.Radius(-across))];
        }

        // A round section has no sides of its own, so its square is turned with the plate.
        if (Bar.Section.Shape?.Kind is ShapeKind.Circle or ShapeKind.Tube && Frame.Of(axes.Origin, axes.X, plane.X) is var turned)
            axes = axes with { Y = turned.X, Z = turned.Y };

        var half = Math.Sqrt(Region.Hull(Bar.Section.Outline.Points).Area / (width.Length * depth.Length)) / 2;
        return [.. new (double Y, double Z)[] { (-half, -half), (half, -half), (half, half), (-half, half) }
            .Select(corner => new Line3(axes.Origin + axes.Y * width.At(0.5 + corner.Y) + axes.Z * depth.At(0.5 + corner.Z), axes.X))
            .Select(edge => plane.Flatten(edge.At(plane.StationOn(edge))))];
    }
}
