using Loadpath.Formats.Tables;

namespace Loadpath.Formats.Toml;

/// <summary>Reads the settings of damping, earthquakes and time histories. docs/dynamics.md is its reference.</summary>
internal static class DynamicsReader
{
    public static Damping Damping(TomlTable table) => new(
        table.Measure("ratio", Quantity.Share, new(1e-6, 0.5)) ?? Settings.Default.Damping.Ratio,
        table.Measures("rayleigh", Quantity.Frequency) switch
        {
            [] => null,
            [> 0 and var low, var high] when high >= low => (low, high),
            _ => throw table.Fault("rayleigh", "must be two frequencies, the lower first, such as [\"1 Hz\", \"5 Hz\"]"),
        });

    public static Earthquake Earthquake(TomlTable table, Code code, FileSource files)
    {
        var (behavior, usesModes) = (table.Number("behavior", new(1, 10)), table.Choice("method", "spectrum", "lateral") != "lateral");
        var isCorrelated = table.Choice("modal_combination", "CQC", "SRSS") != "SRSS";
        var quake = table.Text("spectrum") is { } path ? Tabulated(table, files(path), behavior) : ByCode(table, code, behavior);
        return quake with { UsesModes = usesModes, IsCorrelated = isCorrelated };
    }

    public static History History(TomlTable table, FileSource files)
    {
        var (name, path, step) = (table.Text("name"), table.Text("record"), table.Measure("step", Quantity.Time, new(1e-6, 100)));
        var (loadCase, axis) = (table.Text("case"), table.Choice("direction", "X", "Y", "Z"));
        Quantity[] motions = [Quantity.Acceleration, Quantity.Speed, Quantity.Length];
        var unit = axis is null ? null : table.Choice("unit", [.. motions.SelectMany(motion => motion.Units).Select(each => each.Name)]);
        table.RefuseUnknownKeys();
        if (loadCase is null == axis is null)
            throw table.Fault("needs either a direction for the ground to move in, or a case for the record to scale");
        if (axis is not null && unit is null)
            throw table.Lacks("unit", "g");

        // The unit tells whether the record is of acceleration, velocity or displacement.
        var order = Math.Max(Array.FindIndex(motions, motion => motion.Parse($"1 {unit}") is not null), 0);
        var (text, file) = files(path ?? throw table.Lacks("record", "record.csv"));
        var (values, factor) = (new TextTable(text, file, isOneColumn: step is not null), motions[order].Parse($"1 {unit}") ?? 1);
        CheckHeading(values, motions[order], factor);
        var record = values.Graph(step, factor);
        return new(table.Place, name ?? Path.GetFileNameWithoutExtension(file),
            Enumerable.Range(0, order).Aggregate(record, (graph, _) => graph.Derivative()),
            axis switch { "X" => Vector3.UnitX, "Y" => Vector3.UnitY, "Z" => Vector3.UnitZ, _ => null }, loadCase);
    }

    private static Earthquake ByCode(TomlTable table, Code code, double? behavior)
    {
        var (type, importance) = (table.Integer("type", 1, 2) ?? 1, table.Number("importance", new(0.1, 5)) ?? 1);
        var ground = table.Choice("ground", [.. code.Spectra.Rows.Keys.Where(row => row[0] - '0' == type).Select(row => row[1..])]);
        var acceleration = table.Needed("acceleration", Quantity.Acceleration, new(0.01, 30));
        table.RefuseUnknownKeys();
        return Models.Earthquake.Of(code, Invariant($"{type}{ground ?? throw table.Lacks("ground", "B")}"), importance * acceleration,
            Required(behavior, table));
    }

    private static Earthquake Tabulated(TomlTable table, (string Text, string Name) file, double? behavior)
    {
        var unit = table.Choice("unit", [.. Quantity.Acceleration.Units.Select(each => each.Name)]);
        table.RefuseUnknownKeys();
        var text = new TextTable(file.Text, file.Name);
        var factor = Quantity.Acceleration.Parse($"1 {unit ?? throw table.Lacks("unit", "g")}")!.Value;
        CheckHeading(text, Quantity.Acceleration, factor);
        var graph = text.Graph(null, factor);
        return graph.Points.All(point => point is { X: >= 0, Y: >= 0 and <= 100 })
            ? new(period => graph[period], Required(behavior, table), null, graph.Points[^1].X)
            : throw new InputException(
                $"{file.Name}: a spectrum has periods from 0 s and accelerations from 0 to 100 m/s2; is its unit really {unit}?");
    }

    private static double Required(double? behavior, TomlTable table) =>
        behavior ?? throw table.Fault("needs the behavior factor q, such as behavior = 1.5");

    /// <summary>A heading need not name its units, but if it does they must be those that are taken.</summary>
    private static void CheckHeading(TextTable text, Quantity quantity, double factor)
    {
        var (line, cells) = text.Heading;
        foreach (var word in cells.SelectMany(cell => cell.Split('(', ')', '[', ']', ' ', '_')))
        {
            if (word is "Hz" or "ms" || word.StartsWith("freq", StringComparison.OrdinalIgnoreCase))
                throw text.Fault(line, $"its heading says '{word}', but the first column must be in seconds");
            if (quantity.Parse($"1 {word}") is { } stated && stated != factor)
                throw text.Fault(line, $"its heading says '{word}', which is not the unit in the settings");
        }
    }
}
