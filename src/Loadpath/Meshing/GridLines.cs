namespace Loadpath.Meshing;

/// <summary>A set of parallel planes, at the given distances along their normal.</summary>
internal sealed record GridFamily(Vector3 Normal, double[] Stations)
{
    public IEnumerable<double> Within(Interval range) =>
        Stations.SkipWhile(station => station < range.Low).TakeWhile(station => station <= range.High);
}

/// <summary>
/// One grid for the whole structure, through its main edges. Every surface takes its inner points from it and every edge
/// its divisions, so rows of quadrilaterals run on from slab to wall and from floor to floor.
/// </summary>
internal sealed class GridLines
{
    /// <summary>The sine of the angle within which a direction belongs to a family.</summary>
    private const double Parallel = 0.02;

    private readonly List<GridFamily> families = [];

    public GridLines(Structure structure, MeshSize size)
    {
        Size = size;
        var users = new List<(Vector3 Normal, List<SurfaceMember> Surfaces)>();
        foreach (var surface in structure.Surfaces)
        {
            foreach (var axis in Axes(surface.Plane))
            {
                if (!users.Exists(family => family.Normal.SineTo(axis) < Parallel))
                    users.Add((axis, []));
                users.Find(family => family.Normal.SineTo(axis) < Parallel).Surfaces.Add(surface);
            }
        }
        var joints = structure.Curves.SelectMany(curve => curve.Nodes)
            .Concat(structure.Links.SelectMany(link => new[] { link.From, link.To }))
            .Except(structure.Surfaces.SelectMany(surface => surface.Footprints).Select(footprint => footprint.Node)).ToHashSet();
        families.AddRange(
            users.Select(family => new GridFamily(family.Normal, Stations(structure, family.Surfaces, joints, family.Normal, size))));
    }

    public MeshSize Size { get; }

    /// <summary>The family whose planes cut across a direction, if there is one.</summary>
    public GridFamily? Across(Vector3 direction) => families.Find(family => family.Normal.SineTo(direction) < Parallel);

    /// <summary>The two families that rule a surface.</summary>
    public GridFamily[] On(Frame plane) => [.. Axes(plane).Select(axis => Across(axis)!)];

    /// <summary>Level and up the slope; on a level surface, along and across its grain.</summary>
    private static Vector3[] Axes(Frame plane)
    {
        var first = plane.Z.SineTo(Vector3.UnitZ) > 0.1 ? Vector3.UnitZ.Cross(plane.Z).Unit : plane.X;
        return [first, plane.Z.Cross(first)];
    }

    private static double[] Stations(Structure structure, List<SurfaceMember> surfaces, HashSet<NodeId> joints,
        Vector3 normal, MeshSize size)
    {
        // A station is wanted in proportion to the length of the edges that lie in its plane, and a little for each point joint.
        var wanted = surfaces.SelectMany(surface => Edges(structure, surface, size))
            .Where(edge => Math.Abs((edge.To - edge.From).Dot(normal)) <= Parallel * edge.From.DistanceTo(edge.To))
            .Select(edge => (Station: (edge.From + edge.To).Dot(normal) / 2, edge.Weight))
            .Concat(surfaces.SelectMany(surface => surface.Nodes).Where(joints.Contains)
                .Select(node => (Station: structure[node].Dot(normal), Weight: size.Length / 4)))
            .ToList();
        var clusters = Interval.Merge(wanted.Select(each => new Interval(each.Station, each.Station)), 0.002);
        var lows = clusters.ConvertAll(cluster => cluster.Low);
        var extent = Interval.Of(surfaces.SelectMany(surface => surface.Nodes).Select(node => structure[node].Dot(normal)));
        var ranked = wanted.GroupBy(each => lows.BinarySearch(each.Station) is var i && i < 0 ? ~i - 1 : i)
            .OrderByDescending(cluster => Ranking.Of(cluster.Sum(each => each.Weight))).Select(cluster => cluster.First().Station);

        var chosen = new SortedSet<double>();
        foreach (var station in ranked.Concat([extent.Low, extent.High]))
        {
            if (chosen.GetViewBetween(station - size.Closest, station + size.Closest).Count == 0)
                chosen.Add(station);
        }
        return [..
            from bay in chosen.Zip(chosen.Skip(1), (low, high) => new Interval(low, high))
            let count = size.Divisions(bay.Length)
            from i in Enumerable.Range(0, count)
            select bay.At((double)i / count), chosen.Max];
    }

    private static IEnumerable<(Vector3 From, Vector3 To, double Weight)> Edges(
        Structure structure, SurfaceMember surface, MeshSize size) =>
        surface.Edges.Select(edge => (structure[edge.From], structure[edge.To], structure[edge.From].DistanceTo(structure[edge.To])))
            .Concat(surface.Footprints.SelectMany(footprint => Segment2.Around(footprint.Corners))
                .Select(side => (surface.Plane.Point(side.From), surface.Plane.Point(side.To), size.Length)));
}
