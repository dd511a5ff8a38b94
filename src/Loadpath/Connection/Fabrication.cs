using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>
/// Corrects the contacts for the way that frames are built: bars stop short of what they are bolted to, and braces pass
/// each other.
/// </summary>
internal static class Fabrication
{
    /// <summary>A level bar that is this many times as long as it is thick can only be a tie or a brace.</summary>
    private const double Slender = 50;

    /// <summary>Lengthens each free end until it meets something. One that ends on a gusset or corbel may reach across that.</summary>
    public static void BridgeCutbacks(Contacts contacts, IReadOnlyList<Prism> fittings, Settings settings, Ledger ledger)
    {
        var parts = contacts.Parts.ToList();
        var (index, fittingIndex) = (new BoxTree(parts.Select(part => part.Envelope.Bounds)),
            new BoxTree(fittings.Select(fitting => fitting.Bounds)));
        foreach (var (bar, side) in parts.OfType<Bar>().SelectMany(bar => FreeEnds(bar, contacts)).ToList())
        {
            var tip = side < 0 ? bar.Shape.Reach.Low : bar.Shape.Reach.High;
            Prism Extension(double length) => bar.Shape.Box(Interval.Of([tip - side * settings.Gap, tip + side * length]));

            var end = Extension(0);
            var across = fittingIndex.Overlapping(end.Bounds.Grown(settings.Gap)).Select(i => fittings[i])
                .Where(fitting => !end.Touching(fitting, settings.Gap).IsEmpty)
                .Select(fitting => fitting.Corners.Max(corner => side * (bar.Centroid.Station(corner) - tip)) + 2 * settings.Gap);
            var reach = across.Append(bar.Choices.Cutback ?? (bar.IsFabricated ? settings.Cutback : 0)).Max();
            var ahead = index.Overlapping(Extension(reach).Bounds.Grown(settings.Gap)).Select(i => parts[i]).Where(other =>
                reach > 0 && other.Source != bar.Source && !contacts[bar].Any(touch => touch.Other == other)
                && contacts.Between(bar, Extension(reach), other).Length > 0).ToList();

            for (var length = settings.Gap; ahead.Count > 0; length += settings.Gap)
            {
                var met = ahead.Select(other => contacts.Between(bar, Extension(Math.Min(length, reach)), other))
                    .Where(contact => contact.Length > 0).ToList();
                met.ForEach(contacts.Add);
                if (met.Count == 0)
                    continue;
                ledger.Note(FindingKind.GapBridged, "An end that stops short was joined to the member ahead of it.", length, bar.Source);
                break;
            }
        }
    }

    /// <summary>Two braces that cross in mid-length are not joined there.</summary>
    public static void SeparateCrossingBraces(Contacts contacts, Ledger ledger)
    {
        var crossings = contacts.Pairs.Where(touch => touch is { Own: Bar a, Other: Bar b } && a.Source != b.Source && AreBraces(a, b)
            && IsMidway(touch) && IsMidway(contacts.Reverse(touch))).ToList();
        foreach (var touch in crossings)
        {
            contacts.Separate(touch);
            ledger.Note(FindingKind.Assumptions, "Braces that cross are not joined there.", touch.Own.Source, touch.Other.Source);
        }
    }

    private static bool IsMidway(Touch onBar) => onBar.Stations.Middle / ((Bar)onBar.Own).Shape.Length is > 0.25 and < 0.75;

    private static bool AreBraces(Bar a, Bar b)
    {
        static bool IsInclined(Bar bar) => !bar.IsUpright && Math.Abs(bar.Centroid.Direction.Z) > Contacts.Parallel;
        static bool IsTie(Bar bar) =>
            bar.Shape.Length > Slender * bar.Size && bar.Section.Shape?.Kind is not (ShapeKind.I or ShapeKind.Channel);
        return a.IsFabricated && b.IsFabricated && a.Centroid.Direction.SineTo(b.Centroid.Direction) > 0.3
            && Math.Abs(Math.Log(a.Shape.Length / b.Shape.Length)) < 0.3 && Math.Abs(Math.Log(a.Section.Area / b.Section.Area)) < 0.7
            && ((IsInclined(a) && IsInclined(b)) || (IsTie(a) && IsTie(b) && !a.IsUpright && !b.IsUpright));
    }

    /// <summary>
    /// The ends, as -1 and 1, that nothing holds. A slab that merely lies along the bar does not count, and nor does the end
    /// of another beam or brace, which may stop short of the same column.
    /// </summary>
    private static IEnumerable<(Bar, int)> FreeEnds(Bar bar, Contacts contacts)
    {
        var holds = contacts[bar].Where(touch => touch.Other switch
        {
            Plate plate =>
                Math.Abs(plate.Plane.Z.Dot(bar.Centroid.Direction)) > Contacts.Parallel || touch.Stations.Length < bar.Shape.Length / 2,
            Bar other => other.IsUpright || other.Source == bar.Source || !contacts.Reverse(touch).IsAtAnEnd,
            _ => true,
        }).ToList();
        return from side in new[] { -1, 1 } where !holds.Exists(touch => touch.IsAtEnd(side)) select (bar, side);
    }
}
