namespace Loadpath.Meshing;

/// <summary>Finds the nodes of an element of the building by where they are.</summary>
internal sealed class NodeIndex(IReadOnlyList<Vector3> nodes, IEnumerable<FiniteElement> elements)
{
    private readonly ILookup<Element, FiniteElement> bySource = elements.ToLookup(element => element.Source);
    private readonly Dictionary<Element, (NodeId[] Ids, BoxTree Tree)> indexes = [];

    /// <summary>One of the finite elements that stand for an element, if there are any.</summary>
    public FiniteElement? Sample(Element source) => bySource[source].FirstOrDefault();

    /// <summary>The nodes in a zone, or else the nearest ones, so that there are at least as many as asked for.</summary>
    public List<NodeId> Within(Element source, Prism zone, int least)
    {
        var (ids, tree) = Of(source);
        var inside = tree.Overlapping(zone.Bounds.Grown(1e-4)).Select(i => ids[i])
            .Where(id => zone.DistanceTo(nodes[id.Index]) < 1e-4).ToList();
        return inside.Count >= least ? inside : [.. ids.OrderBy(id => Math.Round(zone.DistanceTo(nodes[id.Index]), 4)).Take(least)];
    }

    /// <summary>The nodes within a distance of a point, or else the nearest ones, the nearest first.</summary>
    public List<NodeId> Near(Element source, Vector3 point, double distance, int least)
    {
        var (ids, tree) = Of(source);
        double Distance(NodeId id) => Math.Round(nodes[id.Index].DistanceTo(point), 4);
        for (var reach = Math.Max(distance, 0.25); ; reach *= 2)
        {
            var found = tree.Overlapping(Box.Of(point).Grown(reach)).Select(i => ids[i]).Where(id => Distance(id) <= reach)
                .OrderBy(Distance).ToList();
            if (found.Count >= Math.Min(least, ids.Length))
                return [.. found.TakeWhile(
                    (id, i) => i < least || Distance(id) <= Math.Max(distance, least > 1 ? Distance(found[least - 1]) : -1))];
        }
    }

    private (NodeId[] Ids, BoxTree Tree) Of(Element source)
    {
        if (!indexes.TryGetValue(source, out var index))
        {
            NodeId[] ids = [.. bySource[source].SelectMany(element => element.Nodes).Distinct()];
            index = indexes[source] = (ids, new(ids.Select(id => Box.Of(nodes[id.Index]))));
        }
        return index;
    }
}
