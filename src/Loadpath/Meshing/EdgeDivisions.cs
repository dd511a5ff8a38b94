namespace Loadpath.Meshing;

/// <summary>Divides each edge of a structure once, for all the members that share it. That is what makes the mesh conform.</summary>
internal sealed class EdgeDivisions
{
    /// <summary>Beams are exact in statics, and with this many elements between joints their first modes are within 0.1 %.</summary>
    private const int MostBeamDivisions = 8;

    private readonly Dictionary<Edge, NodeId[]> divisions = [];
    private readonly HashSet<Edge> inSurfaces;
    private readonly Structure structure;
    private readonly List<Vector3> nodes;
    private readonly MeshSize size;

    /// <param name="structure">The structure.</param>
    /// <param name="grid">Edges of surfaces are divided where it crosses them.</param>
    /// <param name="nodes">The nodes of the mesh, which this adds to.</param>
    /// <param name="size">The mesh size.</param>
    public EdgeDivisions(Structure structure, GridLines grid, List<Vector3> nodes, MeshSize size)
    {
        (this.structure, this.nodes, this.size) = (structure, nodes, size);
        var corners = structure.Surfaces.SelectMany(FootprintCorners).ToLookup(corner => corner.Edge, corner => corner.Fraction);
        foreach (var edge in structure.Surfaces.SelectMany(surface => surface.Edges).Distinct())
        {
            var (from, to) = (structure[edge.From], structure[edge.To]);
            var fractions = new List<double> { 0, 1 };
            void Offer(IEnumerable<double> candidates, double clearance)
            {
                foreach (var next in candidates
                    .Where(next => fractions.TrueForAll(known => Math.Abs(known - next) * from.DistanceTo(to) >= clearance)))
                    fractions.Add(next);
            }

            Offer(corners[edge], size.CornerClearance);
            Offer(grid.Across((to - from).Unit) is { Normal: var normal } family
                ? family.Within(Interval.Of([from.Dot(normal), to.Dot(normal)])).Select(
                    station => (station - from.Dot(normal)) / (to - from).Dot(normal))
                : Even(size.Divisions(from.DistanceTo(to))), size.Clearance);
            Divide(edge, fractions.Where(fraction => fraction is > 0 and < 1).Order());
        }
        inSurfaces = [.. divisions.Keys];
    }

    public bool IsInSurface(Edge edge) => inSurfaces.Contains(edge);

    /// <summary>The nodes from one end of an edge to the other, both included.</summary>
    public IEnumerable<NodeId> Path(NodeId from, NodeId to) =>
        new Edge(from, to) is var edge && edge.From == from ? divisions[edge] : Enumerable.Reverse(divisions[edge]);

    /// <summary>The same for a span of a beam. Unless it is divided already, its nodes go within the given fractions of it.</summary>
    public IEnumerable<NodeId> Path(NodeId from, NodeId to, Interval within)
    {
        var edge = new Edge(from, to);
        var count = Math.Min(size.Divisions(structure[from].DistanceTo(structure[to])), MostBeamDivisions);
        if (!divisions.ContainsKey(edge))
            Divide(edge, Even(count).Select(within.At).Select(fraction => edge.From == from ? fraction : 1 - fraction).Order());
        return Path(from, to);
    }

    private static IEnumerable<double> Even(int count) => Enumerable.Range(1, Math.Max(count - 1, 0)).Select(i => (double)i / count);

    private void Divide(Edge edge, IEnumerable<double> fractions)
    {
        var first = nodes.Count;
        nodes.AddRange(fractions.Select(fraction => structure[edge.From].Toward(structure[edge.To], fraction)));
        divisions[edge] = [edge.From, .. Enumerable.Range(first, nodes.Count - first).Select(index => new NodeId(index)), edge.To];
    }

    /// <summary>The places where the corners of footprints fall on the edges of their surface.</summary>
    private IEnumerable<(Edge Edge, double Fraction)> FootprintCorners(SurfaceMember surface) =>
        from corner in surface.Footprints.SelectMany(footprint => footprint.Corners)
        from edge in surface.Edges
        let segment = new Segment2(surface.Plane.Flatten(structure[edge.From]), surface.Plane.Flatten(structure[edge.To]))
        where segment.DistanceTo(corner) < size.CornerClearance
        select (edge, Math.Clamp(segment.Fraction(corner), 0, 1));
}
