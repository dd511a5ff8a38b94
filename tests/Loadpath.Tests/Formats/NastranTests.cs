using CsCheck;
using Loadpath.Formats.Nastran;

namespace Loadpath.Tests;

public class NastranTests
{
    [Fact]
    public void Every_real_fits_its_field_and_keeps_its_digits() =>
        Gen.Select(Gen.OneOf(Gen.Double[-10, 10], Gen.OneOfConst(9.9999999999999, -9.99999996, 1, 0.99999995)),
            Gen.OneOf(Gen.Int[-12, 12], Gen.Int[-300, 300]))
            .Select(pair => pair.Item1 * Math.Pow(10, pair.Item2)).Array[100].Check(100, values => Assert.All(values, value =>
            {
                var (small, large) = (NastranReal.Format(value, 8), NastranReal.Format(value, 16));
                Assert.InRange(small.Length, 2, 8);
                Assert.InRange(large.Length, 2, 16);
                Near.Share(value, Cards.Real(small), NastranReal.Fits(value, 8) ? 1e-10 : 0.05);
                Near.Share(value, Cards.Real(large), 1e-9);
            }));

    [Fact]
    public void The_thesis_frame_is_eight_grids_and_beams_of_one_property()
    {
        var cards = Cards.Of(Run.Of(Specimens.ThesisFrame(), "mesh.size = '10 m'").Deck);
        Assert.Equal([8, 1, 1, 8], new[] { "GRID", "MAT1", "PBEAM", "CBEAM" }.Select(name => cards[name].Count()));

        var (material, property) = (cards["MAT1"].Single(), cards["PBEAM"].Single());
        Assert.Equal([29910e6, 12463e6, 0.2, 2406.53], material[2..6].Select(Cards.Real));
        Assert.Equal([0.09, 6.75e-4, 6.75e-4, 0], property[3..7].Select(Cards.Real));
        Near.Share(1.138674e-3, Cards.Real(property[7]), 1e-3);
        Near.Share(5.0 / 6, Cards.Real(property[25]), 1e-3);
        Assert.Equal(4, cards["SPC1"].Single().Skip(3).Count(field => field != ""));
        Assert.Equal(new Vector3(0, 0, -9.80665), Cards.Vector(cards["GRAV"].Single(), 4) * Cards.Real(cards["GRAV"].Single()[3]));
    }

    [Fact]
    public void Two_materials_give_two_of_each_card()
    {
        var cards = Cards.Of(Run.Of(model =>
        {
            model.Column("A", (-0.7796813, 0.7960674), 0, 3, Profile.Rectangle(0.3, 0.3)).Of(Specimens.ThesisConcrete);
            model.Column("B", (2, 0), 0, 3, Profile.Rectangle(0.3, 0.3)).Of(Specimens.ThesisIron);
        }, "mesh.size = '10 m'").Deck);

        Assert.Equal([4, 2, 2, 2], new[] { "GRID", "MAT1", "PBEAM", "CBEAM" }.Select(name => cards[name].Count()));
        Assert.Equal([new(-0.7796813, 0.7960674, 0), new(-0.7796813, 0.7960674, 3)],
            cards["GRID"].Take(2).Select(grid => Cards.Vector(grid, 3)));
    }

    /// <summary>The angle's legs run along +Y and +Z. Plane 1 is upright, so the element's z axis is -Y.</summary>
    [Theory]
    [InlineData("CBEAM", "PBEAM", 6)]
    [InlineData("CBAR", "PBAR", 19)]
    public void The_product_of_inertia_is_in_the_element_axes(string element, string property, int field)
    {
        var cards = Cards.Of(
            Run.Of(model => model.Beam("B", default, (3, 0, 0), SectionChapters.Angle), $"nastran.beams = '{element}'").Deck);
        Assert.Equal(Vector3.UnitZ, Cards.Vector(cards[element].First(), 5));
        Near.Share(1.0657895e-6, Cards.Real(cards[property].Single()[field]), 1e-4);
    }

    [Theory]
    [InlineData(0, 0.2, 0.4)]
    [InlineData(90, 0.4, 0.2)]
    public void A_turned_section_swaps_its_stiffnesses_and_its_shape(double roll, double width, double depth)
    {
        void Build(IfcModel model) => model.Beam("B", default, (0, 3, 0), Profile.Rectangle(0.2, 0.4), roll);
        var (numbers, shape) = (Cards.Of(Run.Of(Build).Deck)["PBEAM"].Single(),
            Cards.Of(Run.Of(Build, "nastran.shapes = true").Deck)["PBEAML"].Single());

        Near.Share(width * Math.Pow(depth, 3) / 12, Cards.Real(numbers[4]), 1e-6);
        Assert.Equal(("BAR", width, depth), (shape[4], Cards.Real(shape[9]), Cards.Real(shape[10])));
    }

