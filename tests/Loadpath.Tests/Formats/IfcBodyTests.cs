using static Loadpath.Fixtures.StepLines;

namespace Loadpath.Tests;

public class IfcBodyTests
{
    private static readonly Profile Unit = Profile.Polygon((0, 0), (1, 0), (1, 1), (0, 1));
    private static readonly Faces Cube = Faces.Prism(Unit.Corners!, 1);

    /// <summary>Bodies, and their volumes by elementary geometry.</summary>
    private static readonly Dictionary<string, (Func<StepLines, Raw> Write, double Volume)> Bodies = new()
    {
        ["oblique extrusion"] = (s => s.Extrusion(Unit, 5, (0, 3, 4)), 4),
        ["faceted B-rep"] = (Cube.Brep, 1),
        ["B-rep with a void"] = (s => s.Add("IfcFacetedBrepWithVoids",
            Faces.Prism(Profile.Rectangle(4, 4).Corners!, 2).Shell(s, "IfcClosedShell"), new[] { Cube.Shell(s, "IfcClosedShell") }), 31),
        ["triangles"] = (Cube.Triangles, 1),
        ["polygons"] = (Cube.Polygons, 1),
        ["badly wound"] = ((Cube with { Rings = [.. Cube.Rings.Select((ring, i) => i % 2 == 0 ? ring : [.. ring.Reverse()])] }).Brep, 1),
        ["a face missing"] =
            (s => s.Add("IfcShellBasedSurfaceModel", [new[] { (Cube with { Rings = Cube.Rings[..^1] }).Shell(s, "IfcOpenShell") }]), 1),
        ["clipped above"] = (s => Clip(s, s.Add("IfcHalfSpaceSolid", Plane(s, 0.25), false)), 0.25),
        ["clipped below"] = (s => Clip(s, s.Add("IfcHalfSpaceSolid", Plane(s, 0.25), true)), 0.75),
        ["clipped within a polygon"] = (s =>
            Clip(s, s.Add("IfcPolygonalBoundedHalfSpace", Plane(s, 0.5), false, s.Axes(default), s.Ring([(0, 0), (1, 0), (0, 1)]))), 0.75),
        ["union"] = (s => s.Add("IfcBooleanResult", Item("UNION"), s.Extrusion(Unit, 1), s.Extrusion(Profile.Rectangle(1, 1), 1)), 1.75),
        ["intersection"] =
            (s => s.Add("IfcBooleanResult", Item("INTERSECTION"), s.Extrusion(Unit, 1), s.Extrusion(Profile.Rectangle(1, 1), 1)), 0.25),
        ["scaled mapped item"] = (s => s.Add("IfcMappedItem",
            s.Add("IfcRepresentationMap", s.Axes(default), s.Add("IfcShapeRepresentation", null, "Body", "Brep", new[] { Cube.Brep(s) })),
            s.Add("IfcCartesianTransformationOperator3DnonUniform", null, null, s.Point(default), 2.0, null, 3.0, 4.0)), 24),
        ["circle of two indexed arcs"] = (s => Extrude(s, s.Add("IfcIndexedPolyCurve",
            s.Add("IfcCartesianPointList2D", new Point[] { (1, 0), (0, 1), (-1, 0), (0, -1) }.Select(p => s.Coordinates(p, 2))),
            new[] { Typed("IfcArcIndex", new[] { 1, 2, 3 }), Typed("IfcArcIndex", new[] { 3, 4, 1 }) }, false)), Math.PI),
        ["sector trimmed in degrees"] = (s => Sector(s, Typed("IfcParameterValue", 0.0), Typed("IfcParameterValue", 90.0), true),
            Math.PI / 4),
        ["sector trimmed clockwise at points"] = (s => Sector(s, s.Point((1, 0), 2), s.Point((0, 1), 2), false), 3 * Math.PI / 4),
        ["rounded hollow rectangle"] = (s =>
            s.Extrusion(Profile.Parametric("IfcRectangleHollowProfileDef", null, 2.0, 1.0, 0.1, 0.1, 0.2), 1), 0.56 - (4 - Math.PI) * 0.03),
        ["rounded rectangle"] = (s => s.Extrusion(Profile.Parametric("IfcRoundedRectangleProfileDef", null, 2.0, 1.0, 0.2), 1),
            2 - (4 - Math.PI) * 0.04),
        ["lipped channel"] = (s => s.Extrusion(Profile.Parametric("IfcCShapeProfileDef", null, 2.0, 1.0, 0.1, 0.3, null), 1),
            0.2 + 2 * 0.09 + 2 * 0.02),
        ["zed"] = (s => s.Extrusion(Profile.Parametric("IfcZShapeProfileDef", null, 2.0, 1.0, 0.1, 0.2, null, null), 1), 0.2 + 2 * 0.18),
        ["trapezium"] = (s => s.Extrusion(Profile.Parametric("IfcTrapeziumProfileDef", null, 2.0, 1.0, 3.0, 0.2), 1), 4.5),
        ["asymmetric I"] = (s => s.Extrusion(Profile.Parametric("IfcAsymmetricIShapeProfileDef", null, 2.0, 3.0, 0.1,
            0.3, null, 1.0, 0.2, null, null, null, null, null), 1), 1.05),
        ["I with sloping flanges"] =
            (s => s.Extrusion(Profile.Parametric("IfcIShapeProfileDef", null, 2.0, 3.0, 0.1, 0.3, null, null, new Raw("8.")), 1), 1.44),
    };

