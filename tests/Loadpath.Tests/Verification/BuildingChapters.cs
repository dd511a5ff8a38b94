using Loadpath.Meshing;

namespace Loadpath.Tests;

internal static class BuildingChapters
{
    private static readonly Profile Square = Profile.Rectangle(0.3, 0.3);
    private static readonly Lazy<Mesh> Frame = new(HingedFrame);
    private static readonly Lazy<Run> Slab = new(() => Run.Solved(Specimens.SlabOnColumns()));

    public static Chapter[] All =>
    [
        new("From IFC: columns, a cantilever and a frame",
            """
            The case studies of Alice Pin's thesis on IFC and Nastran (University of Padova, 2026), rebuilt as IFC and taken through
            every stage; values are in m, N and kg. Members are 300 mm square or round, and 3 m long under 5 kN. The frame has four
            columns of 3.5 m on a 5 m grid, hinged beams cut back to the column faces, and 3 kN/m on one column. The thesis solves
            none of them, so the references are by beam theory, for the frame without shear deformation.
            """,
            new("square column: mass", 649.763, 1e-4, () => Column(Square, Specimens.ThesisConcrete).Mass),
            new("round column: mass", 510.323, 1e-4, () => Column(Profile.Circle(0.3), Specimens.ThesisConcrete).Mass),
            new("iron column: mass", 1919.700, 1e-4, () => Column(Square, Specimens.ThesisIron).Mass),
            new("square column: shortening", 5.57227e-6, 1e-4, () => Shortening(Square, Specimens.ThesisConcrete)),
            new("round column: shortening", 7.09484e-6, 1e-4, () => Shortening(Profile.Circle(0.3), Specimens.ThesisConcrete)),
            new("iron column: shortening", 1.02881e-6, 1e-4, () => Shortening(Square, Specimens.ThesisIron)),
            new("cantilever: tip deflection, with shear", 2.228909e-3 + 1.60475e-5, 1e-4, () => Cantilever().MaxDisplacement),
            new("cantilever: tip rotation", 1.114454e-3, 1e-4, () => Cantilever().Displacements.Max(motion => motion.Angular.Length)),
            new("cantilever: root moment", 15_000, 1e-4, () => Cantilever().Reactions[0].Load.Angular.Length),
            new("frame: mass", 7363.98, 1e-4, () => Run.Of(Specimens.ThesisFrame()).Mass),
            new("frame: sway of the loaded column", 1.395475e-3, 1e-4, () => Sway(0)),
            new("frame: sway of the linked column", 1.391823e-3, 1e-4, () => Sway(5)),
            new("frame: base shear of the loaded column", 8533.83, 1e-4, () => -Base(0).Linear.X),
            new("frame: base shear of the linked column", 1966.17, 1e-4, () => -Base(5).Linear.X),
            new("frame: base moment of the loaded column", 11_493.40, 1e-4, () => -Base(0).Angular.Y),
            new("frame: base moment of the linked column", 6881.60, 1e-4, () => -Base(5).Angular.Y)),
        new("From IFC: a flat slab against a brick model",
            """
            A concrete slab of 10 x 10 x 0.25 m on four fixed columns of 0.25 x 0.25 x 3 m, with default settings. The references are
            from a model of the same solids in brick elements. Columns that met the slab at a point would miss them by 7 to 8 %.
            """,
            new("center deflection under self-weight, mm", 9.03, 0.03, () => Slab.Value.Report.SelfWeight!.MaxDisplacement * 1e3),
            new("first sway mode, Hz", 2.560, 0.03, () => Slab.Value.Report.Modes[0].Frequency),
            new("second sway mode, Hz", 2.560, 0.03, () => Slab.Value.Report.Modes[1].Frequency),
            new("twisting mode, Hz", 3.467, 0.03, () => Slab.Value.Report.Modes[2].Frequency),
            new("first vertical mode, Hz", 6.242, 0.03, () => Slab.Value.Report.Modes[3].Frequency)),
    ];

    /// <summary>The frame with its hinges and its load.</summary>
    public static Mesh HingedFrame()
    {
        var structure = Run.Of(Specimens.ThesisFrame()).Structure;
        var mesh = Mesher.Mesh(structure with
        {
            Curves = [.. structure.Curves.Select(curve => curve.Source.Kind == ElementKind.Beam
                ? curve with { StartRelease = Freedoms.Rotations, EndRelease = Freedoms.Ry | Freedoms.Rz }
                : curve with { Section = Bench.Slender(curve.Section) })],
        }, new(100));
        var loaded = mesh.Beams.Index().Single(beam => beam.Item.Source.Name == "C0").Index;
        return mesh with { LoadCases = [new("wind") { BeamLoads = [new(loaded, new(0, 1), new(new(3000 * 3.5, 0, 0), default))] }] };
    }

    private static Run Column(Profile profile, Stuff material) => Run.Of(model => model.Column("C", default, 0, 3, profile).Of(material));

    private static CaseResult Loaded(Mesh mesh, Vector3 at) =>
        Run.Solve(
            mesh with { LoadCases = [new("point") { NodeLoads = [new(mesh.Node(at), new(new(0, 0, -5000), default))] }] }, 0).Cases[0];

    private static double Shortening(Profile profile, Stuff material) =>
        Loaded(Column(profile, material).Mesh, new(0, 0, 3)).MaxDisplacement;

    private static CaseResult Cantilever()
    {
        var mesh = Run.Of(model => model.Beam("B", default, (3, 0, 0), Square).Of(Specimens.ThesisConcrete)).Mesh;
        return Loaded(mesh with { Supports = [new(mesh.Node(default), Restraint.Fixed)] }, new(3, 0, 0));
    }

    private static double Sway(double x) =>
        Run.Solve(Frame.Value, 0).Cases[0].Displacements[Frame.Value.Node(new(x, 0, 3.5)).Index].Linear.X;

    private static Vector6 Base(double x) =>
        Run.Solve(Frame.Value, 0).Cases[0].Reactions.Single(reaction => reaction.Node == Frame.Value.Node(new(x, 0, 0))).Load;
}
