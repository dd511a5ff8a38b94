namespace Loadpath.Idealization;

/// <summary>Finds bars that were drawn twice, and inserts that are cast into concrete. Left in, they would count twice.</summary>
internal static class Duplicates
{
    /// <summary>A bar lies within another part if this share of it does.</summary>
    private const double Share = 0.8;

    /// <summary>A bar in concrete with less area than this (m²) is reinforcement or an insert, and not an encased member.</summary>
    private const double LargestInsert = 0.0012;

    public static List<Part> Remove(IReadOnlyList<Part> parts, IReadOnlyDictionary<Element, string> doubts, Ledger ledger)
    {
        var members = parts.OfType<Member>().Where(member => member is not Block)
            .OrderBy(member => doubts.ContainsKey(member.Source))
            .ThenByDescending(member => member is Bar bar ? Ranking.Of(bar.Shape.Volume) : double.PositiveInfinity).ToList();
        var pieces = parts.CountBy(part => part.Source).ToDictionary();
        var copies = new HashSet<Part>();
        foreach (var (first, second) in new BoxTree(members.Select(member => member.Envelope.Bounds)).OverlappingPairs())
        {
            if (members[second] is not Bar { Choices.DecidedBy: null } bar || pieces[bar.Source] > 1
                || copies.Contains(members[first]) || copies.Contains(bar))
                continue;
            var keeper = members[first];
            var isCopy = keeper is Bar other && LiesWithin(bar, other);
            if (!isCopy && !IsInsert(bar, keeper))
                continue;
            copies.Add(bar);
            ledger.Decide(bar.Source, Form.Excluded, $"{(isCopy ? "a duplicate" : "an insert")}: it lies within {keeper.Source.GlobalId}");
            ledger.Note(FindingKind.Overlap, "These bars lie within other members, and are left out as duplicates or inserts.", bar.Source);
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

        // A steel section that is cased in concrete is no copy of it.
        var (here, there) = (new Frame(own.Origin, own.Y, own.Z, own.X), new Frame(other.Origin, other.Y, other.Z, other.X));
        return bar.Material.Family == keeper.Material.Family
            && bar.Shape.Outline.Map(point => there.Flatten(here.Point(point))).Intersect(
                keeper.Shape.Outline).Area > Share * bar.Shape.Outline.Area;
    }

    private static bool IsInsert(Bar bar, Member host) =>
        host.Material.Family == MaterialFamily.Concrete && bar.Source.LoadBearing != true
        && (bar.Shape.Outline.Area < LargestInsert || (!bar.IsFabricated && bar.Shape.Outline.MeanWidth < 0.06))
        && new[] { 0.1, 0.5, 0.9 }.All(at => host.Envelope.DistanceTo(bar.Centroid.At(at * bar.Shape.Length)) < 0.02);
}
