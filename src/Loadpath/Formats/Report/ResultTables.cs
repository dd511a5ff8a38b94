using System.Globalization;

namespace Loadpath.Formats;

/// <summary>Writes the CSV tables (RFC 4180), in SI units and global axes.</summary>
internal static class ResultTables
{
    public static void Trace(Mesh mesh, TextWriter output)
    {
        output.WriteLine("element,globalId");
        foreach (var (index, element) in mesh.Elements.Index())
            output.WriteLine(Invariant($"{index + 1},{Text(element.Source.GlobalId)}"));
    }

    public static void Reactions(AnalysisModel model, TextWriter output) =>
        AtNodes(model, "fx,fy,fz,mx,my,mz", result => result.Reactions.Select(reaction => (reaction.Node, reaction.Load)), output);

    public static void Displacements(AnalysisModel model, TextWriter output) =>
        AtNodes(model, "ux,uy,uz,rx,ry,rz", result => result.Displacements.Select((motion, index) => (new NodeId(index), motion)), output);

    /// <summary>A cell that stays text: quoted if need be, and marked if a spreadsheet would take it for a formula.</summary>
    public static string Text(string text)
    {
        if (text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..])
            text = "'" + text;
        return text.AsSpan().ContainsAny("\",;\r\n") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    private static void AtNodes(AnalysisModel model, string headings,
        Func<CaseResult, IEnumerable<(NodeId, Vector6)>> rows, TextWriter output)
    {
        output.WriteLine($"case,node,x,y,z,{headings}");
        foreach (var result in model.Results.Cases)
        {
            foreach (var (node, values) in rows(result))
            {
                var point = model.Mesh[node];
                double[] numbers = [Math.Round(point.X, 6), Math.Round(point.Y, 6), Math.Round(point.Z, 6), .. values.ToArray()];
                var cells = numbers.Select(number => (number + 0.0).ToString("G10", CultureInfo.InvariantCulture));
                output.WriteLine(Invariant($"{Text(result.Case.Name)},{node.Number},{string.Join(',', cells)}"));
            }
        }
    }
}
