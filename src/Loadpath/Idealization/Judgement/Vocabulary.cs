using System.Text.RegularExpressions;

namespace Loadpath.Idealization;

/// <summary>What a name says that an element is.</summary>
internal enum Meaning
{
    Nothing,
    Formwork,
    Fastener,
    Service,
    Railing,
    Finish,
    Partition,
    Pile,
    Footing,
    Structure,
}

/// <summary>Reads the names of elements, by words.tsv.</summary>
internal sealed class Vocabulary
{
    private static readonly (Meaning Meaning, Regex Pattern)[] Rows = [.. DataTable.Rows("words.tsv")
        .Select(row => (Enum.Parse<Meaning>(row[0]), new Regex(row[1], RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)))];

    private readonly Dictionary<string, Meaning> known = [];

    public Meaning this[Element element]
    {
        get
        {
            // Serial numbers would make every name new.
            var words = string.Concat($"{element.Name} {element.Family}".Select(c => char.IsAsciiDigit(c) || c == '_' ? ' ' : c));
            if (!known.TryGetValue(words, out var meaning))
                meaning = known[words] = Array.Find(Rows, row => row.Pattern.IsMatch(words)).Meaning;
            return meaning;
        }
    }
}
