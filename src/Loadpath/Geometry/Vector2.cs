namespace Loadpath.Geometry;

/// <summary>A point or direction in a plane.</summary>
internal readonly record struct Vector2(double X, double Y)
{
    public static Vector2 UnitX => new(1, 0);

    public static Vector2 UnitY => new(0, 1);

    public double Length => Math.Sqrt(Dot(this));

    public Vector2 Unit => this / Length;

    /// <summary>This vector turned a quarter turn counterclockwise.</summary>
    public Vector2 Left => new(-Y, X);

    public double Angle => Math.Atan2(Y, X);

    public static Vector2 Polar(double angle) => new(Math.Cos(angle), Math.Sin(angle));

    public static Vector2 operator +(Vector2 a, Vector2 b) => new(a.X + b.X, a.Y + b.Y);

    public static Vector2 operator -(Vector2 a, Vector2 b) => new(a.X - b.X, a.Y - b.Y);

    public static Vector2 operator -(Vector2 a) => new(-a.X, -a.Y);

    public static Vector2 operator *(Vector2 a, double factor) => new(a.X * factor, a.Y * factor);

    public static Vector2 operator /(Vector2 a, double divisor) => new(a.X / divisor, a.Y / divisor);

    public double Dot(Vector2 other) => X * other.X + Y * other.Y;

    public double Cross(Vector2 other) => X * other.Y - Y * other.X;

    public double DistanceTo(Vector2 other) => (other - this).Length;

    public Vector2 Toward(Vector2 other, double fraction) => this + (other - this) * fraction;

    /// <summary>The components along the unit vector <paramref name="xAxis"/> and to its left.</summary>
    public Vector2 In(Vector2 xAxis) => new(Dot(xAxis), xAxis.Cross(this));

    public Vector3 At(double z) => new(X, Y, z);

    public override string ToString() => Invariant($"({X:0.###}, {Y:0.###})");
}
