namespace Loadpath.Models;

/// <summary>Loads on a mesh that act together, in global axes.</summary>
internal sealed record LoadCase(string Name)
{
    /// <summary>Standard gravity, in m/s².</summary>
    public const double Gravity = 9.80665;

    /// <summary>The weight of the finite elements, and nothing else.</summary>
    public static LoadCase SelfWeight { get; } = new("self-weight") { Kind = LoadKind.SelfWeight, Acceleration = new(0, 0, -Gravity) };

    public LoadKind Kind { get; init; }

    /// <summary>Acts on the mass of every finite element, but not on the added masses.</summary>
    public Vector3 Acceleration { get; init; }

    public IReadOnlyList<NodeLoad> NodeLoads { get; init; } = [];

    public IReadOnlyList<BeamLoad> BeamLoads { get; init; } = [];

    public IReadOnlyList<Warming> Warmings { get; init; } = [];

    /// <summary>The movement of the ground under supported nodes.</summary>
    public IReadOnlyDictionary<NodeId, Vector3> Settlements { get; init; } = new Dictionary<NodeId, Vector3>();

    /// <summary>The sum of the forces.</summary>
    public Vector3 Resultant(Mesh mesh) =>
        (Acceleration == default ? default : Acceleration * mesh.Elements.Sum(element => element.Mass(mesh)))
        + Vector3.Sum(NodeLoads.Select(load => load.Load.Linear)) + Vector3.Sum(BeamLoads.Select(load => load.Total.Linear));

    /// <summary>The forces at nodes, with those on beams shared between their ends by the lever rule.</summary>
    public IEnumerable<(NodeId Node, Vector3 Force)> LumpedForces(Mesh mesh) => NodeLoads.Select(load => (load.Node, load.Load.Linear))
        .Concat(BeamLoads.SelectMany(load => mesh.Beams[load.Beam].Nodes.Zip(
            [load.Total.Linear * (1 - load.Stretch.Middle), load.Total.Linear * load.Stretch.Middle])));
}

/// <summary>A force and a moment at a node.</summary>
internal sealed record NodeLoad(NodeId Node, Vector6 Load);

/// <summary>A force and a moment on the centroid of a beam.</summary>
/// <param name="Beam">Its position in <see cref="Mesh.Beams"/>.</param>
/// <param name="Stretch">The fractions of its length between which they are spread evenly. They may be the same.</param>
/// <param name="Total">The whole of them.</param>
internal sealed record BeamLoad(int Beam, Interval Stretch, Vector6 Total);

/// <summary>A change in the temperature of a finite element.</summary>
/// <param name="Element">Its position in <see cref="Mesh.Elements"/>.</param>
/// <param name="Mean">At its centroid or mid-plane, in kelvins.</param>
/// <param name="Gradient">Along its own z axis, in kelvins per meter.</param>
internal sealed record Warming(int Element, double Mean, double Gradient);
