using static Loadpath.Tests.Snippet;

namespace Loadpath.Tests;

/// <summary>Swept and constructive solids. Volumes follow from Pappus's theorem and the prismatoid formula.</summary>
public class IfcSolidTests
{
    private const double Pi = Math.PI;
    private const double Disk = Pi * 0.01;

    private static readonly string Up = D(0, 0, 1);
    private static readonly string AboutY = $"[Axis1Placement {P(0, 0, 0)},{D(0, 1, 0)}]";
    private static readonly string Elbow = Polyline(P(0, 0, 0), P(3, 0, 0), P(3, 4, 0));
    private static readonly string Circle = $"[Circle {Origin},2]";
    private static readonly string Quarter = $"[TrimmedCurve {Circle},({P(2, 0, 0)}),({P(0, 2, 0)}),.T.,.CARTESIAN.]";

    private static readonly string RationalQuarter = $"[RationalBSplineCurveWithKnots 2,({P(2, 0, 0)},{P(2, 2, 0)},{P(0, 2, 0)}),$,$,$,"
        + $"(3,3),(0,1),$,({Numbers(1, Math.Sqrt(0.5), 1)})]";

    private static readonly string Parabola = $"[BSplineCurveWithKnots 2,({P(-1, 0)},{P(-0.5, 1)},{P(0.5, 1)},{P(1, 0)}),$,$,$,"
        + "(3,1,3),(0,1,2),$]";

