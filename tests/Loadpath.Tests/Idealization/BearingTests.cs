namespace Loadpath.Tests;

public class BearingTests
{
    private static readonly Profile Square = Profile.Rectangle(0.3, 0.3);

    [Fact]
    public void A_partition_weighs_on_the_slab_under_it_less_its_door()
    {
        var model = Specimens.SlabOnColumns();
        model.Wall("W", (-3, 2), (3, 2), 3.25, 6.25, 0.1).Of(new Stuff("Brick", Density: 1800)).Bearing(false).Opening((2.5, 0), (3.5, 2));
        var run = Run.Solved(model);
        var (weight, reactions) = ((18 - 2) * 0.1 * 1800 * LoadCase.Gravity, run.Model.Results.Cases[1].Reactions);

        Assert.Equal(Form.Load, run["W"].Form);
        Near.Share(weight, reactions.Sum(reaction => reaction.Load.Linear.Z), 1e-6);
        Near.Share(2 * weight, reactions.Sum(each => (each.Load.Angular + run.Mesh[each.Node].Cross(each.Load.Linear)).X), 1e-6);
    }

    [Fact]
    public void A_stair_is_a_load_unless_a_rule_makes_it_a_shell()
    {
        var model = Specimens.SlabOnColumns();
        model.Bar("IfcStairFlight", "flight", (0, -10, 0), (0, -5, 3.1), Profile.Rectangle(1.2, 0.2)).Of("Concrete");

        Assert.Equal(Form.Load, Run.Of(model)["flight"].Form);
        Assert.InRange(Run.Of(model).Carried("flight") / (1.2 * 0.2 * Math.Sqrt(25 + 3.1 * 3.1) * 2500), 0.4, 0.6);
        Assert.True(Run.Of(model, Rules.For("flight", "form = 'shell'")).AreJoined("flight", "Slab"));
    }

    [Fact]
    public void Walls_marked_as_not_bearing_bear_if_the_floor_has_nothing_else()
    {
        var run = Run.Solved(model =>
        {
            model.Wall("W1", default, (0, 6), 0, 3, 0.24).Of("Brick").Bearing(false);
            model.Wall("W2", (5, 0), (5, 6), 0, 3, 0.24).Of("Brick").Bearing(false);
            model.Wall("W3", (2.5, 1), (2.5, 5), 0, 3, 0.07).Of("Brick").Bearing(false);
            model.Slab("S", (-0.12, 0, 3), (5.12, 6, 3.2)).Of("Concrete");
        });

        Assert.Equal((Form.Shell, Form.Shell, Form.Excluded), (run["W1"].Form, run["W2"].Form, run["W3"].Form));
        Assert.Contains($"{IfcFile.GlobalId("S")} depends on it", run["W1"].Reason);
        Assert.Equal(2, run.Findings("flag-overruled").Single().GlobalIds.Count);
    }

    [Fact]
    public void A_flag_that_is_false_on_every_column_is_not_believed()
    {
        var model = Specimens.SlabOnColumns();
        model.Products.ForEach(product => product.Bearing(false));
        Assert.All(Run.Of(model).Report.Elements, entry => Assert.True(entry.Form is Form.Beam or Form.Shell, entry.Reason));
    }

    [Theory]
    [InlineData("IfcBeam", "Anchor bolt M24", "Steel", Form.Excluded, "a fastener")]
    [InlineData("IfcBeam", "Schalung 12", "Holz", Form.Excluded, "formwork")]
    [InlineData("IfcBeam", "E", "Mineral wool", Form.Load, "materials that bear nothing")]
    [InlineData("IfcBuildingElementProxy", "E", "Default", Form.Excluded, "a proxy")]
    [InlineData("IfcBuildingElementProxy", "Girder 4", "Default", Form.Beam, "a straight bar")]
    public void Name_and_material_count_as_evidence(string type, string name, string material, Form form, string reason)
    {
        var model = Specimens.SlabOnColumns();
        model.Bar(type, name, (-3, 0, 3.4), (3, 0, 3.4), Square).Of(material);
        var entry = Run.Of(model)[name];
        Assert.Equal(form, entry.Form);
        Assert.Contains(reason, entry.Reason);
    }

    [Fact]
    public void A_column_drawn_twice_counts_once()
    {
        var model = Specimens.SlabOnColumns();
        model.Add(model["C0"] with { Name = "copy" });
        var run = Run.Of(model);

        Near.Share(25.75 * 2500, run.Mass, 1e-6);
        Assert.Equal($"a duplicate: it lies within {IfcFile.GlobalId("C0")}", run["copy"].Reason);
        Assert.Equal([IfcFile.GlobalId("copy")], run.Findings("overlap").Single().GlobalIds);
    }
}
