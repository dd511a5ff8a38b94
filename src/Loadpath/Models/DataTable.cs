using System.Globalization;

namespace Loadpath.Models;

/// <summary>Reads the tab-separated tables that are embedded in the library.</summary>
internal static class DataTable
{
    /// <summary>The cells of each row, without comments (from a leading #) and the row of headings.</summary>
    public static IEnumerable<string[]> Rows(string name) => Lines(name).Skip(1);

    public static string[] Headings(string name) => Lines(name).First();

    public static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static IEnumerable<string[]> Lines(string name)
    {
        using var reader = new StreamReader(typeof(DataTable).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Where(line => line[0] != '#').Select(line => line.Split('\t'));
    }
}
