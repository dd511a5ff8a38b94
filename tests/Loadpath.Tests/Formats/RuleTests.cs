using Loadpath.Formats.Toml;

namespace Loadpath.Tests;

public class RuleTests
{
    private static readonly Profile Square = Profile.Rectangle(0.3, 0.3);

    [Theory]
    [InlineData("type = 'ifcbeam', name = 'B1?'", "B10 B11 B12 B13")]
    [InlineData("type = 'IfcBuildingElement', name = ['C00', 'Sl*']", "C00 Slab")]
    [InlineData("material = 'brick', storey = 'Upper'", "W10 W11 W12 W13")]
    [InlineData("property = { LoadBearing = false }, name = '*0'", "W00 W10")]
    [InlineData("property.Pset_WallCommon.LoadBearing = false, name = '*1'", "W01 W11")]
    [InlineData("property = { 'Pset_BeamCommon.LoadBearing' = false }", "")]
    public void A_rule_picks_what_fits_all_of_its_keys(string where, string names)
    {
        var model = Specimens.TwoStoreyBay();
        model.Storeys.AddRange([("Lower", 0), ("Upper", 3)]);
        var selector = SettingsReader.Read($"[[rule]]\nwhere = {{ {where} }}\nbearing = true", "s.toml").Rules[0].Where;
        Assert.Equal(
            names, string.Join(' ', Run.Read(model.ToString()).Elements.Where(selector.Matches).Select(each => each.Name).Order()));
    }

    [Fact]
    public void The_last_rule_wins_and_the_reason_names_it()
    {
        var run = Run.Of(Specimens.TwoStoreyBay(), Rules.For("W*", "bearing = true")
            + $"[[rule]]\nwhere.global_id = '{IfcFile.GlobalId("W11")}'\nform = 'excluded'");
        Assert.Equal(Form.Shell, run["W10"].Form);
        Assert.Equal((Form.Excluded, "set by the rule at loadpath.toml, line 4"), (run["W11"].Form, run["W11"].Reason));
    }

    [Fact]
    public void Material_section_and_stiffness_go_into_the_result()
    {
        var run = Run.Solved(model => model.Column("C", default, 0, 10, Square),
            Rules.For("C", "section = 'IPE 300'", "material = { name = 'S355', density = '78.5 kN/m3' }", "stiffness = 0.5"));
        Near.Share(53.81e-4 * 10 * 78.5e3, run.Report.SelfWeight!.VerticalReaction, 1e-3);
        Near.Share(78.5e3 * 100 / (2 * 105e9), run.Sag, 1e-6);
    }

    [Fact]
    public void Thickness_torsion_and_mesh_size_reach_the_mesh()
    {
        var run = Run.Of(Specimens.SlabOnColumns(),
            Rules.For("Slab", "thickness = '30 cm'", "mesh_size = '0.25 m'") + Rules.For("C0", "torsion = 0.1"));
        Near.Share(30.75 * 2500, run.Mass, 1e-6);
        Near.Share(0.1 * 0.1406 * Math.Pow(0.25, 4), run.Curve("C0").Section.J, 2e-3);
        Assert.InRange(run.Mesh.Shells.Count, 1400, 2000);
    }

    [Theory]
    [InlineData("'pinned'", 0, 0)]
    [InlineData("{ start = 'pinned' }", 0, 1.0 / 8)]
    [InlineData("{ end = ['my', 'mx'] }", 1.0 / 8, 0)]
    [InlineData("'rigid'", 1.0 / 12, 1.0 / 12)]
    public void Releases_give_the_end_moments_of_the_tables(string releases, double start, double end)
    {
        var run = Run.Solved(model => model.Beam("B", (12, 0, 0), default, Square), Rules.For("B", $"releases = {releases}"));
        var moments = run.Model.Results.Cases[0].Reactions.OrderBy(reaction => run.Mesh[reaction.Node].X)
            .Select(reaction => Math.Abs(reaction.Load.Angular.Y) / (run.Mass * LoadCase.Gravity * 12)).ToList();
        Assert.Equal(start, moments[0], 2e-4);
        Assert.Equal(end, moments[1], 2e-4);
    }

    [Fact]
    public void Supports_are_changed_taken_away_and_added()
    {
        var model = Specimens.SlabOnColumns();
        model.Column("mast", (20, 0), 15, 19, Square);
        var run = Run.Of(
            model, Rules.For("C0", "support = 'pinned'") + Rules.For("C1", "support = 'none'") + Rules.For("mast", "grounded = true"));
        Freedoms? HeldAt(Vector3 point) => run.Mesh.Supports.SingleOrDefault(each => each.Node == run.Mesh.Node(point))?.Restraint.Held;

        Assert.Equal([Freedoms.Translations, null, Freedoms.All, Freedoms.All],
            new Vector3[] { new(3.875, 3.875, 0), new(-3.875, 3.875, 0), new(3.875, -3.875, 0), new(20, 0, 15) }.Select(HeldAt));
    }

