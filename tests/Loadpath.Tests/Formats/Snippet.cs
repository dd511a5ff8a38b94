using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Loadpath.Formats.Ifc;

namespace Loadpath.Tests;

/// <summary>
/// IFC written as nested text, in meters and radians. <c>[Type a,b]</c> adds an instance of IfcType and stands for a reference
/// to it. Instances with the same text are one.
/// </summary>
internal static partial class Snippet
{
    public static string P(params double[] coordinates) => $"[CartesianPoint ({Numbers(coordinates)})]";

    public static string D(params double[] ratios) => $"[Direction ({Numbers(ratios)})]";

    public static string Numbers(params double[] values) => string.Join(',', values.Select(v => v.ToString(CultureInfo.InvariantCulture)));

    public static string At(double x, double y, double z, string axis = "$", string toward = "$") =>
        $"[Axis2Placement3D {P(x, y, z)},{axis},{toward}]";

    public static string Origin => At(0, 0, 0);

    public static string Polyline(params string[] points) => $"[Polyline ({string.Join(',', points)})]";

    public static string Rectangle(double width, double depth, double x = 0, double y = 0) =>
        $"[RectangleProfileDef .AREA.,$,[Axis2Placement2D {P(x, y)},$],{Numbers(width, depth)}]";

    public static string Block(double size, double corner = 0) => $"[Block {At(corner, corner, corner)},{Numbers(size, size, size)}]";

    public static string Shape(string items, string name = "'Body'") => $"[ShapeRepresentation $,{name},$,({items})]";

    public static string Product(string shapes, string placement = "$", string type = "Beam") =>
        $"[{type} '{type}',$,$,$,$,{placement},[ProductDefinitionShape $,$,({shapes})],$,$]";

    public static byte[] File(string text, string schema = "IFC4X3")
    {
        var ids = new Dictionary<string, int>();
        while (Innermost().IsMatch(text))
        {
            text = Innermost().Replace(text, match => $"IFC{match.Groups[1].Value.ToUpperInvariant()}({match.Groups[2].Value})" is var line
                && ids.TryAdd(line, ids.Count + 1) ? $"#{ids.Count}" : $"#{ids[line]}");
        }
        return Encoding.UTF8.GetBytes($"ISO-10303-21;HEADER;FILE_SCHEMA(('{schema}'));ENDSEC;DATA;\n"
            + string.Concat(ids.Select(pair => $"#{pair.Value}={pair.Key};\n")) + "ENDSEC;END-ISO-10303-21;");
    }

    /// <summary>The body of the one beam in the text.</summary>
    public static Solid? Read(string text, Ledger? ledger = null, string schema = "IFC4X3") => Read(File(text, schema), ledger ?? new());

    public static Solid Body(string items) => Read(Product(Shape(items)))!;

    /// <summary>Slices across, along and askew must all give the volume.</summary>
    public static void HasVolume(double volume, Solid body, double share = 2e-3) => Assert.All(
        new Vector3[] { Vector3.UnitZ, Vector3.UnitX, new(1, 2, 3) },
        normal => Near.Share(volume, new SliceStack(body, Frame.Of(default, normal, Vector3.UnitY)).Volume, share));

    /// <summary>With one value at a time replaced by a wrong one, reading throws nothing but the two faults that it may.</summary>
    public static void SurvivesDamage(string text, string schema = "IFC4X3")
    {
        const int Trials = 48;
        string[] wrong = ["0", "-1", "7", "1E-12", "1E9", "1E300", "$", "()", "#1", "#3", "#8", ".F."];
        var file = Encoding.UTF8.GetString(File(text, schema));
        var values = Value().Matches(file);
        foreach (var trial in Enumerable.Range(0, Trials))
        {
            var value = values[trial * 101 % values.Count];
            var damaged = file[..value.Index] + wrong[(trial + trial / values.Count) % wrong.Length] + file[(value.Index + value.Length)..];
            var fault = Record.Exception(() => Read(Encoding.UTF8.GetBytes(damaged), new()));
            Assert.True(fault is null or GeometryException or Formats.Step.StepException, $"{fault}\n{damaged}");
        }
    }

    private static Solid? Read(byte[] file, Ledger ledger) =>
        new IfcBodies(new(null, new()), ledger).Of(IfcContainer.Open(file, new()).All("IfcBeam").Single());

    [GeneratedRegex(@"(?<=[(,])(#\d+|-?[\d.]+|\.T\.)(?=[,)])")]
    private static partial Regex Value();

    [GeneratedRegex(@"\[(\w+) ([^\[\]]*)\]")]
    private static partial Regex Innermost();
}
