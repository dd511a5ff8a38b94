using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>
/// Finds the edges that members share. Where members touch along a line but share none, it ties them with a row of
/// links.
/// </summary>
internal sealed class LineJoints
{
    private readonly Joinery joinery;
    private readonly BarEnds ends;

    public LineJoints(Joinery joinery, BarEnds ends)
    {
        (this.joinery, this.ends) = (joinery, ends);

        // Edges along bars come first, so that the nodes which merge later are drawn to the bars.
        foreach (var touch in joinery.MemberPairs.OrderBy(touch => touch.Other is Plate))
        {
            if (touch.Other is Bar && !PointJoints.RunsAlong(joinery.Contacts.Reverse(touch), joinery.Settings))
                continue;
            var shared = Shared(touch).Where(joint => joint.From.DistanceTo(joint.To) > Joinery.OnLine).ToList();
            Lines.AddRange(shared);
            if (shared.Count == 0 && LieTogether(touch))
            {
                var thinner = ((Plate)touch.Own).Section.Thickness < ((Plate)touch.Other).Section.Thickness
                    ? touch
                    : joinery.Contacts.Reverse(touch);
                Bonds.Add(joinery.Bond(thinner, thinner.Zone));
                continue;
            }
            var unserved = touch.Zone.Pieces().Where(piece => !shared.Exists(joint => Serves(joint, touch.Own, piece)));
            Ties.AddRange(unserved.SelectMany(piece => Tie(touch, piece)));
        }
    }

    public List<LineJoint> Lines { get; } = [];

    public List<PointJoint> Ties { get; } = [];

    public List<Bond> Bonds { get; } = [];

    private Alignment Alignment => joinery.Alignment;

    /// <summary>Whether two plates touch face to face, like a topping on a slab.</summary>
    private static bool LieTogether(Touch touch) => touch is { Own: Plate a, Other: Plate b } && a.Source != b.Source
        && a.Plane.Z.SineTo(b.Plane.Z) <= Contacts.Parallel && touch.Zone.MeanWidth > Joinery.TieSpacing / 2;

    private static bool Serves(LineJoint joint, Part own, Region zone)
    {
        var edge = new Segment2(own.Envelope.Plane.Flatten(joint.From), own.Envelope.Plane.Flatten(joint.To));
        return zone.Stations(edge.Line).Grown(Joinery.TieSpacing / 2).Overlaps(new(0, edge.Length));
    }

    private IEnumerable<LineJoint> Shared(Touch touch)
    {
        if (touch.Own is not Plate plate)
            return [];
        if (touch.Other is Plate neighbor
            && OutlineFit.AreCoplanar(Alignment[plate], Alignment[neighbor], neighbor, joinery.Settings.Snap / 2))
            return Abutting(plate, neighbor);
        if (Seam.LineOf(touch, Alignment, joinery.Settings) is not { } line)
            return [];

        var zone = touch.Zone.Stations(Alignment[plate].Flatten(line)).Grown(Joinery.TieSpacing / 2);
        return
            from here in joinery.Spans(plate, line)
            from there in touch.Other is Bar bar ? [ends[bar]] : joinery.Spans((Plate)touch.Other, line)
            let common = here.Intersect(there)
            where common.Length > 0 && common.Overlaps(zone)
            select new LineJoint(plate, touch.Other, line.At(common.Low), line.At(common.High));
    }

    /// <summary>The stretches of one plate's edges that lie against another in the same plane.</summary>
    private IEnumerable<LineJoint> Abutting(Plate plate, Plate neighbor)
    {
        var (small, large) = joinery.Outlines[plate].Points.Count() <= joinery.Outlines[neighbor].Points.Count()
            ? (plate, neighbor)
            : (neighbor, plate);
        return
            from edge in joinery.Outlines[small].Edges
            let line = Line3.Through(Alignment[small].Point(edge.From), Alignment[small].Point(edge.To))
            from span in joinery.Spans(large, line, joinery.Settings.Gap + Joinery.OnLine)
            let common = span.Intersect(new(0, edge.Length))
            where common.Length > Math.Min(joinery.Settings.Snap, edge.Length / 2)
            select new LineJoint(plate, neighbor, line.At(common.Low), line.At(common.High));
    }

    private IEnumerable<PointJoint> Tie(Touch touch, Region zone) =>
        from sample in zone.Samples(Joinery.TieSpacing)
        let there = Nearest(touch.Other, touch.Own.Envelope.Plane.Point(sample))
        select new PointJoint(Nearest(touch.Own, there.Point), there);

    private Spot Nearest(Part member, Vector3 point) =>
        member is Bar bar ? joinery.At(bar, ends[bar].Clamp(Alignment[bar].Station(point))) : joinery.Nearest((Plate)member, point);
}
