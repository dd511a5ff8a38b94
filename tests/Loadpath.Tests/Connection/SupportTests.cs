namespace Loadpath.Tests;

public class SupportTests
{
    private static readonly Profile Square = Profile.Rectangle(0.3, 0.3);

    [Fact]
    public void Columns_are_held_on_top_of_their_footings_and_piles_at_any_level()
    {
        var run = Run.Of(model =>
        {
            model.Block("IfcFooting", "pad", (-1, -1, -0.5), (1, 1, 0));
            model.Column("on pad", default, -0.2, 9, Square);
            model.Bar("IfcPile", "pile", (5, 0, -6), (5, 0, 6), Profile.Circle(0.6));
            model.Column("on pile", (5, 0), 6, 9, Square);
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
}
