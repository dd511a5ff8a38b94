namespace Loadpath.Idealization;

/// <summary>Finds bars that were drawn twice. Left in, they would double the stiffness and the weight.</summary>
internal static class Duplicates
{
    /// <summary>A bar is a duplicate if this share of its length lies within another.</summary>
    private const double Share = 0.8;

    public static IReadOnlyList<Part> Remove(IReadOnlyList<Part> parts, Ledger ledger)
    {
        var bars = parts.OfType<Bar>().OrderByDescending(bar => Ranking.Of(bar.Shape.SolidVolume)).ToList();
        var copies = new HashSet<Part>();
        foreach (var (first, second) in new BoxTree(bars.Select(bar => bar.Envelope.Bounds)).OverlappingPairs())
        {
            var (keeper, bar) = (bars[first], bars[second]);
            if (copies.Contains(keeper) || !LiesWithin(bar, keeper) || !copies.Add(bar))
                continue;
            ledger.Decide(bar.Source, Form.Excluded, $"a duplicate: it lies within {keeper.Source.GlobalId}");
            ledger.Note(FindingKind.Overlap, "These bars lie within others, and are left out as duplicates.", bar.Source);
        }
        return [.. parts.Where(part => !copies.Contains(part))];
    }

    /// <summary>Sections are compared, not their boxes, so that a tube filled with concrete keeps both of its parts.</summary>
    private static bool LiesWithin(Bar bar, Bar keeper)
    {
        var (own, other) = (bar.Shape.Axes, keeper.Shape.Axes);
        var stations = Interval.Of([keeper.Centroid.Station(own.Origin), keeper.Centroid.Station(bar.Centroid.At(bar.Shape.Length))]);
        if (own.X.SineTo(other.X) > 0.01 || stations.Intersect(new(0, keeper.Shape.Length)).Length < Share * bar.Shape.Length)
            return false;

        var (here, there) = (new Frame(own.Origin, own.Y, own.Z, own.X), new Frame(other.Origin, other.Y, other.Z, other.X));
        return bar.Section.Outline.Map(point => there.Flatten(here.Point(point))).Intersect(
            keeper.Section.Outline).Area > Share * bar.Section.Area;
    }
}
