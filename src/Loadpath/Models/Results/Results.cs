namespace Loadpath.Models;

/// <summary>The fourth model: what the solver found. A structure with a mechanism has no other results.</summary>
internal sealed record Results(IReadOnlyList<CaseResult> Cases, IReadOnlyList<Mode> Modes, IReadOnlyList<Mechanism> Mechanisms)
{
    public static Results None { get; } = new([], [], []);
}

/// <summary>The response to one load case, with a displacement for every node of the mesh.</summary>
internal sealed record CaseResult(LoadCase Case, IReadOnlyList<Vector6> Displacements, IReadOnlyList<NodeLoad> Reactions)
{
    public Vector3 TotalReaction => Vector3.Sum(Reactions.Select(reaction => reaction.Load.Linear));

    public double MaxDisplacement => Displacements.Max(displacement => displacement.Linear.Length);
}

/// <summary>A natural mode.</summary>
/// <param name="Frequency">In hertz.</param>
/// <param name="MassRatio">The effective mass along each global axis, as a share of the whole mass.</param>
/// <param name="Shape">For every node of the mesh, scaled to a modal mass of 1 kg.</param>
internal sealed record Mode(double Frequency, Vector3 MassRatio, IReadOnlyList<Vector6> Shape);

/// <summary>A motion that nothing resists.</summary>
/// <param name="Moving">The elements that take part.</param>
/// <param name="Motion">The way they move, in words.</param>
internal sealed record Mechanism(IReadOnlyList<Element> Moving, string Motion);
