using Loadpath.Formats.Step;
using Control = (Loadpath.Geometry.Vector3 Weighted, double Weight);

namespace Loadpath.Formats.Ifc;

/// <summary>B-spline and Bezier curves and surfaces, rational or not.</summary>
internal static class IfcSplines
{
    /// <summary>The least and most cells across a surface. The least follows its twist, and the most bounds the work.</summary>
    private const int FewestCells = 8, MostCells = 256;

    public static Curve Curve(Entity curve, IfcPlacements placements)
    {
        var controls = Controls(curve, curve["ControlPointsList"], curve["WeightsData"], placements);
        return Basis(curve, "Degree", "KnotMultiplicities", "Knots", controls.Length).Curve(controls);
    }

    public static SurfaceGrid Surface(Entity surface, IfcPlacements placements)
    {
        var net = surface.List("ControlPointsList")
            .Select((row, i) => Controls(surface, row, (surface["WeightsData"].List ?? []).ElementAtOrDefault(i), placements)).ToArray();
        if (net.Length == 0 || net.Any(row => row.Length != net[0].Length))
            throw surface.Fault("has control points that do not form a grid");

        var u = Basis(surface, "UDegree", "UMultiplicities", "UKnots", net.Length);
        var v = Basis(surface, "VDegree", "VMultiplicities", "VKnots", net[0].Length);
        var columns = Enumerable.Range(0, net[0].Length).Select(j => Array.ConvertAll(net, row => row[j])).ToArray();
        var ys = Divisions(v, net);
        return new([..
            from x in Divisions(u, columns)
            let line = v.Curve(Array.ConvertAll(columns, column => u.At(x, column)))
            select ys.Select(line.At).ToArray()]);
    }

    /// <summary>Parameters that divide each span as finely as the most curved line of the control net needs.</summary>
    private static List<double> Divisions(BSpline basis, Control[][] lines)
    {
        var (curves, spans) = (Array.ConvertAll(lines, basis.Curve), basis.Breaks.Count - 1);
        return [..
            from span in Enumerable.Range(0, spans)
            let needed = curves.Max(curve => curve.Pieces[span].Fractions().Count - 1)
            let count = Math.Max(1, Math.Clamp(needed, FewestCells / spans, MostCells / spans))
            from i in Enumerable.Range(0, count)
            select double.Lerp(basis.Breaks[span], basis.Breaks[span + 1], (double)i / count), basis.Breaks[^1]];
    }

    private static Control[] Controls(Entity owner, StepValue list, StepValue weights, IfcPlacements placements)
    {
        var points = owner.All(list).Select(placements.Point).ToList();
        var factors = weights.IsAbsent ? [.. points.Select(_ => 1.0)] : owner.Numbers(weights);
        return factors.Length == points.Count && factors.All(weight => weight > 0)
            ? [.. points.Zip(factors, (point, weight) => (point * weight, weight))]
            : throw owner.Fault("does not have one positive weight for each control point");
    }

    /// <summary>A Bezier curve states no knots: it has a full one after each degree's worth of control points.</summary>
    private static BSpline Basis(Entity owner, string degreeName, string multiplicities, string knots, int count)
    {
        var degree = (int)Math.Clamp(owner.Number(degreeName), 0, count);
        if (owner.Is("IfcBezierCurve") && degree > 0)
        {
            var inner = Enumerable.Range(0, count + degree - 1).Select(i => (double)(i / degree));
            return new(degree, [0, .. inner, (count - 1) / degree], count);
        }

        return new(degree, [.. owner.Numbers(owner[knots]).Zip(owner.Numbers(owner[multiplicities]))
            .SelectMany(knot => Enumerable.Repeat(knot.First, (int)Math.Clamp(knot.Second, 0, degree + 1)))], count);
    }
}
