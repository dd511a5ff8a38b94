namespace Loadpath.Formats.Toml;

/// <summary>Reads loadpath.toml. docs/settings.md is its reference.</summary>
internal static class SettingsReader
{
    /// <param name="text">The content of the file.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <exception cref="InputException">Any of it is not understood.</exception>
    public static Settings Read(string text, string name)
    {
        var root = TomlDocument.Parse(text, name);
        var (joints, shapes, supports, nastran) = (root.Table("joints"), root.Table("shapes"), root.Table("supports"),
            root.Table("nastran"));
        var (defaults, subgrade) = (Settings.Default, RuleReader.Subgrade(supports));
        var settings = new Settings
        {
            Gap = RuleReader.Gap(joints) ?? defaults.Gap,
            Cutback = RuleReader.Cutback(joints) ?? defaults.Cutback,
            Snap = RuleReader.Snap(joints) ?? defaults.Snap,
            SmallestOpening = shapes.Measure("smallest_opening", Quantity.Length, new(0, 10)) ?? defaults.SmallestOpening,
            Sliver = shapes.Measure("sliver", Quantity.Length, new(0, 1)) ?? defaults.Sliver,
            Supports = RuleReader.Support(supports, "type", subgrade) ?? defaults.Supports,
            Subgrade = subgrade,
            MeshSize = RuleReader.MeshSize(root.Table("mesh"), "size"),
            ModeCount = root.Table("analysis").Integer("modes", 0, 200) ?? defaults.ModeCount,
            Nastran = new()
            {
                UsesBars = nastran.Choice("beams", "CBEAM", "CBAR") == "CBAR",
                UsesShapes = nastran.Boolean("shapes") ?? false,
                SolvesModes = nastran.Choice("solution", "statics", "modes") == "modes",
            },
            Rules = root.Tables("rule").Select(rule => RuleReader.Read(rule, subgrade)).ToArray() is [_, ..] rules ? rules : defaults.Rules,
        };
        root.RefuseUnknownKeys();
        return settings;
    }
}
