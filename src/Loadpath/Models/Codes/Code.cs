namespace Loadpath.Models;

/// <summary>The words for a use, and its category in general and in a dwelling.</summary>
internal sealed record UseWords(string Words, string Category, string InDwelling);

/// <summary>The values that a national annex may change. By default they are those that the Eurocodes recommend.</summary>
internal sealed record Code
{
    public static Code Recommended { get; } = new();

    public CodeTable Imposed { get; init; } = CodeTable.Embedded("imposed.tsv");

    public CodeTable Factors { get; init; } = CodeTable.Embedded("factors.tsv");

    public CodeTable SnowShapes { get; init; } = CodeTable.Embedded("snow_shapes.tsv");

    public CodeTable Terrain { get; init; } = CodeTable.Embedded("terrain.tsv");

    public CodeTable WallPressures { get; init; } = CodeTable.Embedded("wall_pressures.tsv");

    public CodeTable RoofPressures { get; init; } = CodeTable.Embedded("roof_pressures.tsv");

    public CodeTable Spectra { get; init; } = CodeTable.Embedded("spectra.tsv");

    public CodeTable Constants { get; init; } = CodeTable.Embedded("constants.tsv");

    /// <summary>Dictionaries of uses. A later one is asked only about names that the earlier ones do not know.</summary>
    public IReadOnlyList<IReadOnlyList<UseWords>> Uses { get; init; } =
        [[.. DataTable.Rows("uses.tsv").Select(row => new UseWords(row[0], row[1], row[2]))]];

    /// <summary>The rows that the engineer has replaced, in words for the report.</summary>
    public IReadOnlyList<string> Changes { get; init; } = [];

    public double this[string constant] => Constants[constant, "value"];

    /// <summary>A partial factor or a ψ of an action.</summary>
    public double Factor(LoadPattern pattern, string column) =>
        pattern.Category is { } category && column.StartsWith("psi", StringComparison.Ordinal)
            ? Imposed[category, column]
            : Factors[pattern.Kind == LoadKind.SelfWeight ? "permanent" : pattern.Kind.ToString().ToLowerInvariant(), column];
}
