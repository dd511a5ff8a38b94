using Loadpath.Numerics;

namespace Loadpath.Connection;

/// <summary>Leaves out whatever has no path to a support.</summary>
internal static class Grounding
{
    public static Structure KeepGrounded(Structure structure, Losses losses)
    {
        // A volume has no nodes yet, so it is given a number after theirs.
        var count = structure.Nodes.Count;
        List<(Element Source, int[] Nodes)> members =
        [
            .. structure.Curves.Select(curve => (curve.Source, curve.Nodes.Select(node => node.Index).ToArray())),
            .. structure.Surfaces.Select(surface => (surface.Source, surface.Nodes.Select(node => node.Index).ToArray())),
            .. structure.Volumes.Select((volume, i) => (volume.Source, new[] { count + i })),
        ];
        var bySource = members.ToLookup(member => member.Source, member => member.Nodes[0]);
        var bonds = structure.Bonds.Where(bond => bySource.Contains(bond.Follower) && bySource.Contains(bond.Host)).ToList();
        var pieces = new DisjointSets(count + structure.Volumes.Count);
        var joined = members.SelectMany(member => member.Nodes, (member, node) => (member.Nodes[0], node))
            .Concat(structure.Links.Select(link => (link.From.Index, link.To.Index)))
            .Concat(bonds.Select(bond => (bySource[bond.Follower].First(), bySource[bond.Host].First())));
        foreach (var (a, b) in joined)
            pieces.Join(a, b);

        var held = structure.PointSupports.Select(support => support.Node)
            .Concat(structure.LineSupports.Select(support => support.Edge.From))
            .Concat(structure.Surfaces.Where(surface => surface.Bedding is not null).Select(surface => surface.Loops[0][0]))
            .Select(node => node.Index)
            .Concat(structure.Volumes.Index().Where(volume => volume.Item.Supports.Count > 0).Select(volume => count + volume.Index))
            .Select(pieces.Find).Intersect(members.Select(member => pieces.Find(member.Nodes[0]))).ToHashSet();
        bool IsGrounded(int index) => held.Contains(pieces.Find(index));

        foreach (var (source, _) in members.Where(member => !IsGrounded(member.Nodes[0])))
            losses.Add(source, "it has no path to the ground", FindingKind.Floating);
        return Subset(structure, node => IsGrounded(node.Index)) with
        {
            Volumes = [.. structure.Volumes.Where((_, i) => IsGrounded(count + i))],
            Bonds = bonds.FindAll(bond => IsGrounded(bySource[bond.Host].First())),
        };
    }

    /// <summary>The part of a structure on the nodes that are kept, which no member may straddle.</summary>
    private static Structure Subset(Structure structure, Func<NodeId, bool> keeps)
    {
        var kept = Enumerable.Range(0, structure.Nodes.Count).Select(index => new NodeId(index)).Where(keeps).ToList();
        var renumbered = kept.Index().ToDictionary(pair => pair.Item, pair => new NodeId(pair.Index));
        NodeId Node(NodeId old) => renumbered[old];
        Edge Edge(Edge old) => new(Node(old.From), Node(old.To));
        return new()
        {
            Nodes = kept.ConvertAll(node => structure[node]),
            Curves = [.. structure.Curves.Where(curve => keeps(curve.Nodes[0]))
                .Select(curve => curve with { Nodes = [.. curve.Nodes.Select(Node)] })],
            Surfaces = [.. structure.Surfaces.Where(surface => keeps(surface.Loops[0][0])).Select(surface => surface with
            {
                Loops = [.. surface.Loops.Select(loop => loop.Select(Node).ToList())],
                InnerEdges = [.. surface.InnerEdges.Select(Edge)],
                InnerNodes = [.. surface.InnerNodes.Select(Node)],
                Footprints = [.. surface.Footprints.Select(footprint => footprint with { Node = Node(footprint.Node) })],
            })],
            Links = [.. structure.Links.Where(link => keeps(link.From)).Select(Edge)],
            PointSupports = [.. structure.PointSupports.Where(support => keeps(support.Node))
                .Select(support => support with { Node = Node(support.Node) })],
            LineSupports = [.. structure.LineSupports.Where(support => keeps(support.Edge.From) && keeps(support.Edge.To))
                .Select(support => support with { Edge = Edge(support.Edge) })],
        };
    }
}
