namespace Loadpath.Models;

/// <summary>A table of a design code: numbers by the name of their row and column. Its file says what they are.</summary>
internal sealed record CodeTable(IReadOnlyList<string> Columns, IReadOnlyDictionary<string, double[]> Rows)
{
    public double this[string row, string column] => Rows[row][Columns.Index().First(each => each.Item == column).Index];

    public static CodeTable Embedded(string name) => new(DataTable.Headings(name)[1..],
        new OrderedDictionary<string, double[]>(
            DataTable.Rows(name).Select(row => KeyValuePair.Create(row[0], Array.ConvertAll(row[1..], DataTable.Number)))));

    /// <summary>Linear interpolation between rows that are named by numbers. Beyond the ends, the last value holds.</summary>
    public double At(double row, string column) =>
        new Graph([.. Rows.Keys.Select(key => new Vector2(DataTable.Number(key), this[key, column])).OrderBy(point => point.X)])[row];
}
