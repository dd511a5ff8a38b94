namespace Loadpath.Geometry;

/// <summary>A closed range of numbers. It is empty, with a negative length, when its ends are the wrong way round.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public static Interval Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    public double Length => High - Low;

    public double Middle => (Low + High) / 2;

    public static Interval Of(IEnumerable<double> values) => values.Aggregate(Empty, (range, value) => range.Including(value));

    /// <summary>The intervals in order, with those less than <paramref name="gap"/> apart made one.</summary>
    public static List<Interval> Merge(IEnumerable<Interval> intervals, double gap)
    {
        var merged = new List<Interval>();
        foreach (var next in intervals.OrderBy(interval => interval.Low))
        {
            if (merged.Count > 0 && next.Low <= merged[^1].High + gap)
                merged[^1] = merged[^1].Including(next.High);
            else
                merged.Add(next);
        }
        return merged;
    }

    public double At(double fraction) => Low + fraction * Length;

    public bool Contains(double value) => Low <= value && value <= High;

    public bool Overlaps(Interval other) => Low <= other.High && other.Low <= High;

    public double Clamp(double value) => Math.Min(Math.Max(value, Low), High);

    public double DistanceTo(double value) => Math.Abs(value - Clamp(value));

    public Interval Including(double value) => new(Math.Min(Low, value), Math.Max(High, value));

    public Interval Intersect(Interval other) => new(Math.Max(Low, other.Low), Math.Min(High, other.High));

    public Interval Grown(double margin) => new(Low - margin, High + margin);
}