    private static readonly Dictionary<string, (string Item, double Volume)> Solids = new()
    {
        ["block"] = ($"[CsgSolid [Block {Origin},1,2,3]]", 6),
        ["pyramid"] = ($"[RectangularPyramid {Origin},1,2,3]", 2),
        ["cylinder"] = ($"[RightCircularCylinder {Origin},3,2]", 12 * Pi),
        ["cone"] = ($"[RightCircularCone {Origin},3,2]", 4 * Pi),
        ["sphere"] = ($"[Sphere {Origin},3]", 36 * Pi),
        ["boxed half-space"] = ($"[BooleanResult .DIFFERENCE.,{Block(2)},[BoxedHalfSpace [Plane {At(0, 0, 0.5)}],.F.,"
            + $"[BoundingBox {P(0, 0, 0)},2,2,2]]]", 2),
        ["revolved"] = ($"[RevolvedAreaSolid {Rectangle(1, 2, 3)},$,{AboutY},1]", 6),
        ["revolved right round"] = ($"[RevolvedAreaSolid {Rectangle(1, 2, 0.5)},$,{AboutY},{Numbers(2 * Pi)}]", 2 * Pi),
        ["tapered revolution"] = ($"[RevolvedAreaSolidTapered {Rectangle(1, 2, 3)},$,{AboutY},1,{Rectangle(1, 1, 3)}]", 4.5),
        ["direction in the wrong axes"] = ($"[ExtrudedAreaSolid {Rectangle(1, 2)},{At(0, 0, 0, D(0, 1, 0))},{D(0, 1, 0)},3]", 6),
        ["tapered extrusion"] = ($"[ExtrudedAreaSolidTapered {Rectangle(2, 2)},$,{Up},3,{Rectangle(1, 1)}]", 7),
        ["taper with a corner more"] = ($"[ExtrudedAreaSolidTapered {Rectangle(2, 2)},$,{Up},3,[ArbitraryClosedProfileDef .AREA.,$,"
            + $"{Polyline(P(-0.5, -0.5), P(0, -0.5), P(0.5, -0.5), P(0.5, 0.5), P(-0.5, 0.5), P(-0.5, -0.5))}]]", 7),
        ["hollow disk around a corner"] = ($"[SweptDiskSolid {Elbow},0.2,0.1,$,$]", 3 * Disk * 7),
        ["disk between parameters"] = ($"[SweptDiskSolid {Elbow},0.1,$,0.5,1.25]", Disk * 2.5),
        ["disk between angles"] = ($"[SweptDiskSolid {Circle},0.1,$,6,1]", Disk * 2 * (2 * Pi - 5)),
        ["filleted disk"] = ($"[SweptDiskSolidPolygonal {Elbow},0.1,$,$,$,1]", Disk * (5 + Pi / 2)),
        ["disk on a rational spline"] = ($"[SweptDiskSolid {RationalQuarter},0.1,$,$,$]", Disk * Pi),
        ["disk on an offset curve"] = ($"[SweptDiskSolid [OffsetCurve2D {Quarter},1,.F.],0.1,$,$,$]", Disk * Pi / 2),
        ["sweep that crosses itself"] = ($"[FixedReferenceSweptAreaSolid {Rectangle(1, 1)},$,"
            + $"{Polyline(P(0, 0, 0), P(6, 0, 0), P(6, 3, 0), P(3, 3, 0), P(3, -3, 0))},$,$,{Up}]", 17),

        // X is up and Y therefore outward, so that the centroid runs on a radius of 3.
        ["fixed reference"] = ($"[FixedReferenceSweptAreaSolid {Rectangle(1, 0.5, 0, 1)},$,{Quarter},$,$,{Up}]", 0.75 * Pi),
        ["between lengths"] = ($"[DirectrixDerivedReferenceSweptAreaSolid {Rectangle(1, 0.5)},$,{Elbow},"
            + $"IFCLENGTHMEASURE(1),IFCLENGTHMEASURE(5),{Up}]", 2),
        ["on a plane"] = ($"[SurfaceCurveSweptAreaSolid {Rectangle(1, 0.5, 0, 1)},$,{Quarter},$,$,[Plane {Origin}]]", 0.75 * Pi),
        ["on an extruded surface"] = ($"[SurfaceCurveSweptAreaSolid {Rectangle(0.5, 1, 1)},$,{Quarter},$,$,"
            + $"[SurfaceOfLinearExtrusion [ArbitraryOpenProfileDef .CURVE.,$,{Quarter}],$,{Up},1]]", 0.75 * Pi),
        ["helix on a cylinder"] = ($"[SurfaceCurveSweptAreaSolid {Rectangle(0.2, 0.1)},$,[Pcurve [CylindricalSurface {Origin},2],"
            + $"{Polyline(P(0, 0), P(2, 3))}],$,$,[CylindricalSurface {Origin},2]]", 0.1),
        ["sectioned spine"] = ($"[SectionedSpine {Quarter},({Rectangle(1, 1)},{Rectangle(2, 1)}),"
            + $"({At(2, 0, 0, D(0, 1, 0), Up)},{At(0, 2, 0, D(-1, 0, 0), Up)})]", 1.5 * Pi),
        ["sectioned, offset to the left"] = ($"[SectionedSolidHorizontal {Quarter},({Rectangle(0.2, 1, 0.5)},{Rectangle(0.2, 3, 0.5)}),"
            + $"({Station(0, 0.5)},{Station(2, 0.5)})]", 0.4),
        ["center line"] = (Extruded($"[CenterLineProfileDef .AREA.,$,{Polyline(P(0, 0), P(3, 0), P(3, 4))},0.2]"), 1.4),
        ["closed center line"] = (Extruded($"[CenterLineProfileDef .AREA.,$,{Circle},0.2]"), 0.8 * Pi),
        ["composite of mirrored"] = (Extruded($"[CompositeProfileDef .AREA.,$,({Rectangle(2, 1, 0.5)},"
            + $"[MirroredProfileDef .AREA.,$,{Rectangle(2, 1, 0.5)},*,$]),$]"), 3),
        ["derived"] = (Extruded($"[DerivedProfileDef .AREA.,$,{Rectangle(2, 1)},"
            + $"[CartesianTransformationOperator2DnonUniform $,$,{P(0, 0)},2,3],$]"), 12),

        // Archimedes: a segment of a parabola has two thirds of the area of the parallelogram around it.
        ["spline"] = (Extruded($"[ArbitraryClosedProfileDef .AREA.,$,{Parabola}]"), 4.0 / 3),
        ["trimmed spline"] = (Extruded($"[ArbitraryClosedProfileDef .AREA.,$,"
            + $"[TrimmedCurve {Parabola},({P(-0.5, 0.75)}),(IFCPARAMETERVALUE(1.5)),.T.,$]]"), 1.0 / 6),
        ["Bezier curve"] = (Extruded($"[ArbitraryClosedProfileDef .AREA.,$,[BezierCurve 2,({P(-1, 0)},{P(0, 2)},{P(1, 0)}),$,$,$]]"),
            4.0 / 3),
        ["among curves and points"] = ($"{Elbow},{Block(1)},{P(9, 9, 9)},{Block(2, 0.5)}", 8.875),
    };

