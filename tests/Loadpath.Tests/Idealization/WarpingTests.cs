using CsCheck;
using Loadpath.Idealization;

namespace Loadpath.Tests;

public class WarpingTests
{
    /// <summary>Corners on a coarse grid, each a hair off it, give slivers, cracks and rings that all but touch.</summary>
    [Fact]
    public void Any_outline_has_properties_within_their_bounds()
    {
        var coordinate = Gen.Select(Gen.Int[0, 4], Gen.Int[-1, 1], Gen.Int[4, 8], (step, side, k) => step * 0.05 + side * Math.Pow(10, -k));
        var ring = Gen.Select(coordinate, coordinate, (x, y) => new Vector2(x, y)).Array[3, 8];
        ring.Array[1, 3].Select(rings => Region.Inside(rings)).Where(outline => outline.MeanWidth > 1e-3).Check(150, outline =>
        {
            var held = SectionLibrary.Orient(outline, null);
            var section = SectionLibrary.Measure(held.Outline, held.Shape, "");
            Assert.InRange(section.J, double.Epsilon, section.Iy + section.Iz);
            Assert.All([section.ShearAreaY, section.ShearAreaZ], area => Assert.InRange(area, double.Epsilon, section.Area));
        });
    }
}
