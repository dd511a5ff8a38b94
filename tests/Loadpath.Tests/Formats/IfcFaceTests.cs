using static Loadpath.Tests.Snippet;

namespace Loadpath.Tests;

/// <summary>Curved boundary representations, and meshes that are not one tidy shell.</summary>
public class IfcFaceTests
{
    private const double Pi = Math.PI;

    private static readonly string Cylinder = $"[CylindricalSurface {Origin},1]";
    private static readonly string Sphere = $"[SphericalSurface {Origin},1]";
    private static readonly string Torus = $"[ToroidalSurface {Origin},3,1]";
    private static readonly string Flat = $"[Plane {Origin}]";
    private static readonly string Low = Rim(0, 1), High = Rim(3, 1);
    private static readonly string Seam = Edge(P(1, 0, 0), P(1, 0, 3));
    private static readonly string Floor = Face(Flat, Loop(Back(Low))), Lid = Face(Flat, Loop(On(High)));
    private static readonly string Meridian = Edge(P(0, 0, -1), P(0, 0, 1), $"[Circle {At(0, 0, 0, D(0, -1, 0))},1]");
    private static readonly string FarMeridian = Edge(P(0, 0, -1), P(0, 0, 1), $"[Circle {At(0, 0, 0, D(1, 0, 0))},1]");
    private static readonly string Diameter = Edge(P(0, 0, -1), P(0, 0, 1));
    private static readonly string Mouth = Edge(P(4, 0, 0), P(4, 0, 0), $"[Circle {At(3, 0, 0, D(0, 1, 0))},1]");
    private static readonly string FarMouth = Edge(P(0, -4, 0), P(0, -4, 0), $"[Circle {At(0, -3, 0, D(1, 0, 0))},1]");
    private static readonly string Slant = Edge(P(1, 0, 4), P(1, 0, 4), $"[Ellipse {At(0, 0, 3, D(-1, 0, 1))},{Numbers(Math.Sqrt(2), 1)}]");

    private static readonly Dictionary<string, (string[] Faces, double Volume)> Breps = new()
    {
        ["cylinder with a seam"] = ([Floor, Lid, Face(Cylinder, Loop(On(Low), On(Seam), Back(High), Back(Seam)))], 3 * Pi),
        ["cylinder cut askew"] = ([Floor, Face(Flat, Loop(On(Slant))), Face(Cylinder, Loop(On(Low)), Loop(Back(Slant)))], 3 * Pi),
        ["extruded circle"] = ([Floor, Lid, Face($"[SurfaceOfLinearExtrusion [ArbitraryClosedProfileDef .CURVE.,$,[Circle {Origin},1]],"
            + $"$,{D(0, 0, 1)},1]", Loop(On(Low)), Loop(Back(High)))], 3 * Pi),
        ["cone"] = ([Floor, Face($"[SurfaceOfRevolution [ArbitraryOpenProfileDef .CURVE.,$,{Polyline(P(1, 0, 0), P(0, 0, 3))}],$,"
            + $"[Axis1Placement {P(0, 0, 0)},$]]", Loop(On(Low)))], Pi),
        ["sphere"] = ([Face(Sphere, Loop(On(Meridian), Back(Meridian)))], 4 * Pi / 3),
        ["cap of a sphere"] = ([Face(Flat, Loop(Back(Rim(0.6, 0.8)))), Face(Sphere, Loop(On(Rim(0.6, 0.8))))], Pi * 0.16 * 2.6 / 3),
        ["quarter of a sphere"] = ([Face(Sphere, Loop(On(FarMeridian), Back(Meridian))), Face(Flat, Loop(On(Meridian), Back(Diameter))),
            Face(Flat, Loop(On(Diameter), Back(FarMeridian)))], Pi / 3),
        ["torus"] = ([Face(Torus, Loop(On(Mouth), Back(Mouth)))], 6 * Pi * Pi),
        ["three quarters of a torus"] = ([Face(Torus, Loop(On(Mouth)), Loop(Back(FarMouth))), Face(Flat, Loop(Back(Mouth))),
            Face(Flat, Loop(On(FarMouth)))], 4.5 * Pi * Pi),

        // The height is 16 u (1 - u) v (1 - v) over a square of side 2.
        ["spline cushion"] = ([Face(Flat, Square(true)), Face("[BSplineSurfaceWithKnots 2,2,("
            + string.Join(',', Enumerable.Range(0, 3).Select(i => $"({P(i, 0, 0)},{P(i, 1, i == 1 ? 4 : 0)},{P(i, 2, 0)})"))
            + "),$,$,$,$,(3,3),(3,3),(0,1),(0,1),$]", Square(false))], 16.0 / 9),
    };

