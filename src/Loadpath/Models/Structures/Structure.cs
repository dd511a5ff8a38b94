namespace Loadpath.Models;

/// <summary>
/// The second model: members on clean system lines and planes. Members are joined where they share a node or an edge,
/// and nowhere else, except by rigid links.
/// </summary>
internal sealed record Structure
{
    public required IReadOnlyList<Vector3> Nodes { get; init; }

    public IReadOnlyList<CurveMember> Curves { get; init; } = [];

    public IReadOnlyList<SurfaceMember> Surfaces { get; init; } = [];

    /// <summary>Pairs of nodes that move as one rigid body, where touching members could not be brought to meet.</summary>
    public IReadOnlyList<Edge> Links { get; init; } = [];

    public IReadOnlyList<Support> PointSupports { get; init; } = [];

    public IReadOnlyList<LineSupport> LineSupports { get; init; } = [];

    public Vector3 this[NodeId node] => Nodes[node.Index];
}

/// <summary>An edge that is held all along.</summary>
internal sealed record LineSupport(Edge Edge, Restraint Restraint);
