using Loadpath.Analysis;
using Loadpath.Numerics;

namespace Loadpath.Tests;

internal static class SolidChapter
{
    private static readonly int[][] Hexahedron = [[0, 1, 3, 2, 4, 5, 7, 6]];
    private static readonly int[][] Wedges = [[0, 1, 3, 4, 5, 7], [0, 3, 2, 4, 7, 6]];
    private static readonly int[][] Tetrahedra = [[0, 1, 3, 7], [0, 3, 2, 7], [0, 2, 6, 7], [0, 6, 4, 7], [0, 4, 5, 7], [0, 5, 1, 7]];

    public static Chapter Chapter => new("Solids",
        """
        The patch is a cube of eight cells whose inner node is off center, under a constant strain with all six components; each
        row is the ratio to that node's exact displacement. The cantilever is 1 x 1 x 5 with ν = 0 and a shear force at its tip,
        against Timoshenko's beam. Linear wedges and tetrahedra are too stiff in bending, and the rows show by how much at the
        densities that Loadpath gives them.
        """,
        new("patch, hexahedra", 1, 1e-8, () => Patch(Hexahedron)),
        new("patch, wedges", 1, 1e-8, () => Patch(Wedges)),
        new("patch, tetrahedra", 1, 1e-8, () => Patch(Tetrahedra)),
        new("cantilever, 3 hexahedra deep", 512, 0.01, () => Cantilever(Hexahedron, 3)),
        new("cantilever, 3 wedges deep", 512, 0.1, () => Cantilever(Wedges, 3)),
        new("cantilever, 5 cells of tetrahedra deep", 512, 0.2, () => Cantilever(Tetrahedra, 5)));

    /// <summary>Each cell of a lattice cut into elements, whose corners are given as bits for x, y and z.</summary>
    private static Bench Lattice(Bench bench, int[][] cut, int length, int side, Func<Vector3, Vector3> place)
    {
        var elements =
            from i in Enumerable.Range(0, length)
            from j in Enumerable.Range(0, side)
            from k in Enumerable.Range(0, side)
            from corners in cut
            select Array.ConvertAll(corners, bits => place(new(i + (bits & 1), j + (bits >> 1 & 1), k + (bits >> 2))));
        return elements.Aggregate(bench, (built, corners) => built.Solid(corners));
    }

    private static double Patch(int[][] cut)
    {
        static Vector3 Exact(Vector3 p) => new(2 * p.X + p.Y + p.Z, p.X - p.Y + 3 * p.Z, p.X + 2 * p.Y + 4 * p.Z);
        var inner = new Vector3(1.2, 0.85, 1.1);
        var bench = Lattice(new(1e6, 0.25), cut, 2, 2, point => point == new Vector3(1, 1, 1) ? inner : point);
        var system = new Assembly(bench.Hold(point => point != inner).Mesh);
        double[] imposed =
            [.. bench.Mesh.Nodes.SelectMany(point => new Vector6(point == inner ? default : Exact(point), default).ToArray())];
        var opposite = system.Motions(new Cholesky(system.Stiffness, system.Held).Solve(system.Stiffness.Times(imposed)));
        return 1 + (opposite[bench.Node(inner).Index].Linear + Exact(inner)).Length / Exact(inner).Length;
    }

    private static double Cantilever(int[][] cut, int side)
    {
        var bench = Lattice(new(1, 0), cut, 5 * side, side, point => point / side).Hold(point => point.X == 0);
        var tip = bench.Mesh.Nodes.Where(point => point.X > 5 - 1e-9).ToList();
        tip.ForEach(point => bench.Load(point, Vector3.UnitZ / tip.Count));
        var motions = bench.Solve().Cases[0].Displacements;
        return tip.Average(point => motions[bench.Node(point).Index].Linear.Z);
    }
}
