using static Loadpath.Fixtures.StepLines;

namespace Loadpath.Fixtures;

/// <summary>A profile definition, with its corners if it is a polygon that can also be written as faces.</summary>
public sealed record Profile(Func<StepLines, Raw> Write, Point[]? Corners = null)
{
    public static Profile Rectangle(double width, double depth) => Parametric("IfcRectangleProfileDef", null, width, depth) with
    {
        Corners = [(-width / 2, -depth / 2), (width / 2, -depth / 2), (width / 2, depth / 2), (-width / 2, depth / 2)],
    };

    public static Profile Circle(double diameter) => Parametric("IfcCircleProfileDef", null, diameter / 2);

    /// <summary>As IFC4 has it.</summary>
    public static Profile I(string name, double depth, double width, double web, double flange, double? fillet = null) =>
        Parametric("IfcIShapeProfileDef", name, width, depth, web, flange, fillet, null, null);

    public static Profile Polygon(params Point[] corners) =>
        new(step => step.Add("IfcArbitraryClosedProfileDef", Item("AREA"), null, step.Ring(corners)), corners);

    /// <summary>A subtype of IfcParameterizedProfileDef. Numbers are lengths, and anything else is written as it is.</summary>
    public static Profile Parametric(string type, string? name, params object?[] values) =>
        new(step => step.Add(
            type, [Item("AREA"), name, step.Axes2D(), .. values.Select(value => value is double size ? step.Length(size) : value)]));
}
