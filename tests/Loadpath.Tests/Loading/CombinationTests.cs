namespace Loadpath.Tests;

public class CombinationTests
{
    private const string Site = "site.clad = true\nsnow.ground = '1 kN/m2'\nwind = { velocity = '25 m/s', terrain = 'III' }\n"
        + "seismic = { acceleration = '0.2 g', ground = 'C', behavior = 3 }\n";

    private static readonly Run Bay = Run.Solved(Specimens.TwoStoreyBay(), Site + """
        [[combination]]
        name = "mine"
        factors = { self-weight = 1.3, "imposed B" = 0.7, "wind +X s*" = -1 }
        """);

    [Theory]
    [InlineData("ultimate", "1.35 1.35 1.5 0.75 0.9")]
    [InlineData("ultimate", "1.35 1.35 1.05 1.5 0.9")]
    [InlineData("ultimate", "1 1 0 0 1.5")]
    [InlineData("characteristic", "1 1 0.7 0.5 1")]
    [InlineData("frequent", "1 1 0.3 0.2 0")]
    [InlineData("quasi-permanent", "1 1 0.3 0 0")]
    [InlineData("seismic", "1 1 0.3 0 0")]
    public void The_code_has_this_combination_of_weight_finishes_office_snow_and_wind(string envelope, string factors) => Assert.Contains(
        Bay.Report.LoadCases.Where(each => each.Envelope == envelope),
        each => new[] { "self-weight", "non-bearing", "imposed B", "snow", "wind -Y suction" }
            .Select(name => each.Factors!.GetValueOrDefault(name)).SequenceEqual(factors.Split(' ').Select(DataTable.Number)));

    [Fact]
    public void Winds_exclude_each_other_and_people_on_the_roof() => Assert.All(Bay.Mesh.Combinations, combination =>
        Assert.InRange(combination.Terms.Count(term => term.Case is ['w', ..] or "imposed H"), 0, 1));

    [Fact]
    public void The_reactions_balance_every_case_and_combination()
    {
        var sums = Bay.Report.LoadCases.Where((each, i) => each.Factors is null || i % 20 == 0 || each.Name == "mine");
        Assert.All(sums, each => Near.Point(new(each.Resultant.X, each.Resultant.Y, each.Resultant.Z),
            -new Vector3(Bay.Column("reactions.csv", each.Name, "fx").Sum(), Bay.Column("reactions.csv", each.Name, "fy").Sum(),
                Bay.Column("reactions.csv", each.Name, "fz").Sum()), 1e-2));
    }

    [Fact]
    public void An_envelope_is_the_extreme_of_its_combinations()
    {
        var all = Bay.Mesh.Combinations.Where(each => each.Situation == Situation.Frequent)
            .Select(each => Bay.Column("reactions.csv", each.Name, "mx")[0]).ToList();
        Assert.Equal((all.Max(), all.Min()),
            (Bay.Column("reactions.csv", "frequent max", "mx")[0], Bay.Column("reactions.csv", "frequent min", "mx")[0]));
    }

    [Fact]
    public void The_mass_is_the_permanent_weight_and_the_lasting_part_of_the_rest()
    {
        Near.Share(-1e3 * (Bay.Total("self-weight").Z + Bay.Total("non-bearing").Z - 0.3 * 90) / LoadCase.Gravity, Bay.Report.Mass, 1e-6);
        Assert.InRange(Math.Min(Bay.Report.Modes.Sum(mode => mode.MassRatio.X), Bay.Report.Modes.Sum(mode => mode.MassRatio.Y)), 0.9, 1);
    }

    [Fact]
    public void Accidental_torsion_is_a_twentieth_of_the_breadth_off_center()
    {
        Near.Point(default, Bay.Total("torsion X"), 1e-9);
        Near.Share(0.05 * 5 * 1e3 * Bay.Total("lateral X").X, -Bay.Case("torsion X").Reactions
            .Sum(each => (each.Load.Angular + Bay.Mesh[each.Node].Cross(each.Load.Linear)).Z), 1e-6);
    }

    [Fact]
    public void The_columns_take_down_what_the_supports_take_up()
    {
        foreach (var (name, force) in new[] { ("mine", "fz"), ("wind +Y pressure", "fz"), ("imposed B", "fz") })
            Near.Share(-Bay.Column("reactions.csv", name, force).Sum(), Bay.Column("takedown.csv", name, force).Take(4).Sum(), 1e-4);
        Near.Share(-90e3, Bay.Column("storeys.csv", "imposed B", "fz")[0], 1e-6);
    }

