namespace Loadpath.Idealization;

/// <summary>
/// An element, or one piece of it, reduced to a line, a plane or a block. It is still exactly where its solid is, and not
/// yet joined to anything.
/// </summary>
/// <param name="source">The element that it stands for.</param>
/// <param name="choices">What the engineer has decided about that element.</param>
/// <param name="envelope">The prism around its solid, which decides what it touches.</param>
internal abstract class Part(Element source, Choices choices, Prism envelope)
{
    public Element Source => source;

    public Choices Choices => choices;

    public Prism Envelope => envelope;

    /// <summary>From its lowest point to its highest.</summary>
    public Interval Heights => envelope.Bounds.Z;

    /// <summary>Whether it stands, like a column or wall, rather than lies.</summary>
    public abstract bool IsSteep { get; }

    /// <summary>How far its section or thickness reaches from its middle in a direction.</summary>
    public virtual double Radius(Vector3 direction) => 0;
}

/// <summary>A part that deforms, as opposed to the ground.</summary>
internal abstract class Member(Element source, Choices choices, Prism envelope, Material material) : Part(source, choices, envelope)
{
    public Material Material => material;

    public abstract double Mass { get; }

    /// <summary>Whether it is of steel or timber, which is cut to length and connected, rather than cast or laid.</summary>
    public bool IsFabricated => material.Family is not (MaterialFamily.Concrete or MaterialFamily.Masonry);
}

/// <summary>A straight prismatic part. In the plane of its envelope, x is the station along it.</summary>
internal sealed class Bar(Element source, Choices choices, BarShape shape, Section section, Material material)
    : Member(source, choices, shape.Box(shape.Reach), material)
{
    public BarShape Shape => shape;

    public Line3 Centroid => new(shape.Axes.Origin, shape.Axes.X);

    public Section Section => section;

    public override double Mass => section.Area * shape.Length * Material.Density;

    /// <summary>The greater dimension of its section.</summary>
    public double Size => Math.Max(shape.Width.Length, shape.Depth.Length);

    public override bool IsSteep => Math.Abs(shape.Axes.X.Z) > 0.75;

    /// <summary>Plumb to within a few degrees.</summary>
    public bool IsUpright => Math.Abs(shape.Axes.X.Z) > 0.998;

    public override double Radius(Vector3 direction)
    {
        var (y, z) = (direction.Dot(shape.Axes.Y), direction.Dot(shape.Axes.Z));
        return Math.Max(shape.Width.Low * y, shape.Width.High * y) + Math.Max(shape.Depth.Low * z, shape.Depth.High * z);
    }
}

/// <summary>A flat part: a slab, wall or plate. Its envelope takes in any ribs and any layers that bear nothing.</summary>
internal sealed class Plate(Element source, Choices choices, PlateShape shape, Material material)
    : Member(source, choices, shape.Body, material)
{
    /// <summary>The mid-plane of what bears. The outline has the same coordinates in it as in the envelope's.</summary>
    public Frame Plane { get; } = shape.Body.Plane.Raised(shape.Offset);

    public ShellSection Section => shape.Section;

    public override double Mass => shape.Volume * Material.Density;

    /// <summary>From face to face of its envelope.</summary>
    public double Depth => Envelope.Thickness;

    public override bool IsSteep => Math.Abs(Plane.Z.Z) < 0.5;

    public override double Radius(Vector3 direction) =>
        Depth / 2 * Math.Abs(direction.Dot(Plane.Z)) - shape.Offset * direction.Dot(Plane.Z);
}

/// <summary>A massive part, which stays a solid.</summary>
internal sealed class Block(Element source, Choices choices, BlockShape shape, Material material)
    : Member(source, choices, shape.Envelope, material)
{
    public BlockShape Shape => shape;

    public override double Mass => shape.Volume * Material.Density;

    public override bool IsSteep => true;
}

/// <summary>A footing, a pile or a slab on the ground. It is taken as part of the ground.</summary>
internal sealed class Foundation(Element source, Choices choices, Prism envelope) : Part(source, choices, envelope)
{
    public override bool IsSteep => false;

    /// <summary>What it covers, seen from above.</summary>
    public Region Plan => field ??= Math.Abs(Envelope.Plane.Z.Z) > 0.9
        ? Envelope.Outline.Map(point => Envelope.Plane.Point(point).XY)
        : Region.Hull(Envelope.Corners.Select(corner => corner.XY));
}
