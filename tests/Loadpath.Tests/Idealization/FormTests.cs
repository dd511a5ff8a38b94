using Loadpath.Idealization;

namespace Loadpath.Tests;

/// <summary>What a solid is seen as depends on its shape, and only then on what its author calls it.</summary>
public class FormTests
{
    [Theory]
    [InlineData("IfcBeam", 4, 2, 0.02, Form.Shell)]
    [InlineData("IfcMember", 2, 0.01, 1.5, Form.Shell)]
    [InlineData("IfcColumn", 1.6, 0.2, 3, Form.Shell)]
    [InlineData("IfcSlab", 6, 0.3, 0.4, Form.Beam)]
    [InlineData("IfcWall", 0.4, 0.3, 3, Form.Beam)]
    [InlineData("IfcColumn", 2, 2, 3, Form.Solid)]
    public void Proportions_overrule_the_type_and_that_is_reported(string type, double x, double y, double z, Form form)
    {
        var run = Run.Of(model => model.Block(type, "E", default, (x, y, z)));
        Assert.Equal(form, run["E"].Form);
        Assert.Single(run.Findings("form-by-shape"));
        Near.Share(x * y * z, run.Mesh.Elements.Sum(element => element.Volume(run.Mesh)), 1e-6);
    }

    [Fact]
    public void A_long_deep_beam_stays_a_beam() =>
        Assert.Equal(Form.Beam, Run.Of(model => model.Beam("B", default, (12, 0, 0), Profile.Rectangle(0.25, 0.9)))["B"].Form);

    [Theory]
    [InlineData(32)]
    [InlineData(120)]
    public void An_arch_has_its_length_and_section_however_many_faces_it_has(int segments)
    {
        var run = Run.Of(model => model.Loft("IfcBeam", "arch", Enumerable.Range(0, segments + 1)
            .Select(i => Math.PI / 4 + Math.PI / 2 * i / segments)
            .Select(angle => Around((Math.Cos(angle), 0, Math.Sin(angle)), 10, (0, 1, 0), 0.5, 0.3))));

        Near.Share(15.70796, run.Mesh.Beams.Sum(beam => beam.Span(run.Mesh).Length), 1e-3);
        Assert.All(run.Structure.Curves, piece => Near.Share(0.3 * Math.Pow(0.5, 3) / 12, piece.Section.Iy, 0.01));
    }

    [Fact]
    public void A_helix_is_followed_out_of_its_plane()
    {
        var bars = Pieces<BarShape>(model => model.Loft("IfcBeam", "helix", Enumerable.Range(0, 61).Select(i => i * Math.PI / 60)
            .Select(angle => Around((Math.Cos(angle), Math.Sin(angle)), 4, (0, 0, 1), 0.2, 0.3)
                .Select(corner => corner + (0, 0, angle)).ToArray())));

        Near.Share(Math.PI * Math.Sqrt(17), bars.Sum(bar => bar.Length), 5e-3);
        Near.Share(0.2 * 0.3 * 4 * Math.PI, bars.Sum(bar => bar.Volume), 0.02);
    }

    [Fact]
    public void A_straight_bar_of_many_faces_is_one_piece() => Assert.Single(Pieces<BarShape>(model => model.Loft("IfcBeam", "B",
        Enumerable.Range(0, 41).Select(i => Around((0, 0, 1), 0, (0, 1, 0), 0.5, 0.3).Select(p => p + (0.2 * i, 0, 0)).ToArray()))));

    [Fact]
    public void A_tapered_column_shortens_as_theory_says()
    {
        // With the area falling linearly from A to A/2, its own weight shortens it by (3/2 - ln 2) ρ g L² / 2E.
        var run = Run.Solved(model => model.Loft("IfcColumn", "C", new[] { (Z: 0.0, X: 0.3), (Z: 6.0, X: 0.15) }
            .Select(end => new Point[] { (-end.X, -0.15, end.Z), (end.X, -0.15, end.Z), (end.X, 0.15, end.Z), (-end.X, 0.15, end.Z) })));

        Near.Share(0.45 * 0.3 * 6 * 2500, run.Mass, 2e-3);
        Near.Share((1.5 - Math.Log(2)) * 2500 * LoadCase.Gravity * 36 / (2 * 33e9), run.Sag, 0.01);
    }

    [Fact]
    public void A_curved_wall_becomes_facets_that_are_joined()
    {
        var run = Run.Solved(model => model.Loft("IfcWall", "W", Enumerable.Range(0, 25).Select(i => i * Math.PI / 24)
            .Select(angle => Around((Math.Cos(angle), Math.Sin(angle)), 5, (0, 0, 1), 0.2, 3))));

        Assert.Equal(Form.Shell, run["W"].Form);
        Near.Share(Math.PI * 5 * 3, run.Area("W"), 0.01);
        Assert.All(run.Structure.Surfaces, facet => Near.Share(0.2, facet.Section.Thickness, 0.02));
        Assert.Equal(
            run.Mesh.Nodes.Count, run.Mesh.Nodes.DistinctBy(p => (Math.Round(p.X, 2), Math.Round(p.Y, 2), Math.Round(p.Z, 2))).Count());
        Assert.Empty(run.Mesh.RigidBodies);
    }

