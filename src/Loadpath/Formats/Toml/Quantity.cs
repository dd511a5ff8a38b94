using System.Globalization;
using System.Text.RegularExpressions;

namespace Loadpath.Formats.Toml;

/// <summary>A kind of quantity, and the units that engineers write it in, as factors to SI. The SI unit comes first.</summary>
internal sealed partial record Quantity(string Example, params (string Name, double Factor)[] Units)
{
    private const double Inch = 0.0254, Foot = 0.3048, Pound = 0.45359237, PoundForce = Pound * LoadCase.Gravity;

    public static Quantity Length { get; } = new("25 mm", ("m", 1), ("cm", 0.01), ("mm", 0.001), ("ft", Foot), ("in", Inch));

    public static Quantity Stress { get; } = new("33 GPa",
        ("Pa", 1), ("kPa", 1e3), ("MPa", 1e6), ("GPa", 1e9), ("N/mm2", 1e6), ("kN/m2", 1e3), ("kN/cm2", 1e7),
        ("kN/mm2", 1e9), ("MN/m2", 1e6),
        ("psi", PoundForce / (Inch * Inch)), ("ksi", 1e3 * PoundForce / (Inch * Inch)));

    /// <summary>A unit weight is taken as the density that has it under standard gravity.</summary>
    public static Quantity Density { get; } = new("2500 kg/m3",
        ("kg/m3", 1), ("t/m3", 1e3), ("g/cm3", 1e3), ("kN/m3", 1e3 / LoadCase.Gravity), ("pcf", Pound / Math.Pow(Foot, 3)));

    public static Quantity Subgrade { get; } = new("30 MN/m3",
        ("N/m3", 1), ("kN/m3", 1e3), ("MN/m3", 1e6), ("kPa/m", 1e3), ("MPa/m", 1e6), ("N/mm3", 1e9),
        ("pci", PoundForce / Math.Pow(Inch, 3)), ("kcf", 1e3 * PoundForce / Math.Pow(Foot, 3)));

    /// <summary>The SI value of text such as "25 mm", or null if it is not a number with one of the units.</summary>
    public double? Parse(string text)
    {
        var match = NumberAndUnit().Match(text.Replace("²", "2").Replace("³", "3").Replace("^", ""));
        return Array.Find(Units, unit => unit.Name == match.Groups["unit"].Value) is { Factor: > 0 } found
            ? double.Parse(match.Groups["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture) * found.Factor
            : null;
    }

    /// <summary>A comma is a decimal comma, unless three digits follow it and it might group thousands.</summary>
    [GeneratedRegex(
        @"^\s*(?<number>[+-]?(0,[0-9]+|[0-9]+,([0-9]{1,2}|[0-9]{4,})|[0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)\s*(?<unit>[A-Za-z]\S*)\s*$")]
    private static partial Regex NumberAndUnit();
}
