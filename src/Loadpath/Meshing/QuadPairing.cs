namespace Loadpath.Meshing;

/// <summary>Pairs triangles into quadrilaterals, the squarest first.</summary>
internal static class QuadPairing
{
    /// <summary>No corner of a quadrilateral is further than this from square: the cosine of 28 degrees.</summary>
    private const double WorstCorner = 0.883;

    /// <summary>The faces, as counterclockwise point indices.</summary>
    /// <param name="points">The points.</param>
    /// <param name="triangles">The triangles.</param>
    /// <param name="kept">The edges that must not become diagonals, in either direction.</param>
    public static List<int[]> Pair(IReadOnlyList<Vector2> points, List<Triangle> triangles, HashSet<(int, int)> kept)
    {
        var sides = new Dictionary<(int From, int To), (int Triangle, int Apex)>();
        foreach (var (i, (a, b, c)) in triangles.Index())
            (sides[(a, b)], sides[(b, c)], sides[(c, a)]) = ((i, c), (i, a), (i, b));

        var candidates = (
            from side in sides
            let back = (side.Key.To, side.Key.From)
            where side.Key.From < side.Key.To && sides.ContainsKey(back) && !kept.Contains(side.Key) && !kept.Contains(back)
            let quad = new[] { side.Key.From, sides[back].Apex, side.Key.To, side.Value.Apex }
            let skew = Skew(points, quad)
            where skew <= WorstCorner
            orderby Math.Round(skew, 4), side.Key
            select new Candidate(side.Value.Triangle, sides[back].Triangle, quad)).ToList();

        var chosen = new Candidate?[triangles.Count];
        foreach (var candidate in candidates.Where(candidate => chosen[candidate.First] is null && chosen[candidate.Second] is null))
            chosen[candidate.First] = chosen[candidate.Second] = candidate;
        Augment(candidates, chosen);
        return [.. triangles.Index().Where(each => chosen[each.Index]?.Second != each.Index)
            .Select(each => chosen[each.Index]?.Quad ?? [each.Item.A, each.Item.B, each.Item.C])];
    }

    /// <summary>The largest cosine, without sign, of a face's corners, or more than 1 if it is not convex.</summary>
    public static double Skew(IReadOnlyList<Vector2> points, int[] face)
    {
        var worst = 0.0;
        for (var i = 0; i < face.Length; i++)
        {
            var corner = points[face[i]];
            var (next, previous) = ((points[face[(i + 1) % face.Length]] - corner).Unit,
                (points[face[(i + face.Length - 1) % face.Length]] - corner).Unit);
            worst = Math.Max(worst, next.Cross(previous) > 0 ? Math.Abs(next.Dot(previous)) : 2);
        }
        return worst;
    }

    /// <summary>A quadrilateral with a lone triangle on each side becomes two quadrilaterals.</summary>
    private static void Augment(List<Candidate> candidates, Candidate?[] chosen)
    {
        var around = candidates.SelectMany(candidate => new[] { (candidate.First, candidate), (candidate.Second, candidate) })
            .ToLookup(pair => pair.Item1, pair => pair.candidate);
        Candidate? WithLone(int triangle, int other) =>
            around[triangle].FirstOrDefault(candidate => chosen[candidate.Other(triangle)] is null && candidate.Other(triangle) != other);

        foreach (var pair in candidates.Where(candidate => chosen[candidate.First] == candidate))
        {
            if (WithLone(pair.First, -1) is { } first && WithLone(pair.Second, first.Other(pair.First)) is { } second)
                (chosen[first.First], chosen[first.Second], chosen[second.First], chosen[second.Second]) = (first, first, second, second);
        }
    }

    private sealed record Candidate(int First, int Second, int[] Quad)
    {
        public int Other(int triangle) => First + Second - triangle;
    }
}
