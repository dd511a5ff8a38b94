using Loadpath.Numerics;

namespace Loadpath.Analysis;

/// <summary>
/// The linear isoparametric tetrahedron, wedge and hexahedron. The hexahedron has Wilson and Taylor's incompatible modes, so
/// that it bends without locking. Mass is lumped. Their nodes do not turn, so the rows for rotations are empty.
/// </summary>
internal static class Brick
{
    private static readonly double Gauss = 1 / Math.Sqrt(3);

    private static readonly Vector3[] Cube =
        [new(-1, -1, -1), new(1, -1, -1), new(1, 1, -1), new(-1, 1, -1), new(-1, -1, 1), new(1, -1, 1), new(1, 1, 1), new(-1, 1, 1)];

    public static ElementMatrices Matrices(SolidElement solid, Mesh mesh)
    {
        var corners = solid.Corners(mesh);
        var (count, elasticity) = (corners.Length, Elasticity(solid.Material));
        var center = Jacobian.Of(corners, Functions(count, default));
        var (stiffness, mass) = (new Matrix(count == 8 ? 33 : 3 * count), new Matrix(6 * count));
        foreach (var (at, weight) in Points(count))
        {
            var functions = Functions(count, at);
            var here = Jacobian.Of(corners, functions);
            Vector3[] modes = count == 8 ? [Vector3.UnitX * at.X, Vector3.UnitY * at.Y, Vector3.UnitZ * at.Z] : [];
            var gradients = functions.Select(function => here.Gradient(function.Slope))
                .Concat(modes.Select(slope => center.Gradient(slope) * (center.Determinant / here.Determinant)));
            stiffness.AddCongruent(Strain([.. gradients]), elasticity, weight * here.Determinant);
            for (var i = 0; i < 3 * count; i++)
                mass[Unknown(i), Unknown(i)] += solid.Material.Density * weight * here.Determinant * functions[i / 3].Value;
        }

        var (condensed, whole) = (stiffness.Condensed(3 * count), new Matrix(6 * count));
        for (var i = 0; i < 3 * count; i++)
        {
            for (var j = 0; j < 3 * count; j++)
                whole[Unknown(i), Unknown(j)] = condensed[i, j];
        }
        return new(whole, mass);
    }

    /// <summary>From the motion of the nodes to the mean stress, to which the incompatible modes add nothing.</summary>
    public static Matrix Recovery(SolidElement solid, Mesh mesh)
    {
        var points = Gradients(solid, mesh);
        var volume = points.Sum(point => point.Weight);
        Vector3[] mean =
            [.. solid.Nodes.Select((_, i) => Vector3.Sum(points.Select(point => point.Gradients[i] * (point.Weight / volume))))];
        var (stress, whole) = (Elasticity(solid.Material) * Strain(mean), new Matrix(6, 6 * mean.Length));
        for (var k = 0; k < 6 * stress.Columns; k++)
            whole[k % 6, Unknown(k / 6)] = stress[k % 6, k / 6];
        return whole;
    }

    public static Matrix Geometric(SolidElement solid, Mesh mesh, ReadOnlySpan<double> s)
    {
        var (stress, geometric) = (Matrix.Of([s[0], s[3], s[5]], [s[3], s[1], s[4]], [s[5], s[4], s[2]]),
            new Matrix(6 * solid.Nodes.Count));
        foreach (var (gradients, weight) in Gradients(solid, mesh))
            InitialStress.Add(geometric, Matrix.Of([.. gradients.Select(g => new[] { g.X, g.Y, g.Z })]).Transposed(), stress, weight);
        return geometric;
    }

    private static List<(Vector3[] Gradients, double Weight)> Gradients(SolidElement solid, Mesh mesh) => [..
        from point in Points(solid.Nodes.Count)
        let functions = Functions(solid.Nodes.Count, point.At)
        let here = Jacobian.Of(solid.Corners(mesh), functions)
        select (Array.ConvertAll(functions, function => here.Gradient(function.Slope)), point.Weight * here.Determinant)];

    private static int Unknown(int translation) => translation / 3 * 6 + translation % 3;

    private static IEnumerable<(Vector3 At, double Weight)> Points(int count) => count switch
    {
        4 => [(new(0.25, 0.25, 0.25), 1.0 / 6)],
        6 => from z in new[] { -Gauss, Gauss } from p in new Vector2[] { new(1, 1), new(4, 1), new(1, 4) } select ((p / 6).At(z), 1.0 / 6),
        _ => Cube.Select(corner => (corner * Gauss, 1.0)),
    };

    /// <summary>Each corner's function, and its slope in natural coordinates.</summary>
    private static (double Value, Vector3 Slope)[] Functions(int count, Vector3 p) => count switch
    {
        4 => [(1 - p.X - p.Y - p.Z, new(-1, -1, -1)), (p.X, Vector3.UnitX), (p.Y, Vector3.UnitY), (p.Z, Vector3.UnitZ)],
        6 => [..
            from side in new[] { -1, 1 }
            from f in new (double Value, Vector2 Slope)[] { (1 - p.X - p.Y, new(-1, -1)), (p.X, Vector2.UnitX), (p.Y, Vector2.UnitY) }
            select (f.Value * (1 + side * p.Z) / 2, (f.Slope * (1 + side * p.Z)).At(f.Value * side) / 2)],
        _ => [..
            from c in Cube
            let f = new Vector3(1 + c.X * p.X, 1 + c.Y * p.Y, 1 + c.Z * p.Z)
            select (f.X * f.Y * f.Z / 8, new Vector3(c.X * f.Y * f.Z, f.X * c.Y * f.Z, f.X * f.Y * c.Z) / 8)],
    };

    private static Matrix Strain(Vector3[] gradients)
    {
        var strain = new Matrix(6, 3 * gradients.Length);
        foreach (var (n, gradient) in gradients.Index())
        {
            for (int i = 0, j = 1; i < 3; i++, j = (j + 1) % 3)
                (strain[i, 3 * n + i], strain[3 + i, 3 * n + i], strain[3 + i, 3 * n + j]) = (gradient[i], gradient[j], gradient[i]);
        }
        return strain;
    }

    private static Matrix Elasticity(Material material)
    {
        var (nu, elasticity) = (material.PoissonRatio, new Matrix(6));
        var shear = material.YoungModulus / (2 * (1 + nu));
        for (var i = 0; i < 3; i++)
        {
            for (var j = 0; j < 3; j++)
                elasticity[i, j] = 2 * shear * (nu / (1 - 2 * nu) + (i == j ? 1 : 0));
            elasticity[3 + i, 3 + i] = shear;
        }
        return elasticity;
    }

    /// <summary>The derivatives of position with respect to the three natural coordinates.</summary>
    private readonly record struct Jacobian(Vector3 R, Vector3 S, Vector3 T)
    {
        public double Determinant => R.Cross(S).Dot(T);

        public static Jacobian Of(Vector3[] corners, (double Value, Vector3 Slope)[] functions)
        {
            Vector3 Along(int axis) => Vector3.Sum(corners.Zip(functions, (corner, function) => corner * function.Slope[axis]));
            return new(Along(0), Along(1), Along(2));
        }

        public Vector3 Gradient(Vector3 slope) => (S.Cross(T) * slope.X + T.Cross(R) * slope.Y + R.Cross(S) * slope.Z) / Determinant;
    }
}
