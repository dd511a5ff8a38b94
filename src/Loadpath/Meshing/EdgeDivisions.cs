namespace Loadpath.Meshing;

/// <summary>Divides each edge of a structure once, for all the members that share it. That is what makes the mesh conform.</summary>
internal sealed class EdgeDivisions
{
    private readonly Dictionary<Edge, NodeId[]> divisions = [];
    private readonly HashSet<Edge> inSurfaces;
    private readonly Structure structure;
    private readonly List<Vector3> nodes;

    /// <param name="structure">The structure.</param>
    /// <param name="gridOf">The grid of each surface. An edge is divided where the finest of its surfaces' grids crosses it.</param>
    /// <param name="nodes">The nodes of the mesh, which this adds to.</param>
    public EdgeDivisions(Structure structure, Func<SurfaceMember, GridLines> gridOf, List<Vector3> nodes)
    {
        (this.structure, this.nodes) = (structure, nodes);
        var corners = structure.Surfaces.SelectMany(surface => FootprintCorners(surface, gridOf(surface).Size))
            .ToLookup(corner => corner.Edge, corner => corner.Fraction);
        foreach (var shared in structure.Surfaces.SelectMany(surface => surface.Edges, (surface, edge) => (edge, Grid: gridOf(surface)))
            .GroupBy(use => use.edge))
            Divide(shared.Key, Fractions(shared.Key, shared.MinBy(use => use.Grid.Size.Length).Grid, corners[shared.Key]));
        inSurfaces = [.. divisions.Keys];
    }

    public bool IsInSurface(Edge edge) => inSurfaces.Contains(edge);

    /// <summary>The nodes from one end of an edge to the other, both included.</summary>
    public IEnumerable<NodeId> Path(NodeId from, NodeId to) =>
        new Edge(from, to) is var edge && edge.From == from ? divisions[edge] : Enumerable.Reverse(divisions[edge]);

    /// <summary>The same for a span of a beam. Unless it is divided already, it gets so many elements within the given fractions.</summary>
    public IEnumerable<NodeId> Path(NodeId from, NodeId to, int count, Interval within)
    {
        var edge = new Edge(from, to);
        if (!divisions.ContainsKey(edge))
            Divide(edge, Even(count).Select(within.At).Select(fraction => edge.From == from ? fraction : 1 - fraction));
        return Path(from, to);
    }

    private static IEnumerable<double> Even(int count) => Enumerable.Range(1, count - 1).Select(i => (double)i / count);

    private IEnumerable<double> Fractions(Edge edge, GridLines grid, IEnumerable<double> corners)
    {
        var (from, to) = (structure[edge.From], structure[edge.To]);
        var (length, fractions) = (from.DistanceTo(to), new List<double> { 0, 1 });
        void Offer(IEnumerable<double> candidates, double clearance)
        {
            foreach (var next in candidates.Where(next => fractions.TrueForAll(known => Math.Abs(known - next) * length >= clearance)))
                fractions.Add(next);
        }

        Offer(corners, grid.Size.CornerClearance);
        var stations = grid.Across((to - from).Unit) is { Normal: var normal } family
            ? family.Within(Interval.Of([from.Dot(normal), to.Dot(normal)])).Select(
                station => (station - from.Dot(normal)) / (to - from).Dot(normal))
            : Even(grid.Size.Divisions(length));
        Offer(stations, grid.Size.Clearance);
        return fractions.Skip(2);
    }

    private void Divide(Edge edge, IEnumerable<double> fractions)
    {
        var first = nodes.Count;
        nodes.AddRange(fractions.Order().Select(fraction => structure[edge.From].Toward(structure[edge.To], fraction)));
        divisions[edge] = [edge.From, .. Enumerable.Range(first, nodes.Count - first).Select(index => new NodeId(index)), edge.To];
    }

    /// <summary>The places where the corners of footprints fall on the edges of their surface.</summary>
    private IEnumerable<(Edge Edge, double Fraction)> FootprintCorners(SurfaceMember surface, MeshSize size) =>
        from corner in surface.Footprints.SelectMany(footprint => footprint.Corners)
        from edge in surface.Edges
        let segment = new Segment2(surface.Plane.Flatten(structure[edge.From]), surface.Plane.Flatten(structure[edge.To]))
        where segment.DistanceTo(corner) < size.CornerClearance
        select (edge, Math.Clamp(segment.Fraction(corner), 0, 1));
}
