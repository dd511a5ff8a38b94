namespace Loadpath.Tests;

public class FabricationTests
{
    private static readonly Profile Post = Profile.I("", 0.2, 0.2, 0.009, 0.015), Rod = Profile.Circle(0.04);

    [Fact]
    public void Crossing_braces_pass_each_other()
    {
        var model = Portal();
        model.Bar("IfcMember", "up", (0.1, 0, 0.2), (4.9, 0, 3.8), Rod).Of("Steel");
        model.Bar("IfcMember", "down", (0.1, 0, 3.8), (4.9, 0, 0.2), Rod).Of("Steel");
        var run = Run.Of(model);

        Assert.False(run.AreJoined("up", "down"));
        Assert.All(new[] { "up", "down" }, brace => Assert.True(run.AreJoined(brace, "C1") && run.AreJoined(brace, "C2")));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_beam_reaches_its_column_across_a_gusset(bool hasGusset)
    {
        var model = Portal();
        model.Beam("B", (0.1, 0, 3), (4.55, 0, 3), Post).Of("Steel");
        model.Beam("long", (0, 0.1, 3.9), (0, 12, 3.9), Post).Of("Steel");
        if (hasGusset)
            model.Block("IfcPlate", "gusset", (4.4, 0.005, 2.92), (4.995, 0.015, 3.08)).Of("Steel");
        var run = Run.Of(model);

        Assert.Equal(hasGusset, run.AreJoined("B", "C2"));
        Assert.Empty(run.Structure.Surfaces);
    }

    private static IfcModel Portal()
    {
        var model = new IfcModel();
        model.Column("C1", default, 0, 4, Post).Of("Steel");
        model.Column("C2", (5, 0), 0, 4, Post).Of("Steel");
        return model;
    }
}
