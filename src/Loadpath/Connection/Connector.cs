using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>The second stage: joins and supports the parts. Their solids decide what is joined, and their axes where.</summary>
internal static class Connector
{
    public static Structure Connect(IReadOnlyList<Part> parts, Settings settings, Ledger ledger)
    {
        var contacts = new Contacts(parts, settings, ledger);
        var ground = new Ground(parts);
        var members = parts.Where(part => part is not Foundation).ToList();
        foreach (var slab in members.OfType<Plate>().Where(ground.Carries).ToList())
        {
            contacts.Replace(slab, new Foundation(slab.Source, slab.Envelope));
            members.Remove(slab);
            ledger.Decide(slab.Source, Form.Support, "a slab at the base with no storey under it, taken as rigid ground");
        }

        var alignment = new Alignment(members, contacts, settings);
        var joinery = new Joinery(
            contacts, alignment, OutlineFit.Fit([.. members.OfType<Plate>()], contacts, alignment, settings, ledger), settings);
        foreach (var covered in members.Where(member => !joinery.IsMember(member)))
            ledger.Decide(covered.Source, Form.Excluded, "it lies wholly within a larger plate");
        members.RemoveAll(member => !joinery.IsMember(member));

        var structure = Grounding.KeepGrounded(Join(members, joinery, new Supports(members, joinery, ground, ledger), ledger), ledger);
        foreach (var member in members.Where(member => alignment.Movement(member) > Joinery.OnLine))
            ledger.Note(FindingKind.Aligned, "Moved to the system line or plane of a neighbor.", alignment.Movement(member), member.Source);
        ledger.Note(FindingKind.Assumptions,
            $"All joints are rigid, and all supports are {(settings.Supports == Restraint.Fixed ? "fixed" : "pinned")}.");
        return structure;
    }

    /// <summary>Vertices are added in order of importance, since the older of two that merge stays put.</summary>
    private static Structure Join(List<Part> members, Joinery joinery, Supports supports, Ledger ledger)
    {
        var ends = new BarEnds(members.OfType<Bar>(), joinery, new PointJoints(joinery).Find(), supports.Points);
        var lineJoints = new LineJoints(joinery, ends);
        var frame = new Wireframe();

        foreach (var spot in supports.Points)
            frame.Add(spot.Point, spot.Member).IsHeld = true;
        var feet = new List<Foot>();
        foreach (var joint in ends.Joints)
        {
            var vertex = Add(joint);
            if (joint is { A.Member: Plate plate, B.Member: Bar bar })
                feet.Add(new(plate, bar, vertex));
        }
        foreach (var bar in members.OfType<Bar>())
        {
            frame.Add(joinery.At(bar, ends[bar].Low).Point, bar);
            frame.Add(joinery.At(bar, ends[bar].High).Point, bar);
        }
        foreach (var (a, b, from, to) in lineJoints.Lines.Concat(supports.Lines))
            frame.Connect(frame.Add(from), frame.Add(to), b is null ? [a] : [a, b], [], isHeld: b is null);
        foreach (var plate in members.OfType<Plate>())
        {
            foreach (var ring in joinery.Outlines[plate].Rings
                .Select(ring => Array.ConvertAll(ring, point => frame.Add(joinery.Alignment[plate].Point(point)))))
            {
                foreach (var (i, vertex) in ring.Index())
                    frame.Connect(vertex, ring[(i + 1) % ring.Length], [plate], [plate], isHeld: false);
            }
        }
        lineJoints.Ties.ForEach(tie => Add(tie));

        Noding.Settle(frame, members.OfType<Bar>(), joinery);
        return new MemberBuilder(frame, joinery, ledger).Build(members, feet);

        Vertex Add(PointJoint joint)
        {
            if (joint.Distance <= joinery.Settings.Snap / 2)
                return frame.Add(joint.A.Point, joint.A.Member, joint.B.Member);
            frame.Links.Add((frame.Add(joint.A.Point, joint.A.Member), frame.Add(joint.B.Point, joint.B.Member)));
            ledger.Note(FindingKind.RigidLinks, "Joined by rigid links.", joint.Distance, joint.A.Member.Source, joint.B.Member.Source);
            return frame.Links[^1].A;
        }
    }
}
