using Loadpath.Formats.Step;

namespace Loadpath.Formats.Ifc;

/// <summary>Placements at the crossings of grid axes, which may be curved.</summary>
internal sealed class IfcGrids(IfcUnits units, IfcCurves curves)
{
    private const int NewtonSteps = 30;

    /// <summary>The parts of each axis from whose ends the search for a crossing may start.</summary>
    private const int Starts = 16;

    /// <summary>Axes that come this close (m) cross.</summary>
    private const double Met = 1e-6;

    private static readonly string[] AxisLists = ["UAxes", "VAxes", "WAxes"];

    /// <summary>An IfcGridPlacement, and the placement of its grid. IFC4X2 shifted its attributes, so they count from the end.</summary>
    public (Entity? Parent, Frame Local) Place(Entity placement)
    {
        var location = placement.Referenced("IfcVirtualGridIntersection") ?? throw placement.Fault("has no PlacementLocation");
        var (origin, tangent) = Crossing(location);
        var toward = placement.All(placement.Values[^1]).FirstOrDefault(target => target.Id != location.Id);
        var x = toward is null ? tangent : toward.Is("IfcDirection") ? IfcPlacements.Direction(toward) : Crossing(toward).Point - origin;

        var axis = location.All("IntersectingAxes").First();
        var grid = AxisLists.SelectMany(list => axis.Referrers("IfcGrid", list)).FirstOrDefault();
        return (grid?.Optional("ObjectPlacement") ?? placement.Referenced("IfcObjectPlacement"), Frame.Of(origin, Vector3.UnitZ, x));
    }

    /// <summary>With the direction of the first axis there.</summary>
    private (Vector3 Point, Vector3 Tangent) Crossing(Entity intersection)
    {
        if (intersection.All("IntersectingAxes").ToList() is not [var firstAxis, var secondAxis])
            throw intersection.Fault("does not have two axes");

        double Offset(int i) => ((intersection["OffsetDistances"].List ?? []).ElementAtOrDefault(i).Number ?? 0) * units.Length;
        var (first, second) = (Axis(firstAxis, Offset(0)), Axis(secondAxis, Offset(1)));
        var shares = Enumerable.Range(0, Starts + 1).Select(i => (double)i / Starts).ToList();
        var (s, t) = shares.SelectMany(a => shares.Select(b => (a, b))).MinBy(pair => first(pair.a).DistanceTo(second(pair.b)));
        for (var step = 0; step < NewtonSteps; step++)
        {
            static Vector2 Rate(Func<double, Vector2> axis, double at) => (axis(at + 1e-5) - axis(at - 1e-5)) / 2e-5;
            var (gap, u, v) = (second(t) - first(s), Rate(first, s), Rate(second, t));
            (s, t) = (s + gap.Cross(v) / u.Cross(v), t + gap.Cross(u) / u.Cross(v));
            if (first(s).DistanceTo(second(t)) < Met)
                return (first(s).At(Offset(2)), Rate(first, s).At(0) * (firstAxis["SameSense"].Boolean == false ? -1 : 1));
        }
        throw intersection.Fault("has axes that do not cross");
    }

    /// <summary>The point at a share of an axis, moved to its left.</summary>
    private Func<double, Vector2> Axis(Entity axis, double offset)
    {
        var curve = curves.Of(axis.Required("AxisCurve"));
        var left = axis["SameSense"].Boolean == false ? -offset : offset;
        return share => curve.At(curve.Range.At(share)).XY + curve.Tangent(curve.Range.At(share)).XY.Left * left;
    }
}
