namespace Loadpath.Tests;

internal static class MemberLoadChapters
{
    private const double Modulus = 33e9, Area = 0.04, Inertia = 0.2 * 0.2 * 0.2 * 0.2 / 12;
    private const string Pinned = "supports.type = 'pinned'\n", Down = "{ z = '-10 kN' }";

    private static readonly Lazy<Run> Plate = new(() => Slab(Pinned + Rules.Case("where.name = 'S'; area = { z = '-10 kN/m2' }")
        + "[[combination]]\nname = 'design'\nenvelope = 'ultimate'\nfactors.own = 3\n[combinations]\ncode = false"));

    public static Chapter[] All =>
    [
        new("Loads and section forces in beams",
            """
            A concrete beam of 0.2 x 0.2 x 10 m in three elements, fixed at both ends unless it is called simple, with loads from
            settings and results from `beam-forces.csv`, in N and m. The references are the tables of beam theory, which leave out
            shear deformation.
            """,
            new("10 kN at 3 m: moment at the near end, P a b² / L²", 14_700, 1e-3, () => Beam($"at = '3 m'; force = {Down}", "my")[0]),
            new("10 kNm at 25 %: moment at the far end, M a (2b - a) / L²", 3125, 3e-3,
                () => Beam("at = '25 %'; moment = { y = '10 kNm' }", "my")[^1]),
            new("1 kN/m on the first half: moment there, 11 w L² / 192", 11e5 / 192, 1e-3,
                () => Beam("to = '50 %'; line = { z = '-1 kN/m' }", "my")[0]),
            new("simple, 1 kN/m: moment at midspan", -12_500, 1e-6, () => Beam("line = { z = '-1 kN/m' }", "my", isSimple: true).Min()),
            new("simple, 1 kN/m: shear at the end", 5000, 1e-6, () => Beam("line = { z = '-1 kN/m' }", "vz", isSimple: true)[^1]),
            new("warmed by 30 K: axial force", -Modulus * Area * 30e-5, 1e-6, () => Beam("temperature = '30 K'", "n")[4]),
            new("top 20 K warmer: moment", -Modulus * Inertia * 20e-5 / 0.2, 1e-6, () => Beam("gradient = '20 K'", "my")[4]),
            new("pretension of 50 kN: axial force", 50e3, 1e-6, () => Beam("pretension = '50 kN'", "n")[4]),
            new("simple, 100 kN tendon 20 mm low with 50 mm of drape: moment at midspan", 7000, 1e-6,
                () => Beam("prestress = '100 kN'; eccentricity = '20 mm'; drape = '50 mm'", "my", isSimple: true)[4]),
            new("one end settles 10 mm: moment at the other, 6 E I δ / L²", 6 * Modulus * Inertia * 1e-4, 2e-3, Settled)),
        new("Forces and steel in a slab",
            """
            A simply supported square of 6 m and 0.2 m, with ν = 0.3, under 10 kN/m² on a mesh of 0.24 m; in N and m. The references
            are from Navier's series for a thin plate. Its edges cannot twist, while ours can, which adds about 1 % at
            this thickness. The steel is by hand for three times that moment, with C30/37, B500 and d = 165 mm. The clamped slab is
            warmed on top by 20 K more than below.
            """,
            new("moment at the center", -0.0479 * 360e3, 0.015, () => Plate.Value.Column("shell-forces.csv", "own", "mx").Min()),
            new("steel at the center, mm²/m", 759, 0.015, () => 1e6 * Plate.Value.Column("reinforcement.csv", null, "asBottomY")[Center]),
            new("clamped and warmed: moment, E α ΔT t² / 12 (1 - ν)", -Modulus * 20e-5 * 0.04 / 12 / 0.7, 1e-5,
                () => Slab(Rules.Case("where.name = 'S'; gradient = '20 K'")).Column("shell-forces.csv", "own", "my").Average())),
    ];

    private static int Center =>
        Plate.Value.Mesh.Shells.Index().MinBy(each => each.Item.Axes(Plate.Value.Mesh).Origin.XY.DistanceTo(new(3, 3))).Index;

    private static List<double> Beam(string load, string force, bool isSimple = false) => Run.Solved(
        model => model.Beam("B", default, (10, 0, 0), Profile.Rectangle(0.2, 0.2)),
        (isSimple ? Rules.For("B", "releases = 'pinned'") : "") + Rules.For("B", "mesh_size = '3.4 m'") + Rules.Case(
            $"where.name = 'B'; {load}"))
        .Column("beam-forces.csv", "own", force);

    private static double Settled() => Run.Solved(model =>
    {
        model.Beam("B", default, (10, 0, 0), Profile.Rectangle(0.2, 0.2));
        foreach (var x in new[] { 0, 10 })
            model.Block("IfcFooting", $"F{x}", (x - 0.5, -0.5, -0.6), (x + 0.5, 0.5, -0.1));
    }, Rules.Case("where.name = 'F10'; settlement = { z = '-10 mm' }")) is var run
        && run.Mesh.Supports.Select(each => run.Mesh[each.Node].X).ToList() is [var a, var b]
        ? -run.Case("own").Reactions.MinBy(each => run.Mesh[each.Node].X)!.Load.Angular.Y * Math.Pow((b - a) / 10, 2)
        : double.NaN;

    private static Run Slab(string settings) => Run.Solved(model => model.Slab("S", default, (6, 6, 0.2)),
        "mesh.size = '0.24 m'\nanalysis.modes = 0\n" + settings + "\n" + Rules.For("S", "material = { name = 'C30/37', poisson = 0.3 }"));
}
