namespace Loadpath.Geometry;

/// <summary>Three point indices, counterclockwise.</summary>
internal readonly record struct Triangle(int A, int B, int C);

/// <summary>
/// Constrained Delaunay triangulation that adds no points. Points go in by Lawson's flips, and edges by Sloan's (A fast
/// algorithm for generating constrained Delaunay triangulations, 1993). The predicates are exact, on an integer grid.
/// </summary>
internal sealed class Triangulation
{
    /// <summary>Points span this many grid units. With the frame around them, the circle test then just fits 128 bits.</summary>
    private const long Span = 1 << 25;

    /// <summary>Rings that come closer than this (m) touch.</summary>
    private const double Touching = 2e-6;

    private readonly (long X, long Y)[] points;

    /// <summary>The whole mesh: for each directed edge, the third corner of the triangle on its left.</summary>
    private readonly Dictionary<(int From, int To), int> apex = [];

    /// <summary>For each point, the far end of one edge that leaves it.</summary>
    private readonly int[] neighbor;

    /// <summary>The edges that must stay, and whether each is part of the boundary.</summary>
    private readonly Dictionary<(int, int), bool> kept = [];

    private Triangulation(IReadOnlyList<Vector2> input)
    {
        var bounds = Box.Of(input.Select(point => point.At(0)));
        var scale = Span / Math.Max(bounds.Size.X, bounds.Size.Y);
        points =
        [
            .. input.Select(point => (point - bounds.Center.XY) * scale).Select(p => ((long)Math.Round(p.X), (long)Math.Round(p.Y))),
            (-12 * Span, -8 * Span), (12 * Span, -8 * Span), (0, 12 * Span),
        ];
        neighbor = new int[points.Length];
        Add(input.Count, input.Count + 1, input.Count + 2);
    }

    /// <summary>The triangles within the boundary, by the even-odd rule. Every given edge is an edge of theirs.</summary>
    /// <exception cref="GeometryException">Points coincide, or edges cross.</exception>
    public static List<Triangle> Of(IReadOnlyList<Vector2> points, IEnumerable<(int, int)> boundary, IEnumerable<(int, int)> inner)
    {
        var mesh = new Triangulation(points);
        var last = points.Count;
        foreach (var point in Enumerable.Range(0, points.Count).OrderBy(mesh.InsertionOrder))
        {
            mesh.Insert(point, last);
            last = point;
        }
        foreach (var (from, to) in boundary)
            mesh.Keep(from, to, isBoundary: true);
        foreach (var (from, to) in inner)
            mesh.Keep(from, to, isBoundary: false);
        return mesh.Interior();
    }

    /// <summary>The triangles of a region with the given extra points inside it, and the points that they index.</summary>
    public static (List<Vector2> Points, List<Triangle> Triangles) Of(IEnumerable<IEnumerable<Vector2>> rings, IEnumerable<Vector2> inner)
    {
        // Rings may touch at a corner, so points that all but coincide get one index.
        var points = new List<Vector2>();
        var indices = new Dictionary<(double, double), int>();
        int IndexOf(Vector2 point)
        {
            var cell = (Math.Round(point.X / Touching), Math.Round(point.Y / Touching));
            if (indices.TryAdd(cell, points.Count))
                points.Add(point);
            return indices[cell];
        }

        var boundary = rings.Select(ring => ring.Select(IndexOf).ToList())
            .SelectMany(ring => ring.Select((point, i) => (point, ring[(i + 1) % ring.Count]))).ToList();

        // They may also touch in the middle of an edge, which then has to pass through that corner.
        var index = new BoxTree(points.Select(point => Box.Of(point.At(0)).Grown(Touching)));
        boundary = [..
            from ends in boundary
            let edge = new Segment2(points[ends.Item1], points[ends.Item2])
            let path = index.Overlapping(Box.Of(edge.From.At(0), edge.To.At(0))).Except([ends.Item1, ends.Item2])
                .Where(i => edge.Fraction(points[i]) is > 0 and < 1 && edge.DistanceTo(points[i]) < Touching)
                .OrderBy(i => edge.Fraction(points[i])).Prepend(ends.Item1).Append(ends.Item2).ToList()
            from piece in path.Zip(path.Skip(1))
            select piece];
        points.AddRange(inner);
        return (points, Of(points, boundary, []));
    }

    private static (int, int) Undirected(int a, int b) => a < b ? (a, b) : (b, a);

    /// <summary>A coarse scatter first and then ever finer ones, each along a Z-order curve, keeps walks and flips short.</summary>
    private (int Round, ulong Curve) InsertionOrder(int point)
    {
        var curve = 0UL;
        for (var bit = 25; bit >= 12; bit--)
            curve = curve << 2 | (ulong)((points[point].X + Span / 2 >> bit & 1) << 1 | points[point].Y + Span / 2 >> bit & 1);
        return (-int.LeadingZeroCount((int)((uint)point * 2654435761u >> 1)) / 2, curve);
    }

