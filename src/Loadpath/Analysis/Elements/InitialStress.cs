using Loadpath.Numerics;

namespace Loadpath.Analysis;

/// <summary>The geometric stiffness of a continuum, which is the same for each of the three translations.</summary>
internal static class InitialStress
{
    /// <summary>Adds that of one integration point, given the gradients of the nodes' functions as columns.</summary>
    public static void Add(Matrix whole, Matrix gradients, Matrix stress, double weight)
    {
        var scalar = new Matrix(gradients.Columns);
        scalar.AddCongruent(gradients, stress, weight);
        for (var i = 0; i < 3 * scalar.Rows; i++)
        {
            for (var j = 0; j < scalar.Rows; j++)
                whole[i / 3 * 6 + i % 3, 6 * j + i % 3] += scalar[i / 3, j];
        }
    }
}
