namespace Loadpath.Models;

internal enum LoadKind
{
    Other,
    SelfWeight,
    Permanent,
}

/// <summary>Loads that act together, in global axes.</summary>
internal sealed record LoadCase(string Name)
{
    /// <summary>Standard gravity, in m/s².</summary>
    public const double Gravity = 9.80665;

    /// <summary>The weight of the finite elements, and nothing else.</summary>
    public static LoadCase SelfWeight { get; } = new("self-weight") { Kind = LoadKind.SelfWeight, Acceleration = new(0, 0, -Gravity) };

    public LoadKind Kind { get; init; }

    /// <summary>Acts on the mass of every finite element.</summary>
    public Vector3 Acceleration { get; init; }

    public IReadOnlyList<NodeLoad> NodeLoads { get; init; } = [];

    public IReadOnlyList<BeamLoad> BeamLoads { get; init; } = [];

    /// <summary>The sum of the forces.</summary>
    public Vector3 Resultant(Mesh mesh) =>
        Acceleration * mesh.Elements.Sum(element => element.Mass(mesh))
        + Vector3.Sum(NodeLoads.Select(load => load.Load.Linear))
        + Vector3.Sum(BeamLoads.Select(load => load.PerMeter * mesh.Beams[load.Beam].Span(mesh).Length));
}

/// <summary>A force and a moment at a node.</summary>
internal sealed record NodeLoad(NodeId Node, Vector6 Load);

/// <summary>A uniform force on the centroid of the beam at the given position of <see cref="Mesh.Beams"/>.</summary>
internal sealed record BeamLoad(int Beam, Vector3 PerMeter);
