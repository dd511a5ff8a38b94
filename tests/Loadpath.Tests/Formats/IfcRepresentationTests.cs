using static Loadpath.Tests.Snippet;

namespace Loadpath.Tests;

public class IfcRepresentationTests
{
    private static readonly string Beam = Product(Shape(Block(2)));
    private static readonly string BoundingBox = Shape($"[BoundingBox {P(0, 0, 0)},1,2,3]", "'Box'");

    private readonly Ledger ledger = new();

    [Theory]
    [InlineData("$")]
    [InlineData("'Model'")]
    [InlineData("'BODY'")]
    public void A_solid_under_any_name_is_preferred_to_a_clearance_and_a_box(string name) =>
        HasVolume(8, Read(Product($"{Shape(Block(5), "'Clearance'")},{BoundingBox},{Shape(Block(2), name)}"))!);

    [Fact]
    public void A_clearance_alone_is_no_body() => Assert.Null(Read(Product(Shape(Block(5), "'Clearance'"))));

    [Fact]
    public void A_bounding_box_is_the_last_resort_and_is_reported()
    {
        HasVolume(6, Read(Product($"{Shape(P(0, 0, 0))},{BoundingBox}"), ledger)!);
        Assert.Contains("bounding box", Assert.Single(ledger.Findings).Message);
    }

    [Fact]
    public void A_projection_adds_material() =>
        HasVolume(15, Read($"[RelProjectsElement $,$,$,$,{Beam},{Product(Shape(Block(2, 1)), "$", "ProjectionElement")}]")!);

    [Fact]
    public void The_opening_of_a_whole_cuts_its_parts()
    {
        var wall = Product("", "$", "Wall");
        HasVolume(7, Read($"[RelAggregates $,$,$,$,{wall},({Beam})]{Opening(wall, Block(2, 1))}")!);
    }

    [Fact]
    public void A_broken_opening_fails_its_host() => Assert.StartsWith("its IfcOpeningElement OpeningElement cannot be built",
        Assert.Throws<GeometryException>(() => Read(Opening(Beam, "[Block $,1,$,1]"))).Message);

    [Fact]
    public void An_opening_without_a_solid_is_reported()
    {
        HasVolume(8, Read(Opening(Beam, P(1, 1, 1)), ledger)!);
        Assert.Contains("is read without it", Assert.Single(ledger.Findings).Message);
    }

    private static string Opening(string host, string item) =>
        $"[RelVoidsElement $,$,$,$,{host},{Product(Shape(item), "$", "OpeningElement")}]";
}