    [Fact]
    public void A_vault_stands_on_its_springings_and_thrusts_as_an_arch()
    {
        var run = Run.Solved(model => model.Loft("IfcRoof", "V", Enumerable.Range(0, 25).Select(i => i * Math.PI / 24)
            .Select(angle => Around((Math.Cos(angle), 0, Math.Sin(angle)), 5, (0, 1, 0), 0.2, 8))), "supports.type = 'pinned'");

        // A two-hinged semicircle under its own weight W thrusts with W / 2π.
        var right = run.Model.Results.Cases[0].Reactions.Where(reaction => run.Mesh[reaction.Node].X > 0).ToList();
        Near.Share(Math.PI * 5 * 8 * 0.2 * 2500, run.Mass, 0.01);
        Near.Share(run.Mass * LoadCase.Gravity / (2 * Math.PI), -right.Sum(reaction => reaction.Load.Linear.X), 0.03);
    }

    [Fact]
    public void A_hollow_core_slab_has_its_true_weight_and_its_stiffness_along_the_span()
    {
        var section = Run.Of(model => model.Bar("IfcSlab", "S", default, (7, 0, 0), SectionChapters.HollowCore)).Surface("S").Section;
        Near.Share(0.11164, section.Thickness, 1e-3);
        Near.Share(0.18671, section.Thickness * Math.Cbrt(section.Along), 2e-3);
    }

    [Fact]
    public void A_double_tee_sags_as_the_beam_of_its_section()
    {
        var tee = Profile.Polygon((-1.2, 0), (-1.2, -0.06), (-0.66, -0.06), (-0.66, -0.5), (-0.54, -0.5), (-0.54, -0.06), (0.54, -0.06),
            (0.54, -0.5), (0.66, -0.5), (0.66, -0.06), (1.2, -0.06), (1.2, 0));
        var (flange, ribs) = (2.4 * 0.06, 0.24 * 0.44);
        var inertia = (flange * 0.06 * 0.06 + ribs * 0.44 * 0.44) / 12 + flange * ribs / (flange + ribs) * 0.25 * 0.25;
        var run = Run.Of(model => model.Bar("IfcSlab", "S", default, (12, 0, 0), tee));
        var ends = run.Mesh.Nodes.Index().Where(node => Math.Abs(Math.Abs(node.Item.X - 6) - 6) < 1e-6)
            .Select(node => new Support(new(node.Index), Restraint.Pinned));

        Near.Share((flange + ribs) * 12 * 2500, run.Mass, 1e-4);
        Near.Share(5 * (flange + ribs) * 2500 * LoadCase.Gravity * Math.Pow(12, 4) / (384 * 33e9 * inertia),
            Run.Solve(run.Mesh with { Supports = [.. ends] }, 0).Cases[0].MaxDisplacement, 0.05);
    }

    [Fact]
    public void A_layered_slab_keeps_its_bearing_layer_and_carries_the_rest()
    {
        var model = Specimens.SlabOnColumns();
        model["Slab"].Layered(("Concrete", 0.18), (new Stuff("Screed", Density: 2000), 0.07));
        var run = Run.Solved(model);

        Assert.All(run.Mesh.Shells,
            shell => Assert.Equal(3.09, run.Mesh[shell.Nodes[0]].Z + shell.Offset * shell.AreaVector(run.Mesh).Unit.Z, 1e-6));
        Near.Share(0.18, run.Surface("Slab").Section.Thickness, 1e-6);
        Near.Share(100 * 0.07 * 2000 * LoadCase.Gravity,
            run.Model.Results.Cases[1].Reactions.Sum(reaction => reaction.Load.Linear.Z), 1e-6);
    }

    [Theory]
    [InlineData("", 15 - 1)]
    [InlineData("shapes.smallest_opening = '100 mm'", 15 - 1 - 0.04)]
    [InlineData("shapes.smallest_opening = '1.1 m'", 15)]
    public void Small_openings_are_filled_as_the_settings_say(string settings, double area) => Near.Share(area,
        Run.Of(model => model.Wall("W", default, (5, 0), 0, 3, 0.2).Opening((1, 1), (2, 2)).Opening((3, 1), (3.2, 1.2)), settings)
            .Area("W"),
        1e-6);

    /// <summary>A rectangle at a radius from the origin, so deep along that radius and so wide along another direction.</summary>
    private static Point[] Around(Point outward, double radius, Point side, double depth, double width) =>
    [
        .. new[] { (-1, -1), (1, -1), (1, 1), (-1, 1) }
            .Select(corner => outward * (radius + corner.Item1 * depth / 2) + side * (corner.Item2 * width / 2)),
    ];

    private static List<T> Pieces<T>(Action<IfcModel> build)
    {
        var model = new IfcModel();
        build(model);
        return [.. Reducer.Reduce(Run.Read(model.ToString()).Elements.Single().Body!, isTypedAsBar: true, null).Pieces.Cast<T>()];
    }
}
