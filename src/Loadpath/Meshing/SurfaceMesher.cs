namespace Loadpath.Meshing;

/// <summary>Meshes one surface: fills it with grid points, triangulates, pairs the triangles and smooths.</summary>
internal sealed class SurfaceMesher
{
    private const int SmoothingPasses = 3;

    private readonly SurfaceMember surface;
    private readonly MeshSize size;

    /// <summary>The points in the surface's plane. The first ones are nodes that exist already.</summary>
    private readonly List<Vector2> points = [];

    private readonly OrderedDictionary<NodeId, int> shared = [];
    private readonly List<(int From, int To)> boundary, inner;
    private readonly List<int[]> faces;

    public SurfaceMesher(SurfaceMember surface, IReadOnlyList<Vector3> nodes, EdgeDivisions divisions, GridLines grid)
    {
        (this.surface, size) = (surface, grid.Size);
        int PointOf(NodeId node)
        {
            if (shared.TryAdd(node, points.Count))
                points.Add(surface.Plane.Flatten(nodes[node.Index]));
            return shared[node];
        }
        List<(int, int)> Pieces(IEnumerable<Edge> edges) =>
            [.. edges.Select(edge => divisions.Path(edge.From, edge.To).Select(PointOf).ToList())
            .SelectMany(path => path.Zip(path.Skip(1)))];

        (boundary, inner) = (Pieces(surface.Boundary), Pieces(surface.InnerEdges));
        var outline = Region.Inside(surface.Loops.Select(loop => loop.Select(node => points[shared[node]])));

        // A small footprint is a single element, with its node as the leader of the four corners but not in the mesh.
        var small = surface.Footprints.Where(footprint => surface.InnerNodes.Contains(footprint.Node) && IsOneElement(footprint, outline))
            .ToList();
        foreach (var node in surface.InnerNodes.Except(small.Select(footprint => footprint.Node)))
            PointOf(node);
        foreach (var corners in surface.Footprints.Select(footprint => footprint.Corners))
            AddClear(corners.Where(outline.Contains), size.CornerClearance);

        var firstFree = points.Count;
        AddClear(GridPoints(outline, grid.On(surface.Plane)), size.Clearance);
        faces = QuadPairing.Pair(points, Triangulation.Of(points, boundary, inner), [.. inner]);
        Smooth(firstFree);
    }

    /// <summary>Adds the surface's own nodes to the mesh.</summary>
    /// <returns>Its elements, and the pairs of nodes that its footprints make rigid.</returns>
    public (List<ShellElement> Shells, List<(NodeId Leader, NodeId Follower)> Rigid) AddTo(List<Vector3> nodes)
    {
        NodeId[] ids = [.. shared.Keys, .. Enumerable.Range(nodes.Count, points.Count - shared.Count).Select(index => new NodeId(index))];
        nodes.AddRange(points.Skip(shared.Count).Select(surface.Plane.Point));
        var index = new BoxTree(points.Select(point => Box.Of(point.At(0))));
        var rigid =
            from footprint in surface.Footprints
            from i in index.Overlapping(Box.Of(footprint.Corners.Select(corner => corner.At(0))).Grown(size.CornerClearance))
            where Covers(footprint, points[i]) && ids[i] != footprint.Node
            select (footprint.Node, ids[i]);
        return (
            faces.ConvertAll(
                face => new ShellElement(surface.Source, Array.ConvertAll(face, i => ids[i]), surface.Section, surface.Material)
                {
                    Grain = surface.Plane.X,
                    Offset = surface.Eccentricity,
                }),
            [.. rigid]);
    }

    private bool Covers(Footprint footprint, Vector2 point) =>
        Segment2.Around(footprint.Corners).Any(side => side.DistanceTo(point) <= size.CornerClearance)
        || Segment2.Around(footprint.Corners).Select(side => Math.Sign(side.Line.Offset(point))).Distinct().Count() == 1;

    private bool IsOneElement(Footprint footprint, Region outline) =>
        Segment2.Around(footprint.Corners).All(side => side.Length > size.CornerClearance && side.Length < 2.7 * size.Closest)
        && footprint.Corners.Count(outline.Contains) > 2;

    /// <summary>Adds those of the candidates that keep clear of the edges, and of the points there were before.</summary>
    private void AddClear(IEnumerable<Vector2> candidates, double clearance)
    {
        var wanted = candidates.ToList();
        var near = Box.Of(wanted.Select(point => point.At(0))).Grown(clearance);
        var obstacles = boundary.Concat(inner).Select(edge => new Segment2(points[edge.From], points[edge.To]))
            .Concat(points.Select(point => new Segment2(point, point))).Where(obstacle => near.Overlaps(Bounds(obstacle))).ToList();
        var index = new BoxTree(obstacles.Select(obstacle => Bounds(obstacle).Grown(clearance)));
        var clear = wanted
            .FindAll(point => index.Overlapping(Box.Of(point.At(0))).TrueForAll(i => obstacles[i].DistanceTo(point) >= clearance));
        if (clear.Count < 2 || clear[0].DistanceTo(clear[1]) >= clearance)
            points.AddRange(clear);
    }

    private static Box Bounds(Segment2 segment) => Box.Of(segment.From.At(0), segment.To.At(0));

    private IEnumerable<Vector2> GridPoints(Region outline, GridFamily[] families)
    {
        Line2 LineAt(GridFamily family, double station)
        {
            var normal = surface.Plane.FlattenDirection(family.Normal);
            return new(normal * ((station - surface.Plane.Origin.Dot(family.Normal)) / normal.Dot(normal)), normal.Left.Unit);
        }
        double Station(GridFamily family, Vector2 point) => surface.Plane.Point(point).Dot(family.Normal);

        return
            from station in families[0].Within(Interval.Of(outline.Points.Select(point => Station(families[0], point))))
            let row = LineAt(families[0], station)
            from span in outline.Spans(row, 1e-5)
            from across in families[1]
                .Within(Interval.Of([Station(families[1], row.At(span.Low)), Station(families[1], row.At(span.High))]))
            select row.Meet(LineAt(families[1], across));
    }

    /// <summary>Moves each free point towards the middle of its neighbors, if that makes its worst corner better.</summary>
    private void Smooth(int firstFree)
    {
        var around = faces.SelectMany(face => face, (face, point) => (face, point)).Where(pair => pair.point >= firstFree)
            .ToLookup(pair => pair.point, pair => pair.face);
        for (var pass = 0; pass < SmoothingPasses; pass++)
        {
            foreach (var group in around.OrderBy(group => group.Key))
            {
                var (before, worst) = (points[group.Key], group.Max(face => QuadPairing.Skew(points, face)));
                if (worst < 0.3)
                    continue;
                var neighbors = group.Select(face => points[face[(Array.IndexOf(face, group.Key) + 1) % face.Length]].At(0)).ToList();
                points[group.Key] = Vector3.Mean(neighbors).XY;
                if (group.Max(face => QuadPairing.Skew(points, face)) > worst - 1e-3)
                    points[group.Key] = before;
            }
        }
    }
}