    public static TheoryData<string> Names => [.. Bodies.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_body_has_its_volume(string name)
    {
        var element = Read(Bodies[name].Write, new() { Unit = "ft", Turn = 25, IsMirrored = true });
        Assert.Null(element.Fault);
        Near.Share(Bodies[name].Volume, new SliceStack(element.Body!, Frame.World).Volume, 1e-3);
    }

    [Fact]
    public void Nested_turned_and_mirrored_placements_land_where_they_should()
    {
        var model = new IfcModel();
        model.Storeys.Add(("Up", 2));
        model.Block("IfcSlab", "S", (1, 2, 3), (2, 4, 6));
        var bounds = Run.Read(
            model.ToString(new() { Unit = "in", Turn = 90, Shift = (10, 20, 30), IsMirrored = true })).Elements[0].Body!.Bounds;

        Near.Point(new(7, 18.5, 34.5), bounds.Center);
        Near.Point(new(2, 1, 3), bounds.Size);
    }

    [Fact]
    public void A_model_far_from_the_origin_gets_one_of_its_own()
    {
        var run = Run.Of(model => model.Column("C", (0.1234567, 0), 0, 3, Profile.Circle(0.3)),
            saving: new() { Shift = (512_345, 6_789_012, 40), Unit = "mm" });
        Assert.Equal(new Xyz(512_345, 6_789_012, 0), run.Report.Origin);
        Near.Point(new(0.1234567, 0, 40), run.Points("C")[0]);
    }

    [Fact]
    public void A_bad_element_fails_alone_and_says_why()
    {
        var model = Specimens.ThesisFrame();
        model["B0"].With(step => step.Add("IfcExtrudedAreaSolid", new Raw("#99999"), null, step.Direction((0, 0, 1)), 1.0));
        var run = Run.Solved(model);

        Assert.Equal(Form.Failed, run["B0"].Form);
        Assert.Contains("refers to #99999, which is not in the file", run["B0"].Reason);
        Assert.Equal([IfcFile.GlobalId("B0")], run.Findings("element-failed").Single().GlobalIds);
        Assert.Equal(7, run.Structure.Curves.Count);
    }

    [Fact]
    public void A_placement_relative_to_itself_is_a_fault_and_no_hang() => Assert.Contains("relative to itself",
        Run.Read(System.Text.RegularExpressions.Regex.Replace(Specimens.SlabOnColumns().ToString(),
            @"(#\d+)=IFCLOCALPLACEMENT\(\$", "$1=IFCLOCALPLACEMENT($1")).Elements[0].Fault);

    private static Element Read(Func<StepLines, Raw> body, Saving saving)
    {
        var model = new IfcModel();
        model.Block("IfcSlab", "S", default, (1, 1, 1)).With(body);
        return Run.Read(model.ToString(saving)).Elements.Single();
    }

    private static Raw Plane(StepLines s, double height) => s.Add("IfcPlane", s.Axes((0, 0, height)));

    private static Raw Clip(StepLines s, Raw half) => s.Add("IfcBooleanClippingResult", Item("DIFFERENCE"), s.Extrusion(Unit, 1), half);

    private static Raw Extrude(StepLines s, Raw curve) =>
        s.Extrusion(new(_ => s.Add("IfcArbitraryClosedProfileDef", Item("AREA"), null, curve)), 1);

    private static Raw Sector(StepLines s, Raw from, Raw to, bool sense)
    {
        Raw Segment(Raw curve, bool same) => s.Add("IfcCompositeCurveSegment", Item("CONTINUOUS"), same, curve);
        var arc = s.Add("IfcTrimmedCurve", s.Add("IfcCircle", s.Axes2D(), s.Length(1)), new[] { from }, new[] { to },
            sense, Item("UNSPECIFIED"));
        var radii = s.Add("IfcPolyline", [new[] { s.Point((1, 0), 2), s.Point((0, 0), 2), s.Point((0, 1), 2) }]);
        return Extrude(s, s.Add("IfcCompositeCurve", new[] { Segment(arc, true), Segment(radii, false) }, false));
    }
}
