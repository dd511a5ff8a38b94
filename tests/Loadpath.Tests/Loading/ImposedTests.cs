using Loadpath.Loading;

namespace Loadpath.Tests;

public class ImposedTests
{
    [Theory]
    [InlineData(10, 1, 1)]
    [InlineData(20, 1, 1)]
    [InlineData(25, 0.9, 0.9)]
    [InlineData(40, 0.75, 0.75)]
    [InlineData(50, 0.7, 0.7)]
    [InlineData(100, 0.6, 0.6)]
    [InlineData(200, 0.55, 0.6)]
    public void The_area_reduction_is_that_of_the_code(double area, double office, double shop)
    {
        Assert.Equal(office, ImposedLoads.AreaReduction(Code.Recommended, "B", area), 9);
        Assert.Equal(shop, ImposedLoads.AreaReduction(Code.Recommended, "D1", area), 9);
    }

    [Theory]
    [InlineData("Slaapkamer 2", "A", 2, 2)]
    [InlineData("Balcón", "A3", 2.5, 2)]
    [InlineData("Großraumbüro", "B", 3, 4.5)]
    [InlineData("Salle de classe", "C1", 3, 4)]
    [InlineData("会议室", "C2", 4, 4)]
    [InlineData("Коридор", "C3", 5, 4)]
    [InlineData("Gym", "C4", 5, 7)]
    [InlineData("Concert", "C5", 5, 4.5)]
    [InlineData("Negozio", "D1", 4, 4)]
    [InlineData("Kaufhaus", "D2", 5, 7)]
    [InlineData("Archive", "E", 7.5, 7)]
    [InlineData("Tiefgarage", "F", 2.5, 20)]
    [InlineData("Office / conference", "C2", 4, 4.5)]
    public void A_name_gives_its_category_and_mixed_use_the_worst_of_each_load(string name, string category, double spread, double point)
    {
        var run = Run.Of(Bay(name));
        var use = run.Report.Uses.Single();
        Assert.Equal((category, spread * 1e3, point * 1e3), (use.Category, use.Distributed, use.Concentrated));
        Near.Share(-30 * spread, run.Total("imposed").Z, 1e-6);
    }

    [Theory]
    [InlineData("archicad_fzk_haus", "Schlafzimmer=A Bad=A Wohnen=A Flur=A Küche=A Galerie=A Buero=B")]
    [InlineData("revit_duplex", "Living=A Kitchen=A Bathroom=A Foyer=A Hallway=A Bedroom=A Utility=A Stair=A2 Roof=H")]
    [InlineData("archicad_institute", "Buero=B Labor=B WC=B Flur=C3 Seminarraum=C1 Besprechungsraum=C1 Technikraum=E")]
    public void Real_rooms_get_their_categories(string file, string expected)
    {
        var report = Pipeline.Inspect([Repository.Shared($"corpus/physical/{file}.ifc")]);
        Assert.All(expected.Split(' ').Select(pair => pair.Split('=')), pair => Assert.Equal(
            [pair[1]], report.Uses.Where(use => use.Name.StartsWith(pair[0], StringComparison.Ordinal)).Select(
                use => use.Category).Distinct()));
    }

    [Theory]
    [InlineData("", 90, 1)]
    [InlineData("imposed.default = 'C3'", 150, 0)]
    [InlineData("[[rule]]\nwhere.name = 'Xyz'\nuse = ['B', 'C2']", 120, 0)]
    [InlineData("[[rule]]\nwhere.type = 'IfcSpace'\nuse = 'B'\nimposed = '3.5 kN/m2'", 105, 0)]
    [InlineData("[[rule]]\nwhere.name = 'Xyz'\nuse = 'none'", 0, 0)]
    [InlineData("code.uses = \"words;category\\nxyz;E\"", 225, 0)]
    [InlineData("code.imposed = \"Annex\\ncategory;qk\\nB;2,5\"", 75, 1)]
    public void An_unknown_use_gets_a_stated_default_that_settings_change(string settings, double total, int warnings)
    {
        var run = Run.Of(Bay("Xyz"), settings);
        Assert.Equal(total, -run.Total("imposed").Z, 1e-4);
        Assert.Equal((warnings, 0), (run.Findings("use-assumed").Count, run.Findings("rule-unused").Count));
    }

