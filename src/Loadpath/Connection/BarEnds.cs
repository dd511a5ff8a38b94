using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>Runs bars on to their joints, cuts off the stubs beyond them, and joins those that meet end to end.</summary>
internal sealed class BarEnds
{
    private readonly Joinery joinery;
    private readonly Dictionary<Bar, Interval> extents = [];

    /// <summary>For each spliced end, as -1 or 1, the bar that carries on from it.</summary>
    private readonly Dictionary<(Bar, int), Bar> sequels = [];

    public BarEnds(IEnumerable<Bar> bars, Joinery joinery, IReadOnlyList<PointJoint> joints, IReadOnlyList<Spot> supports)
    {
        this.joinery = joinery;
        var held = joints
            .SelectMany(joint => new[] { (Spot: joint.A, By: (Part?)joint.B.Member), (Spot: joint.B, By: (Part?)joint.A.Member) })
            .Concat(supports.Select(spot => (Spot: spot, By: (Part?)null))).ToLookup(each => each.Spot.Member);
        foreach (var touch in joinery.MemberPairs.Where(touch => touch is { Own: Bar a, Other: Bar b } && PointJoints.Continues(a, b)))
        {
            sequels.TryAdd(((Bar)touch.Own, SideOf(touch)), (Bar)touch.Other);
            sequels.TryAdd(((Bar)touch.Other, SideOf(joinery.Contacts.Reverse(touch))), (Bar)touch.Own);
        }
        foreach (var bar in bars)
        {
            var stations = held[bar].Select(each => (joinery.Alignment[bar].Station(each.Spot.Point), each.By)).ToList();
            var fitted = new Interval(End(bar, -1, stations), End(bar, 1, stations));

            // A block that lies wholly within one joint keeps its length, and stands out from that joint.
            extents[bar] = fitted.Length >= Math.Min(bar.Shape.Length / 3, 0.3)
                ? fitted
                : Interval.Of([0, bar.Shape.Length, fitted.Low, fitted.High]);
        }

        List<PointJoint> splices = [.. joinery.MemberPairs.Where(touch => PointJoints.IsSplice(touch, joinery.Settings)).Select(Splice)];
        Joints = [.. joints.Select(joint => new PointJoint(Within(joint.A), Within(joint.B))).Where(
            joint => joint.A.Member != joint.B.Member), .. splices];
    }

    /// <summary>The joints given, and the splices.</summary>
    public IReadOnlyList<PointJoint> Joints { get; }

    public Interval this[Bar bar] => extents[bar];

    /// <summary>The outermost joint, if the solid ends within what it is joined to; otherwise the end of the solid.</summary>
    private double End(Bar bar, int side, List<(double Station, Part? By)> stations)
    {
        var tip = side < 0 ? 0 : bar.Shape.Length;
        if (sequels.ContainsKey((bar, side)))
            return tip;

        var stub = Math.Min(bar.Shape.Width.Length, bar.Shape.Depth.Length) / 2 + joinery.Settings.Gap;
        bool EndsWithin(Part? other) => joinery.Contacts[bar].Any(touch =>
            (other is null ? touch.Other is Foundation : touch.Other == other) && touch.Stations.DistanceTo(tip) <= stub);
        return stations.Exists(each => side * (each.Station - tip) >= -stub
            || (EndsWithin(each.By) && side * (each.Station - bar.Shape.Length / 2) > 0))
            ? side * stations.Max(each => side * each.Station)
            : tip;
    }

    /// <summary>
    /// A splice moves to a joint that either end has already been fitted to, such as the slab that a column stops on
    /// top of.
    /// </summary>
    private PointJoint Splice(Touch touch)
    {
        var (a, b) = (EndAt(touch), EndAt(joinery.Contacts.Reverse(touch)));
        var point = a.IsFitted ? a.Point : b.IsFitted ? b.Point : a.Point.Toward(b.Point, 0.5);
        var faceEachOther = a.Side * b.Side * joinery.Alignment[a.Bar].Direction.Dot(joinery.Alignment[b.Bar].Direction) < 0;
        if (!faceEachOther || PointJoints.Continues(a.Bar, b.Bar))
            return new(new(a.Bar, a.Point), new(b.Bar, b.Point));

        Spot Move((Bar Bar, int Side, Vector3, bool) end, Bar sequel)
        {
            var (extent, station) = (extents[end.Bar], joinery.Alignment[end.Bar].Station(point));
            var moved = end.Side < 0 ? extent with { Low = station } : extent with { High = station };
            if (moved.Length > 0 && sequels.TryAdd((end.Bar, end.Side), sequel))
                extents[end.Bar] = moved;
            return joinery.At(end.Bar, extents[end.Bar].Clamp(station));
        }
        return new(Move(a, b.Bar), Move(b, a.Bar));
    }

    /// <summary>The end of its own bar that the other bar of a splice lies towards.</summary>
    private static int SideOf(Touch splice)
    {
        var (bar, other) = ((Bar)splice.Own, (Bar)splice.Other);
        var station = PointJoints.Continues(bar, other)
            ? bar.Centroid.Station(other.Centroid.At(other.Shape.Length / 2))
            : splice.Stations.Middle;
        return station < bar.Shape.Length / 2 ? -1 : 1;
    }

    private (Bar Bar, int Side, Vector3 Point, bool IsFitted) EndAt(Touch touch)
    {
        var bar = (Bar)touch.Own;
        var (side, station, tip) = SideOf(touch) < 0 ? (-1, extents[bar].Low, 0)
            : (1, extents[bar].High, bar.Shape.Length);
        return (bar, side, joinery.Alignment[bar].At(station), station != tip);
    }

    /// <summary>A joint that a splice has cut off from its bar passes to the bar beyond.</summary>
    public Spot Within(Spot spot)
    {
        if (spot.Member is not Bar bar)
            return spot;
        var station = joinery.Alignment[bar].Station(spot.Point);
        if (extents[bar].DistanceTo(station) > 1e-6 && sequels.TryGetValue((bar, Math.Sign(station - extents[bar].Middle)), out var sequel))
            (bar, station) = (sequel, joinery.Alignment[sequel].Station(spot.Point));
        return joinery.At(bar, extents[bar].Clamp(station));
    }
}
