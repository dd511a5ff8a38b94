using Loadpath.Numerics;

namespace Loadpath.Meshing;

/// <summary>The third stage: divides a structure into finite elements that share their nodes along every joint.</summary>
internal static class Mesher
{
    public static Mesh Mesh(Structure structure, MeshSize size)
    {
        var nodes = structure.Nodes.ToList();
        var grid = new GridLines(structure, size);
        var divisions = new EdgeDivisions(structure, grid, nodes, size);
        var surfaces = structure.Surfaces.AsParallel().AsOrdered()
            .Select(surface => new SurfaceMesher(surface, nodes, divisions, grid, size)).ToList()
            .ConvertAll(mesher => mesher.AddTo(nodes));
        List<BeamElement> beams = [.. structure.Curves.SelectMany(curve => Beams(curve, divisions, nodes))];

        var supports = structure.LineSupports
            .SelectMany(line => divisions.Path(line.Edge.From, line.Edge.To), (line, node) => new Support(node, line.Restraint))
            .Concat(structure.PointSupports).ToList();
        var bodies = RigidBodies(nodes.Count, structure.Links, surfaces.SelectMany(surface => surface.Rigid),
            [.. supports.Select(support => support.Node)]);
        return new()
        {
            Nodes = nodes,
            Beams = beams,
            Shells = [.. surfaces.SelectMany(surface => surface.Shells)],
            RigidBodies = bodies,
            Supports = OnLeaders(supports, bodies),
        };
    }

    private static IEnumerable<BeamElement> Beams(CurveMember curve, EdgeDivisions divisions, List<Vector3> nodes)
    {
        foreach (var (from, to) in curve.Nodes.Zip(curve.Nodes.Skip(1)))
        {
            var span = new Interval(curve.Centroid.Station(nodes[from.Index]), curve.Centroid.Station(nodes[to.Index]));
            var clear = divisions.IsInSurface(new(from, to)) ? span : ClearPart(span, curve.RigidZones);
            var path = divisions.Path(from, to, new((clear.Low - span.Low) / span.Length, (clear.High - span.Low) / span.Length)).ToList();

            // What is left of an eccentricity of zero is round-off, which would only clutter the decks.
            Vector3 Offset(NodeId node) => curve.Centroid.At(clear.Clamp(curve.Centroid.Station(nodes[node.Index]))) - nodes[node.Index]
                is { Length: > 1e-6 } offset ? offset : Vector3.Zero;
            foreach (var (start, end) in path.Zip(path.Skip(1)))
            {
                yield return new(curve.Source, [start, end], curve.Up, curve.Section, curve.Material)
                {
                    StartOffset = Offset(start),
                    EndOffset = Offset(end),
                    StartRelease = start == curve.Nodes[0] ? curve.StartRelease : Freedoms.None,
                    EndRelease = end == curve.Nodes[^1] ? curve.EndRelease : Freedoms.None,
                };
            }
        }
    }

    /// <summary>The part of a span between the rigid zones at its ends, or all of it if they would leave too little.</summary>
    private static Interval ClearPart(Interval span, IReadOnlyList<Interval> zones)
    {
        var clear = new Interval(
            zones.Where(zone => zone.Contains(span.Low)).Select(zone => zone.High).DefaultIfEmpty(span.Low).Max(),
            zones.Where(zone => zone.Contains(span.High)).Select(zone => zone.Low).DefaultIfEmpty(span.High).Min());
        return clear.Length > span.Length / 2 ? clear : span;
    }

    /// <summary>Links that share a node make one body. A footprint takes only nodes that are still free, so bodies do not sprawl.</summary>
    private static List<RigidBody> RigidBodies(
        int nodeCount, IReadOnlyList<Edge> links, IEnumerable<(NodeId Leader, NodeId Follower)> footprints, HashSet<NodeId> supported)
    {
        var sets = new DisjointSets(nodeCount);
        var linked = links.SelectMany(link => new[] { link.From, link.To }).ToHashSet();
        foreach (var link in links)
            sets.Join(link.From.Index, link.To.Index);
        foreach (var (leader, follower) in footprints.Where(pair => !supported.Contains(pair.Follower) && !linked.Contains(pair.Follower)))
        {
            linked.UnionWith([leader, follower]);
            sets.Join(leader.Index, follower.Index);
        }
        return [.. linked.OrderBy(node => node.Index).GroupBy(node => sets.Find(node.Index))
            .Select(body => body.OrderByDescending(supported.Contains).ToList()).Select(body => new RigidBody(body[0], body[1..]))];
    }

    /// <summary>Solvers do not let a follower be held, so what holds it holds its leader.</summary>
    private static List<Support> OnLeaders(List<Support> supports, List<RigidBody> bodies)
    {
        var leaders = bodies.SelectMany(body => body.Followers, (body, follower) => (follower, body.Leader)).ToDictionary();
        return [.. supports
            .GroupBy(support => support.Restraint.Held == Freedoms.None ? support.Node : leaders.GetValueOrDefault(
                support.Node, support.Node))
            .Select(group => new Support(group.Key,
                group.First().Restraint with { Held = group.Aggregate(Freedoms.None, (held, support) => held | support.Restraint.Held) }))
            .OrderBy(support => support.Node.Index)];
    }
}
