using System.Text.RegularExpressions;

namespace Loadpath.Idealization;

/// <summary>Looks materials up by name, in materials.tsv.</summary>
internal static partial class MaterialTable
{
    private static readonly (Regex Pattern, Material Material)[] Rows = [.. DataTable.Rows("materials.tsv").Select(row =>
    {
        var material = Material.Isotropic(
            row[0], Enum.Parse<MaterialFamily>(row[1]), DataTable.Number(row[2]) * 1e9, DataTable.Number(row[4]), DataTable.Number(row[5]));
        return (new Regex(row[6], RegexOptions.IgnoreCase | RegexOptions.CultureInvariant),
            row[3] == "-" ? material : material with { ShearModulus = DataTable.Number(row[3]) * 1e9 });
    })];

    public static Material Concrete => Find("concrete")!;

    public static Material Steel => Find("steel")!;

    /// <summary>The material that a name stands for, or null.</summary>
    public static Material? Find(string name)
    {
        var material = Array.Find(Rows, row => row.Pattern.IsMatch(name)).Material;
        if (material?.Family != MaterialFamily.Concrete || ConcreteStrength().Match(name) is not { Success: true } match)
            return material;

        // EN 1992-1-1 table 3.1, which rounds to whole gigapascals.
        var fck = DataTable.Number(match.Groups["fck"].Value);
        var modulus = Math.Round(22 * Math.Pow((fck + 8) / 10, 0.3)) * 1e9;
        return Material.Isotropic(Invariant($"concrete with fck {fck} MPa"), material.Family, modulus,
            material.PoissonRatio, material.Density);
    }

    [GeneratedRegex(@"(?<![A-Z])C ?(?<fck>[1-9][0-9])[/_-][0-9]{2}|(?<![0-9.,])(?<fck>[1-9][0-9]) ?MPa",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ConcreteStrength();
}
