using Loadpath.Formats.Tables;

namespace Loadpath.Formats.Toml;

/// <summary>Gives the text of a file that the settings name, and what to call it in messages.</summary>
internal delegate (string Text, string Name) FileSource(string path);

/// <summary>Reads [code], whose files replace rows of the code's tables, as a national annex does.</summary>
internal sealed class CodeReader(TomlTable table, FileSource files)
{
    private readonly List<string> changes = [];

    public Code Read()
    {
        var code = Code.Recommended;
        code = code with
        {
            Imposed = Amended("imposed", code.Imposed, key => key is [>= 'A' and <= 'Z', ..]),
            Factors = Amended("factors", code.Factors),
            SnowShapes = Amended("snow_shapes", code.SnowShapes, TextTable.IsNumber),
            Terrain = Amended("terrain", code.Terrain, _ => true),
            WallPressures = Amended("wall_pressures", code.WallPressures, TextTable.IsNumber),
            RoofPressures = Amended("roof_pressures", code.RoofPressures, TextTable.IsNumber),
            Spectra = Amended("spectra", code.Spectra, key => key is ['1' or '2', _, ..]),
            Constants = Amended("constants", code.Constants),
        };
        if (code.Factors.Rows["imposed"][2..].Any(psi => psi != 1))
            throw table.Fault("factors", "changes a psi of imposed loads, but those are by category, in the table imposed");
        if (Open("uses") is var (text, name))
            code = code with { Uses = [Uses(text, code, name), .. code.Uses] };
        return changes.Count == 0 ? code : code with { Changes = changes };
    }

    private static int Heading(TextTable text, Func<string[], bool> fits, string cause) =>
        text.Rows.Index().Where(row => fits(row.Item.Cells)).Select(row => (int?)row.Index).FirstOrDefault() ?? throw text.Fault(1, cause);

    /// <summary>Up to ten times the code's greatest value, and negative only in a table that has negative values.</summary>
    private static Interval Plausible(CodeTable original, int column)
    {
        var usual = Interval.Of(original.Rows.Values.Select(row => row[column]));
        var limit = 10 * Math.Max(usual.High, -usual.Low);
        return new(original.Rows.Values.Any(row => row.Min() < 0) ? -limit : Math.Min(usual.Low, 1e-5), limit);
    }

    private (TextTable Text, string Name)? Open(string key) =>
        table.Text(key) is { } path && files(path) is var (text, name) ? (new(text, name), Path.GetFileName(name)) : null;

    /// <summary>A file may have any of a table's columns and rows. What it leaves out stays as it is.</summary>
    private CodeTable Amended(string key, CodeTable original, Func<string, bool>? allowsNew = null)
    {
        if (Open(key) is not var (text, name))
            return original;
        var first = Heading(text, cells => cells.Skip(1).Any(original.Columns.Contains),
            $"it needs a row of headings, from {string.Join(", ", original.Columns)}");
        var (headingLine, headings) = text.Rows[first];
        var columns = Array.ConvertAll(headings[1..], heading => original.Columns.ToList().IndexOf(heading) is >= 0 and var index
            ? index
            : throw text.Fault(headingLine, $"'{heading}' is not a column; those here are {string.Join(", ", original.Columns)}"));

        var (rows, changed) = (new OrderedDictionary<string, double[]>(original.Rows), new List<string>());
        foreach (var (line, cells) in text.Rows.Skip(first + 1))
        {
            var row = TextTable.IsNumber(cells[0]) ? Invariant($"{text.Number(line, cells[0])}") : cells[0];
            var hint = allowsNew is null ? "" : "; a new row needs a name like those, and every column";
            if (changed.Contains(row))
                throw text.Fault(line, $"'{row}' is given twice");
            if (cells.Length != headings.Length)
                throw text.Fault(line, $"it has {cells.Length} cells, but there are {headings.Length} headings");
            if (!rows.ContainsKey(row) && (allowsNew?.Invoke(row) != true || columns.Distinct().Count() < original.Columns.Count))
                throw text.Fault(line, $"'{row}' is not one of {string.Join(", ", rows.Keys)}{hint}");

            double[] values = [.. rows.GetValueOrDefault(row) ?? new double[original.Columns.Count]];
            foreach (var (column, cell) in columns.Zip(cells[1..]))
            {
                values[column] = text.Number(line, cell);
                if (!Plausible(original, column).Contains(values[column]))
                    throw text.Fault(line, $"{cell} is far from any {original.Columns[column]} of the code; is it in the table's unit?");
            }
            rows[row] = values;
            changed.Add(row);
        }
        changes.Add($"The code's table '{key}' takes {string.Join(", ", changed.DefaultIfEmpty("nothing"))} from {name}.");
        return original with { Rows = rows };
    }

    private List<UseWords> Uses(TextTable text, Code code, string name)
    {
        var first = Heading(text, cells => cells is ["words", "category"] or ["words", "category", "in_dwelling"],
            "it needs the headings words, category and, if wanted, in_dwelling");
        changes.Add($"The names of spaces are first looked up in {name}.");
        return [.. text.Rows.Skip(first + 1).Select(row =>
            row.Cells.Length is 2 or 3 && row.Cells[0].Any(char.IsLetterOrDigit) && row.Cells[1..].All(code.Imposed.Rows.ContainsKey)
                ? new UseWords(row.Cells[0], row.Cells[1], row.Cells[^1])
                : throw text.Fault(row.Line, $"it needs words, and then a category from {string.Join(", ", code.Imposed.Rows.Keys)}"))];
    }
}
