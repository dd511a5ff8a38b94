using System.Text.RegularExpressions;

namespace Loadpath.Idealization;

/// <summary>Concrete whose name states a strength, from which its code gives the modulus by a formula.</summary>
internal static partial class ConcreteGrades
{
    private const double Psi = 6894.757;

    /// <summary>The oven-dry density (kg/m3) of lightweight concrete that states no class: the top of class D1.8.</summary>
    private const double LightDensity = 1800;

    /// <summary>A strength class that can only be concrete, such as C30/37, LC25/28 or Fc24.</summary>
    public static Material? ByClass(Phrase name, bool isLight)
    {
        foreach (Match match in EuropeanClass().Matches(name.Text))
        {
            // A cube is stronger than a cylinder by a tenth to a third. Any other number is not part of the class.
            var (fck, cube) = (Number(match, "fck"), Number(match, "cube"));
            if (cube > fck && cube <= 1.35 * fck)
                return European(name, Invariant($"C{fck}/{cube}"), fck, isLight || match.Groups["light"].Success, "L");
        }
        if (JapaneseClass().Match(name.Text) is not { Success: true } japanese)
            return null;

        // The standard for reinforced concrete of the Architectural Institute of Japan, with unit weights in kN/m3.
        var (fc, weight) = (Number(japanese, "fc"), isLight ? 19 : 23);
        return Concrete(Invariant($"Fc{fc}"), isLight, 33.5e9 * Math.Pow(weight / 24.0, 2) * Math.Cbrt(fc / 60), (weight + 1) * 100);
    }

    /// <summary>A strength with its unit, in a name that is known to be concrete.</summary>
    public static Material? ByStrength(Phrase name, bool isLight)
    {
        if (Megapascals().Match(name.Text) is { Success: true } metric && Number(metric, "fck") is >= 8 and <= 100 and var fck)
            return European(name, Invariant($"with fck {fck} MPa"), fck, isLight, "");
        if (Pounds().Match(name.Text) is not { Success: true } match)
            return null;

        // ACI 318 19.2.2.1, with 115 lb/ft3 for lightweight concrete. Reinforced, the two weigh 120 and 150 lb/ft3.
        var psi = Number(match, "fc") * (match.Groups["unit"].Value == "ksi" ? 1000 : 1);
        var modulus = (isLight ? 33 * Math.Pow(115, 1.5) : 57_000) * Math.Sqrt(psi) * Psi;
        return psi is >= 1500 and <= 15_000 ? Concrete(Invariant($"{psi} psi"), isLight, modulus, isLight ? 1920 : 2400) : null;
    }

    /// <summary>EN 1992-1-1 table 3.1, which rounds to whole gigapascals, and for lightweight concrete 11.3.2 and table 11.1.</summary>
    private static Material European(Phrase name, string grade, double fck, bool isLight, string lightPrefix)
    {
        var modulus = Math.Round(22 * Math.Pow((fck + 8) / 10, 0.3)) * 1e9;
        if (!isLight)
            return Concrete(grade, false, modulus, 2500);
        var dry = DensityClass().Match(name.Text) is { Success: true } match ? Number(match, "class") * 1000 : LightDensity;
        return Concrete(lightPrefix + grade, true, modulus * Math.Pow(dry / 2200, 2), dry + 150);
    }

    private static Material Concrete(string grade, bool isLight, double modulus, double density) =>
        Material.Isotropic($"{(isLight ? "lightweight " : "")}concrete {grade}", MaterialFamily.Concrete, modulus, 0.2, density);

    private static double Number(Match match, string group) => DataTable.Number(match.Groups[group].Value.Replace(" ", ""));

    [GeneratedRegex(" (?<light>l)?c (?<fck>[0-9]{1,3}) (?:c )?(?<cube>[0-9]{2,3})(?= )")]
    private static partial Regex EuropeanClass();

    [GeneratedRegex(" fc (?<fc>1[58]|[2-9][0-9]) (?!mpa)")]
    private static partial Regex JapaneseClass();

    [GeneratedRegex(@" (?<fck>[0-9.]+) (?:mpa|n mm) | (?:ha|hm|hp|fck|l?c(?= (?:8|12|16|28|32) )) (?<fck>[0-9]{1,2}) ")]
    private static partial Regex Megapascals();

    [GeneratedRegex(" (?<fc>[0-9]{1,2} [05]00|[0-9.]+) (?<unit>psi|ksi) ")]
    private static partial Regex Pounds();

    [GeneratedRegex(@" d (?<class>1\.[02468]|2\.0) ")]
    private static partial Regex DensityClass();
}
