using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>A point of a member's system line or plane.</summary>
internal readonly record struct Spot(Member Member, Vector3 Point);

/// <summary>Two members held together at a point. If their spots are apart, a rigid link spans the distance.</summary>
internal sealed record PointJoint(Spot A, Spot B)
{
    public double Distance => A.Point.DistanceTo(B.Point);

    public IEnumerable<Spot> Spots => [A, B];
}

/// <summary>Two members that share a straight edge.</summary>
internal sealed record LineJoint(Part A, Part B, Vector3 From, Vector3 To);

/// <summary>What every kind of joint is worked out from: the contacts, and the members' system lines, planes and outlines.</summary>
internal sealed record Joinery(Contacts Contacts, Alignment Alignment, IReadOnlyDictionary<Plate, Region> Outlines, Settings Settings)
{
    /// <summary>An outline that was moved to a line is on it to within this (m).</summary>
    public const double OnLine = 0.003;

    /// <summary>The spacing (m) of the links that tie together members which touch along a line but cannot share it.</summary>
    public const double TieSpacing = 0.6;

    /// <summary>The contacts between bars and plates, as the plate sees them if only one is a plate.</summary>
    public IEnumerable<Touch> MemberPairs => Contacts.Pairs.Where(touch => IsMember(touch.Own) && IsMember(touch.Other))
        .Where(touch => touch.Own is not Block && touch.Other is not Block)
        .Select(touch => touch is { Own: Bar, Other: Plate } ? Contacts.Reverse(touch) : touch);

    public bool IsMember(Part part) => part is Bar or Block || (part is Plate plate && !Outlines[plate].IsEmpty);

    /// <summary>The bond by which the part that a contact is on follows the other, over a piece of the zone.</summary>
    public Bond Bond(Touch touch, Region zone)
    {
        var (own, other) = (touch.Own.Envelope, touch.Other.Envelope);
        if (touch.Own is Block)
            return new(touch.Own.Source, touch.Other.Source,
                new(other.Plane, other.Outline.Grown(Settings.Gap), other.Thickness + 2 * Settings.Gap));

        // The nodes are on the system line or plane, which may have moved out of the solid.
        var slack = Alignment.Movement(touch.Own) + Settings.Snap;
        var outline = touch.Own is Bar
            ? Region.Rectangle(touch.Stations, own.Outline.Extent(Vector2.UnitY).Grown(slack))
            : zone.Grown(Settings.Gap);
        return new(touch.Own.Source, touch.Other.Source, new(own.Plane, outline, own.Thickness + 2 * slack));
    }

    public Spot At(Bar bar, double station) => new(bar, Alignment[bar].At(station));

    /// <summary>The spot of a plate that is nearest to a point.</summary>
    public Spot Nearest(Plate plate, Vector3 point) =>
        new(plate, Alignment[plate].Point(Outlines[plate].Nearest(Alignment[plate].Flatten(point))));

    /// <summary>The stretches of a line that lie in a plate, as stations of that line.</summary>
    public List<Interval> Spans(Plate plate, Line3 line, double tolerance = OnLine) =>
        Outlines[plate].Spans(Alignment[plate].Flatten(line), tolerance);
}