    private static readonly Dictionary<string, (string Item, double Volume)> Meshes = new()
    {
        ["overlapping shells"] = (Mesh([.. Cube(0, 2), .. Cube(1, 2)]), 15),
        ["overlapping shells, one inside out"] = (Mesh([.. Cube(0, 2), .. Inverted(Cube(1, 2))]), 15),
        ["shells with a corner in common"] = (Mesh([.. Cube(0, 2), .. Cube(0, 1)]), 8),
        ["nested shell"] = (Mesh([.. Cube(0, 3), .. Cube(1, 1)]), 27),
        ["void"] = (Mesh([.. Cube(0, 3), .. Inverted(Cube(1, 1))]), 26),
        ["island in a void"] = (Mesh([.. Cube(0, 5), .. Inverted(Cube(1, 3)), .. Cube(2, 1)]), 99),
        ["every face twice"] = (Mesh([.. Cube(0, 2), .. Inverted(Cube(0, 2))]), 8),
        ["a set for each face, unwelded"] =
            ($"[FaceBasedSurfaceModel ({string.Join(',', Cube(0, 2).Select((face, i) => Set([face], i * 1e-6)))})]", 8),
        ["a model for each face"] = (string.Join(',', Cube(0, 2).Select(face => Mesh([face]))), 8),
    };

    public static TheoryData<string> BrepNames => [.. Breps.Keys];

    public static TheoryData<string> MeshNames => [.. Meshes.Keys];

    [Theory]
    [MemberData(nameof(BrepNames))]
    public void A_curved_body_is_watertight_and_has_its_volume(string name)
    {
        var ledger = new Ledger();
        HasVolume(Breps[name].Volume, Read(Product(Shape(Brep(name))), ledger)!, 4e-3);
        Assert.Empty(ledger.Findings);
    }

    [Theory]
    [MemberData(nameof(MeshNames))]
    public void A_mesh_has_its_volume(string name) => HasVolume(Meshes[name].Volume, Body(Meshes[name].Item));

    [Theory]
    [MemberData(nameof(BrepNames))]
    public void A_damaged_body_is_built_or_refused(string name) => SurvivesDamage(Product(Shape(Brep(name))));

    [Fact]
    public void A_cylinder_is_round_across_and_straight_along()
    {
        var body = Body(Brep("cylinder with a seam"));
        Near.Share(Pi, body.Slice(Frame.World.Raised(1.1)).Area, 1e-4);
        Near.Share(3 * 1.6, body.Slice(Frame.Of(new(0.6, 0, 0), Vector3.UnitX, Vector3.UnitY)).Area, 3e-3);
        Near.Point(Vector3.UnitZ, Idealization.PrincipalDirections.AcrossAxis(body).Z);
    }

    private static string Brep(string name) => $"[AdvancedBrep [ClosedShell ({string.Join(',', Breps[name].Faces)})]]";

    private static string Edge(string from, string to, string? curve = null) =>
        $"[EdgeCurve [VertexPoint {from}],[VertexPoint {to}],{curve ?? Polyline(from, to)},.T.]";

    private static string Rim(double z, double radius) =>
        Edge(P(radius, 0, z), P(radius, 0, z), $"[Circle {At(0, 0, z)},{Numbers(radius)}]");

    private static string On(string edge) => $"[OrientedEdge *,*,{edge},.T.]";

    private static string Back(string edge) => $"[OrientedEdge *,*,{edge},.F.]";

    private static string Loop(params string[] edges) => $"[FaceBound [EdgeLoop ({string.Join(',', edges)})],.T.]";

    private static string Face(string surface, params string[] loops) => $"[AdvancedFace ({string.Join(',', loops)}),{surface},.T.]";

    private static string Square(bool isReversed) =>
        $"[FaceBound [PolyLoop ({P(0, 0, 0)},{P(2, 0, 0)},{P(2, 2, 0)},{P(0, 2, 0)})],{(isReversed ? ".F." : ".T.")}]";

    private static IEnumerable<Vector3[]> Cube(double corner, double size) =>
        from face in new[] { "0231", "4576", "0154", "2673", "0462", "1375" }
        select face.Select(c => new Vector3(c & 1, (c >> 1) & 1, (c >> 2) & 1) * size + new Vector3(corner, corner, corner)).ToArray();

    private static IEnumerable<Vector3[]> Inverted(IEnumerable<Vector3[]> faces) => faces.Select(face => face.Reverse().ToArray());

    private static string Mesh(Vector3[][] faces) => $"[FaceBasedSurfaceModel ({Set(faces, 0)})]";

    private static string Set(Vector3[][] faces, double shift) => "[ConnectedFaceSet (" + string.Join(',', faces.Select(face =>
        $"[Face ([FaceBound [PolyLoop ({string.Join(',', face.Select(p => P(p.X + shift, p.Y, p.Z)))})],.T.])]")) + ")]";
}
