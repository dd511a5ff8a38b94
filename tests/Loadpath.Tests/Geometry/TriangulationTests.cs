using CsCheck;

namespace Loadpath.Tests;

public class TriangulationTests
{
    /// <summary>On a coarse lattice, so that points in line and on one circle are the rule.</summary>
    private static readonly Gen<Region> Regions = Gen.Select(
        Gen.Int[0, 9], Gen.Int[0, 9], (x, y) => new Vector2(x, y)).Array[3, 6].Array[1, 4]
        .Select(rings => Region.Inside(rings.Select(ring => ConvexHull.Of(ring)))).Where(region => region.Area > 1);

    [Fact]
    public void Triangles_cover_a_region_exactly() => Regions.Check(200, region =>
    {
        var (points, triangles) = Triangulation.Of(region.Rings, []);
        var areas = triangles.ConvertAll(t => Region.SignedArea([points[t.A], points[t.B], points[t.C]]));
        Assert.All(areas, area => Assert.True(area > -1e-6));
        Assert.Equal(region.Area, areas.Sum(), 1e-5);
    });

    [Fact]
    public void No_point_lies_in_the_circle_of_a_triangle() =>
        Gen.Select(Gen.Int[1, 39], Gen.Int[1, 39], (x, y) => new Vector2(x, y)).HashSet[5, 40].Check(50, inner =>
    {
        var (points, triangles) = Triangulation.Of(Region.Rectangle(new(0, 40), new(0, 40)).Rings, inner);
        Assert.Equal(2 * inner.Count + 2, triangles.Count);
        foreach (var (a, b, c) in triangles.Select(t => (points[t.A], points[t.B], points[t.C])))
        {
            var center = new Line2(a.Toward(b, 0.5), (b - a).Unit.Left).Meet(new(a.Toward(c, 0.5), (c - a).Unit.Left));
            Assert.True(points.Min(center.DistanceTo) > center.DistanceTo(a) * (1 - 1e-5));
        }
    });

    [Fact]
    public void Crossing_edges_are_refused() => Assert.Throws<GeometryException>(() =>
        Triangulation.Of([new(0, 0), new(1, 0), new(1, 1), new(0, 1)], [(0, 1), (1, 2), (2, 3), (3, 0)], [(0, 2), (1, 3)]));
}
