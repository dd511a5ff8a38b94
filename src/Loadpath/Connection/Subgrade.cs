using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>How stiffly the ground holds a member: rigidly, or by Winkler springs over the area of its foundation.</summary>
internal sealed class Subgrade(Contacts contacts, Settings settings, Ledger ledger)
{
    /// <summary>The modulus sideways, as a share of the one downward.</summary>
    private const double Sideways = 0.5;

    /// <summary>The springs under a square meter of a raft, or null if it is taken as rigid.</summary>
    public Vector6? Bedding(Member raft) => Modulus(raft, null) is { } modulus ? Springs(modulus, 0) : null;

    /// <summary>The restraint of a member, or null if the engineer wants none.</summary>
    /// <param name="member">The member.</param>
    /// <param name="footing">Its contact with its foundation, if it has one.</param>
    /// <param name="length">The length over which it is held, if it is a line; the springs are then those of a meter.</param>
    public Restraint? Under(Member member, Touch? footing, double? length = null)
    {
        var kind = Kind(member, footing?.Other);
        if (kind != SupportKind.Springs)
            return kind switch { SupportKind.None => null, SupportKind.Pinned => Restraint.Pinned, _ => Restraint.Fixed };
        if (footing?.Other is not Foundation foundation || IsPiled(foundation))
        {
            ledger.Note(FindingKind.RuleUnused,
                "Fixed, though springs were asked for: springs need the area of a pad, strip or raft under the member.", member.Source);
            return Restraint.Fixed;
        }

        // Members on one foundation share its area in proportion to their own. Each share tilts as a square, or as a strip.
        var all = contacts[foundation].Where(touch => touch.Other is Member).Sum(touch => touch.Zone.Area);
        var area = foundation.Plan.Area * contacts.Reverse(footing).Zone.Area / all / (length ?? 1);
        return new(Freedoms.None, Springs(Modulus(member, foundation)!.Value * area, (length is null ? area : area * area) / 12));
    }

    private static Vector6 Springs(double vertical, double gyrationSquared) =>
        new Vector6(new(Sideways, Sideways, 1), new Vector3(1, 1, 2 * Sideways) * gyrationSquared) * vertical;

    private SupportKind Kind(Part member, Part? foundation) => member.Choices.Support ?? foundation?.Choices.Support ?? settings.Supports;

    private double? Modulus(Part member, Part? foundation) =>
        Kind(member, foundation) == SupportKind.Springs
            ? member.Choices.Subgrade ?? foundation?.Choices.Subgrade ?? settings.Subgrade
            : null;

    private bool IsPiled(Foundation foundation) => contacts[foundation].Select(touch => touch.Other).Append(foundation).OfType<Foundation>()
        .Any(part => part.Source.Kind == ElementKind.Pile || part.Heights.Length > 4 * Math.Sqrt(part.Plan.Area));
}
