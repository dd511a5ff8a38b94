namespace Loadpath.Geometry;

/// <summary>A straight edge in a plane.</summary>
internal readonly record struct Segment2(Vector2 From, Vector2 To)
{
    public double Length => From.DistanceTo(To);

    public Line2 Line => Line2.Through(From, To);

    public Vector2 Middle => From.Toward(To, 0.5);

    /// <summary>The edges of a closed ring.</summary>
    public static IEnumerable<Segment2> Around(IReadOnlyList<Vector2> ring) =>
        ring.Select((point, i) => new Segment2(point, ring[(i + 1) % ring.Count]));

    /// <summary>How far along the foot of the perpendicular from a point lies: 0 at the start and 1 at the end.</summary>
    public double Fraction(Vector2 point) => From == To ? 0 : (point - From).Dot(To - From) / (To - From).Dot(To - From);

    public Vector2 Nearest(Vector2 point) => From.Toward(To, Math.Clamp(Fraction(point), 0, 1));

    public double DistanceTo(Vector2 point) => Nearest(point).DistanceTo(point);

    /// <summary>Whether each segment has its ends on opposite sides of the other.</summary>
    public bool Crosses(Segment2 other) => Separates(other) && other.Separates(this);

    private bool Separates(Segment2 other) => (To - From).Cross(other.From - From) * (To - From).Cross(other.To - From) < 0;
}
