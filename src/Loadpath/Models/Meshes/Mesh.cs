namespace Loadpath.Models;

/// <summary>The third model: finite elements, as any solver takes them.</summary>
internal sealed record Mesh
{
    public required IReadOnlyList<Vector3> Nodes { get; init; }

    public IReadOnlyList<BeamElement> Beams { get; init; } = [];

    public IReadOnlyList<ShellElement> Shells { get; init; } = [];

    /// <summary>No node is in two of them, and no follower is held rigidly by a support.</summary>
    public IReadOnlyList<RigidBody> RigidBodies { get; init; } = [];

    /// <summary>At most one for each node.</summary>
    public IReadOnlyList<Support> Supports { get; init; } = [];

    public IReadOnlyList<LoadCase> LoadCases { get; init; } = [LoadCase.SelfWeight];

    /// <summary>Beams and then shells. Decks and tables number them in this order, from 1.</summary>
    public IEnumerable<FiniteElement> Elements => Beams.Concat<FiniteElement>(Shells);

    public Vector3 this[NodeId node] => Nodes[node.Index];
}

/// <summary>Nodes that follow a leader in all six degrees of freedom.</summary>
internal sealed record RigidBody(NodeId Leader, IReadOnlyList<NodeId> Followers);
