namespace Loadpath.Fixtures;

/// <summary>A point or direction in meters. The fixtures share no code with the product that they test.</summary>
public readonly record struct Point(double X, double Y, double Z = 0)
{
    public double Length => Math.Sqrt(X * X + Y * Y + Z * Z);

    public Point Unit => this * (1 / Length);

    public static implicit operator Point((double X, double Y, double Z) p) => new(p.X, p.Y, p.Z);

    public static implicit operator Point((double X, double Y) p) => new(p.X, p.Y);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Point operator -(Point a, Point b) => a + b * -1;

    public static Point operator *(Point a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");

    public Point Cross(Point b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);
}