    private void Insert(int point, int near)
    {
        var (a, b) = (near, neighbor[near]);
        if (Turn(a, b, point) < 0)
            (a, b) = (b, a);

        // Walk towards the point, keeping it on the left of the edge from a to b.
        var c = apex[(a, b)];
        while (Turn(b, c, point) < 0 || Turn(c, a, point) < 0)
        {
            (a, b) = Turn(b, c, point) < 0 ? (c, b) : (a, c);
            c = apex[(a, b)];
        }
        if (points[point] == points[a] || points[point] == points[b] || points[point] == points[c])
            throw new GeometryException("two points of its outline coincide");

        // A point on an edge leaves a flat triangle, which the first flip removes.
        Add(a, b, point);
        Add(b, c, point);
        Add(c, a, point);
        Legalize([(a, b), (b, c), (c, a)]);
    }

    private void Legalize(IEnumerable<(int, int)> edges)
    {
        var suspects = new Stack<(int, int)>(edges);
        while (suspects.TryPop(out var edge))
        {
            var (a, b) = edge;
            if (kept.ContainsKey(Undirected(a, b)) || !apex.TryGetValue((a, b), out var c) || !apex.TryGetValue((b, a), out var d))
                continue;
            if (!InCircle(a, b, c, d) || Turn(c, d, b) <= 0 || Turn(d, c, a) <= 0)
                continue;
            Flip(a, b);
            foreach (var side in (ReadOnlySpan<(int, int)>)[(a, d), (d, b), (b, c), (c, a)])
                suspects.Push(side);
        }
    }

    private void Keep(int from, int to, bool isBoundary)
    {
        while (from != to)
        {
            var crossing = new Queue<(int, int)>();
            var reached = Trace(from, to, crossing);
            var made = new List<(int, int)>();
            while (crossing.TryDequeue(out var edge))
            {
                var (a, b) = edge;
                var (c, d) = (apex[(a, b)], apex[(b, a)]);
                if (Turn(c, d, a) * Turn(c, d, b) >= 0)
                {
                    crossing.Enqueue(edge);
                    continue;
                }
                Flip(a, b);
                if (Turn(from, reached, c) * Turn(from, reached, d) < 0)
                    crossing.Enqueue((c, d));
                else
                    made.Add((c, d));
            }
            kept[Undirected(from, reached)] = kept.GetValueOrDefault(Undirected(from, reached)) ^ isBoundary;
            Legalize(made);
            from = reached;
        }
    }

    /// <summary>Lists the edges crossed on the way to the first point that lies on the segment, and returns that point.</summary>
    private int Trace(int from, int to, Queue<(int, int)> crossing)
    {
        var right = neighbor[from];
        while (!(Turn(from, right, to) >= 0 && Turn(from, apex[(from, right)], to) < 0))
            right = apex[(from, right)];
        if (Turn(from, right, to) == 0)
            return right;

        for (var left = apex[(from, right)]; !kept.ContainsKey(Undirected(left, right));)
        {
            crossing.Enqueue((left, right));
            var next = apex[(left, right)];
            if (Turn(from, to, next) == 0)
                return next;
            (left, right) = Turn(from, to, next) > 0 ? (next, right) : (left, next);
        }
        throw new GeometryException("edges of its outline cross");
    }

    private List<Triangle> Interior()
    {
        var inside = new List<Triangle>();
        var seen = new HashSet<(int, int)>();
        var front = new Stack<(int A, int B, bool IsInside)>([(points.Length - 3, points.Length - 2, false)]);
        while (front.TryPop(out var next))
        {
            var (a, b, isInside) = next;
            if (seen.Contains((a, b)) || !apex.TryGetValue((a, b), out var c))
                continue;
            if (isInside)
                inside.Add(a < Math.Min(b, c) ? new(a, b, c) : b < c ? new(b, c, a) : new(c, a, b));
            foreach (var (from, to) in (ReadOnlySpan<(int, int)>)[(a, b), (b, c), (c, a)])
            {
                seen.Add((from, to));
                front.Push((to, from, isInside ^ kept.GetValueOrDefault(Undirected(from, to))));
            }
        }
        return [.. inside.OrderBy(triangle => (triangle.A, triangle.B))];
    }

    private void Flip(int a, int b)
    {
        apex.Remove((a, b), out var c);
        apex.Remove((b, a), out var d);
        Add(a, d, c);
        Add(d, b, c);
    }

    private void Add(int a, int b, int c)
    {
        (apex[(a, b)], apex[(b, c)], apex[(c, a)]) = (c, a, b);
        (neighbor[a], neighbor[b], neighbor[c]) = (b, c, a);
    }

    private int Turn(int a, int b, int c) => Math.Sign(
        (points[b].X - points[a].X) * (points[c].Y - points[a].Y) - (points[b].Y - points[a].Y) * (points[c].X - points[a].X));

    private bool InCircle(int a, int b, int c, int d)
    {
        var (ax, ay) = (points[a].X - points[d].X, points[a].Y - points[d].Y);
        var (bx, by) = (points[b].X - points[d].X, points[b].Y - points[d].Y);
        var (cx, cy) = (points[c].X - points[d].X, points[c].Y - points[d].Y);
        return (Int128)(ax * ax + ay * ay) * (bx * cy - by * cx)
            + (Int128)(bx * bx + by * by) * (cx * ay - cy * ax)
            + (Int128)(cx * cx + cy * cy) * (ax * by - ay * bx) > 0;
    }
}
