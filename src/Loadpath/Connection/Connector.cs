using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>A structure, and what the loading stage needs to put weights on it.</summary>
/// <param name="Structure">The structure, with no loads yet.</param>
/// <param name="Carriers">Its members where their solids are, and the foundations.</param>
/// <param name="Ballast">The weights that need carrying.</param>
/// <param name="GroundLevel">The height of the lowest member's foot.</param>
internal sealed record Connected(Structure Structure, IReadOnlyList<Part> Carriers, IReadOnlyList<Ballast> Ballast, double GroundLevel);

/// <summary>The second stage: joins and supports the parts. Their solids decide what is joined, and their axes where.</summary>
internal static class Connector
{
    public static Connected Connect(Idealized building, Settings settings, Ledger ledger)
    {
        var contacts = new Contacts(building.Parts, settings);
        var ballast = building.Ballast.Concat(SettleDoubts(building, contacts, ledger)).ToList();
        Fabrication.BridgeCutbacks(contacts, building.Fittings, settings, ledger);
        Fabrication.SeparateCrossingBraces(contacts, ledger);

        var subgrade = new Subgrade(contacts, settings, ledger);
        var ground = FindGround(contacts, subgrade, ledger);
        var members = contacts.Parts.OfType<Member>().ToList();
        var alignment = new Alignment([.. members.Where(member => member is not Block)], contacts, settings);
        var outlines = OutlineFit.Fit([.. members.OfType<Plate>()], contacts, alignment, settings, ledger);
        var joinery = new Joinery(contacts, alignment, outlines, settings);

        var losses = new Losses();
        foreach (var covered in members.Where(member => !joinery.IsMember(member)))
            losses.Add(covered.Source, "it lies wholly within a larger plate");
        members.RemoveAll(member => !joinery.IsMember(member));
        var supports = new Supports(members, joinery, ground, subgrade, ledger);
        var structure = Grounding.KeepGrounded(Weaving.Weave(members, joinery, supports, losses, ledger), losses);

        var kept = structure.Sources.ToHashSet();
        losses.Record(kept, ledger);
        NoteAssumptions(members.Where(member => member is not Block && kept.Contains(member.Source)), alignment, settings, ledger);
        return new(structure, [.. contacts.Parts.Where(part => part is Foundation || kept.Contains(part.Source))],
            ballast.FindAll(weight => !weight.IsOnItself || kept.Contains(weight.Source)),
                kept.Count > 0 ? ground.Level : double.NegativeInfinity);
    }

    /// <summary>Each doubtful element becomes a member for good, or a weight.</summary>
    private static List<Ballast> SettleDoubts(Idealized building, Contacts contacts, Ledger ledger)
    {
        var present = contacts.Parts.Select(part => part.Source).Distinct().Where(building.Doubts.ContainsKey).ToList();
        var needed = Reliance.Find(contacts, present);
        foreach (var element in present.Where(needed.ContainsKey))
        {
            ledger.Amend(element, entry => entry with { Reason = $"{entry.Reason}; {building.Doubts[element]}, but {needed[element]}" });
            ledger.Note(FindingKind.FlagOverruled, "These are taken as bearing, because the structure depends on them.", element);
        }
        var idle = present.Except(needed.Keys).ToHashSet();
        contacts.Remove(contacts.Parts.Where(part => idle.Contains(part.Source)).ToHashSet());
        return [.. present.Where(idle.Contains).Select(element => building.Weigh(element, building.Doubts[element])).OfType<Ballast>()];
    }

    /// <summary>Makes foundations of the members that turn out to be in or on the ground. A raft on springs stays a member.</summary>
    private static Ground FindGround(Contacts contacts, Subgrade subgrade, Ledger ledger)
    {
        // Piles go first, since the ground is not at their tips.
        foreach (var isPass in new Func<Member, bool>[] { member => member is Bar, member => member is not Bar })
        {
            var ground = new Ground(contacts.Parts);
            var found = contacts.Parts.OfType<Member>()
                .Where(member => isPass(member) && member.Choices.Form is null && (member is not Plate || subgrade.Bedding(member) is null))
                .Select(member => (member, Reason: ground.WhyFoundation(member, contacts))).Where(each => each.Reason is not null).ToList();
            foreach (var (member, reason) in found)
            {
                contacts.Replace(member, new Foundation(member.Source, member.Choices, member.Envelope));
                ledger.Withdraw(member.Source);
                ledger.Amend(member.Source, entry => entry with { Form = Form.Support, Reason = reason!, Section = null, Material = null });
            }
        }
        return new(contacts.Parts);
    }

    private static void NoteAssumptions(IEnumerable<Member> members, Alignment alignment, Settings settings, Ledger ledger)
    {
        foreach (var member in members.Where(member => alignment.Movement(member) > Joinery.OnLine))
            ledger.Note(FindingKind.Aligned, "Moved to the system line or plane of a neighbor.", alignment.Movement(member), member.Source);
        var supports = settings.Supports == SupportKind.Springs ? "on springs" : settings.Supports.ToString().ToLowerInvariant();
        ledger.Note(FindingKind.Assumptions, $"Unless a rule says otherwise, joints are rigid and supports are {supports}.");
    }
}
