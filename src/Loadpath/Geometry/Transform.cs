namespace Loadpath.Geometry;

/// <summary>An affine map, given by the images of the origin and the unit axes. It may scale, shear and mirror.</summary>
internal readonly record struct Transform(Vector3 Origin, Vector3 X, Vector3 Y, Vector3 Z)
{
    public static Transform Identity => From(Frame.World);

    public static Transform From(Frame frame) => new(frame.Origin, frame.X, frame.Y, frame.Z);

    public static Transform Translation(Vector3 by) => Identity with { Origin = by };

    /// <summary>The map that applies <paramref name="inner"/> first.</summary>
    public static Transform operator *(Transform outer, Transform inner) =>
        new(outer.Point(inner.Origin), outer.Direction(inner.X), outer.Direction(inner.Y), outer.Direction(inner.Z));

    public Vector3 Point(Vector3 point) => Origin + Direction(point);

    public Vector2 Point(Vector2 point) => Point(point.At(0)).XY;

    public Vector3 Direction(Vector3 direction) => X * direction.X + Y * direction.Y + Z * direction.Z;
}
