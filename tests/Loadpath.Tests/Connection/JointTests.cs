namespace Loadpath.Tests;

public class JointTests
{
    private static readonly Profile Square = Profile.Rectangle(0.3, 0.3), Deep = Profile.Rectangle(0.3, 0.5);

    /// <summary>One of everything, each stopping at the face of its neighbor.</summary>
    private static readonly Lazy<Run> Everything = new(() => Run.Of(model =>
    {
        model.Column("column", (0, 0), 0, 3, Square);
        model.Column("upper column", (0.03, 0), 3, 6, Profile.Rectangle(0.24, 0.24));
        model.Wall("wall", (0, 0.15), (0, 5.1), 0, 2.8, 0.2);
        model.Wall("cross wall", (0.1, 5), (6.1, 5), 0, 2.3, 0.2);
        model.Beam("wall beam", (0.1, 5, 2.55), (6.15, 5, 2.55), Deep);
        model.Beam("beam", (0.15, 0, 2.55), (5.85, 0, 2.55), Deep);
        model.Column("far column", (6, 0), 0, 2.8, Square);
        model.Beam("joist", (3, 0.15, 2.65), (3, 4.85, 2.65), Square);
        model.Upright("IfcSlab", "slab", 2.8, 3, (0.15, -0.15), (4, -0.15), (4, 5.15), (-0.1, 5.15), (-0.1, 0.15), (0.15, 0.15));
        model.Slab("next slab", (4.01, -0.15, 2.82), (6.15, 5.15, 3));
    }));

