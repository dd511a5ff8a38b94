namespace Loadpath.Geometry;

/// <summary>Andrew's monotone chain.</summary>
internal static class ConvexHull
{
    /// <summary>The counterclockwise ring around the points.</summary>
    public static List<Vector2> Of(IEnumerable<Vector2> points)
    {
        var sorted = points.OrderBy(point => point.X).ThenBy(point => point.Y).ToList();
        return [.. Chain(sorted), .. Chain(Enumerable.Reverse(sorted))];
    }

    private static IEnumerable<Vector2> Chain(IEnumerable<Vector2> points)
    {
        var chain = new List<Vector2>();
        foreach (var point in points)
        {
            while (chain.Count >= 2 && (chain[^1] - chain[^2]).Cross(point - chain[^1]) <= 0)
                chain.RemoveAt(chain.Count - 1);
            chain.Add(point);
        }
        return chain.SkipLast(1);
    }
}
