using System.Text.RegularExpressions;

namespace Loadpath.Idealization;

/// <summary>The name of a section in one spelling, so that "HE 200 A" and "hea200" are equal.</summary>
/// <param name="Series">The letters before and after the size, in capitals.</param>
/// <param name="Size">Its numbers, with X between them.</param>
internal readonly partial record struct Designation(string Series, string Size)
{
    /// <summary>The numbers of the size, or none if one of them is a fraction.</summary>
    public double[] Numbers => Size.Contains('/') ? [] : [.. Size.Split('X').Select(DataTable.Number)];

    /// <summary>The designation that a text is, or null.</summary>
    public static Designation? Of(string text)
    {
        var plain = DecimalComma().Replace(text.ToUpperInvariant(), ".").Replace('×', 'X').Replace('*', 'X');
        if (Parts().Match(plain) is not { Success: true } match)
            return null;

        var series = Usual(string.Concat((match.Groups["before"].Value + match.Groups["after"].Value).Where(char.IsLetter)));
        string[] numbers = [.. match.Groups["number"].Captures.Select(number =>
            number.Value.Contains('/') ? number.Value.Replace(' ', '-') : Invariant($"{DataTable.Number(number.Value):0.####}"))];
        (series, numbers) = (series, numbers) switch
        {
            ("L", [var leg, var thickness]) => (series, [leg, leg, thickness]),
            ("SHS" or "RHS" or "CFSHS" or "CFRHS", [var depth, var width, var wall]) when depth == width =>
                (series.Replace('R', 'S'), [depth, wall]),
            _ => (series, numbers),
        };
        return new(series, string.Join('X', numbers));
    }

    /// <summary>The runs of letters in a longer text, each as the series that it would be.</summary>
    public static IEnumerable<string> SeriesIn(string text) => Letters().Matches(text.ToUpperInvariant()).Select(run => Usual(run.Value));

    private static string Usual(string series) => series switch
    {
        "UKB" => "UB",
        "UKC" => "UC",
        "UKPFC" => "PFC",
        "UNP" => "UPN",
        "INP" => "IPN",
        "IPB" => "HEB",
        "UKA" or "RSA" => "L",
        "TS" => "HSS",
        "HFSHS" or "HFRHS" or "HFCHS" or "CFCHS" => series[2..],
        "D" or "Ø" => "ROUND",
        _ => series,
    };

    [GeneratedRegex("(?<=[0-9]),(?=[0-9]{1,2}(?![0-9]))")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"^\s*(?<before>(?:\p{L}[ _-]*)*)(?:(?:(?<=[0-9]) *X *|(?<![0-9.]))"
        + @"(?<number>(?>(?:[0-9]+[ -])?[0-9]+/[0-9]+|[0-9]*\.?[0-9]+))){1,3}(?<after>(?:[ _-]*\p{L})*)\s*$")]
    private static partial Regex Parts();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Letters();
}