    [Theory]
    [InlineData("column", "upper column", 0)]
    [InlineData("column", "beam", 0)]
    [InlineData("column", "slab", 0)]
    [InlineData("column", "wall", 2.9)]
    [InlineData("beam", "joist", 0)]
    [InlineData("joist", "slab", 5)]
    [InlineData("wall beam", "cross wall", 6.1)]
    [InlineData("slab", "next slab", 5)]
    [InlineData("slab", "wall", 5)]
    [InlineData("wall", "cross wall", 2.9)]
    public void All_ten_pairs_share_nodes_over_the_whole_joint(string a, string b, double length)
    {
        var shared = Everything.Value.Shared(a, b);
        Assert.NotEmpty(shared);
        Assert.Equal(length, Box.Of(shared).Size.Length, 0.11);
        Assert.True(shared.Count > length / 0.6);
        Assert.Empty(Everything.Value.Structure.Links);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    [InlineData(-0.01)]
    public void The_two_storey_bay_has_twelve_nodes_on_three_levels(double gap)
    {
        var run = Run.Of(Specimens.TwoStoreyBay(gap));

        Assert.Equal(12, run.Structure.Nodes.Count);
        Assert.Equal([0, 2.9, 5.75], run.Structure.Nodes.Select(node => Math.Round(node.Z, 3)).Distinct().Order());
        Assert.All(run.Structure.Nodes, node => Assert.True(Math.Round(node.X, 3) is 0 or 6 && Math.Round(node.Y, 3) is 0 or 5));
        Assert.Equal((16, 1, 4, 0),
            (run.Structure.Curves.Count, run.Structure.Surfaces.Count, run.Structure.PointSupports.Count, run.Structure.Links.Count));
        Assert.All(run.Structure.Curves, curve => Assert.Equal(2, curve.Nodes.Count));
        Assert.Equal(17, run.Mesh.Elements.DistinctBy(element => element.Source).Count());
        Near.Share(30, run.Area("Slab"), 1e-6);
    }

    [Fact]
    public void A_beam_moved_to_the_slab_keeps_its_centroid() => Assert.All(
        Run.Of(Specimens.TwoStoreyBay()).Mesh.Beams.Where(beam => beam.Source.Name == "B00"), beam =>
            Near.Point(new(0, 0, -0.35), beam.StartOffset));

    [Fact]
    public void A_wall_moved_into_line_keeps_its_mid_plane()
    {
        var run = Run.Of(model =>
        {
            model.Wall("thick", default, (5, 0), 0, 3, 0.4);
            model.Wall("thin", (0, 0.1), (5, 0.1), 3, 6, 0.2);
        });
        var shell = run.Mesh.Shells.First(shell => shell.Source.Name == "thin");

        Assert.All(run.Mesh.Nodes, node => Assert.Equal(0, node.Y, 1e-9));
        Near.Point(new(0, 0.1, 0), shell.AreaVector(run.Mesh).Unit * shell.Offset);
    }

    [Fact]
    public void Movements_do_not_chain_past_a_members_size()
    {
        var run = Run.Of(model =>
        {
            foreach (var i in Enumerable.Range(0, 6))
                model.Wall($"W{i}", (0, 0.08 * i), (5, 0.08 * i), 3 * i, 3 * i + 3, 0.2);
        });
        Assert.Equal(6, run.Structure.Surfaces.Count);
        Assert.All(run.Structure.Surfaces, surface => Assert.InRange(surface.Eccentricity, -0.1, 0.1));
        Assert.NotEmpty(run.Structure.Links);
    }

    [Theory]
    [InlineData(0.1, true, 0)]
    [InlineData(0.3, true, 1)]
    [InlineData(0.34, false, 0)]
    public void A_beam_beside_a_column_is_joined_only_if_it_touches(double offset, bool isJoined, int links)
    {
        var run = Run.Of(model =>
        {
            model.Column("near", default, 0, 4, Square);
            model.Column("far", (4, offset), 0, 4, Square);
            model.Beam("beam", (-1, offset, 3), (3.85, offset, 3), Square);
        });
        Assert.Equal((isJoined, links), (run.AreJoined("near", "beam"), run.Structure.Links.Count));
    }

    [Theory]
    [InlineData("Steel", 0.12, true)]
    [InlineData("Steel", 0.3, false)]
    [InlineData("Concrete", 0.12, false)]
    public void Steel_that_is_cut_back_for_its_connection_is_joined(string material, double cutback, bool isJoined)
    {
        var run = Run.Of(model =>
        {
            model.Column("near", default, 0, 4, Square);
            model.Column("far", (4, 0), 0, 4, Square);
            model.Beam("beam", (0.15 + cutback, 0, 3), (3.85, 0, 3), Square).Of(material);
        });
        Assert.Equal(isJoined, run.AreJoined("near", "beam"));
        Assert.Equal(isJoined, run.Findings("gap-bridged").Count == 1);
    }

    [Fact]
    public void A_beam_and_a_brace_that_touch_only_each_other_both_reach_their_column()
    {
        var run = Run.Of(model =>
        {
            model.Column("near", default, 0, 4, Square);
            model.Column("far", (6, 0), 0, 4, Square);
            model.Beam("beam", (0.15, 0, 3), (5.75, 0, 3), Square).Of("Steel");
            model.Bar("IfcMember", "brace", (0.15, 0, 0.3), (5.7, 0, 2.88), Profile.Circle(0.1)).Of("Steel");
        });
        Assert.True(run.AreJoined("beam", "far") && run.AreJoined("brace", "far"));
    }

    [Fact]
    public void Slabs_with_a_movement_joint_stay_apart()
    {
        var run = Run.Of(model =>
        {
            foreach (var side in new[] { -1, 1 })
            {
                model.Column($"C{side}", (side * 2, 0), 0, 3, Square);
                model.Slab($"S{side}", (side * 0.02, -2, 3), (side * 4, 2, 3.2));
            }
        });
        Assert.False(run.AreJoined("S-1", "S1"));
    }

    [Fact]
    public void A_column_holds_a_flat_slab_over_its_section_even_through_a_hole()
    {
        var model = Specimens.SlabOnColumns();
        model.Products[0] = model["C0"] with { Depth = 3.25 };
        model["Slab"].Opening((3.75, 3.75), (4, 4));
        var run = Run.Of(model);

        Assert.Equal(4, run.Mesh.RigidBodies.Count);
        Assert.All(run.Mesh.RigidBodies,
            body => Near.Point(new(0.25, 0.25, 0), Box.Of(body.Followers.Select(node => run.Mesh[node])).Size));
        Near.Share(100, run.Area("Slab"), 1e-6);
    }
}
