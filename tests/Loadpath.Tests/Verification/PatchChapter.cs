using Loadpath.Analysis;
using Loadpath.Numerics;

namespace Loadpath.Tests;

internal static class PatchChapter
{
    private static readonly Vector3[] Outer = [new(0, 0, 0), new(0.24, 0, 0), new(0.24, 0.12, 0), new(0, 0.12, 0)];
    private static readonly Vector3[] Inner = [new(0.04, 0.02, 0), new(0.18, 0.03, 0), new(0.16, 0.08, 0), new(0.08, 0.08, 0)];

    public static Chapter Chapter => new("Patch tests",
        """
        The five distorted elements of MacNeal and Harder (*A proposed standard set of problems to test finite element
        accuracy*, Finite Elements in Analysis and Design 1, 1985), and the same cut into triangles. The outer nodes are moved as
        a constant strain or curvature with all three components would move them. Each row is the ratio to the exact
        displacement at the inner node where it is worst.
        """,
        new("membrane, quadrilaterals", 1, 1e-8, () => Worst(Stretching, triangles: false)),
        new("membrane, triangles", 1, 1e-8, () => Worst(Stretching, triangles: true)),
        new("bending, quadrilaterals", 1, 1e-8, () => Worst(Bending, triangles: false)),
        new("bending, triangles", 1, 1e-8, () => Worst(Bending, triangles: true)),
        new("bending, quadrilaterals 100 times as thick", 1, 1e-8, () => Worst(Bending, triangles: false, 0.1)));

    private static Vector6 Stretching(Vector3 p) => new(new(p.X + p.Y / 2, p.Y + p.X / 2, 0), default);

    private static Vector6 Bending(Vector3 p) =>
        new(new(0, 0, (p.X * p.X + p.X * p.Y + p.Y * p.Y) / 2), new(p.Y + p.X / 2, -p.X - p.Y / 2, 0));

    private static double Worst(Func<Vector3, Vector6> exact, bool triangles, double thickness = 0.001)
    {
        var bench = new Bench(1e6, 0.25).Shell(thickness, Inner, triangles);
        for (var i = 0; i < 4; i++)
            bench.Shell(thickness, [Outer[i], Outer[(i + 1) % 4], Inner[(i + 1) % 4], Inner[i]], triangles);

        var system = new Assembly(bench.Hold(Outer.Contains).Mesh);
        double[] imposed = [.. bench.Mesh.Nodes.SelectMany(point => (Outer.Contains(point) ? exact(point) : default).ToArray())];
        var opposite = system.Motions(new Cholesky(system.Stiffness, system.Held).Solve(system.Stiffness.Times(imposed)));
        return 1 + Inner.Max(point => (opposite[bench.Node(point).Index].Linear + exact(point).Linear).Length / exact(point).Linear.Length);
    }
}
