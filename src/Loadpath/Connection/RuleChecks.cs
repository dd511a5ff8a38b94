namespace Loadpath.Connection;

/// <summary>Reports the parts of rules that have no effect, which the engineer would otherwise believe to be in the model.</summary>
internal static class RuleChecks
{
    public static void Check(Building building, Structure structure, Settings settings, Ledger ledger)
    {
        var held = structure.Held.ToHashSet();
        bool IsMember(Element element) => ledger[element].Form < Form.Support;
        bool IsBeam(Element element) => ledger[element].Form == Form.Beam;
        bool IsHeld(Element element) => ledger[element].Form == Form.Support || held.Contains(element);
        bool IsLoaded(Element element) => structure.Occupancies.Any(occupancy => occupancy.Place == element);
        bool IsOnSprings(Element element) => IsHeld(element) && (settings.For(element).Support ?? settings.Supports) == SupportKind.Springs;

        foreach (var (place, where, choices) in settings.Rules)
        {
            var picked = building.Elements.Where(where.Matches).ToList();
            var spaces = choices is { Use: null, Imposed: null } ? [] : building.Spaces.Where(where.Matches).ToList();
            if (picked.Count + spaces.Count == 0)
            {
                ledger.Note(FindingKind.RuleUnused, $"{place}: this rule matches no element.");
                continue;
            }
            foreach (var (value, _) in where.Alternatives.Where(each => !picked.Concat(spaces).Any(each.Selector.Matches)))
                ledger.Note(FindingKind.RuleUnused, $"{place}: '{value}' matches no element.");

            (string Key, object? Value, Predicate<Element> Applies, string What)[] keys =
            [
                ("section", choices.Section, IsBeam, "a beam"), ("releases", choices.Releases, IsBeam, "a beam"),
                ("torsion", choices.Torsion, IsBeam, "a beam"),
                ("thickness", choices.Thickness, element => ledger[element].Form == Form.Shell, "a shell"),
                ("material", choices.Material, element => IsMember(element) || ledger[element].Form == Form.Load, "a member or a load"),
                ("stiffness", choices.Stiffness, IsMember, "a member"), ("mesh_size", choices.MeshSize, IsMember, "a member"),
                ("grounded", choices.Grounded, IsMember, "a member"),
                ("support", choices.Support is SupportKind.None ? null : choices.Support, IsHeld, "on the ground"),
                ("subgrade", choices.Subgrade, IsOnSprings, "on springs"),
                ("use", spaces.Count > 0 ? null : choices.Use is [_, ..] ? choices.Use : choices.Imposed, IsLoaded,
                    "a floor with no spaces"),
            ];
            foreach (var (key, _, _, what) in keys.Where(key => key.Value is not null && !picked.Exists(key.Applies)))
                ledger.Note(FindingKind.RuleUnused, $"{place}: {key} has no effect, because none of these elements is {what}.", picked);
        }
    }
}