    [Fact]
    public void Every_case_combination_and_mass_is_in_the_decks()
    {
        var modes = Cards.Of(Run.DeckOf(Bay.Mesh, new() { Nastran = new() { SolvesModes = true } }));
        Assert.Equal(Bay.Report.LoadCases.Select(each => each.Name),
            Bay.Deck.Split('\n').Where(line => line.StartsWith("  LABEL", StringComparison.Ordinal)).Select(line => line[10..]));
        Assert.Equal(Bay.Mesh.Combinations.Count, Cards.Of(Bay.Deck)["LOAD"].Count());
        Assert.Equal(Bay.Mesh.Masses.Count, modes["CONM2"].Count());
    }

    [Theory]
    [InlineData("IfcBeam", 6, 0.3, 0.3)]
    [InlineData("IfcColumn", 0.3, 0.3, 6)]
    [InlineData("IfcWall", 4, 0.2, 3)]
    [InlineData("IfcSlab", 4, 3, 0.2)]
    [InlineData("IfcWall", 2, 2, 2)]
    public void A_lone_element_takes_the_loads_of_a_site_and_balances_them(string type, double x, double y, double z)
    {
        var run = Run.Solved(model => model.Block(type, "E", default, (x, y, z)), Site + "analysis.modes = 3\nmesh.size = '1 m'");
        Assert.InRange(run.Case("lateral X").TotalReaction.X / (run.Report.Mass * LoadCase.Gravity), -0.25, -0.1);
        Assert.DoesNotContain(run.Ledger.Findings, finding => finding.Severity == Severity.Error);
    }

    [Fact]
    public void A_name_overrules_a_pattern() => Assert.Equal([("imposed B", 1.5), ("imposed H", 1)], Run.Of(Specimens.CrossWalls(),
        "[[combination]]\nname = 'a'\nfactors = { 'imposed B' = 1.5, 'imp*' = 1 }").Mesh.Combinations[^1].Terms);

    [Theory]
    [InlineData("", 18 * 12)]
    [InlineData("frame = { from = ['6 m', '0 m'], to = ['6 m', '12 m'] }", 6 * 12)]
    public void Snow_covers_a_roof_of_rafters_and_a_core_takes_none_from_a_frame(string frame, double area)
    {
        var run = Run.Of(SampleOffice.Build(), $"site.clad = true\nsnow.ground = '1 kN/m2'\n{frame}");
        Near.Share(-0.8 * area, run.Total("snow").Z, 0.01);
        Near.Share(-0.4 * area, run.Total("imposed H").Z, 0.01);
    }

    [Fact]
    public void An_unknown_case_in_a_combination_is_refused() =>
        Assert.Contains("line 1: there is no load case 'snow'; the cases are self-weight",
        Assert.Throws<InputException>(() => Run.Of(Specimens.SlabOnColumns(), "[[combination]]\nname = 'a'\nfactors.snow = 1")).Message);

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void The_frames_of_a_building_together_carry_all_of_it(double turn)
    {
        string At(double x, double y) => new Vector2(x, y).In(Vector2.Polar(double.DegreesToRadians(-turn))) is var p
            ? FormattableString.Invariant($"['{p.X} m', '{p.Y} m']")
            : "";
        var frames = new[] { 0, 5 }.Select(
            y => Run.Solved(Specimens.TwoStoreyBay(), $"frame = {{ from = {At(0, y)}, to = {At(6, y)} }}", new() { Turn = turn })).ToList();

        Assert.All(frames, frame => Near.Share(45e3, frame.Case("imposed B").TotalReaction.Z, 1e-5));
        Assert.All(frames, frame => Assert.Equal(6, frame.Report.Elements.Count(entry => entry.Form == Form.Beam)));
        Near.Share(Bay.Total("self-weight").Z, frames.Sum(frame => frame.Total("self-weight").Z + frame.Total("carried weight").Z), 1e-6);
        Near.Share(Bay.Report.Mass, frames.Sum(frame => frame.Report.Mass), 1e-5);
    }

    [Theory]
    [InlineData(10, 4, 3, 13, 7)]
    [InlineData(10, -5, 3, 11.8, 0)]
    [InlineData(-6, -5, 3, 0, 0)]
    [InlineData(-4, 1, -3, 0, 3.25)]
    public void Wood_and_Armer_add_the_twist_to_the_moments(double mx, double my, double mxy, double x, double y) =>
        Assert.Equal((x, y), Analysis.WoodArmer.Moments(mx, my, mxy));
}
