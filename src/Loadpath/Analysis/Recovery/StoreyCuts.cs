namespace Loadpath.Analysis;

/// <summary>
/// Finds the columns and walls of each storey, the elements at their feet, and the nodes that their drift is measured
/// between.
/// </summary>
internal sealed class StoreyCuts
{
    /// <summary>A member that has no node this near (m) to a floor does not reach it, and has no drift.</summary>
    private const double Near = 1;

    private readonly List<Cut> cuts = [];
    private readonly List<List<(int Element, int[] Lower)>> crossed = [];
    private readonly List<List<(NodeId Bottom, NodeId Top)>> plumbs = [];

    /// <summary>The whole storeys come first, from the bottom up.</summary>
    public StoreyCuts(Mesh mesh, IReadOnlyList<double> levels)
    {
        var center = Box.Of(mesh.Nodes).Center;
        foreach (var (i, (low, high)) in levels.Zip(levels.Skip(1)).Index())
            Add(new(i + 1, new(low, high), null, center with { Z = low }), [], []);

        var standing = mesh.Elements.Index().Where(each => each.Item switch
        {
            BeamElement beam => Math.Abs(beam.Span(mesh).Unit.Z) > 0.3,
            ShellElement shell => Math.Abs(shell.AreaVector(mesh).Unit.Z) < 0.5,
            _ => true,
        }).GroupBy(each => each.Item.Source).ToList();
        foreach (var storey in cuts.ToList())
            standing.ForEach(member => AddFoot(mesh, storey, member.Key, [.. member]));
    }

    public IReadOnlyList<Cut> Cuts => cuts;

    /// <summary>The elements that a cut goes through, each with the positions of its nodes that are below.</summary>
    public IEnumerable<(int Element, int[] Lower)> Crossed(int cut) => crossed[cut];

    /// <summary>That of a storey is the mean of its members'.</summary>
    public double[] Drifts(Vector6[] motions) => [.. plumbs.SelectMany(pairs =>
    {
        var sum = Vector3.Sum(pairs.Select(pair => motions[pair.Top.Index].Linear - motions[pair.Bottom.Index].Linear));
        return new[] { sum.X / Math.Max(pairs.Count, 1), sum.Y / Math.Max(pairs.Count, 1) };
    })];

    private void Add(Cut cut, List<(int, int[])> elements, List<(NodeId, NodeId)> pairs)
    {
        cuts.Add(cut);
        crossed.Add(elements);
        plumbs.Add(pairs);
    }

    private void AddFoot(Mesh mesh, Cut storey, Element member, List<(int Index, FiniteElement Item)> elements)
    {
        var nodes = elements.SelectMany(each => each.Item.Nodes).Distinct().ToList();
        var heights = Interval.Of(nodes.Select(node => mesh[node].Z));
        if (!(heights.Low < storey.Heights.Middle && heights.High > storey.Heights.Middle))
            return;

        var level = Math.Max(heights.Low, storey.Heights.Low) + 0.02;
        var through = elements.Select(each => (each.Index, each.Item,
            Lower: Enumerable.Range(0, each.Item.Nodes.Count).Where(i => mesh[each.Item.Nodes[i]].Z < level).ToArray()))
            .Where(each => each.Lower.Length > 0 && each.Lower.Length < each.Item.Nodes.Count).ToList();
        if (through.Count == 0)
            return;
        var foot = Box.Of(through.SelectMany(each => each.Lower.Select(i => mesh[each.Item.Nodes[i]]))).Center;
        NodeId Nearest(double z) => nodes.MinBy(node => Math.Round(3 * Math.Abs(mesh[node].Z - z) + mesh[node].XY.DistanceTo(foot.XY), 6));
        var (bottom, top) = (Nearest(storey.Heights.Low), Nearest(storey.Heights.High));

        List<(NodeId, NodeId)> pairs = Math.Abs(mesh[top].Z - storey.Heights.High) < Near && mesh[top].Z - mesh[bottom].Z > Near
            ? [(bottom, top)]
            : [];
        plumbs[storey.Storey - 1].AddRange(pairs);
        Add(storey with { Member = member, Center = foot }, through.ConvertAll(each => (each.Index, each.Lower)), pairs);
    }
}
