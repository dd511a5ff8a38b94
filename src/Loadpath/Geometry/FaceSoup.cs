using Face = int[][];

namespace Loadpath.Geometry;

/// <summary>Faces that index a list of points, with nothing promised about how they fit together.</summary>
internal sealed class FaceSoup(Vector3[] points, IEnumerable<Face> given)
{
    /// <summary>Points closer than this (m) are one: above the rounding of exporters, and below any real thickness.</summary>
    private const double Weld = 2e-5;

    private readonly Face[] faces =
        [.. given.Select(face => face.Select(Tidy).Where(ring => ring.Length > 2).ToArray()).Where(face => face.Length > 0)];

    public bool IsEmpty => faces.Length == 0;

    /// <summary>Whether every edge lies between an even number of faces.</summary>
    public bool IsClosed => OddEdges().Count == 0;

    /// <summary>The shells that are closed as they stand, and the faces that are left.</summary>
    public (List<FaceSoup> Closed, FaceSoup Left) Split()
    {
        var users = faces.SelectMany((face, i) => Edges(face).Select(edge => (Edge: Undirected(edge), Face: i)))
            .ToLookup(use => use.Edge, use => use.Face);
        var (closed, left, seen) = (new List<FaceSoup>(), new List<Face>(), new bool[faces.Length]);
        foreach (var first in Enumerable.Range(0, faces.Length).Where(i => !seen[i]))
        {
            List<int> members = [first];
            seen[first] = true;
            for (var i = 0; i < members.Count; i++)
            {
                // Where more than two faces meet, shells touch, and there is no telling which face goes with which.
                var neighbors = Edges(faces[members[i]]).Select(edge => users[Undirected(edge)]).Where(pair => pair.Count() == 2);
                foreach (var neighbor in neighbors.SelectMany(pair => pair).Where(face => !seen[face]))
                {
                    seen[neighbor] = true;
                    members.Add(neighbor);
                }
            }

            var shell = new FaceSoup(points, members.Order().Select(i => faces[i]));
            if (shell.IsClosed)
                closed.Add(shell);
            else
                left.AddRange(shell.faces);
        }
        return (closed, new(points, left));
    }

    /// <summary>With coincident points made one, edges divided where others end on them, and faces that come twice dropped.</summary>
    public FaceSoup Mended()
    {
        var used = Used();
        var tree = new BoxTree(used.Select(point => Box.Of(points[point])));
        var same = new Dictionary<int, int>();
        foreach (var point in used)
            same[point] = same.GetValueOrDefault(used[tree.Overlapping(Box.Of(points[point]).Grown(Weld)).FirstOrDefault()], point);
        var welded = Map(ring => ring.Select(point => same[point])).Stitched();

        // Solids that touch also have a face twice, and need both.
        var single = new FaceSoup(points, welded.faces.DistinctBy(face => string.Join(' ', face.SelectMany(ring => ring).Order())));
        return single.OddEdges().Count <= welded.OddEdges().Count ? single : welded;
    }

    /// <summary>Several bodies may share one list of points, so only those that the faces use are kept.</summary>
    public Polyhedron ToPolyhedron()
    {
        var used = Used();
        var position = used.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var oriented = Array.ConvertAll(faces, HolesReversed);
        var balance = new Dictionary<(int, int), int>();
        foreach (var edge in oriented.SelectMany(Edges))
            balance[Undirected(edge)] = balance.GetValueOrDefault(Undirected(edge)) + Math.Sign(edge.To - edge.From);
        return new(
            [.. used.Select(point => points[point])],
            Array.ConvertAll(oriented, face => Array.ConvertAll(face, ring => Array.ConvertAll(ring, point => position[point]))),
            isWound: balance.Values.All(sum => sum == 0));
    }

    private static int[] Tidy(int[] ring) => [.. Around(ring).Where(edge => edge.From != edge.To).Select(edge => edge.From)];

    private static IEnumerable<(int From, int To)> Around(int[] ring) => ring.Select((point, i) => (point, ring[(i + 1) % ring.Length]));

    private static IEnumerable<(int From, int To)> Edges(Face face) => face.SelectMany(Around);

    private static (int, int) Undirected((int From, int To) edge) => (Math.Min(edge.From, edge.To), Math.Max(edge.From, edge.To));

    private List<int> Used() => [.. faces.SelectMany(face => face).SelectMany(ring => ring).Distinct()];

    private FaceSoup Map(Func<int[], IEnumerable<int>> change) =>
        new(points, faces.Select(face => Array.ConvertAll(face, ring => change(ring).ToArray())));

    private HashSet<(int, int)> OddEdges()
    {
        var odd = new HashSet<(int, int)>();
        foreach (var edge in faces.SelectMany(Edges).Select(Undirected))
        {
            if (!odd.Remove(edge))
                odd.Add(edge);
        }
        return odd;
    }

    private FaceSoup Stitched()
    {
        var odd = OddEdges();
        var loose = odd.SelectMany(edge => new[] { edge.Item1, edge.Item2 }).Distinct().Order().ToList();
        var tree = new BoxTree(loose.Select(point => Box.Of(points[point])));
        IEnumerable<int> Within((int From, int To) edge) =>
            from found in odd.Contains(Undirected(edge)) ? tree.Overlapping(Box.Of(points[edge.From], points[edge.To]).Grown(Weld)) : []
            let chord = points[edge.To] - points[edge.From]
            let offset = points[loose[found]] - points[edge.From]
            let station = offset.Dot(chord.Unit)
            where station > Weld && station < chord.Length - Weld && offset.Across(chord.Unit).Length < Weld
            orderby station
            select loose[found];
        return odd.Count == 0 ? this : Map(ring => Around(ring).SelectMany(edge => Within(edge).Prepend(edge.From)));
    }

    /// <summary>The largest ring first, and the others running against it.</summary>
    private Face HolesReversed(Face face)
    {
        if (face.Length == 1)
            return face;

        var rings = face.Select(ring => (Ring: ring, Area: Polyhedron.Area(Array.ConvertAll(ring, point => points[point]))))
            .OrderByDescending(each => each.Area.Length).ToList();
        return [rings[0].Ring, .. rings.Skip(1).Select(hole => hole.Area.Dot(rings[0].Area) > 0 ? [.. hole.Ring.Reverse()] : hole.Ring)];
    }
}
