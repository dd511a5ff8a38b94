using Loadpath.Numerics;

namespace Loadpath.Connection;

/// <summary>Leaves out, and reports, whatever has no path to a support.</summary>
internal static class Grounding
{
    public static Structure KeepGrounded(Structure structure, Ledger ledger)
    {
        var pieces = new DisjointSets(structure.Nodes.Count);
        var edges = structure.Curves.SelectMany(curve => Edge.Along(curve.Nodes))
            .Concat(structure.Surfaces.SelectMany(surface => Edge.Along([.. surface.Nodes])))
            .Concat(structure.Links);
        foreach (var edge in edges)
            pieces.Join(edge.From.Index, edge.To.Index);

        var inMembers = structure.Curves.SelectMany(curve => curve.Nodes).Concat(structure.Surfaces.SelectMany(surface => surface.Nodes))
            .Select(node => pieces.Find(node.Index));
        var held = structure.PointSupports.Select(support => support.Node)
            .Concat(structure.LineSupports.SelectMany(support => new[] { support.Edge.From, support.Edge.To }))
            .Select(node => pieces.Find(node.Index)).Intersect(inMembers).ToHashSet();
        bool IsGrounded(NodeId node) => held.Contains(pieces.Find(node.Index));

        var kept = Subset(structure, IsGrounded);
        foreach (var element in Sources(structure).Except(Sources(kept)))
        {
            ledger.Decide(element, Form.Excluded, "it has no path to the ground");
            ledger.Note(FindingKind.Floating, "Nothing that is supported touches these members.", element);
        }
        return kept;
    }

    private static IEnumerable<Element> Sources(Structure structure) =>
        structure.Curves.Select(curve => curve.Source).Concat(structure.Surfaces.Select(surface => surface.Source));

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
