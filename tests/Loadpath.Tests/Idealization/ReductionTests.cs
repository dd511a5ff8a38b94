using static Loadpath.Fixtures.StepLines;

namespace Loadpath.Tests;

public class ReductionTests
{
    private static readonly Profile Edge = Profile.Rectangle(0.25, 0.9);

    [Theory]
    [InlineData(BodyForm.Extrusion)]
    [InlineData(BodyForm.Brep)]
    [InlineData(BodyForm.Triangles)]
    public void An_inclined_bar_keeps_its_ends_and_its_section(BodyForm bodies)
    {
        var run = Run.Of(model => model.Beam("B", (1, 2, 0), (3, 5, 6), Edge, roll: 20), saving: new() { Bodies = bodies });

        Near.Point(new(1, 2, 0), run.Points("B")[0]);
        Near.Point(new(3, 5, 6), run.Points("B")[^1]);
        Near.Share(1.51875e-2, run.Curve("B").Section.Iy, 1e-6);
        Near.Share(Math.Cos(Math.PI / 9), run.Curve("B").Up.Dot(Vector3.UnitZ.Across(new Vector3(2, 3, 6).Unit).Unit), 1e-6);
    }

    [Fact]
    public void A_beam_extruded_sideways_still_runs_along_its_length()
    {
        var run = Run.Of(model => model.Block("IfcBeam", "B", (0, 0, 0), (6, 0.25, 0.9)));
        Assert.Equal(6, run.Points("B")[0].DistanceTo(run.Points("B")[^1]), 1e-6);
        Assert.Equal("250 x 900", run["B"].Section);
    }

    [Fact]
    public void An_oblique_extrusion_has_the_section_square_to_its_axis()
    {
        var run = Run.Of(model => model.Column("C", default, 0, 1, Edge).With(step => step.Extrusion(Edge, 5, (0, 0.6, 0.8))));
        Near.Share(0.225 * 0.8, run.Curve("C").Section.Area, 1e-6);
        Near.Point(new(0, 3, 4), run.Points("C")[^1], 1e-4);
    }

    [Fact]
    public void A_clipped_end_shortens_a_bar_to_where_its_centroid_is_cut()
    {
        var run = Run.Of(model => model.Column("C", default, 0, 5, Edge)
            .With(step => step.Add("IfcBooleanClippingResult", Item("DIFFERENCE"),
            step.Extrusion(Edge, 5), step.Add("IfcHalfSpaceSolid", step.Add("IfcPlane", step.Axes((0, 0, 4), (0, 0.6, 0.8))), false))));
        Near.Point(new(0, 0, 4), run.Points("C")[^1], 1e-4);
        Near.Share(0.225, run.Curve("C").Section.Area, 1e-6);
    }

    [Fact]
    public void Standard_shapes_are_recognized_whichever_way_they_are_turned()
    {
        (Profile Profile, string Name)[] shapes =
        [
            (Profile.I("", 0.3, 0.15, 0.0071, 0.0107, 0.015), "IPE300"),
            (Profile.I("", 0.3, 0.15, 0.008, 0.012, 0.015), "I 300 x 150 x 8 x 12"),
            (SectionChapters.Tee, "T 100 x 100 x 10 x 10"),
            (SectionChapters.Angle, "L100x100x10"),
            (SectionChapters.Channel, "Channel 200.5 x 80.5 x 6.5 x 11.5"),
            (Profile.Circle(0.3), "round 300"),
            (Profile.Parametric("IfcCircleHollowProfileDef", null, 0.1, 0.008), "tube 200 x 8"),
            (Profile.Parametric("IfcRectangleHollowProfileDef", null, 0.1, 0.1, 0.005, 0.005, 0.01), "CFSHS100x5"),
        ];
        foreach (var ((profile, name), roll) in shapes.SelectMany(shape => new[] { 0.0, 100, 215 }.Select(roll => (shape, roll))))
            Assert.Equal(name, Run.Of(model => model.Beam("B", default, (4, 0, 0), profile, roll))["B"].Section);
    }

    [Theory]
    [InlineData(BodyForm.Extrusion, 0.005, false)]
    [InlineData(BodyForm.Extrusion, 0.01, true)]
    [InlineData(BodyForm.Brep, 0.005, true)]
    [InlineData(BodyForm.Triangles, 0.01, false)]
    public void A_plate_has_its_mid_plane_whichever_way_it_was_extruded(BodyForm bodies, double thickness, bool lengthwise)
    {
        var run = Run.Of(model => _ = lengthwise ? model.Block("IfcPlate", "P", (0, -thickness / 2, 0), (2, thickness / 2, 1)) : model.Wall(
            "P", default, (2, 0), 0, 1, thickness),
            saving: new() { Bodies = bodies });

        Near.Share(thickness, run.Surface("P").Section.Thickness, 1e-6);
        Near.Share(2, run.Area("P"), 1e-6);
        Assert.All(run.Mesh.Nodes, node => Assert.Equal(0, node.Y, 1e-7));
    }

    [Fact]
    public void Doors_and_windows_are_cut_out_and_a_deep_recess_is_not()
    {
        var run = Run.Of(model => model.Wall("W", default, (6, 0), 0, 3, 0.3).Opening((0.5, 0), (1.5, 2))
            .Opening((2, 1), (3.5, 2)).Opening((4, 1), (5, 2), depth: 0.2));
        Near.Share(18 - 2 - 1.5, run.Area("W"), 1e-6);
        Near.Share(14.5 * 0.3 - 0.2, run["W"].Volume!.Value, 1e-6);
    }

    [Fact]
    public void A_bar_drawn_twice_is_modeled_once()
    {
        var model = Specimens.SlabOnColumns();
        model.Add(model["C2"] with { Name = "copy", Depth = 2.9 });
        var run = Run.Of(model);

        Assert.Equal((Form.Excluded, $"a duplicate: it lies within {IfcFile.GlobalId("C2")}"), (run["copy"].Form, run["copy"].Reason));
        Near.Share(25.75 * 2500, run.Mass, 1e-6);
    }

    [Fact]
    public void Every_element_has_one_form_and_a_reason()
    {
        var model = SampleOffice.Build();
        var entries = Run.Of(model).Report.Elements;
        Assert.Equal(model.Products.Where(product => product.Type != "IfcSpace").Select(product => product.Name).Order(),
            entries.Select(entry => entry.Name).Order());
        Assert.All(entries, entry => Assert.NotEmpty(entry.Reason));
    }
}
