namespace Loadpath.Tests;

internal static class Near
{
    /// <summary>Equal to within a share of the expected value.</summary>
    public static void Share(double expected, double actual, double share) => Assert.Equal(expected, actual, Math.Abs(expected) * share);

    public static void Point(Vector3 expected, Vector3 actual, double distance = 1e-6) =>
        Assert.True(expected.DistanceTo(actual) <= distance, $"expected {expected} but found {actual}, {expected.DistanceTo(actual)} away");

    public static NodeId Node(this Mesh mesh, Vector3 point) =>
        new(mesh.Nodes.Index().Single(node => node.Item.DistanceTo(point) < 1e-6).Index);
}
