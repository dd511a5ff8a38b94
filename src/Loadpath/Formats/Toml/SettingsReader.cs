namespace Loadpath.Formats.Toml;

/// <summary>Reads loadpath.toml. docs/settings.md is its reference.</summary>
internal static class SettingsReader
{
    /// <param name="text">The content of the file.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <exception cref="InputException">Any of it is not understood.</exception>
    public static Settings Read(string text, string name)
    {
        var root = TomlTable.Parse(text, name);
        var (joints, nastran, defaults) = (root.Table("joints"), root.Table("nastran"), Settings.Default);
        var settings = new Settings
        {
            Gap = joints.Measure("gap", Quantity.Length, new(0.0005, 0.2)) ?? defaults.Gap,
            Cutback = joints.Measure("cutback", Quantity.Length, new(0, 1)) ?? defaults.Cutback,
            Snap = joints.Measure("snap", Quantity.Length, new(0.01, 0.3)) ?? defaults.Snap,
            Supports = root.Table("supports").Choice("type", "fixed", "pinned") == "pinned" ? Restraint.Pinned : Restraint.Fixed,
            MeshSize = root.Table("mesh").Measure("size", Quantity.Length, new(0.005, 100)),
            ModeCount = root.Table("analysis").Integer("modes", 0, 200) ?? defaults.ModeCount,
            Nastran = new()
            {
                UsesBars = nastran.Choice("beams", "CBEAM", "CBAR") == "CBAR",
                UsesShapes = nastran.Boolean("shapes") ?? false,
                SolvesModes = nastran.Choice("solution", "statics", "modes") == "modes",
            },
        };
        root.RefuseUnknownKeys();
        return settings;
    }
}
