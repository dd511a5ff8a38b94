using CsCheck;

namespace Loadpath.Tests;

/// <summary>How a model was saved changes no answer.</summary>
public class InvarianceTests
{
    private const string Twelve = "analysis.modes = 12";

    private static readonly Gen<Saving> Savings = Gen.Select(
        Gen.Double[0, 360], Gen.OneOfConst(0, 30.0, 5e6), Gen.Double[-1, 1].Array[3], Gen.Bool, Gen.OneOfConst("m", "cm", "mm", "ft", "in"),
        (turn, reach, shift, mirrored, unit) => new Saving
        {
            Turn = turn,
            Shift = (reach * shift[0], reach * shift[1], 100 * shift[2]),
            IsMirrored = mirrored,
            Unit = unit,
        });

    [Fact]
    public void A_skew_frame_of_angles_gives_the_same_answers()
    {
        var frame = new IfcModel();
        frame.Column("C1", (0, 0), 0, 3, SectionChapters.Channel, roll: 20);
        frame.Column("C2", (4, 1.5), 0, 4, Profile.Rectangle(0.2, 0.1), roll: 65);
        frame.Beam("B", (0, 0, 2.9), (5, 1.875, 4.1), SectionChapters.Angle, roll: 30);
        AssertInvariant(frame, 12, 1e-4);
    }

    [Fact]
    public void A_frame_with_a_slab_gives_the_same_answers() => AssertInvariant(Specimens.TwoStoreyBay(), 8, 1e-4);

    [Fact]
    public void The_sample_office_gives_the_same_answers() => AssertInvariant(SampleOffice.Build(), 5, 1e-3);

    [Theory]
    [InlineData("IFC2X3", BodyForm.Extrusion)]
    [InlineData("IFC2X3", BodyForm.Brep)]
    [InlineData("IFC4", BodyForm.Triangles)]
    [InlineData("IFC4X3_ADD2", BodyForm.Brep)]
    public void The_schema_and_the_form_of_the_bodies_change_nothing(string schema, BodyForm bodies) => AssertAlike(
        Run.Solved(Specimens.TwoStoreyBay(), Twelve).Report,
        Run.Solved(Specimens.TwoStoreyBay(), Twelve, new() { Schema = schema, Bodies = bodies, Unit = "mm", Turn = 37 }).Report, 1e-4);

    [Theory]
    [InlineData("bay")]
    [InlineData("flat slab")]
    [InlineData("office")]
    [InlineData("walls")]
    public void Errors_of_ten_millimeters_change_no_joint_and_hardly_the_first_mode(string building)
    {
        IfcModel Build() => building switch
        {
            "bay" => Specimens.TwoStoreyBay(),
            "flat slab" => Specimens.SlabOnColumns(),
            "office" => SampleOffice.Build(),
            _ => Specimens.CrossWalls(),
        };
        var exact = Run.Solved(Build(), "analysis.modes = 1");
        foreach (var shaken in Enumerable.Range(1, 6).Select(seed => Run.Solved(Build().Shaken(seed, 0.01), "analysis.modes = 1")))
        {
            Assert.Equal(exact.Report.Elements.Select(entry => entry.Form), shaken.Report.Elements.Select(entry => entry.Form));
            Assert.Equal(Joints(exact), Joints(shaken));
            Near.Share(exact.Report.Modes[0].Frequency, shaken.Report.Modes[0].Frequency, 0.02);
        }
    }

    /// <summary>Every pair of elements that share a node or a rigid body, and every element that is held.</summary>
    private static List<string> Joints(Run run)
    {
        var leaders = run.Mesh.RigidBodies.SelectMany(body => body.Followers, (body, node) => (node, body.Leader)).ToDictionary();
        var names = run.Mesh.Elements.SelectMany(element => element.Nodes, (element, node) => (node, element.Source.Name))
            .Concat(run.Mesh.Supports.Select(support => (node: support.Node, Name: "~ground")))
            .GroupBy(each => leaders.GetValueOrDefault(each.node, each.node), each => each.Name);
        return [.. names.SelectMany(here => from a in here from b in here where string.CompareOrdinal(a, b) < 0 select $"{a} + {b}")
            .Distinct().Order(StringComparer.Ordinal)];
    }

    private static void AssertInvariant(IfcModel model, int count, double share)
    {
        var plain = Run.Solved(model, Twelve).Report;
        Savings.Check(count, saving => AssertAlike(plain, Run.Solved(model, Twelve, saving).Report, share));
    }

    private static void AssertAlike(Report expected, Report actual, double share)
    {
        Assert.Equal(expected.Counts, actual.Counts);
        Assert.Equal(expected.Elements.Select(entry => entry.Form), actual.Elements.Select(entry => entry.Form));
        Near.Share(expected.SelfWeight!.VerticalReaction, actual.SelfWeight!.VerticalReaction, 1e-5);
        Near.Share(expected.SelfWeight.MaxDisplacement, actual.SelfWeight.MaxDisplacement, share);
        Assert.All(expected.LoadCases.Zip(actual.LoadCases), pair => Near.Share(pair.First.Resultant.Z, pair.Second.Resultant.Z, 1e-4));
        Assert.Equal(12, actual.Modes.Count);
        Assert.All(expected.Modes.Zip(actual.Modes), pair => Near.Share(pair.First.Frequency, pair.Second.Frequency, share));
    }
}
