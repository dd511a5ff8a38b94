using Loadpath.Numerics;

namespace Loadpath.Analysis;

/// <summary>
/// Plane stress with a true drilling rotation, over (u, v, θz) at each corner. Quadrilaterals have Wilson and Taylor's
/// incompatible modes, so they bend in their plane without locking. The rotation of the nodes is tied to that of the
/// material by the penalty of Hughes and Brezzi (1989).
/// </summary>
internal static class Membrane
{
    /// <summary>
    /// The mean rotation of an element is tied with the shear modulus, and its variation with only this share of it: tying
    /// both in full would stiffen coarse meshes of curved shells.
    /// </summary>
    private const double VariationShare = 0.01;

    public static Matrix Stiffness(ShapeFunctions[] points, Matrix rigidity)
    {
        var corners = points[0].Corner.Length;
        var size = 3 * corners + 2 * points[0].ModeGradient.Length;
        var (stiffness, meanSlip) = (new Matrix(size), new Matrix(1, size));
        var penalty = Matrix.Of([rigidity[2, 2]]);
        var area = points.Sum(point => point.Weight);
        foreach (var point in points)
        {
            // The slip is the rotation of the nodes less that of the material.
            var (strain, slip) = (new Matrix(3, size), new Matrix(1, size));
            foreach (var (i, (x, y)) in point.CornerGradient.Concat(point.ModeGradient).Index())
            {
                var u = i < corners ? 3 * i : corners + 2 * i;
                (strain[0, u], strain[1, u + 1], strain[2, u], strain[2, u + 1]) = (x, y, y, x);
                (slip[0, u], slip[0, u + 1]) = (y / 2, -x / 2);
                if (i < corners)
                    slip[0, u + 2] = point.Corner[i];
            }
            stiffness.AddCongruent(strain, rigidity, point.Weight);
            stiffness.AddCongruent(slip, penalty, VariationShare * point.Weight);
            Vectors.AddScaled(meanSlip.Row(0), point.Weight / area, slip.Row(0));
        }
        stiffness.AddCongruent(meanSlip, penalty, (1 - VariationShare) * area);
        return stiffness.Condensed(3 * corners);
    }

    /// <summary>The strain at a point from the corners alone. The incompatible modes add nothing to the element's mean.</summary>
    public static Matrix MeanStrain(ShapeFunctions point)
    {
        var strain = new Matrix(3, 3 * point.Corner.Length);
        foreach (var (i, (x, y)) in point.CornerGradient.Index())
            (strain[0, 3 * i], strain[1, 3 * i + 1], strain[2, 3 * i], strain[2, 3 * i + 1]) = (x, y, y, x);
        return strain;
    }
}
