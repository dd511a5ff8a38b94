using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>Works out every joint and draws it, with the members and supports, in one wireframe.</summary>
internal sealed class Weaving
{
    private readonly Wireframe frame = new();
    private readonly Joinery joinery;
    private readonly Ledger ledger;

    private Weaving(Joinery joinery, Ledger ledger) => (this.joinery, this.ledger) = (joinery, ledger);

    /// <summary>Vertices are added in order of importance, since the older of two that merge stays put.</summary>
    public static Structure Weave(List<Member> members, Joinery joinery, Supports supports, Losses losses, Ledger ledger)
    {
        var (weaving, bars) = (new Weaving(joinery, ledger), members.OfType<Bar>().ToList());
        var ends = new BarEnds(bars, joinery, new PointJoints(joinery).Find(), [.. supports.Points.Select(point => point.Spot)]);
        var lineJoints = new LineJoints(joinery, ends);
        var frame = weaving.frame;

        foreach (var (spot, restraint) in supports.Points)
            frame.Add(ends.Within(spot).Point, ends.Within(spot).Member).Restraint = restraint;
        var feet = ends.Joints.Select(weaving.Draw).OfType<Foot>().ToList();
        foreach (var bar in bars)
        {
            frame.Add(joinery.At(bar, ends[bar].Low).Point, bar);
            frame.Add(joinery.At(bar, ends[bar].High).Point, bar);
        }
        foreach (var (a, b, from, to) in lineJoints.Lines)
            frame.Connect(frame.Add(from), frame.Add(to), [a, b], [], null);
        foreach (var (member, from, to, restraint) in supports.Lines)
            frame.Connect(frame.Add(from), frame.Add(to), [member], [], restraint);
        foreach (var plate in members.OfType<Plate>())
            weaving.Draw(plate);
        lineJoints.Ties.ForEach(tie => weaving.Draw(tie));

        Noding.Settle(frame, bars, joinery);
        return new MemberBuilder(frame, joinery, supports, losses)
            .Build(members, feet) with
        { Bonds = [.. lineJoints.Bonds, .. weaving.BlockBonds()] };
    }

    private Foot? Draw(PointJoint joint)
    {
        var vertex = frame.Add(joint.A.Point, joint.A.Member);
        if (joint.Distance <= joinery.Settings.Snap / 2)
        {
            frame.Share(vertex, [joint.B.Member]);
        }
        else
        {
            frame.Links.Add((vertex, frame.Add(joint.B.Point, joint.B.Member)));
            ledger.Note(FindingKind.RigidLinks, "Joined by rigid links.", joint.Distance, joint.A.Member.Source, joint.B.Member.Source);
        }
        return joint is { A.Member: Plate plate, B.Member: Bar bar } ? new(plate, bar, vertex) : null;
    }

    private void Draw(Plate plate)
    {
        foreach (var ring in joinery.Outlines[plate].Rings)
        {
            var corners = Array.ConvertAll(ring, point => frame.Add(joinery.Alignment[plate].Point(point)));
            foreach (var (i, corner) in corners.Index())
                frame.Connect(corner, corners[(i + 1) % corners.Length], [plate], [plate], null);
        }
    }

    /// <summary>Whatever touches a block follows it. Of two blocks, the later follows the earlier, so that none waits on itself.</summary>
    private IEnumerable<Bond> BlockBonds() => joinery.Contacts.Pairs
        .Where(touch => joinery.IsMember(touch.Own) && joinery.IsMember(touch.Other) && touch.Own.Source != touch.Other.Source)
        .Where(touch => touch.Own is Block || touch.Other is Block)
        .Select(touch => touch.Own is Block ? joinery.Contacts.Reverse(touch) : touch).Select(touch => joinery.Bond(touch, touch.Zone));
}
