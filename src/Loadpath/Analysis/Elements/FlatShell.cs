using Loadpath.Numerics;

namespace Loadpath.Analysis;

/// <summary>
/// A membrane and a plate in one plane. Rigid arms lead from the nodes to that plane, which takes care of both the
/// element's offset and any warp of its corners. Its mass is lumped at the corners.
/// </summary>
internal static class FlatShell
{
    private const double ShearCorrection = 5.0 / 6;

    public static ElementMatrices Matrices(ShellElement shell, Mesh mesh)
    {
        Vector3[] nodes = [.. shell.Nodes.Select(node => mesh[node])];
        var grain = shell.Section.IsIsotropic ? nodes[1] - nodes[0] : shell.Section.Grain;
        var plane = Frame.Of(Vector3.Mean(nodes), shell.AreaVector(mesh), grain).Raised(shell.Offset);
        var corners = Array.ConvertAll(nodes, plane.Flatten);
        var points = ShapeFunctions.Of(corners);

        var (t, material) = (shell.Section.Thickness, shell.Material);
        var membrane = Membrane.Stiffness(points, PlaneStress(material, t));
        var bending = PlaneStress(material, shell.Section.Across * t * t * t / 12);
        bending[0, 0] *= shell.Section.Along / shell.Section.Across;
        var plate = PlateBending.Stiffness(corners, points, bending,
            ShearCorrection * material.ShearModulus * t);

        var (stiffness, mass) = (new Matrix(6 * nodes.Length), new Matrix(6 * nodes.Length));
        Scatter(stiffness, membrane, [0, 1, 5]);
        Scatter(stiffness, plate, [2, 3, 4]);
        for (var corner = 0; corner < nodes.Length; corner++)
        {
            var share = material.Density * t * points.Sum(point => point.Weight * point.Corner[corner]);
            for (var i = 6 * corner; i < 6 * corner + 3; i++)
                mass[i, i] = share;
        }

        var toLocal = Kinematics.Of(plane, Array.ConvertAll(nodes, node => plane.Project(node) - node));
        return new(stiffness.Congruent(toLocal), mass.Congruent(toLocal));
    }

    /// <summary>The shear term follows from E and ν, so that the element is the same however it is turned.</summary>
    private static Matrix PlaneStress(Material material, double factor)
    {
        var nu = material.PoissonRatio;
        var e = factor * material.YoungModulus / (1 - nu * nu);
        return Matrix.Of([e, nu * e, 0], [nu * e, e, 0], [0, 0, e * (1 - nu) / 2]);
    }

    private static void Scatter(Matrix whole, Matrix part, ReadOnlySpan<int> unknowns)
    {
        for (var i = 0; i < part.Rows; i++)
        {
            for (var j = 0; j < part.Rows; j++)
                whole[i / 3 * 6 + unknowns[i % 3], j / 3 * 6 + unknowns[j % 3]] = part[i, j];
        }
    }
}