    [Fact]
    public void A_wider_gap_joins_only_what_it_is_set_for()
    {
        var model = Specimens.SlabOnColumns();
        model.Products.RemoveAll(product => product.Name is "C0" or "C2");
        model.Column("C0", (3.875, 3.875), 0, 2.9, Square);
        model.Column("C2", (-3.875, -3.875), 0, 2.9, Square);
        var run = Run.Of(model, Rules.For("C0", "gap = '120 mm'"));
        Assert.Equal((true, false), (run.AreJoined("C0", "Slab"), run.AreJoined("C2", "Slab")));
    }

    [Fact]
    public void A_rule_that_does_nothing_is_reported()
    {
        var findings = Run.Of(Specimens.SlabOnColumns(), Rules.For("Slab", "section = 'HEA 200'") + Rules.For("Slba", "bearing = false"))
            .Findings("rule-unused");
        Assert.Equal(
            ["loadpath.toml, line 1: section has no effect, because none of these elements is a beam.",
                "loadpath.toml, line 4: this rule matches no element."],
            findings.Select(finding => finding.Message));
    }

    [Theory]
    [InlineData("where.type = ['IfcSlab', 'IfcColum']\nstiffness = 2", "rule-unused", "'IfcColum' matches no element")]
    [InlineData("where.name = 'C*'\nsubgrade = '30 MN/m3'", "rule-unused", "subgrade has no effect")]
    [InlineData("where.name = 'Slab'\nsupport = 'pinned'", "rule-unused", "support has no effect")]
    [InlineData("where.name = 'Slab'\nbearing = false\nthickness = '1 m'", "rule-unused", "thickness has no effect")]
    [InlineData("where.name = 'Slab'\nmaterial = { name = 'C30/37', density = '2.500 kg/m3' }", "material-implausible", "2.5 kg/m3")]
    [InlineData("where.name = '*'\nsupport = 'none'", "nothing-to-analyze", "")]
    public void A_rule_that_cannot_be_what_was_meant_gets_a_finding(string rule, string code, string message) =>
        Assert.Contains(message, Run.Of(Specimens.SlabOnColumns(), $"[[rule]]\n{rule}").Findings(code).Single().Message);

    [Theory]
    [InlineData("where.name = 'A'\nbaring = true", "line 3: rule.baring is not a setting")]
    [InlineData("where = { nmae = 'A' }\nbearing = true", "line 2: rule.where.nmae is not a setting")]
    [InlineData("where.property = {}\nbearing = true", "line 1: this rule has no where")]
    [InlineData("bearing = true", "line 1: this rule has no where")]
    [InlineData("where.name = 'A'", "line 1: this rule sets nothing")]
    [InlineData("where.name = 'A'\nbearing = false\nform = 'beam'", "line 4: rule.form contradicts bearing")]
    [InlineData("where.name = 'A'\nsection = 'IPE 301'", "line 3: rule.section 'IPE 301' is not in the catalog")]
    [InlineData("where.name = 'A'\nmaterial = 'cheese'", "line 3: rule.material is not a known structural material")]
    [InlineData("where.name = 'A'\nmaterial = { name = 'S235', e = '1 GPa' }", "line 3: rule.material.e is not a setting")]
    [InlineData("where.name = 'A'\nreleases = { stat = 'pinned' }", "line 3: rule.releases.stat is not a setting")]
    [InlineData("where.name = 'A'\nsupport = 'springs'", "line 3: rule.support is \"springs\", which needs a subgrade")]
    [InlineData("where.name = 'A'\nthickness = '1,500 mm'", "line 3: rule.thickness must be a number and a unit")]
    public void A_mistake_is_named_with_its_line(string rule, string message) =>
        Assert.StartsWith(
            $"s.toml, {message}", Assert.Throws<InputException>(() => SettingsReader.Read($"[[rule]]\n{rule}", "s.toml")).Message);

    [Theory]
    [InlineData("33000 N/mm²", 33e9)]
    [InlineData("2,1e4 kN/cm2", 210e9)]
    [InlineData("29000 ksi", 199.948e9)]
    public void A_modulus_is_read_as_engineers_write_it(string text, double pascals) =>
        Near.Share(pascals, Quantity.Stress.Parse(text)!.Value, 1e-5);
}