    public static TheoryData<string> Names => [.. Solids.Keys];

    public static TheoryData<string, string> Broken => new()
    {
        { "[SweptDiskSolid [CompositeCurve ([CompositeCurveSegment $,.T.,#2]),$],1,$,$,$]", "contains itself" },
        { $"[ExtrudedAreaSolid {Rectangle(1, 2)},$,{D(0, 1, 0)},3]", "within the plane of its profile" },
        { "[CsgSolid #1]", "contains itself" },
        { "[BooleanResult .UNION.,#1,#1]", "contains itself" },
        { $"[SweptDiskSolid {Polyline(P(1, 1, 1), P(1, 1, 1))},1,$,$,$]", "no length" },
        { $"[SweptDiskSolid {Elbow},0.1,$,5,6]", "on a directrix from 0 to 2" },
        { $"[SweptDiskSolid {Parabola.Replace("(3,1,3)", "(3,2,3)", StringComparison.Ordinal)},1,$,$,$]", "knots that do not fit" },
        { $"[Sphere {Origin},1E300]", "out of range" },
        { Extruded($"[ArbitraryClosedProfileDef .AREA.,$,{Polyline(P(0, 0), P(1, 1))}]"), "no faces" },
        { $"[SectionedSpine {Elbow},({Rectangle(1, 1)}),({Origin})]", "1 sections at 1 positions" },
    };

    [Theory]
    [MemberData(nameof(Names))]
    public void A_solid_has_its_volume(string name) => HasVolume(Solids[name].Volume, Body(Solids[name].Item), 3e-3);

    [Theory]
    [MemberData(nameof(Broken))]
    public void A_broken_solid_says_why(string item, string cause)
    {
        var fault = Record.Exception(() => Body(item));
        Assert.True(fault is GeometryException or Formats.Step.StepException, fault?.ToString());
        Assert.Contains(cause, fault?.Message);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_damaged_solid_is_built_or_refused(string name) => SurvivesDamage(Product(Shape(Solids[name].Item)));

    [Fact]
    public void A_pyramid_stands_on_the_center_of_its_base() => Near.Point(new(0, 0, 1.5), Body(Solids["pyramid"].Item).Bounds.Center);

    [Fact]
    public void A_revolution_is_right_handed() => Near.Point(new(2, 0, -2),
        Body($"[RevolvedAreaSolid {Rectangle(2, 2, 3)},$,{AboutY},{Numbers(Pi / 2)}]").Bounds.Center, 1e-3);

    [Fact]
    public void A_sweep_from_0_to_1_takes_a_whole_polyline_and_says_so()
    {
        var ledger = new Ledger();
        HasVolume(7 * Disk, Read(Product(Shape($"[SweptDiskSolid {Elbow},0.1,$,0,1]")), ledger)!);
        Assert.Contains("All of it is swept", Assert.Single(ledger.Findings).Message);
    }

    private static string Extruded(string profile) => $"[ExtrudedAreaSolid {profile},$,{Up},1]";

    private static string Station(double along, double left) =>
        $"[Axis2PlacementLinear [PointByDistanceExpression IFCLENGTHMEASURE({Numbers(along)}),{Numbers(left)},$,$,{Quarter}],$,$]";
}
