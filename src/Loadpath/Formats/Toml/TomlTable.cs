using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Loadpath.Formats.Toml;

/// <summary>
/// A table of a TOML file that remembers the line of each key and which keys were asked for, so that every mistake can be
/// reported where it stands and a misspelt key is never passed over.
/// </summary>
internal sealed class TomlTable
{
    private readonly string file, path;
    private readonly OrderedDictionary<string, (object Value, int Line)> entries = [];
    private readonly List<string> asked = [];

    private TomlTable(string file, string path) => (this.file, this.path) = (file, path);

    /// <exception cref="InputException">The text is not TOML.</exception>
    public static TomlTable Parse(string text, string file)
    {
        var document = SyntaxParser.Parse(text, file, validate: true);
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
            throw new InputException($"{file}, line {error.Span.Start.Line + 1}: {error.Message.TrimEnd('.')}.");

        var root = new TomlTable(file, "");
        root.Fill(document.KeyValues);
        foreach (var table in document.Tables)
            root.Descend(Names(table.Name!), LineOf(table)).Fill(table.Items);
        return root;
    }

    public TomlTable Table(string key) => Get(key) switch
    {
        null => new(file, $"{path}{key}."),
        TomlTable table => table,
        _ => throw Fault(key, $"must be a table, as in [{path}{key}]"),
    };

    public bool? Boolean(string key) => Get(key) is { } value ? value as bool? ?? throw Fault(key, "must be true or false") : null;

    public int? Integer(string key, int least, int most) => Get(key) switch
    {
        null => null,
        long value when value >= least && value <= most => (int)value,
        _ => throw Fault(key, $"must be a whole number from {least} to {most}"),
    };

    /// <summary>A value with its unit, in SI. A bare number is refused, because its unit would be a guess.</summary>
    public double? Measure(string key, Quantity quantity, Interval range) => Get(key) switch
    {
        null => null,
        string text when quantity.Parse(text) is { } value => range.Contains(value)
            ? value
            : throw Fault(key, Invariant($"is {text}, but must be from {range.Low} to {range.High} {quantity.Units.Keys.First()}")),
        _ => throw Fault(
            key, $"must be a number and a unit ({string.Join(", ", quantity.Units.Keys)}) in quotes, such as \"{quantity.Example}\""),
    };

    /// <summary>One of the given words, in their spelling.</summary>
    public string? Choice(string key, params string[] words) => Get(key) is not { } value
        ? null
        : Array.Find(words, word => word.Equals(value as string, StringComparison.OrdinalIgnoreCase))
            ?? throw Fault(key, $"must be {string.Join(" or ", words.Select(word => $"\"{word}\""))}");

    /// <summary>Refuses any key, here or below, that nobody asked for.</summary>
    public void RefuseUnknownKeys()
    {
        foreach (var (key, (value, _)) in entries)
        {
            if (!asked.Contains(key))
                throw Fault(key, $"is not a setting; those here are {string.Join(", ", asked.Distinct())}");
            (value as TomlTable)?.RefuseUnknownKeys();
        }
    }

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    private static List<string> Names(KeySyntax key) =>
        [.. key.DotKeys.Select(part => part.Key).Prepend(key.Key)
            .Select(name => name is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)name!).Value!)];

    private InputException Fault(string key, string cause) => new($"{file}, line {entries[key].Line}: {path}{key} {cause}.");

    private object? Get(string key)
    {
        asked.Add(key);
        return entries.GetValueOrDefault(key).Value;
    }

    private TomlTable Descend(IEnumerable<string> names, int line) => names.Aggregate(this, (table, name) =>
    {
        table.entries.TryAdd(name, (new TomlTable(file, $"{table.path}{name}."), line));
        return table.entries[name].Value as TomlTable ?? throw table.Fault(name, "is given twice");
    });

    private void Fill(IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var (names, line) = (Names(pair.Key!), LineOf(pair));
            if (pair.Value is InlineTableSyntax inline)
            {
                Descend(names, line).Fill(inline.Items.Select(item => item.KeyValue!));
                continue;
            }
            object value = pair.Value switch
            {
                StringValueSyntax text => text.Value!,
                IntegerValueSyntax integer => integer.Value,
                BooleanValueSyntax flag => flag.Value,
                var other => other!,
            };
            var table = Descend(names[..^1], line);
            if (!table.entries.TryAdd(names[^1], (value, line)))
                throw table.Fault(names[^1], "is given twice");
        }
    }
}
