using System.Runtime.CompilerServices;

namespace Loadpath.Geometry;

/// <summary>A region of a plane, with half of a thickness on each side.</summary>
internal sealed class Prism(Frame plane, Region outline, double thickness)
{
    private StrongBox<Box>? bounds;

    public Frame Plane => plane;

    public Region Outline => outline;

    public double Thickness => thickness;

    /// <summary>The corners of its convex hull.</summary>
    public Vector3[] Corners => field ??= Extrude(ConvexHull.Of(outline.Points));

    public Box Bounds => (bounds ??= new(Box.Of(Corners))).Value;

    private (Vector3[] Corners, Box Bounds)[] ConvexPieces => field ??= [.. Pieces().Select(piece => (piece, Box.Of(piece)))];

    /// <summary>The point of the prism that is nearest to the given one: itself, if it is inside.</summary>
    public Vector3 Nearest(Vector3 point) =>
        plane.Raised(Math.Clamp(plane.Height(point), -thickness / 2, thickness / 2)).Point(outline.Nearest(plane.Flatten(point)));

    public double DistanceTo(Vector3 point) => Nearest(point).DistanceTo(point);

    /// <summary>The part of this outline over which the other prism is within <paramref name="gap"/> of this one.</summary>
    public Region Touching(Prism other, double gap)
    {
        var near = Bounds.Grown(2 * gap);
        var heights = new Interval(-thickness / 2, thickness / 2).Grown(gap);
        var shadows = other.ConvexPieces.Where(piece => piece.Bounds.Overlaps(near))
            .Select(piece => ConvexHull.Of(Between(piece.Corners, heights))).Where(hull => hull.Count > 2).ToList();

        // Simplifying closes the hairline cracks between the shadows, whose mitered corners would otherwise grow spikes.
        return shadows.Count == 0 ? Region.Empty : Region.Wound(shadows).Simplified(1e-6).Grown(gap).Intersect(outline);
    }

    /// <summary>The corners, seen along the normal, of the part of a convex body that lies between two heights.</summary>
    private IEnumerable<Vector2> Between(Vector3[] corners, Interval heights)
    {
        var height = Array.ConvertAll(corners, plane.Height);
        for (var i = 0; i < corners.Length; i++)
        {
            if (heights.Contains(height[i]))
                yield return plane.Flatten(corners[i]);
            for (var j = 0; j < corners.Length; j++)
            {
                if (height[i] < heights.Low && heights.Low < height[j])
                    yield return plane.Flatten(corners[i].Toward(corners[j], (heights.Low - height[i]) / (height[j] - height[i])));
                if (height[i] < heights.High && heights.High < height[j])
                    yield return plane.Flatten(corners[i].Toward(corners[j], (heights.High - height[i]) / (height[j] - height[i])));
            }
        }
    }

    private IEnumerable<Vector3[]> Pieces()
    {
        if (Corners.Length == 2 * outline.Points.Count() && Corners.Length <= 16)
            return [Corners];
        var (points, triangles) = Triangulation.Of(outline.Rings, []);
        return triangles.Select(triangle => Extrude([points[triangle.A], points[triangle.B], points[triangle.C]]));
    }

    private Vector3[] Extrude(IEnumerable<Vector2> points) =>
        [.. points.SelectMany(point => new[] { plane.Raised(-thickness / 2).Point(point), plane.Raised(thickness / 2).Point(point) })];
}
