using Loadpath.Idealization;

namespace Loadpath.Loading;

/// <summary>Gives a space or a floor its category of use: from a rule, else its name, its classes or its properties.</summary>
internal sealed class Uses
{
    private static readonly string[][] PropertyNames = Phrase.Terms("occupancy type, *category*, usage, use, function, nutzung*, funktion");

    private readonly Settings settings;
    private readonly List<List<(string[][] Terms, UseWords Row)>> dictionaries;
    private readonly bool isDwelling;

    /// <param name="spaces">The spaces of the building, each with its area.</param>
    /// <param name="settings">The settings.</param>
    public Uses(IEnumerable<(Element Space, double Area)> spaces, Settings settings)
    {
        this.settings = settings;
        dictionaries = [.. settings.Code.Uses.Select(rows => rows.Select(row => (Phrase.Terms(Commas(row.Words)), row)).ToList())];

        // Only rooms that mean the same in any building can say what building it is. A garage says nothing.
        var votes =
            from each in spaces
            from row in Evidence(each.Space).Rows
            where row.Category == row.InDwelling && row.Category[0] < 'E'
            select row.Category[0] == 'A' ? each.Area : -each.Area;
        isDwelling = settings.Loads.DefaultUse is { } category ? category[0] == 'A' : votes.Sum() > 0;
    }

    public Use Default => Of([settings.Loads.DefaultUse ?? (isDwelling ? "A" : "B")],
        settings.Loads.DefaultUse is not null ? "imposed.default" : isDwelling ? "the default in a dwelling" : "the default");

    public Use Stairs => Of([isDwelling ? "A2" : "C3"], "a stair");

    public Use Roof => Of(["H"], "under the open sky");

    /// <summary>What the source says about a space, or null if it says nothing that is understood.</summary>
    public Use? OfSpace(Element space) => Evidence(space) is ([_, ..] rows, var reason)
        ? Of(rows.Select(row => isDwelling ? row.InDwelling : row.Category), reason)
        : null;

    /// <summary>A use as the engineer's rules have it, or null if they take it away.</summary>
    public Use? Ruled(Use use, Choices choices)
    {
        if (choices.Use is [])
            return null;
        use = choices.Use is null ? use : Of(choices.Use, "set by a rule");
        return choices.Imposed is { } load ? use with { Distributed = load, Reason = $"{use.Reason}; its load is set by a rule" } : use;
    }

    private static string Commas(string words) =>
        string.Join(", ", words.Split(['|', ','], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Mixed use takes the worst of each load (EN 1991-1-1 6.1).</summary>
    private Use Of(IEnumerable<string> categories, string reason)
    {
        var table = settings.Code.Imposed;
        var worst = categories.Distinct().OrderByDescending(each => table[each, "qk"])
            .ThenByDescending(each => table[each, "psi2"]).ToList();
        return new(worst[0], 1e3 * table[worst[0], "qk"], 1e3 * worst.Max(each => table[each, "Qk"]),
            worst.Count == 1 ? reason : $"{reason}; the worst of {string.Join(" and ", worst)}");
    }

    private (List<UseWords> Rows, string Reason) Evidence(Element space)
    {
        var properties = space.Properties.Where(property => new Phrase(property.Name).HasAny(PropertyNames)).ToList();
        if (properties.Find(property => settings.Code.Imposed.Rows.ContainsKey(property.Value)) is { } stated)
            return ([new("", stated.Value, stated.Value)], $"its property {stated.Name}");

        IEnumerable<(string Text, string Reason)> clues =
        [
            ($"{space.Name} {space.Family}", "its name"),
            .. space.Classifications.Select(name => (name, $"its class '{name}'")),
            .. properties.Select(property => (property.Value, $"its property {property.Name}")),
        ];
        return (
            from clue in clues
            let phrase = new Phrase(clue.Text)
            from dictionary in dictionaries
            let rows = dictionary.Where(entry => phrase.HasAny(entry.Terms)).Select(entry => entry.Row).ToList()
            where rows.Count > 0
            select (rows, clue.Reason)).FirstOrDefault(([], ""));
    }
}
