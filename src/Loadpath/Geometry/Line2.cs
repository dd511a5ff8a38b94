namespace Loadpath.Geometry;

/// <summary>A line in a plane. A station is a distance along it, and an offset a distance to its left.</summary>
internal readonly record struct Line2(Vector2 Origin, Vector2 Direction)
{
    public static Line2 Through(Vector2 from, Vector2 to) => new(from, (to - from).Unit);

    public Vector2 At(double station, double offset = 0) => Origin + Direction * station + Direction.Left * offset;

    public double Station(Vector2 point) => (point - Origin).Dot(Direction);

    public double Offset(Vector2 point) => Direction.Cross(point - Origin);

    public Vector2 Project(Vector2 point) => At(Station(point));

    /// <summary>Where this line crosses another, which must not be parallel to it.</summary>
    public Vector2 Meet(Line2 other) => At((other.Origin - Origin).Cross(other.Direction) / Direction.Cross(other.Direction));
}
