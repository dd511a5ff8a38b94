using Node = (Loadpath.Geometry.Vector2 At, Loadpath.Geometry.Vector3 Point);

namespace Loadpath.Geometry;

/// <summary>Facets a face of a curved surface. Its boundary points are kept as given, so that it meets its neighbors exactly.</summary>
internal static class CurvedFace
{
    /// <summary>Points of the grid closer than this (cells) to the boundary would only make slivers.</summary>
    private const double Clearance = 0.3;

    /// <summary>Points of the chart closer than this (cells) cannot be told apart in triangulating.</summary>
    private const double Distinct = 1e-4;

    /// <summary>Triangles whose normals are within this sine are one face.</summary>
    private const double Flat = 1e-6;

    /// <param name="surface">What the face lies on.</param>
    /// <param name="loops">Its boundary, with the face to the left when seen against the surface's normal.</param>
    /// <returns>Rings that run the same way as the loops.</returns>
    public static List<Vector3[]> Facets(SurfaceGrid surface, IEnumerable<IReadOnlyList<Vector3>> loops)
    {
        var bounds = WithoutSeams(loops);
        var (chart, other) = (new FaceChart(surface), surface.Transposed);
        var isTransposed = other.Poles.Count > surface.Poles.Count || bounds.Exists(chart.CirclesY);
        if (isTransposed)
        {
            chart = new(other);
            bounds.ForEach(loop => loop.Reverse());
        }

        var facets = Paired(Triangles(chart.Surface, chart.Rings(bounds)));
        return isTransposed ? facets.ConvertAll(facet => facet.Reverse().ToArray()) : facets;
    }

    /// <summary>A seam is an edge that the face runs along in both directions.</summary>
    private static List<List<Vector3>> WithoutSeams(IEnumerable<IReadOnlyList<Vector3>> loops)
    {
        var edges = loops.SelectMany(loop => loop.Select((point, i) => (From: point, To: loop[(i + 1) % loop.Count]))).ToList();
        var all = edges.ToHashSet();
        return SegmentChains.Directed<Vector3>(
            [.. edges.Where(edge => !all.Contains((edge.To, edge.From))).SelectMany(edge => new[] { edge.From, edge.To })]);
    }

    private static List<Vector3[]> Triangles(SurfaceGrid surface, List<List<Node>> rings)
    {
        var (nodes, boundary) = (new List<Node>(), new List<(int From, int To)>());
        var indices = new Dictionary<(double, double), int>();
        int IndexOf(Node node)
        {
            var key = (Math.Round(node.At.X / Distinct), Math.Round(node.At.Y / Distinct));
            if (indices.TryAdd(key, nodes.Count))
                nodes.Add(node);
            return indices[key];
        }

        foreach (var ring in rings.Select(ring => ring.ConvertAll(IndexOf)))
            boundary.AddRange(ring.Select((node, i) => (From: node, To: ring[(i + 1) % ring.Count])).Where(edge => edge.From != edge.To));
        if (nodes.Count < 3)
            return [];

        var edges = boundary.ConvertAll(edge => new Segment2(nodes[edge.From].At, nodes[edge.To].At));
        nodes.AddRange(GridPoints(edges).Select(at => (at, surface.At(at))));
        return Triangulation.Of(nodes.ConvertAll(node => node.At), boundary, [])
            .ConvertAll(triangle => new[] { nodes[triangle.A].Point, nodes[triangle.B].Point, nodes[triangle.C].Point });
    }

    /// <summary>The points of the grid around a boundary. Those outside it end up in no triangle.</summary>
    private static IEnumerable<Vector2> GridPoints(List<Segment2> edges)
    {
        static IEnumerable<int> Lines(Interval range) =>
            Enumerable.Range((int)Math.Ceiling(range.Low), (int)(Math.Floor(range.High) - Math.Ceiling(range.Low)) + 1);
        var boxes = edges.ConvertAll(edge => Box.Of(edge.From.At(0), edge.To.At(0)));
        var (tree, extent) = (new BoxTree(boxes), Box.Of(boxes));
        return
            from x in Lines(extent.X)
            from y in Lines(extent.Y)
            let at = new Vector2(x, y)
            where tree.Overlapping(Box.Of(at.At(0)).Grown(Clearance)).TrueForAll(edge => edges[edge].DistanceTo(at) >= Clearance)
            select at;
    }

    /// <summary>Joins triangles in one plane along their longest edge, so that a cylinder's long edges run along its axis.</summary>
    private static List<Vector3[]> Paired(List<Vector3[]> triangles)
    {
        var facets = new List<Vector3[]>();
        var waiting = new Dictionary<(Vector3, Vector3), int>();
        foreach (var triangle in triangles)
        {
            var first = Enumerable.Range(0, 3).MaxBy(i => triangle[i].DistanceTo(triangle[(i + 1) % 3]));
            var (a, b, c) = (triangle[first], triangle[(first + 1) % 3], triangle[(first + 2) % 3]);
            if (waiting.Remove((b, a), out var other) && Polyhedron.Area(facets[other]).Unit.SineTo(Polyhedron.Area(triangle).Unit) < Flat)
            {
                facets[other] = [b, c, a, facets[other][2]];
                continue;
            }
            waiting[(a, b)] = facets.Count;
            facets.Add([a, b, c]);
        }
        return facets;
    }
}
