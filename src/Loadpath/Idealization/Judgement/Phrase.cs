using System.Text.RegularExpressions;

namespace Loadpath.Idealization;

/// <summary>
/// A name as a row of words, without case, accents or punctuation. Letters part from digits, and each Chinese or
/// Japanese character is a word. A term of the tables matches whole words, except at an end that has a *. Terms joined by +
/// must all match, and one that starts with = must be the whole name.
/// </summary>
internal sealed partial class Phrase(string name)
{
    // Unicode normalization would do this, but it needs globalization data that the command line leaves out.
    private const string Accented = "àáâãäåąçćčďèéêëęěìíîïłľñńňòóôõöøőřśšťùúûüůűýźżžёй";
    private const string Unaccented = "aaaaaaacccdeeeeeeiiiillnnnooooooorsstuuuuuuyzzzеи";

    /// <summary>The words with a space at each end, first as written and then with those in CamelCase parted.</summary>
    public string Text { get; } = $"| {Words(name)} | {Words(CamelHump().Replace(name, " "))} |";

    /// <summary>Reads a cell of terms, separated by commas, as the fragments of text that each term needs.</summary>
    public static string[][] Terms(string cell) =>
        cell == "-" ? [] : [.. cell.Split(", ").Select(term => term.Split('+').Select(Fragment).ToArray())];

    public bool HasAny(string[][] terms) => terms.Any(term => term.All(fragment => Text.Contains(fragment, StringComparison.Ordinal)));

    private static string Fragment(string term) =>
        term[0] == '=' ? $"| {Words(term)} |" : $"{(term[0] == '*' ? "" : " ")}{Words(term)}{(term[^1] == '*' ? "" : " ")}";

    private static string Words(string text)
    {
        var plain = CyrillicGrade().Replace(string.Concat(text.Select(Plain)), letter => letter.Value == "в" ? "b" : "c");
        return string.Join(' ', Word().Matches(plain).Select(word => word.Value.Replace(" ", "").Replace(',', '.')));
    }

    private static string Plain(char letter) => char.ToLowerInvariant(letter) switch
    {
        'ß' => "ss",
        'æ' => "ae",
        >= '\u0300' and <= '\u036f' => "",
        >= '！' and <= '～' and var wide => Plain((char)(wide - '！' + '!')),
        var lower => (Accented.IndexOf(lower) is >= 0 and var i ? Unaccented[i] : lower).ToString(),
    };

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex CamelHump();

    /// <summary>The Cyrillic letters that look like B and C, before a number.</summary>
    [GeneratedRegex(@"(?<!\p{IsCyrillic})[вс](?=[0-9])")]
    private static partial Regex CyrillicGrade();

    /// <summary>A size keeps its unit or its second number, so that "C 30 mm" and "C15x50" hold no grade.</summary>
    [GeneratedRegex(@"[0-9]+(?:\.[0-9]+|,[0-9](?![0-9]))?(?: ?[mc]m\b|x[0-9]+)?|[\u3040-\u9fff]|[\p{L}-[\u3040-\u9fff]]+")]
    private static partial Regex Word();
}
