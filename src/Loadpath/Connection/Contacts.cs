using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>A contact as one of its two parts sees it.</summary>
/// <param name="Own">That part.</param>
/// <param name="Other">The part that touches it.</param>
/// <param name="Zone">Where, in the plane of its own envelope.</param>
internal sealed record Touch(Part Own, Part Other, Region Zone)
{
    /// <summary>Where along a bar, if its own part is one.</summary>
    public Interval Stations { get; } = Zone.Extent(Vector2.UnitX);
}

/// <summary>Which solids touch, and where. Only parts in contact are ever joined.</summary>
internal sealed class Contacts
{
    /// <summary>The sine of the angle (3 degrees) within which lines and planes count as parallel.</summary>
    public const double Parallel = 0.052;

    private readonly OrderedDictionary<Part, List<Touch>> touches = [];
    private readonly double gap;

    public Contacts(IReadOnlyList<Part> parts, Settings settings, Ledger ledger)
    {
        gap = settings.Gap;
        foreach (var part in parts)
            touches[part] = [];

        var index = new BoxTree(parts.Select(part => part.Envelope.Bounds.Grown(gap)));
        var found = index.OverlappingPairs().Select(pair => (A: parts[pair.First], B: parts[pair.Second]))
            .Where(pair => pair is not (Foundation, Foundation))
            .AsParallel().AsOrdered().Select(pair => Between(pair.A, pair.A.Envelope, pair.B)).ToList();
        found.ForEach(Add);

        var cutBack = parts.OfType<Bar>().Where(bar => bar.Material.Family is not (MaterialFamily.Concrete or MaterialFamily.Masonry));
        foreach (var (bar, end) in cutBack.SelectMany(FreeEnds).ToList())
            Bridge(bar, end, settings.Cutback, box => index.Overlapping(box).Select(i => parts[i]), ledger);
    }

    /// <summary>Each contact once, as the part that comes first in the source sees it.</summary>
    public IEnumerable<Touch> Pairs =>
        touches.Values.SelectMany(list => list).Where(touch => touches.IndexOf(touch.Own) < touches.IndexOf(touch.Other));

    public IReadOnlyList<Touch> this[Part part] => touches[part];

    /// <summary>The same contact, as the other part sees it.</summary>
    public Touch Reverse(Touch touch) => touches[touch.Other].Find(back => back.Other == touch.Own)!;

    /// <summary>Puts a part in the place of one with the same envelope.</summary>
    public void Replace(Part old, Part replacement)
    {
        foreach (var touch in touches[old])
            touches[touch.Other][touches[touch.Other].IndexOf(Reverse(touch))] = Reverse(touch) with { Other = replacement };
        touches.SetAt(touches.IndexOf(old), replacement, touches[old].ConvertAll(touch => touch with { Own = replacement }));
    }

    private Touch[] Between(Part part, Prism envelope, Part other) =>
        envelope.Touching(other.Envelope, gap) is { IsEmpty: false } here
            && other.Envelope.Touching(envelope, gap) is { IsEmpty: false } there
            ? [new(part, other, here), new(other, part, there)]
            : [];

    private void Add(Touch[] contact)
    {
        foreach (var touch in contact)
            touches[touch.Own].Add(touch);
    }

    private static bool IsAtEnd(Touch onBar, int end)
    {
        var shape = ((Bar)onBar.Own).Shape;
        var margin = Math.Min(Math.Max(shape.Depth.Length, shape.Width.Length), shape.Length / 4);
        return end < 0 ? onBar.Stations.Low <= margin : onBar.Stations.High >= shape.Length - margin;
    }

    /// <summary>
    /// The ends, as -1 and 1, that nothing holds. A slab that merely lies along the bar does not count, and nor does the end
    /// of another beam or brace, which may stop short of the same column.
    /// </summary>
    private IEnumerable<(Bar, int)> FreeEnds(Bar bar)
    {
        var holds = touches[bar].FindAll(touch => touch.Other switch
        {
            Plate plate =>
                Math.Abs(plate.Envelope.Plane.Z.Dot(bar.Centroid.Direction)) > Parallel || touch.Stations.Length < bar.Shape.Length / 2,
            Bar other => other.IsUpright || !(IsAtEnd(Reverse(touch), -1) || IsAtEnd(Reverse(touch), 1)),
            _ => true,
        });
        return from end in new[] { -1, 1 } where !holds.Exists(touch => IsAtEnd(touch, end)) select (bar, end);
    }

    /// <summary>Lengthens a free end, a gap at a time, until it meets something.</summary>
    private void Bridge(Bar bar, int end, double cutback, Func<Box, IEnumerable<Part>> near, Ledger ledger)
    {
        var tip = end < 0 ? bar.Shape.Reach.Low : bar.Shape.Reach.High;
        Prism Extension(double length) => bar.Shape.Box(Interval.Of([tip - end * gap, tip + end * length]));
        var ahead = near(Extension(cutback).Bounds)
            .Where(other => other != bar && !touches[bar].Exists(touch => touch.Other == other)
                && Between(bar, Extension(cutback), other) is [_, _]).ToList();
        for (var length = gap; ahead.Count > 0; length += gap)
        {
            var met = ahead.Select(other => Between(bar, Extension(Math.Min(length, cutback)), other))
                .Where(contact => contact.Length > 0).ToList();
            met.ForEach(Add);
            if (met.Count > 0)
            {
                ledger.Note(FindingKind.GapBridged, "An end that stops short was joined to the member ahead of it.", length, bar.Source);
                return;
            }
        }
    }
}
