using static Loadpath.Tests.Snippet;

namespace Loadpath.Tests;

/// <summary>Where grid and linear placements put the point (1, 0, 0) of a product.</summary>
public class IfcPlacementTests
{
    private static readonly string Start = $"[Axis2Placement2D {P(0, 0)},$]";
    private static readonly string Straight = Chain(Segment($"[Line {P(5, 5)},[Vector {D(0, 1)},1]]", 0, 100));
    private static readonly string Across = $"[GridAxis 'A',{Polyline(P(0, 3), P(1, 3))},.T.]";
    private static readonly string Round = $"[GridAxis '1',[TrimmedCurve [Circle {Start},6],({P(6, 0)}),({P(0, 6)}),.T.,$],.T.]";
    private static readonly string Grid = $"[Grid 'G',$,$,$,$,[LocalPlacement $,{At(10, 0, 0)}],$,({Across}),({Round}),$,$]";
    private static readonly string Crossing = $"[VirtualGridIntersection ({Across},{Round}),(1,1,2)]";

    private static readonly string Draft = "[AlignmentCurve [Alignment2DHorizontal $,([Alignment2DHorizontalSegment $,$,$,"
        + $"[CircularArcSegment2D {P(0, 0)},0,200,100,.F.]])],"
        + "[Alignment2DVertical ([Alignment2DVerSegParabolicArc $,$,$,0,200,5,0.1,1000,.T.])],$]";

    private static readonly Dictionary<string, (string Schema, string Placement, Vector3 Point)> Cases = new()
    {
        ["grid"] = ("IFC4X3", $"[GridPlacement $,{Crossing},{D(0, 1)}]", new(13, 5, 2)),
        ["grid of IFC2X3"] = ("IFC2X3", $"[GridPlacement [VirtualGridIntersection ({Round},{Across}),(1,1)],$]", new(12.2, 4.6, 0)),
        ["line"] = ("IFC4X3", Linear(Straight, 30, "2,3,4"), new(35, 2, 3)),
        ["arc to the right"] = ("IFC4X3", Linear(Chain(Segment($"[Circle {Start},10]", 3, -20)), 5 * Math.PI, "2,$,$"), new(12, -11, 0)),

        // With A = 100 and s = 50, x = s - s^5 / 40 A^4 and y = s^3 / 6 A^2 - s^7 / 336 A^6, heading s^2 / 2 A^2.
        ["clothoid"] = ("IFC4X3", Linear(Chain(Segment($"[Clothoid {Start},100]", 0, 80)), 50, "$,$,-1"), new(49.92193, 2.08101, 0)),
        ["parabolic grade"] = ("IFC4X3", Linear(
            $"[GradientCurve ({Segment($"[PolynomialCurve {Start},(0,1),(0,0,0.001),$]", 0, 100)}),.F.,{Straight},$]", 60, "$,$,-1"),
            new(60, 0, 3.6)),
        ["offset curve"] = ("IFC4X3", Linear($"[OffsetCurveByDistances {Straight},([PointByDistanceExpression IFCLENGTHMEASURE(40),"
            + $"2,3,$,{Straight}]),$]", 10, "$,$,$"), new(11, 2, 3)),
        ["IFC4X1"] = ("IFC4X1", $"[LinearPlacement {Draft},[DistanceExpression 100,0,1,-1,.T.],$,$]",
            new(100 * Math.Sin(1), 100 * Math.Cos(1) - 100, 11)),
        ["stated position"] = ("IFC4X3_RC1", $"[LinearPlacement $,{Draft},[DistanceExpression 0,$,$,$,$],$,{At(7, 8, 9)}]", new(8, 8, 9)),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_product_lands_where_it_should(string name)
    {
        var (schema, placement, point) = Cases[name];
        Near.Point(point, Read(Grid + Product(Shape($"[Sphere {At(1, 0, 0)},0]"), placement), null, schema)!.Bounds.Center, 1e-3);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_damaged_placement_is_used_or_refused(string name) =>
        SurvivesDamage(Grid + Product(Shape(Block(1)), Cases[name].Placement), Cases[name].Schema);

    private static string Segment(string parent, double start, double length) =>
        $"[CurveSegment .CONTINUOUS.,{Start},IFCLENGTHMEASURE({Numbers(start)}),IFCLENGTHMEASURE({Numbers(length)}),{parent}]";

    private static string Chain(string segment) => $"[CompositeCurve ({segment}),.F.]";

    private static string Linear(string curve, double along, string offsets) =>
        "[LinearPlacement $,[Axis2PlacementLinear "
        + $"[PointByDistanceExpression IFCLENGTHMEASURE({Numbers(along)}),{offsets},{curve}],$,$],$]";
}
