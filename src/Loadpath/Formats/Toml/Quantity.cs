using System.Globalization;
using System.Text.RegularExpressions;

namespace Loadpath.Formats.Toml;

/// <summary>A kind of quantity, and the units that engineers write it in, as factors to SI.</summary>
internal sealed partial record Quantity(string Example, IReadOnlyDictionary<string, double> Units)
{
    public static Quantity Length { get; } = new("25 mm", new Dictionary<string, double>
    {
        ["m"] = 1,
        ["cm"] = 0.01,
        ["mm"] = 0.001,
        ["ft"] = 0.3048,
        ["in"] = 0.0254,
    });

    /// <summary>The SI value of text such as "25 mm", or null if it is not a number with one of the units.</summary>
    public double? Parse(string text) =>
        NumberAndUnit().Match(text) is { Success: true } match && Units.TryGetValue(match.Groups["unit"].Value, out var factor)
        ? double.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture) * factor
        : null;

    [GeneratedRegex(@"^\s*(?<number>[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)\s*(?<unit>\S+)\s*$")]
    private static partial Regex NumberAndUnit();
}