    [Fact]
    public void Without_spaces_floors_get_the_default_and_the_roof_its_own()
    {
        var run = Run.Of(Specimens.CrossWalls());
        Near.Share(-2 * 40 * 3, run.Total("imposed B").Z, 1e-6);
        Near.Share(-40 * 0.4, run.Total("imposed H").Z, 1e-6);
        Assert.Equal(2, run.Findings("use-assumed").Single().GlobalIds.Count);
    }

    [Theory]
    [InlineData("", 60, 2)]
    [InlineData("imposed.remainder = true", 90, 1)]
    public void A_space_loads_only_its_overlap_and_the_rest_is_reported(string settings, double total, int gaps)
    {
        var model = Bay("Office");
        model.Products[^1] = model.Products[^1] with { Origin = (2, 0, 3) };
        var run = Run.Of(model, settings);
        Near.Share(-total, run.Total("imposed").Z, 1e-6);
        Assert.Equal(gaps, run.Findings("load-missing").Count);
    }

    [Fact]
    public void Beams_with_no_slab_share_the_floor_by_the_lines_at_45_degrees()
    {
        var model = Bay("Office");
        model.Products.Remove(model["Slab"]);
        var loads = Run.Of(model).Structure.Patterns.Single(pattern => pattern.Name == "imposed B").Loads;
        Near.Share(3e3 * 5 * 2.5 / 2, -loads.Where(load => load.Carrier.Name == "B01").Sum(load => load.Resultant.Z), 0.03);
    }

    [Fact]
    public void A_finish_counts_once_whether_it_is_a_layer_or_a_covering_or_both()
    {
        var screed = new Stuff("Screed", Density: 22e3 / LoadCase.Gravity);
        foreach (var (isLayer, isCovering) in new[] { (true, false), (false, true), (true, true) })
        {
            var model = Specimens.SlabOnColumns();
            if (isLayer)
                model["Slab"].Layered(("Concrete", 0.2), (screed, 0.05));
            if (isCovering)
                model.Block("IfcCovering", "finish", (-5, -5, isLayer ? 3.2 : 3.25), (5, 5, isLayer ? 3.25 : 3.3)).Of(screed);
            Near.Share(-110, Run.Of(model).Total("non-bearing").Z, 1e-6);
        }
    }

    [Fact]
    public void A_ceiling_hangs_from_the_slab_above_it()
    {
        var model = Specimens.CrossWalls();
        model.Block("IfcCovering", "ceiling", (0.1, 0.1, 5.3), (3.9, 4.9, 5.32)).As("CEILING").Of("Gypsum board");
        Assert.All(Run.Of(model).Structure.Patterns[0].Loads, load => Assert.Equal("slab 3", load.Carrier.Name));
    }

    [Fact]
    public void The_load_under_many_storeys_is_reduced()
    {
        var run = Run.Solved(model =>
        {
            model.Column("C", default, 0, 15, Profile.Rectangle(0.5, 0.5));
            foreach (var top in new[] { 3, 6, 9, 12, 15 })
                model.Slab($"S{top}", (-2, -2, top - 0.2), (2, 2, top));
        }, "imposed.storey_reduction = true");
        Assert.Equal([192, 144, 96, 48, 0], run.Column("takedown.csv", "imposed B", "fz").Select(force => Math.Round(-force / 1e3, 3)));
        Assert.Equal(
            [163.2, 129.6, 96, 48, 0], run.Column("takedown.csv", "imposed B, reduced", "fz").Select(force => Math.Round(-force / 1e3, 3)));
    }

    private static IfcModel Bay(string use)
    {
        var model = Specimens.TwoStoreyBay();
        model.Products[^1] = model["Office"] with { Name = "1.01", LongName = use };
        return model;
    }
}
