using CsCheck;
using Loadpath.Formats.Toml;
using static System.FormattableString;

namespace Loadpath.Tests;

public class UserLoadTests
{
    [Theory]
    [InlineData("shell")]
    [InlineData("solid")]
    public void Force_and_moment_are_the_same_on_any_mesh(string form) =>
        Gen.Select(Gen.Double[-3, 3], Gen.Double[-3, 3], Gen.Double[0.6, 1.7]).Check(3, drawn =>
        {
            var (x, y, size) = drawn;
            var run = Run.Solved(Specimens.SlabOnColumns(), Invariant(
                $"analysis.modes = 0\n{Rules.For("Slab", $"form = '{form}'", Invariant($"mesh_size = '{size} m'"))}") + Rules.Case(
                Invariant($"at = ['{x} m', '{y} m', '3.4 m']; force = {{ x = '2 kN', z = '-5 kN' }}; moment = {{ z = '3 kNm' }}"),
                Invariant($"from = ['{x} m', '0 m', '3.25 m']; to = ['{x} m', '2 m', '3.25 m']; line = {{ y = '1 kN/m' }}"),
                "where.name = 'C0'; from = '1 m'; to = '1.7 m'; line = { x = '1 kN/m' }"));
            (Vector3 At, Vector3 Force)[] loads = [(new(x, y, 3.4), new(2e3, 0, -5e3)), (new(x, 1, 3.25), new(0, 2e3, 0)),
                (new(3.875, 3.875, 1.35), new(700, 0, 0))];

            Near.Point(-Vector3.Sum(loads.Select(load => load.Force)), run.Case("own").TotalReaction, 1e-3);
            Near.Point(-Vector3.Sum(loads.Select(load => load.At.Cross(load.Force))) - new Vector3(0, 0, 3e3), Moment(run), 1e-2);
        });

    [Fact]
    public void An_area_load_acts_within_its_polygon_only()
    {
        var run = Run.Solved(Specimens.SlabOnColumns(),
            Rules.Case("where.name = 'Slab'; area = { z = '-2 kPa' }; within = [['0.1 m', '0 m'], ['3.1 m', '0 m'], ['0.1 m', '1.5 m']]"));
        Near.Point(new Vector3(1.1, 0.5, 0).Cross(new(0, 0, 4500)), Moment(run), 1e-2);
    }

    [Theory]
    [InlineData("B", "line = { z = '-1 kN/m' }", 5)]
    [InlineData("B", "line = { z = '-1 kN/m' }; projected = true", 4)]
    [InlineData("S", "area = { z = '-1 kN/m2' }", 15)]
    [InlineData("S", "area = { z = '-1 kN/m2' }; projected = true", 12)]
    [InlineData("W", "line = { z = '-1 kN/m' }", 7)]
    public void A_load_is_on_the_true_length_unless_it_is_projected(string name, string load, double total) =>
        Near.Share(-total, Run.Of(model =>
    {
        model.Beam("B", default, (4, 0, 3), Profile.Rectangle(0.2, 0.2));
        model.Bar("IfcSlab", "S", (0, 5, 0), (4, 5, 3), Profile.Rectangle(3, 0.2));
        model.Wall("W", (0, 9), (7, 9), 0, 3, 0.2);
    }, Rules.For("*", "grounded = true") + Rules.Case($"where.name = '{name}'; {load}")).Total("own").Z, 1e-6);

    [Theory]
    [InlineData("where.name = 'nothing'; temperature = '5 K'")]
    [InlineData("at = ['0 m', '0 m', '9 m']; force = { z = '1 kN' }")]
    [InlineData("where.name = 'C0'; at = '4 m'; force = { z = '1 kN' }")]
    [InlineData("where.name = 'Slab'; settlement = { z = '1 mm' }")]
    [InlineData("where.name = 'C0'; area = { z = '1 kPa' }")]
    public void A_load_that_finds_no_place_is_an_error(string load) => Assert.StartsWith(
        "loadpath.toml, line 4: this is left out",
            Run.Of(Specimens.SlabOnColumns(), Rules.Case(load)).Findings("load-unplaced").Single().Message);

    [Theory]
    [InlineData("where.name = 'A'; line = '5 kN/m'", "line 6: case.load.line needs its direction")]
    [InlineData("where.name = 'A'; line = { z = '5 kN' }", "line 6: case.load.line.z must be a number and a unit")]
    [InlineData("where.name = 'A'; aera = { z = '5 kPa' }", "line 6: case.load.aera is not a setting")]
    [InlineData("where.name = 'A'; area = { z = '5 kPa' }; temperature = '5 K'", "line 4: this case.load must be of one kind")]
    [InlineData("area = { z = '5 kPa' }", "line 4: this case.load has no where")]
    public void A_mistake_is_named_with_its_line(string load, string message) =>
        Assert.StartsWith(
            $"s.toml, {message}", Assert.Throws<InputException>(() => SettingsReader.Read(Rules.Case(load), "s.toml")).Message);

    [Theory]
    [InlineData("beam")]
    [InlineData("shell")]
    [InlineData("solid")]
    public void A_free_member_expands_without_force(string form)
    {
        var run = Run.Solved(model => model.Wall("W", default, (0.6, 0), 0, 12, 0.3),
            Rules.For("W", $"form = '{form}'", "mesh_size = '0.3 m'") + Rules.Case("where.name = 'W'; temperature = '50 K'"));
        var (file, column) = form switch
        {
            "beam" => ("beam-forces.csv", "n"),
            "shell" => ("shell-forces.csv", "ny"),
            _ => ("solid-stresses.csv", "szz")
        };

        Near.Share(12 * 50e-5, run.Column("displacements.csv", "own", "uz").Max(), 5e-3);
        Assert.Equal(0, run.Column(file, "own", column).Select(Math.Abs).Order().ElementAt(20), 1.0);
        Near.Share(-2500 * LoadCase.Gravity * 12 * form switch { "beam" => 0.18, "shell" => 0.3, _ => 1 },
            run.Column(file, "self-weight", column).Min(), 0.02);
        Assert.Empty(run.Findings("imbalance"));
    }

    [Fact]
    public void Ground_that_settles_under_springs_takes_the_column_with_it()
    {
        var run = Run.Solved(model =>
        {
            model.Block("IfcFooting", "pad", (-1, -1, -0.5), (1, 1, 0));
            model.Column("C", default, 0, 3, Profile.Rectangle(0.3, 0.3));
        }, "supports = { type = 'springs', subgrade = '30 MN/m3' }\n" + Rules.Case("where.name = 'pad'; settlement = { z = '-8 mm' }"));
        Assert.All(run.Case("own").Displacements, motion => Near.Point(new(0, 0, -0.008), motion.Linear, 1e-9));
        Near.Point(default, run.Case("own").TotalReaction, 1e-3);
    }

    private static Vector3 Moment(Run run) =>
        Vector3.Sum(run.Case("own").Reactions.Select(each => each.Load.Angular + run.Mesh[each.Node].Cross(each.Load.Linear)));
}
