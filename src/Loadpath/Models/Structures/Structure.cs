namespace Loadpath.Models;

/// <summary>
/// The second model: members on clean system lines and planes. Members are joined where they share a node or an edge,
/// and nowhere else, except by rigid links and bonds.
/// </summary>
internal sealed record Structure
{
    public required IReadOnlyList<Vector3> Nodes { get; init; }

    public IReadOnlyList<CurveMember> Curves { get; init; } = [];

    public IReadOnlyList<SurfaceMember> Surfaces { get; init; } = [];

    public IReadOnlyList<VolumeMember> Volumes { get; init; } = [];

    public IReadOnlyList<Bond> Bonds { get; init; } = [];

    /// <summary>The weight of what bears nothing, on what carries it.</summary>
    public IReadOnlyList<PointLoad> Weights { get; init; } = [];

    /// <summary>Pairs of nodes that move as one rigid body, where touching members could not be brought to meet.</summary>
    public IReadOnlyList<Edge> Links { get; init; } = [];

    public IReadOnlyList<Support> PointSupports { get; init; } = [];

    public IReadOnlyList<LineSupport> LineSupports { get; init; } = [];

    /// <summary>The elements that have a member.</summary>
    public IEnumerable<Element> Sources => Curves.Select(curve => curve.Source).Concat(Surfaces.Select(surface => surface.Source))
        .Concat(Volumes.Select(volume => volume.Source)).Distinct();

    public IEnumerable<Material> Materials => Curves.Select(curve => curve.Material).Concat(Surfaces.Select(surface => surface.Material))
        .Concat(Volumes.Select(volume => volume.Material)).Distinct();

    public Vector3 this[NodeId node] => Nodes[node.Index];
}

/// <summary>An edge that is held all along. Its springs are those of one meter.</summary>
internal sealed record LineSupport(Edge Edge, Restraint Restraint);

/// <summary>A joint over a face, which the mesh makes by tying the nodes of one element that lie in a zone to the other.</summary>
internal sealed record Bond(Element Follower, Element Host, Prism Zone);

/// <summary>A force, in global axes, that one element puts on the members of another.</summary>
internal sealed record PointLoad(Element Source, Element Carrier, Vector3 Point, Vector3 Force);
