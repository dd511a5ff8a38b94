namespace Loadpath.Idealization;

/// <summary>An element reduced to a line or a plane, still exactly where its solid is and not yet joined to anything.</summary>
/// <param name="source">The element that it stands for.</param>
/// <param name="envelope">The prism around its solid, which decides what it touches.</param>
internal abstract class Part(Element source, Prism envelope)
{
    public Element Source => source;

    public Prism Envelope => envelope;

    /// <summary>From its lowest point to its highest.</summary>
    public Interval Heights { get; } = envelope.Bounds.Z;

    /// <summary>Whether it stands, like a column or wall, rather than lies.</summary>
    public abstract bool IsSteep { get; }

    /// <summary>How far its section or thickness reaches from its middle in a direction.</summary>
    public abstract double Radius(Vector3 direction);
}

/// <summary>A straight prismatic part. In the plane of its envelope, x is the station along it.</summary>
internal sealed class Bar(Element source, BarShape shape, Section section, Material material) : Part(source, shape.Box(shape.Reach))
{
    public BarShape Shape => shape;

    public Line3 Centroid => new(shape.Axes.Origin, shape.Axes.X);

    public Section Section => section;

    public Material Material => material;

    public override bool IsSteep => Math.Abs(shape.Axes.X.Z) > 0.75;

    /// <summary>Plumb to within a few degrees.</summary>
    public bool IsUpright => Math.Abs(shape.Axes.X.Z) > 0.998;

    public override double Radius(Vector3 direction)
    {
        var (y, z) = (direction.Dot(shape.Axes.Y), direction.Dot(shape.Axes.Z));
        return Math.Max(shape.Width.Low * y, shape.Width.High * y) + Math.Max(shape.Depth.Low * z, shape.Depth.High * z);
    }
}

/// <summary>A flat part of even thickness: a slab, wall or plate.</summary>
internal sealed class Plate(Element source, Prism body, Material material) : Part(source, body)
{
    public Material Material => material;

    public double Thickness => Envelope.Thickness;

    public override bool IsSteep => Math.Abs(Envelope.Plane.Z.Z) < 0.5;

    public override double Radius(Vector3 direction) => Thickness / 2 * Math.Abs(direction.Dot(Envelope.Plane.Z));
}

/// <summary>A footing, a pile or a slab on the ground. It is taken as rigid ground.</summary>
internal sealed class Foundation(Element source, Prism envelope) : Part(source, envelope)
{
    public override bool IsSteep => false;

    public override double Radius(Vector3 direction) => 0;
}
