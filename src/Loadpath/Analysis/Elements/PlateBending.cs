using Loadpath.Numerics;

namespace Loadpath.Analysis;

/// <summary>
/// The discrete Kirchhoff-Mindlin triangle and quadrilateral, DKMT and DKMQ (Katili, IJNME 36, 1993), over (w, θx, θy) at
/// each corner. Each edge bends like a Timoshenko beam, so one element serves thick and thin plates without shear locking.
/// </summary>
/// <param name="corners">In the element's plane.</param>
/// <param name="bending">Moments for unit curvatures.</param>
/// <param name="shear">Shear force for a unit shear strain.</param>
internal sealed class PlateBending(Vector2[] corners, Matrix bending, double shear)
{
    private readonly Matrix shearing = Matrix.Of([shear, 0], [0, shear]);

    private readonly List<BentEdge> edges = [.. Segment2.Around(corners)
        .Select((edge, k) => new BentEdge(edge, k, corners.Length, Along(bending, edge.Line.Direction) / shear))];

    public Matrix Stiffness(ShapeFunctions[] points)
    {
        var stiffness = new Matrix(3 * edges.Count);
        foreach (var point in points)
        {
            var (curvature, shearStrain) = Strains(point);
            stiffness.AddCongruent(curvature, bending, point.Weight);
            stiffness.AddCongruent(shearStrain, shearing, point.Weight);
        }
        return stiffness;
    }

    public (Matrix Moments, Matrix Shears) Forces(ShapeFunctions point)
    {
        var (curvature, shearStrain) = Strains(point);
        return (bending * curvature, shearing * shearStrain);
    }

    private (Matrix Curvature, Matrix Shear) Strains(ShapeFunctions point)
    {
        // The normal tilts by βx = θy and βy = -θx.
        var (curvature, shearStrain) = (new Matrix(3, 3 * edges.Count), new Matrix(2, 3 * edges.Count));
        foreach (var (i, (x, y)) in point.CornerGradient.Index())
            (curvature[0, 3 * i + 2], curvature[1, 3 * i + 1], curvature[2, 3 * i + 2], curvature[2, 3 * i + 1]) = (x, -y, y, -x);
        foreach (var (k, edge) in edges.Index())
        {
            var (gradient, tangent, field) = (point.BubbleGradient[k], edge.Tangent, point.EdgeField[k] * edge.ShearPerBulge);
            Vectors.AddScaled(curvature.Row(0), gradient.X * tangent.X, edge.Bulge);
            Vectors.AddScaled(curvature.Row(1), gradient.Y * tangent.Y, edge.Bulge);
            Vectors.AddScaled(curvature.Row(2), gradient.Y * tangent.X + gradient.X * tangent.Y, edge.Bulge);
            Vectors.AddScaled(shearStrain.Row(0), field.X, edge.Bulge);
            Vectors.AddScaled(shearStrain.Row(1), field.Y, edge.Bulge);
        }
        return (curvature, shearStrain);
    }

    /// <summary>The rigidity for a curvature along one direction alone.</summary>
    private static double Along(Matrix bending, Vector2 direction)
    {
        double[] curvature = [direction.X * direction.X, direction.Y * direction.Y, 2 * direction.X * direction.Y];
        return Vectors.Dot(curvature, bending.Times(curvature));
    }

    private sealed class BentEdge
    {
        public BentEdge(Segment2 edge, int index, int cornerCount, double bendingOverShear)
        {
            var phi = 12 * bendingOverShear / (edge.Length * edge.Length);
            var factor = -1.5 / (1 + phi);
            Tangent = edge.Line.Direction;
            ShearPerBulge = -2.0 / 3 * phi * edge.Length;
            Bulge = new double[3 * cornerCount];
            foreach (var (corner, sign) in (ReadOnlySpan<(int, int)>)[(index, -1), ((index + 1) % cornerCount, 1)])
                (Bulge[3 * corner], Bulge[3 * corner + 1], Bulge[3 * corner + 2]) = (factor * sign / edge.Length,
                    -factor * Tangent.Y / 2, factor * Tangent.X / 2);
        }

        public Vector2 Tangent { get; }

        /// <summary>By how much the tilt along the edge exceeds the linear one at mid-side, in terms of the corner unknowns.</summary>
        public double[] Bulge { get; }

        /// <summary>The integral of the shear strain along the edge, for a unit bulge.</summary>
        public double ShearPerBulge { get; }
    }
}
