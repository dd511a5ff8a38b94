using CsCheck;

namespace Loadpath.Tests;

public class MeshTests
{
    [Fact]
    public void The_office_is_nearly_all_well_shaped_quadrilaterals()
    {
        var mesh = Run.Of(SampleOffice.Build()).Mesh;
        Assert.True(mesh.Shells.Count(shell => shell.Nodes.Count == 4) > 0.95 * mesh.Shells.Count);
        Assert.True(mesh.Shells.Count(shell => Angles(mesh, shell).Min() < 15) < 0.01 * mesh.Shells.Count);
        AssertConforming(mesh);
    }

    [Fact]
    public void Any_slab_on_skew_walls_is_covered_and_conforms() => Gen.Double[3, 6].Array[5, 9].Check(15, radii =>
    {
        Point[] corners = [.. radii.Select(
            (radius, i) => new Point(Math.Cos(Math.Tau * i / radii.Length), Math.Sin(Math.Tau * i / radii.Length)) * radius)];
        var run = Run.Of(model =>
        {
            model.Upright("IfcSlab", "slab", 3, 3.2, corners).Opening((-0.7, -0.4), (0.6, 0.9));
            foreach (var i in new[] { 0, 1, 3 })
                model.Wall($"wall {i}", corners[i] * 0.8, corners[i + 1] * 0.8, 0, 3, 0.2);
        }, "mesh.size = '0.5 m'");

        Near.Share(Region.SignedArea([.. corners.Select(corner => new Vector2(corner.X, corner.Y))]) - 1.69, run.Area("slab"), 1e-5);
        Assert.All(run.Mesh.Shells, shell => Assert.InRange(Angles(run.Mesh, shell).Max(), 60, 170));
        Assert.True(run.Shared("wall 0", "wall 1").Count > 5 && run.Shared("slab", "wall 3").Count > 2);
        AssertConforming(run.Mesh);
    });

    private static IEnumerable<double> Angles(Mesh mesh, ShellElement shell) => shell.Nodes.Select((node, i) =>
    {
        var (next, previous) = (shell.Nodes[(i + 1) % shell.Nodes.Count], shell.Nodes[(i + shell.Nodes.Count - 1) % shell.Nodes.Count]);
        return double.RadiansToDegrees(Math.Acos((mesh[next] - mesh[node]).Unit.Dot((mesh[previous] - mesh[node]).Unit)));
    });

    /// <summary>No node lies on the side of an element without being one of its ends.</summary>
    private static void AssertConforming(Mesh mesh)
    {
        var index = new BoxTree(mesh.Nodes.Select(node => Box.Of(node)));
        foreach (var edge in mesh.Elements.SelectMany(element => Edge.Around(element.Nodes)).Distinct())
        {
            var line = Line3.Through(mesh[edge.From], mesh[edge.To]);
            var on = index.Overlapping(Box.Of(mesh[edge.From], mesh[edge.To]).Grown(1e-3))
                .Where(i => line.DistanceTo(mesh.Nodes[i]) < 1e-3);
            Assert.Equal([edge.From.Index, edge.To.Index], on);
        }
    }
}
