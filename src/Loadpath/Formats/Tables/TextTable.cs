using System.Globalization;
using System.Text.RegularExpressions;

namespace Loadpath.Formats.Tables;

/// <summary>
/// A table as people save it: with commas, semicolons, tabs or spaces between cells, decimal points or commas, quotes, comments
/// and titles. Whatever could be read in two ways is refused.
/// </summary>
internal sealed partial class TextTable
{
    private readonly string name;
    private readonly bool hasPoints, hasCommas;

    /// <param name="text">The content of the file.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <param name="isOneColumn">Whether it holds values alone, so that a lone comma is a decimal one.</param>
    public TextTable(string text, string name, bool isOneColumn = false)
    {
        this.name = name;
        var lines = text.ReplaceLineEndings("\n").Replace('\u00a0', ' ').Replace('\u2212', '-').Split('\n')
            .Select((line, i) => (Number: i + 1, Text: line.Trim(' ', '\ufeff', '\u001a')))
            .Where(line => line.Text.Trim(',', ';', '\t', '"', ' ').Length > 0 && !Comment().IsMatch(line.Text)).ToList();

        // Titles are no guide to the separator, so the last line decides.
        var last = Quoted().Replace(lines.LastOrDefault().Text ?? "", "x");
        var separator = last.Contains('\t') ? "\t" : last.Contains(';') ? ";"
            : last.Contains(',') && !SpacedDecimals().IsMatch(last) && !(isOneColumn && !last.Contains('.')) ? "," : " ";
        var rows = lines.ConvertAll(line => (line.Number, Cells: Split(line.Text, separator)));
        bool IsUsed(int column) => rows.Exists(row => row.Cells.ElementAtOrDefault(column) is [_, ..]);
        var used = Enumerable.Range(0, rows.Select(row => row.Cells.Length).Append(0).Max()).Where(IsUsed).ToHashSet();
        Rows = rows.ConvertAll(row => (row.Number, row.Cells.Where((_, column) => used.Contains(column)).ToArray()));
        var numbers = Rows.SelectMany(row => row.Cells).Where(IsNumber).ToList();
        (hasPoints, hasCommas) = (numbers.Exists(cell => cell.Contains('.')), numbers.Exists(cell => cell.Contains(',')));
    }

    public IReadOnlyList<(int Line, string[] Cells)> Rows { get; }

    /// <summary>The last row before the numbers, which has no cells if there is none.</summary>
    public (int Line, string[] Cells) Heading => Rows.TakeWhile(row => IsTitle(row.Cells)).LastOrDefault((0, []));

    public static bool IsNumber(string cell) => Numeral().IsMatch(cell);

    public InputException Fault(int line, string cause) => new($"{name}, line {line}: {cause}.");

    public double Number(int line, string cell) => !IsNumber(cell) ? throw Fault(line, $"'{cell}' is not a number")
        : hasPoints && hasCommas && cell.Contains(',')
            ? throw Fault(line, $"'{cell}' is ambiguous, because other numbers have a decimal point")
        : double.Parse(cell.Replace(',', '.'), CultureInfo.InvariantCulture) is var value && double.IsFinite(value) ? value
        : throw Fault(line, $"'{cell}' is too large");

    /// <summary>Two columns, of which the first ascends; or else values alone, a given step apart.</summary>
    /// <exception cref="InputException">It is neither.</exception>
    public Graph Graph(double? step, double unit)
    {
        var rows = Rows.SkipWhile(row => IsTitle(row.Cells)).ToList();
        var points = new List<Vector2>();
        foreach (var (line, cells) in rows)
        {
            if (step is null && cells.Length != 2)
            {
                var hint = cells.Length == 1 ? "; a record of values alone needs its step"
                    : cells.All(IsNumber) ? ". If those are decimal commas, the columns are ambiguous: put semicolons between them"
                    : "";
                throw Fault(line, $"two columns are needed, and it has {cells.Length}{hint}");
            }
            if (step is not null && rows[0].Cells.Length == 2)
                throw Fault(line, "it is ambiguous: it has two columns, but a step is given, which is for values alone");

            var values = Array.ConvertAll(cells, cell => Number(line, cell));
            if (step is null && points.Count > 0 && values[0] <= points[^1].X)
                throw Fault(line, $"the first column must ascend, but {cells[0]} does not. A lone comma is read as parting two columns");
            foreach (var value in step is null ? values[1..] : values)
                points.Add(new(step * points.Count ?? values[0], value * unit));
        }
        return points.Count > 1 ? new(points) : throw new InputException($"{name}: it has fewer than two rows of numbers.");
    }

    /// <summary>A row that is half numbers, or has a spreadsheet's error in it, is damaged data and no title.</summary>
    private static bool IsTitle(string[] cells) => 2 * cells.Count(IsNumber) < cells.Length && !cells.Any(cell => cell is ['#', ..]);

    private static string[] Split(string line, string separator) =>
        [.. Regex.Split(line, $"{(separator == " " ? " +" : separator)}(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)")
            .Select(cell => cell.Trim().Trim('"').Trim()).Reverse().SkipWhile(cell => cell.Length == 0).Reverse()];

    [GeneratedRegex("^\"?#(?!N/A|[A-Z/0]+[!?])")]
    private static partial Regex Comment();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    /// <summary>Spaces between two numbers, in a line whose commas are all within numbers.</summary>
    [GeneratedRegex(@"^(?!.*(, | ,)).*[0-9] +[-+]?[0-9]")]
    private static partial Regex SpacedDecimals();

    [GeneratedRegex(@"^[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]+)?$")]
    private static partial Regex Numeral();
}
