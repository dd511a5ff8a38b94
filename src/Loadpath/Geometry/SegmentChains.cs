namespace Loadpath.Geometry;

/// <summary>Chains loose segments into closed rings.</summary>
internal static class SegmentChains
{
    /// <summary>
    /// The rings formed by the segments from <c>ends[2i]</c> to <c>ends[2i + 1]</c>, which may run either way. Ends that
    /// meet no other, as where a mesh has a crack or lacks a face, are joined to each other, the nearest first.
    /// </summary>
    public static List<List<Vector2>> Rings(List<Vector2> ends)
    {
        var partner = PairUp(ends);
        var used = new bool[ends.Count / 2];
        var rings = new List<List<Vector2>>();
        for (var first = 0; first < used.Length; first++)
        {
            var ring = new List<Vector2>();
            for (var end = 2 * first; !used[end / 2]; end = partner[end ^ 1])
            {
                used[end / 2] = true;
                ring.Add(ends[end]);
                if (ends[end ^ 1] != ends[partner[end ^ 1]])
                    ring.Add(ends[end ^ 1]);
            }
            if (ring.Count > 2)
                rings.Add(ring);
        }
        return rings;
    }

    /// <summary>The rings formed by segments that run from <c>ends[2i]</c> to <c>ends[2i + 1]</c> and meet exactly.</summary>
    public static List<List<T>> Directed<T>(IReadOnlyList<T> ends) where T : notnull
    {
        // The segments that leave each point, as a linked list.
        var leaving = new Dictionary<T, int>();
        var next = new int[ends.Count / 2];
        for (var segment = 0; segment < next.Length; segment++)
            (next[segment], leaving[ends[2 * segment]]) = (leaving.GetValueOrDefault(ends[2 * segment], -1), segment);

        var rings = new List<List<T>>();
        for (var first = 0; first < next.Length; first++)
        {
            var point = ends[2 * first];
            List<T>? ring = null;
            while (leaving.GetValueOrDefault(point, -1) is >= 0 and var segment)
            {
                (ring ??= []).Add(point);
                leaving[point] = next[segment];
                point = ends[2 * segment + 1];
            }
            if (ring is { Count: > 2 })
                rings.Add(ring);
        }
        return rings;
    }

    private static int[] PairUp(List<Vector2> ends)
    {
        var partner = new int[ends.Count];
        var waiting = new Dictionary<Vector2, int>();
        for (var end = 0; end < ends.Count; end++)
        {
            if (waiting.Remove(ends[end], out var other))
                (partner[end], partner[other]) = (other, end);
            else
                waiting[ends[end]] = end;
        }

        var loose = waiting.Values.Order().ToList();
        for (var reach = 1e-6; loose.Count > 0; reach *= 4)
        {
            var near = new BoxTree(loose.Select(end => Box.Of(ends[end].At(0)).Grown(reach))).OverlappingPairs()
                .Select(pair => (A: loose[pair.First], B: loose[pair.Second]))
                .OrderBy(pair => ends[pair.A].DistanceTo(ends[pair.B]));
            var free = loose.ToHashSet();
            foreach (var (a, b) in near.Where(pair => free.Contains(pair.A) && free.Contains(pair.B)))
            {
                (partner[a], partner[b]) = (b, a);
                free.ExceptWith([a, b]);
            }
            loose.RemoveAll(end => !free.Contains(end));
        }
        return partner;
    }
}
