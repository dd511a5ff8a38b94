namespace Loadpath.Geometry;

/// <summary>Replaces arcs by polylines.</summary>
internal static class Arc
{
    /// <summary>With 7.5 degree steps the second moment of a circle is right to a few parts in a million.</summary>
    public const double Step = Math.PI / 24;

    /// <summary>
    /// The points of an arc of the unit circle, ends included. The inner points lie slightly outside the circle, by just
    /// so much that the polyline encloses the true area; an inscribed one would make every round section too small.
    /// </summary>
    public static IEnumerable<Vector2> Unit(double start, double sweep, double step = Step)
    {
        var count = Math.Max(2, (int)Math.Ceiling(Math.Abs(sweep) / step - 1e-6));

        // The fan of triangles has the area of the sector when (count - 2) r² + 2 r = sweep / sin(step).
        var target = sweep == 0 ? count : sweep / Math.Sin(sweep / count);
        var radius = target / (1 + Math.Sqrt(1 + (count - 2) * target));
        return Enumerable.Range(0, count + 1)
            .Select(i => Vector2.Polar(start + sweep * i / count) * (i == 0 || i == count ? 1 : radius));
    }

    /// <summary>The closed ring of an ellipse about the origin, with its true area.</summary>
    public static Vector2[] Ellipse(double radiusX, double radiusY)
    {
        var scale = Math.Sqrt(Step / Math.Sin(Step));
        return [.. Enumerable.Range(0, (int)Math.Round(Math.Tau / Step))
            .Select(i => Vector2.Polar(i * Step) * scale)
            .Select(point => new Vector2(point.X * radiusX, point.Y * radiusY))];
    }

    /// <summary>A ring whose corners are rounded, each to its own radius (0 for a sharp one).</summary>
    public static Vector2[] Rounded(IReadOnlyList<(Vector2 Point, double Radius)> corners) =>
        [.. corners.SelectMany((corner, i) => Fillet(
            corners[(i + corners.Count - 1) % corners.Count].Point, corner.Point, corners[(i + 1) % corners.Count].Point, corner.Radius))];

    private static IEnumerable<Vector2> Fillet(Vector2 before, Vector2 corner, Vector2 after, double radius)
    {
        var arriving = (corner - before).Unit;
        var turn = (after - corner).In(arriving).Angle;
        if (radius <= 0 || !(Math.Abs(turn) > 1e-9))
            return [corner];

        // A radius too large for its edges is cut down to the one that fits.
        var tangent = Math.Tan(Math.Abs(turn) / 2);
        var setback = Math.Min(radius * tangent, Math.Min(corner.DistanceTo(before), corner.DistanceTo(after)));
        var inward = arriving.Left * Math.Sign(turn);
        var center = corner - arriving * setback + inward * (setback / tangent);
        return Unit((-inward).Angle, turn).Select(point => center + point * (setback / tangent));
    }
}
