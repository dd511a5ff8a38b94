using Loadpath.Numerics;

namespace Loadpath.Analysis;

/// <summary>
/// A membrane and a plate in one plane. Rigid arms lead from the nodes to that plane, which takes care of both the
/// element's offset and any warp of its corners. Its mass is lumped at the corners.
/// </summary>
internal sealed class FlatShell
{
    private const double ShearCorrection = 5.0 / 6;

    /// <summary>Which of a corner's six unknowns the membrane and the plate have.</summary>
    private static readonly int[] InPlane = [0, 1, 5], OutOfPlane = [2, 3, 4];

    private readonly ShellElement shell;
    private readonly Frame plane;
    private readonly ShapeFunctions[] points;
    private readonly Matrix stretching;
    private readonly PlateBending plate;
    private readonly Matrix toLocal;

    public FlatShell(ShellElement shell, Mesh mesh)
    {
        this.shell = shell;
        var nodes = shell.Corners(mesh);
        var grain = shell.Section.IsIsotropic ? nodes[1] - nodes[0] : shell.Section.Grain;
        plane = Frame.Of(Vector3.Mean(nodes), shell.AreaVector(mesh), grain).Raised(shell.Offset);
        var corners = Array.ConvertAll(nodes, plane.Flatten);
        points = ShapeFunctions.Of(corners);

        var t = shell.Section.Thickness;
        var bending = PlaneStress(shell.Material, shell.Section.Across * t * t * t / 12);
        bending[0, 0] *= shell.Section.Along / shell.Section.Across;
        (stretching, plate) = (PlaneStress(shell.Material, t), new(corners, bending, ShearCorrection * shell.Material.ShearModulus * t));
        toLocal = Kinematics.Of(plane, Array.ConvertAll(nodes, node => plane.Project(node) - node));
    }

    private int Size => 6 * shell.Nodes.Count;

    public ElementMatrices Matrices()
    {
        var (stiffness, mass) = (new Matrix(Size), new Matrix(Size));
        Scatter(stiffness, Membrane.Stiffness(points, stretching), InPlane);
        Scatter(stiffness, plate.Stiffness(points), OutOfPlane);
        for (var corner = 0; corner < shell.Nodes.Count; corner++)
        {
            var share = shell.Material.Density * shell.Section.Thickness * points.Sum(point => point.Weight * point.Corner[corner]);
            for (var i = 6 * corner; i < 6 * corner + 3; i++)
                mass[i, i] = share;
        }
        return new(stiffness.Congruent(toLocal), mass.Congruent(toLocal));
    }

    /// <summary>From the motion of the nodes to the mean of <see cref="Effect.ShellForces"/>, in other axes of the same plane.</summary>
    public Matrix Recovery(Frame axes)
    {
        var (forces, area) = (new Matrix(8, Size), points.Sum(point => point.Weight));
        void Add(int firstRow, Matrix part, int[] unknowns)
        {
            for (var i = 0; i < part.Rows; i++)
            {
                for (var j = 0; j < part.Columns; j++)
                    forces[firstRow + i, Unknown(j, unknowns)] += part[i, j];
            }
        }
        foreach (var point in points)
        {
            var (moments, shears) = plate.Forces(point);
            Add(0, (stretching * Membrane.MeanStrain(point)).Scaled(point.Weight / area), InPlane);
            Add(3, moments.Scaled(point.Weight / area), OutOfPlane);
            Add(6, shears.Scaled(point.Weight / area), OutOfPlane);
        }
        return Turn(axes) * forces * toLocal;
    }

    /// <summary>The geometric stiffness under the forces nx, ny and nxy in the given axes.</summary>
    public Matrix Geometric(Frame axes, ReadOnlySpan<double> forces)
    {
        var (stress, geometric) = (Matrix.Of([forces[0], forces[2]], [forces[2], forces[1]]), new Matrix(Size));
        foreach (var point in points)
        {
            var gradients = Array.ConvertAll(point.CornerGradient, gradient => axes.FlattenDirection(plane.Direction(gradient)));
            InitialStress.Add(geometric, Matrix.Of([.. gradients.Select(g => g.X)], [.. gradients.Select(g => g.Y)]), stress, point.Weight);
        }
        return geometric.Congruent(toLocal);
    }

    /// <summary>The shear term follows from E and ν, so that the element is the same however it is turned.</summary>
    private static Matrix PlaneStress(Material material, double factor)
    {
        var nu = material.PoissonRatio;
        var e = factor * material.YoungModulus / (1 - nu * nu);
        return Matrix.Of([e, nu * e, 0], [nu * e, e, 0], [0, 0, e * (1 - nu) / 2]);
    }

    private Matrix Turn(Frame axes)
    {
        // Moments and shears change sign with the normal.
        var (x, y, flip) = (plane.FlattenDirection(axes.X), plane.FlattenDirection(axes.Y), Math.Sign(axes.Z.Dot(plane.Z)));
        var turn = new Matrix(8);
        foreach (var (row, (a, b)) in new[] { (x, x), (y, y), (x, y) }.Index())
        {
            foreach (var (column, value) in new[] { a.X * b.X, a.Y * b.Y, a.X * b.Y + a.Y * b.X }.Index())
                (turn[row, column], turn[3 + row, 3 + column]) = (value, flip * value);
        }
        (turn[6, 6], turn[6, 7], turn[7, 6], turn[7, 7]) = (flip * x.X, flip * x.Y, flip * y.X, flip * y.Y);
        return turn;
    }

    private static int Unknown(int own, int[] unknowns) => own / 3 * 6 + unknowns[own % 3];

    private static void Scatter(Matrix whole, Matrix part, int[] unknowns)
    {
        for (var i = 0; i < part.Rows; i++)
        {
            for (var j = 0; j < part.Rows; j++)
                whole[Unknown(i, unknowns), Unknown(j, unknowns)] = part[i, j];
        }
    }
}
