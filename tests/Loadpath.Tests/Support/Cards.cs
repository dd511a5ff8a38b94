using System.Globalization;
using System.Text.RegularExpressions;

namespace Loadpath.Tests;

/// <summary>Reads bulk data by the columns of the fixed formats, with no code in common with the writer.</summary>
internal static class Cards
{
    /// <summary>Each card as its name and its fields, so that index 1 is the first field.</summary>
    public static ILookup<string, List<string>> Of(string deck)
    {
        var cards = new List<List<string>>();
        foreach (var line in deck.Split("BEGIN BULK\n")[1].Split('\n').Where(line => line.Length > 0 && line[0] != '$'))
        {
            var (padded, width) = (line.PadRight(72), line.PadRight(8)[..8].Contains('*') ? 16 : 8);
            Assert.Equal(72, padded.Length);
            if (char.IsLetter(line[0]))
                cards.Add([padded[..8].TrimEnd(' ', '*')]);
            cards[^1].AddRange(Enumerable.Range(0, 64 / width).Select(i => padded.Substring(8 + i * width, width).Trim()));
        }
        return cards.ToLookup(card => card[0]);
    }

    public static double Real(string field)
    {
        Assert.Matches(@"^-?(\d+\.\d*|\.\d+)([+-]\d+)?$", field);
        return double.Parse(Regex.Replace(field, @"(?<=.)([+-])", "E$1"), CultureInfo.InvariantCulture);
    }

    public static Vector3 Vector(List<string> card, int first) => new(Real(card[first]), Real(card[first + 1]), Real(card[first + 2]));
}
