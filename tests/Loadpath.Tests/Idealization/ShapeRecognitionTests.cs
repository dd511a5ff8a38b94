using Loadpath.Idealization;

namespace Loadpath.Tests;

public class ShapeRecognitionTests
{
    [Fact]
    public void Faceted_circles_and_tubes_are_round() => Assert.All(Enumerable.Range(8, 17), sides =>
    {
        Assert.Equal(ShapeKind.Circle, Shape(Region.Inside(Polygon(sides, 0.2)))?.Kind);
        Assert.Equal(ShapeKind.Tube, Shape(Region.Inside(Polygon(sides, 0.2), Polygon(sides, 0.195)))?.Kind);
    });

    [Theory]
    [InlineData("300 x 300", "20,0 280,0 300,20 300,280 280,300 20,300 0,280 0,20")]
    [InlineData("L 150 x 90 x 9 x 9", "0,0 90,0 90,9 9,9 9,150 0,150")]
    [InlineData("L 90 x 150 x 9 x 9", "0,0 -90,0 -90,9 -9,9 -9,150 0,150")]
    [InlineData("T 500 x 700 x 400 x 300", "0,0 700,0 700,300 550,300 550,500 150,500 150,300 0,300")]
    [InlineData("Channel 200 x 70 x 10 x 12", "0,0 70,0 70,8 10,16 10,184 70,192 70,200 0,200")]
    public void A_drawn_outline_has_its_dimensions(string expected, string rings) =>
        Assert.Equal(expected, Shape(Drawn(rings))?.ToString());

    [Theory]
    [InlineData("lipped C", "0,0 70,0 70,10 68,10 68,2 2,2 2,298 68,298 68,290 70,290 70,300 0,300")]
    [InlineData("Z", "0,0 70,0 70,3 3,3 3,200 -67,200 -67,197 0,197")]
    [InlineData("double T", "0,0 2400,0 2400,60 1860,60 1850,500 1750,500 1740,60 660,60 650,500 550,500 540,60 0,60")]
    [InlineData("hollow core", "0,0 600,0 600,200 0,200;50,40 250,40 250,160 50,160;350,40 550,40 550,160 350,160")]
    [InlineData("unequal widths", "0,0 300,0 300,20 155,20 155,580 290,580 290,600 10,600 10,580 145,580 145,20 0,20")]
    [InlineData("unequal flanges", "0,0 300,0 300,22 155,22 155,580 300,580 300,600 0,600 0,580 145,580 145,22 0,22")]
    [InlineData("trapezium", "0,0 400,0 350,600 50,600")]
    [InlineData("slight trapezium", "0,0 300,0 292,600 8,600")]
    [InlineData("right trapezium", "0,0 400,0 300,600 0,600")]
    [InlineData("triangle", "0,0 400,0 0,600")]
    [InlineData("hexagon", "200,0 100,173 -100,173 -200,0 -100,-173 100,-173")]
    [InlineData("hole off center", "0,0 200,0 200,200 0,200;10,10 188,10 188,190 10,190")]
    public void Other_outlines_have_no_shape(string what, string rings) => Assert.True(Shape(Drawn(rings)) is null, what);

    [Fact]
    public void Nor_have_an_ellipse_or_a_square_with_a_round_hole()
    {
        Assert.Null(Shape(Region.Inside(Arc.Ellipse(0.2, 0.18))));
        Assert.Null(Shape(Region.Inside(Polygon(4, 0.3), Polygon(24, 0.1))));
    }

    internal static IEnumerable<Vector2> Polygon(int sides, double radius) =>
        Enumerable.Range(0, sides).Select(i => Vector2.Polar(Math.Tau * i / sides) * radius);

    /// <summary>Rings of points in millimeters.</summary>
    private static Region Drawn(string rings) => Region.Inside(rings.Split(';').Select(ring => ring.Split(' ')
        .Select(point => point.Split(',')).Select(xy => new Vector2(DataTable.Number(xy[0]), DataTable.Number(xy[1])) / 1e3)));

    private static SectionShape? Shape(Region outline) =>
        SectionLibrary.Orient(outline.Map(point => point.In(Vector2.Polar(0.3))), Vector2.UnitY).Shape;
}
