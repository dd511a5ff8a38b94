namespace Loadpath.Tests;

public class SupportTests
{
    private const string Springs = "supports = { type = 'springs', subgrade = '30 MN/m3' }";

    private static readonly Profile Square = Profile.Rectangle(0.3, 0.3);

    [Fact]
    public void Columns_are_held_on_top_of_their_footings_and_piles_at_any_level()
    {
        var run = Run.Of(model =>
        {
            model.Block("IfcFooting", "pad", (-1, -1, -0.5), (1, 1, 0));
            model.Column("C1", default, -0.2, 9, Square);
            model.Bar("IfcPile", "pile", (5, 0, -6), (5, 0, 6), Profile.Circle(0.6));
            model.Column("C2", (5, 0), 6, 9, Square);
        });

        Assert.Equal([0, 6], run.Mesh.Supports.Select(support => Math.Round(run.Mesh[support.Node].Z, 6)));
        Assert.Equal((Form.Support, Form.Support), (run["pad"].Form, run["pile"].Form));
        Assert.Empty(run.Findings("support-assumed"));
    }

    [Fact]
    public void A_wall_is_held_along_its_foot_but_not_over_its_door()
    {
        var run = Run.Of(model => model.Wall("W", default, (5, 0), 0, 3, 0.2).Opening((2, 0), (3, 2)));
        Assert.Equal(run.Mesh.Nodes.Where(node => node.Z < 1e-6), run.Mesh.Supports.Select(support => run.Mesh[support.Node]));
        Assert.Single(run.Findings("support-assumed"));
    }

    [Fact]
    public void A_slab_on_the_ground_holds_what_stands_on_it()
    {
        var model = Specimens.SlabOnColumns();
        model.Slab("ground", (-5, -5, -0.2), (5, 5, 0));
        var run = Run.Of(model);

        Assert.Equal((Form.Support, Form.Shell), (run["ground"].Form, run["Slab"].Form));
        Assert.Equal(4, run.Mesh.Supports.Count);
    }

    [Fact]
    public void What_floats_or_hangs_gets_no_support()
    {
        var model = Specimens.SlabOnColumns();
        model.Beam("floating", (0, 0, 5), (3, 0, 5), Square);
        model.Wall("fascia", (-5, -4.9), (5, -4.9), 2.2, 3, 0.2);
        var run = Run.Solved(model);

        Assert.Equal((Form.Excluded, Form.Shell), (run["floating"].Form, run["fascia"].Form));
        Assert.Equal([IfcFile.GlobalId("floating")], run.Findings("floating").Single().GlobalIds);
        Assert.Equal(4, run.Mesh.Supports.Count);
        Assert.NotNull(run.Report.SelfWeight);
    }

    [Fact]
    public void Columns_on_a_hillside_are_each_held_at_their_own_foot()
    {
        var run = Run.Of(model =>
        {
            foreach (var i in Enumerable.Range(0, 5))
                model.Column($"C{i}", (6 * i, 0), 2 * i, 12, Square);
            model.Beam("B", (0, 0, 11.85), (24, 0, 11.85), Square);
        });
        Assert.Equal([0, 2, 4, 6, 8], run.Mesh.Supports.Select(support => Math.Round(run.Mesh[support.Node].Z, 6)).Order());
    }

    [Fact]
    public void A_deck_is_held_at_its_bearings()
    {
        var model = new IfcModel();
        model.Beam("girder", (0, 0, 0.5), (20, 0, 0.5), Profile.Rectangle(0.5, 1));
        foreach (var x in new[] { 2, 18 })
            model.Block("IfcBearing", $"at {x}", (x - 0.2, -0.2, -0.1), (x + 0.2, 0.2, 0));
        var run = Run.Of(model, saving: new() { Schema = "IFC4X3_ADD2" });
        Assert.Equal([2, 18], run.Mesh.Supports.Select(support => Math.Round(run.Mesh[support.Node].X, 6)).Order());
    }

    [Fact]
    public void A_pad_on_springs_settles_and_tilts_as_its_area_says()
    {
        var run = Run.Solved(model =>
        {
            model.Block("IfcFooting", "pad", (-1, -1, -0.5), (1, 1, 0));
            model.Column("C", default, 0, 3, Square);
        }, Springs);
        var foot = run.Mesh.Supports.Single();

        Near.Share(run.Mass * LoadCase.Gravity / (30e6 * 4), -run.Model.Results.Cases[0].Displacements[foot.Node.Index].Linear.Z, 1e-6);
        Near.Share(30e6 * 16 / 12, foot.Restraint.Springs.Angular.X, 1e-6);
    }

    [Fact]
    public void A_strip_on_springs_settles_evenly()
    {
        var run = Run.Solved(model =>
        {
            model.Block("IfcFooting", "strip", (0, -0.4, -0.4), (6, 0.4, 0));
            model.Wall("W", default, (6, 0), 0, 3, 0.2);
        }, Springs);
        Assert.All(run.Mesh.Supports, support => Near.Share(3 * 0.2 * 2500 * LoadCase.Gravity / (30e6 * 0.8),
            -run.Model.Results.Cases[0].Displacements[support.Node.Index].Linear.Z, 0.01));
    }

    [Fact]
    public void A_partition_stays_on_the_ground_when_the_footings_become_members()
    {
        var model = Specimens.SlabOnColumns();
        model.Block("IfcFooting", "pad", (3, 3, -1), (5, 5, 0));
        model.Wall("partition", (-3.7, 3.875), (2, 3.875), 0, 2.9, 0.1).Bearing(false);
        Assert.Equal(0, Run.Of(model, Rules.For("pad", "form = 'solid'")).Carried("partition"));
    }

    [Theory]
    [InlineData("IfcSlab", Springs)]
    [InlineData("IfcFooting", "[[rule]]\nwhere.name = 'raft'\nform = 'shell'\nsupport = 'springs'\nsubgrade = '30 MN/m3'")]
    public void A_raft_on_springs_is_a_shell_that_carries_the_building(string type, string settings)
    {
        var model = Specimens.SlabOnColumns();
        model.Block(type, "raft", (-5, -5, -0.4), (5, 5, 0));
        var run = Run.Solved(model, settings);

        Assert.Equal(Form.Shell, run["raft"].Form);
        Assert.All(run.Mesh.Supports, support => Assert.Equal(Freedoms.None, support.Restraint.Held));
        Near.Share(30e6 * 100, run.Mesh.Supports.Sum(support => support.Restraint.Springs.Linear.Z), 1e-6);
        Near.Share((25.75 + 40) * 2500 * LoadCase.Gravity, run.Report.SelfWeight!.VerticalReaction, 1e-6);
    }
}
