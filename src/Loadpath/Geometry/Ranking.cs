namespace Loadpath.Geometry;

/// <summary>Sort keys under which equal things tie, so that round-off never decides between them.</summary>
internal static class Ranking
{
    /// <summary>A key for a positive measure that ignores differences of less than about one part in 100,000.</summary>
    public static double Of(double measure) => measure > 0 ? Math.Round(Math.Log(measure) * 1e5) : double.NegativeInfinity;
}
