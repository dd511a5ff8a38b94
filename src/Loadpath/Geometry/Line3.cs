namespace Loadpath.Geometry;

/// <summary>A line in space, with a unit direction. A station is a distance along it from the origin.</summary>
internal readonly record struct Line3(Vector3 Origin, Vector3 Direction)
{
    public static Line3 Through(Vector3 from, Vector3 to) => new(from, (to - from).Unit);

    public Vector3 At(double station) => Origin + Direction * station;

    public double Station(Vector3 point) => (point - Origin).Dot(Direction);

    public Vector3 Project(Vector3 point) => At(Station(point));

    public double DistanceTo(Vector3 point) => (point - Origin).Across(Direction).Length;

    /// <summary>The station at which this line comes nearest to another, which must not be parallel to it.</summary>
    public double StationNearest(Line3 other)
    {
        var across = Direction.Across(other.Direction);
        return (other.Origin - Origin).Dot(across) / across.Dot(across);
    }
}
