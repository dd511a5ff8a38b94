namespace Loadpath.Loading;

/// <summary>The centroid of one element from its start to its end, through all of its pieces if it curves or tapers.</summary>
internal sealed class BarPath
{
    /// <summary>A distance may pass the end by this much (m), since the engineer's length is rounded.</summary>
    private const double Slack = 0.005;

    private readonly List<(Vector3 From, Vector3 To)> segments;

    public BarPath(IReadOnlyList<CurveMember> pieces, Structure structure)
    {
        Pieces = pieces;
        var ends = pieces.Select(structure.Ends).ToList();
        Vector3 Middle(int i) => ends[Math.Clamp(i, 0, ends.Count - 1)] is var (from, to) ? from.Toward(to, 0.5) : default;
        segments = [.. ends.Select(
            (each, i) => (each.To - each.From).Dot(Middle(i + 1) - Middle(i - 1)) < 0 ? (each.To, each.From) : each)];

        static (double, double, double) Order(Vector3 point) => (Math.Round(point.Z, 2), Math.Round(point.X, 2), point.Y);
        if (pieces.Count > 1 && Order(segments[^1].To).CompareTo(Order(segments[0].From)) < 0)
            segments = [.. Enumerable.Reverse(segments).Select(each => (each.To, each.From))];
    }

    public IReadOnlyList<CurveMember> Pieces { get; }

    public Element Source => Pieces[0].Source;

    private double Length => segments.Sum(each => each.From.DistanceTo(each.To));

    public Vector3 this[Position position] => Between(new(), position).Select(each => each.To).LastOrDefault(segments[0].From);

    public bool Has(Position position) => Station(position) <= Length + Slack;

    public IEnumerable<(Vector3 From, Vector3 To)> Between(Position first, Position last)
    {
        var (start, wanted) = (0.0, Interval.Of([Station(first), Station(last)]));
        foreach (var (from, to) in segments)
        {
            var length = from.DistanceTo(to);
            if (wanted.Intersect(new(start, start + length)) is { Length: > 1e-9 } part)
                yield return (from.Toward(to, (part.Low - start) / length), from.Toward(to, (part.High - start) / length));
            start += length;
        }
    }

    private double Station(Position position) => position.Distance + position.Share * Length;
}