    [Fact]
    public void A_shaped_tee_hangs_from_its_shear_center_and_lost_fillets_are_reported()
    {
        var run = Run.Of(model =>
        {
            model.Beam("T", default, (3, 0, 0), SectionChapters.Tee);
            model.Beam("I", (0, 2, 0.1), (3, 2, 0.1), Profile.I("IPE300", 0.3, 0.15, 0.0071, 0.0107, 0.015));
        }, "nastran.shapes = true");
        var cards = Cards.Of(run.Deck);

        Near.Point(new(0, 0, 0.045 - 0.0213158), Cards.Vector(cards["CBEAM"].First(), 11));
        Assert.Equal([0.3, 0.15, 0.15, 0.0071, 0.0107, 0.0107], cards["PBEAML"].Last()[9..15].Select(Cards.Real));
        Near.Share(0.036, run.Findings("export-approximate").Single().Value!.Value, 0.01);
    }

    [Fact]
    public void Hinges_loads_and_springs_reach_the_deck()
    {
        var mesh = BuildingChapters.HingedFrame();
        var cards = Cards.Of(Run.DeckOf(mesh with
        {
            Supports = [.. mesh.Supports, new(new(1), new(Freedoms.None, new(new(0, 5e5, 0), default)))],
            LoadCases = [mesh.LoadCases[0] with { Acceleration = -Vector3.UnitZ,
                NodeLoads = [new(new(1), new(Vector3.UnitY, Vector3.UnitX))] }],
        }));

        Assert.Equal(["456", "56"], cards["CBEAM"].First(card => card.Count > 9)[9..11]);
        Assert.Equal(["FX", "FR", "0.", "3000.", "1.", "3000."], cards["PLOAD1"].Single()[3..9]);
        Assert.Equal((5e5, "2", "2"), (Cards.Real(cards["CELAS2"].Single()[2]), cards["CELAS2"].Single()[3], cards["CELAS2"].Single()[4]));
        var sum = cards["LOAD"].Single();
        Assert.Equal([sum[4], sum[6], sum[6]], new[] { "GRAV", "FORCE", "MOMENT" }.Select(name => cards[name].Single()[1]));
    }

    [Fact]
    public void No_grid_is_dependent_twice_or_both_dependent_and_held()
    {
        var cards = Cards.Of(Run.Of(SampleOffice.Build()).Deck);
        var dependent = cards["RBE2"].SelectMany(card => card[4..]).Where(field => field != "").ToList();

        Assert.NotEmpty(dependent);
        Assert.Distinct([.. dependent, .. cards["RBE2"].Select(card => card[2]).Union(cards["SPC1"].SelectMany(card => card[3..]))]);
        Assert.Distinct(new[] { "CBEAM", "CQUAD4", "CTRIA3", "RBE2" }.SelectMany(name => cards[name]).Select(card => card[1]));
    }

    [Fact]
    public void Names_cannot_add_cards()
    {
        var deck = Run.Of(model => model.Column("x\nGRID,1,,9.,9.,9.\rENDDATA", default, 0, 3, Profile.Circle(0.3)).Of(
            "Stütze\nINCLUDE 'x'"), "mesh.size = '10 m'").Deck;
        Assert.Equal(2, Cards.Of(deck)["GRID"].Count());
        Assert.All(deck.Split('\n'), line => Assert.Matches("^(?!INCLUDE)[ -~]{0,80}$", line));
    }

    [Theory]
    [InlineData("statics", "SOL 101", "LOAD = 11", 0)]
    [InlineData("modes", "SOL 103", "METHOD = 1", 1)]
    public void The_control_sections_ask_for_the_chosen_solution(string solution, string executive, string request, int methods)
    {
        var deck = Run.Of(Specimens.ThesisFrame(), $"nastran.solution = '{solution}'").Deck;
        Assert.Matches($"(?s)\n{executive}\nCEND\n.*SPC = 1\n.*{request}\n.*BEGIN BULK\n.*ENDDATA\n$", deck);
        Assert.Equal(methods, Cards.Of(deck)["EIGRL"].Count());
    }
}
