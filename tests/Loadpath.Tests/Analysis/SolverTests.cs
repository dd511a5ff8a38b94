using Loadpath.Analysis;

namespace Loadpath.Tests;

public class SolverTests
{
    private static readonly Section Square = Bench.Rectangle(0.2, 0.2);
    private static readonly Vector3 Down = new(0, 0, -LoadCase.Gravity);

    [Fact]
    public void A_portal_with_four_hinges_is_reported_as_the_members_that_sway()
    {
        var results = new Bench(33e9, 0.2, 2500)
            .Beam(default, new(0, 0, 3), Square, 4, "left").Beam(new(5, 0, 0), new(5, 0, 3), Square, 4, "right")
            .Beam(new(0, 0, 3), new(5, 0, 3), Square, 4, "beam", Freedoms.Ry, Freedoms.Ry).Hold(p => p.Z == 0, Freedoms.All & ~Freedoms.Ry)
            .Beam(new(9, 0, 0), new(9, 0, 3), Square, 4, "sound").Hold(new Vector3(9, 0, 0))
            .Accelerate(Down).Solve(3);

        var mechanism = Assert.Single(results.Mechanisms);
        Assert.Equal(["left", "right", "beam"], mechanism.Moving.Select(element => element.Name));
        Assert.StartsWith("move along X", mechanism.Motion);
        Assert.Empty(results.Cases);
        Assert.Empty(results.Modes);
    }

    [Fact]
    public void A_beam_on_two_pins_is_reported_as_spinning() => Assert.StartsWith("spin about X", Assert.Single(new Bench(33e9, 0.2, 2500)
        .Beam(default, new(5, 0, 0), Square, 4).Hold(p => p.X is 0 or 5, Freedoms.Translations).Accelerate(Down)
        .Solve().Mechanisms).Motion);

    [Fact]
    public void A_large_wall_on_a_line_of_pins_is_a_mechanism_despite_round_off() => Assert.Single(new Bench(33e9, 0.2, 2500)
        .Grid(60, 60, 0.3, (u, v) => new(28 * u, 11 * u, 90 * v)).Hold(p => p.Z == 0, Freedoms.Translations)
        .Accelerate(Down).Solve().Mechanisms);

    [Fact]
    public void A_joint_of_pinned_bars_is_no_mechanism_unless_a_moment_acts_on_it()
    {
        Vector3 apex = new(0, 0, 4);
        var tripod = new Bench(210e9, 0.3);
        foreach (var foot in Enumerable.Range(0, 3).Select(i => (Vector2.Polar(i * Math.Tau / 3) * 3).At(0)))
            tripod.Beam(foot, apex, Square, startRelease: Freedoms.Ry | Freedoms.Rz, endRelease: Freedoms.Rotations).Hold(foot);

        // Each leg is 5 m long and takes a third of the load at a sine of 0.8.
        Near.Share(-3000 * 5 / (3 * 210e9 * 0.04 * 0.64), tripod.Load(apex, new(0, 0, -3000)).MotionAt(apex).Linear.Z, 1e-9);
        Assert.NotEmpty(tripod.Load(apex, default, Vector3.UnitX).Solve().Mechanisms);
    }

    [Fact]
    public void Springs_carry_the_weight_and_set_the_frequency()
    {
        var results = new Bench(210e9, 0.3, 2500).Beam(default, new(0, 0, 1), Square)
            .Hold(Vector3.Zero, Freedoms.All & ~Freedoms.Uz, new(new(0, 0, 1e4), default)).Accelerate(Down).Solve(1);

        Near.Share(100 * LoadCase.Gravity, results.Cases[0].TotalReaction.Z, 1e-8);
        Near.Share(10 / Math.Tau, results.Modes[0].Frequency, 1e-5);
    }

    [Fact]
    public void An_offset_plate_on_a_beam_acts_as_a_T_section()
    {
        // A flange of 0.4 x 0.1 on a web of 0.2 x 0.2: its neutral axis is at 0.075 from the middle of each.
        var inertia = 0.4e-3 / 12 + 0.0016 / 12 + 0.08 * 0.075 * 0.075;
        var bench = new Bench(33e9, 0).Beam(default, new(12, 0, 0), Bench.Slender(Square), 60)
            .Grid(60, 2, 0.1, (u, v) => new(12 * u, 0.4 * v - 0.2, 0), offset: 0.15).Hold(p => p.X == 0).Load(new(12, 0, 0), Vector3.UnitZ);
        Near.Share(1728 / (3 * 33e9 * inertia), bench.MotionAt(new(12, 0, 0)).Linear.Z, 0.005);
    }

    [Fact]
    public void A_mechanism_is_an_error_and_leaves_no_results()
    {
        var run = Run.Of(model => model.Column("C", default, 0, 3, Profile.Circle(0.3)), "supports.type = 'pinned'", solve: true);
        Assert.All(run.Findings("mechanism"), finding => Assert.Equal([IfcFile.GlobalId("C")], finding.GlobalIds));
        Assert.Equal(Severity.Error, run.Report.Findings[0].Severity);
        Assert.Null(run.Report.SelfWeight);
    }

    [Fact]
    public void Reactions_that_miss_the_load_are_an_error()
    {
        var (bench, ledger) = (new Bench(33e9, 0.2, 2500).Beam(default, new(5, 0, 0), Square).Hold(Vector3.Zero).Accelerate(Down),
            new Ledger());
        var result = bench.Solve().Cases[0];
        ResultChecks.Check(bench.Mesh, new([result with { Reactions = [] }], [], []), ledger);
        Assert.Equal("imbalance", Assert.Single(ledger.Findings).Code);
    }
}
