namespace Loadpath.Geometry;

/// <summary>An axis-aligned bounding box.</summary>
internal readonly record struct Box(Interval X, Interval Y, Interval Z)
{
    public static Box Empty => new(Interval.Empty, Interval.Empty, Interval.Empty);

    public Vector3 Center => new(X.Middle, Y.Middle, Z.Middle);

    public Vector3 Size => new(X.Length, Y.Length, Z.Length);

    public static Box Of(params IEnumerable<Vector3> points) => points.Aggregate(Empty, (box, point) => box.Including(point));

    public static Box Of(IEnumerable<Box> boxes) => boxes.Aggregate(Empty, (all, box) => new Box(
        new(Math.Min(all.X.Low, box.X.Low), Math.Max(all.X.High, box.X.High)),
        new(Math.Min(all.Y.Low, box.Y.Low), Math.Max(all.Y.High, box.Y.High)),
        new(Math.Min(all.Z.Low, box.Z.Low), Math.Max(all.Z.High, box.Z.High))));

    public Box Including(Vector3 point) => new(X.Including(point.X), Y.Including(point.Y), Z.Including(point.Z));

    public Box Grown(double margin) => new(X.Grown(margin), Y.Grown(margin), Z.Grown(margin));

    public bool Overlaps(Box other) => X.Overlaps(other.X) && Y.Overlaps(other.Y) && Z.Overlaps(other.Z);
}
