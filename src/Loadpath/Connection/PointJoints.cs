using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>Finds where bars cross or end on bars and plates.</summary>
internal sealed class PointJoints(Joinery joinery)
{
    /// <summary>Two members that both meet a third within this distance (m) need no link of their own.</summary>
    private const double Nearby = 0.75;

    private Alignment Alignment => joinery.Alignment;

    /// <summary>Whether a bar lies along the other member for a stretch, rather than meeting it at a point.</summary>
    public static bool RunsAlong(Touch onBar, Settings settings)
    {
        var bar = (Bar)onBar.Own;
        var isParallel = onBar.Other is Bar other
            ? other.Centroid.Direction.SineTo(bar.Centroid.Direction) <= Contacts.Parallel
            : Math.Abs(onBar.Other.Envelope.Plane.Z.Dot(bar.Centroid.Direction)) <= 2 * Contacts.Parallel;
        var shortest = onBar.Other is Bar ? Math.Min(Joinery.TieSpacing, bar.Shape.Length / 2) : settings.Snap + 2 * settings.Gap;
        return isParallel && !(onBar.Other is Bar next && Continues(bar, next)) && onBar.Stations.Length > shortest;
    }

    /// <summary>Whether two bars meet end to end.</summary>
    public static bool IsSplice(Touch touch, Settings settings) => touch is { Own: Bar a, Other: Bar b }
        && (Continues(a, b) || (a.Centroid.Direction.SineTo(b.Centroid.Direction) <= Contacts.Parallel && !RunsAlong(touch, settings)));

    /// <summary>Whether two bars are successive pieces of one curved or tapered element.</summary>
    public static bool Continues(Bar a, Bar b) => a.Source == b.Source && a.Centroid.Direction.Dot(b.Centroid.Direction) > 0.5
        && Math.Min(Step(a, b), Step(b, a)) < Math.Min(a.Size, b.Size) / 4;

    /// <summary>The joints of all contacts but splices, the most upright bars first.</summary>
    public List<PointJoint> Find()
    {
        var joints = joinery.MemberPairs.Where(touch => touch.Other is Bar && !IsSplice(touch, joinery.Settings))
            .Select(joinery.Contacts.Reverse).Where(onBar => !RunsAlong(onBar, joinery.Settings))
            .Select(onBar => onBar.Other is Plate plate ? OnPlate(onBar, plate) : OnBar(onBar, (Bar)onBar.Other))
            .OrderByDescending(joint => Math.Round(joint.Spots.Max(Uprightness), 2)).ToList();

        var exact = joints.Where(joint => joint.Distance <= joinery.Settings.Snap)
            .SelectMany(joint => new[] { joint, new(joint.B, joint.A) }).ToLookup(joint => joint.A.Member, joint => joint.B);
        IEnumerable<Part> Around(Spot spot) =>
            exact[spot.Member].Where(other => other.Point.DistanceTo(spot.Point) <= Nearby).Select(other => other.Member);
        var needed = joints.FindAll(joint => joint.Distance <= joinery.Settings.Snap || !Around(joint.A).Intersect(Around(joint.B)).Any());
        return needed.ConvertAll(joint => DrawnBack(joint, exact[joint.A.Member]));
    }

    /// <summary>
    /// A flat diagonal meets the axis of its chord far beyond its own end. Unless something else aims at that point too, it
    /// ends where its solid does, and a link takes it to the chord; otherwise neighbors would run on through each other.
    /// </summary>
    private PointJoint DrawnBack(PointJoint joint, IEnumerable<Spot> onChord)
    {
        if (joint is not { A.Member: Bar chord, B.Member: Bar diagonal }
            || chord.Centroid.Direction.SineTo(diagonal.Centroid.Direction) > 0.6
            || Beyond(joint.A) > -chord.Size || Beyond(joint.B) < 2 * diagonal.Size
            || onChord.Any(other => other.Member != diagonal && other.Point.DistanceTo(joint.A.Point) <= joinery.Settings.Snap))
        {
            return joint;
        }
        var tip = joinery.At(diagonal, Math.Clamp(Alignment[diagonal].Station(joint.B.Point), 0, diagonal.Shape.Length));
        return new(joinery.At(chord, Alignment[chord].Station(tip.Point)), tip);
    }

    /// <summary>How far a spot of a bar lies past the nearer end of its solid; negative if it is within.</summary>
    private double Beyond(Spot spot)
    {
        var bar = (Bar)spot.Member;
        return Math.Abs(Alignment[bar].Station(spot.Point) - bar.Shape.Length / 2) - bar.Shape.Length / 2;
    }

    private static double Step(Bar from, Bar to) => from.Centroid.At(from.Shape.Length).DistanceTo(to.Centroid.Origin);

    private static double Uprightness(Spot spot) => spot.Member is Bar bar ? Math.Abs(bar.Centroid.Direction.Z) : 0;

    private static double Size(Part part) =>
        part is Bar bar ? bar.Size : ((Plate)part).Depth;

    /// <summary>Whether a station belongs to a contact. Lines that meet at a fine angle cross far from where their solids touch.</summary>
    private bool IsAt(Touch onBar, double station) => onBar.Stations.DistanceTo(station)
        <= Size(onBar.Own) + Size(onBar.Other) + Alignment.Movement(onBar.Own) + Alignment.Movement(onBar.Other) + joinery.Settings.Cutback;

    private PointJoint OnPlate(Touch onBar, Plate plate)
    {
        var bar = (Bar)onBar.Own;
        var line = Alignment[bar];
        if (Math.Abs(line.Direction.Dot(Alignment[plate].Z)) > Contacts.Parallel && Alignment[plate].StationOn(line) is var station
            && IsAt(onBar, station))
            return new(joinery.Nearest(plate, line.At(station)), joinery.At(bar, station));

        var spot = joinery.Nearest(plate, line.At(onBar.Stations.Middle));
        return new(spot, joinery.At(bar, line.Station(spot.Point)));
    }

    private PointJoint OnBar(Touch touch, Bar other)
    {
        var bar = (Bar)touch.Own;
        var back = joinery.Contacts.Reverse(touch);
        var (line, otherLine) = (Alignment[bar], Alignment[other]);
        var (here, there) = (line.StationNearest(otherLine), otherLine.StationNearest(line));
        if (!IsAt(touch, here) || !IsAt(back, there))
        {
            there = back.Stations.Clamp(otherLine.Station(line.At(touch.Stations.Middle)));
            here = touch.Stations.Clamp(line.Station(otherLine.At(there)));
        }

        // The node goes on the line of the first, which should be the one that runs on past the joint.
        double Continuity(Bar b, double station) => Math.Round(Math.Min(station, b.Shape.Length - station), 2);
        var joint = new PointJoint(joinery.At(bar, here), joinery.At(other, there));
        return Continuity(bar, here) >= Continuity(other, there) ? joint : new(joint.B, joint.A);
    }
}
