using MathNet.Numerics.LinearAlgebra;

namespace Loadpath.Numerics;

/// <summary>An eigenvalue of K x = λ M x, and its vector with xᵀ M x = 1.</summary>
internal sealed record Eigenpair(double Value, double[] Vector);

/// <summary>
/// The lowest eigenpairs of K x = λ M x, by block Lanczos iteration on K⁻¹M with full reorthogonalization (Parlett, The
/// Symmetric Eigenvalue Problem, chapter 13). M may be singular.
/// </summary>
internal sealed class Lanczos
{
    /// <summary>The relative residual of a converged pair. The error of its eigenvalue is about the square of this.</summary>
    private const double Tolerance = 1e-5;

    private readonly Cholesky stiffness;
    private readonly BlockMatrix mass;
    private readonly List<double[]> basis = [];
    private readonly List<double[]> massTimesBasis = [];

    /// <summary>For each basis vector q that has been through K⁻¹M, the components of the result along the basis.</summary>
    private readonly List<double[]> images = [];

    private Lanczos(Cholesky stiffness, BlockMatrix mass) => (this.stiffness, this.mass) = (stiffness, mass);

    /// <summary>The lowest <paramref name="count"/> pairs, or as many as there are, ascending.</summary>
    public static IReadOnlyList<Eigenpair> Lowest(Cholesky stiffness, BlockMatrix mass, int count)
    {
        // A block finds at most as many copies of a repeated eigenvalue as it has vectors, so a full cluster may hide more.
        for (var block = 4; ; block *= 2)
        {
            var pairs = count == 0 ? [] : new Lanczos(stiffness, mass).Iterate(count, block);
            if (block >= count
                || !pairs.Zip(pairs.Skip(block - 1)).Any(ends => ends.Second.Value < ends.First.Value * (1 + 100 * Tolerance)))
                return pairs;
        }
    }

    private List<Eigenpair> Iterate(int count, int block)
    {
        var random = new Random(block);
        var noise = Enumerable.Range(0, block).Select(_ => Enumerable.Range(0, mass.Size).Select(_ => random.NextDouble() - 0.5).ToArray());
        foreach (var start in stiffness.Solve([.. noise.Select(mass.Times)]))
            Extend(start);

        while (basis.Count > 0)
        {
            foreach (var image in stiffness.Solve(massTimesBasis[images.Count..]))
                images.Add(Extend(image));
            var ritz = RitzPairs(count);
            if (images.Count == basis.Count
                || (ritz.Count == count && ritz.TrueForAll(pair => Residual(pair.Vector) <= Tolerance * pair.Value)))
                return Purify(ritz);
        }
        return [];
    }

    /// <summary>Adds what is new in a vector to the basis, and returns the vector's components along the basis.</summary>
    private double[] Extend(double[] vector)
    {
        var components = new double[basis.Count + 1];
        for (var pass = 0; pass < 2; pass++)
        {
            for (var i = basis.Count - 1; i >= 0; i--)
            {
                var component = Vectors.Dot(massTimesBasis[i], vector);
                Vectors.AddScaled(vector, -component, basis[i]);
                components[i] += component;
            }
        }

        var weighted = mass.Times(vector);
        var norm = Math.Sqrt(Math.Max(Vectors.Dot(weighted, vector), 0));
        if (norm <= 1e-11 * Math.Sqrt(Vectors.Dot(components, components)))
            return components[..^1];
        Vectors.Scale(vector, 1 / norm);
        Vectors.Scale(weighted, 1 / norm);
        basis.Add(vector);
        massTimesBasis.Add(weighted);
        components[^1] = norm;
        return components;
    }

    /// <summary>The largest eigenpairs of K⁻¹M projected on the basis, with vectors as components along the basis.</summary>
    private List<Eigenpair> RitzPairs(int count)
    {
        var projected = Matrix<double>.Build.Dense(images.Count, images.Count, (i, j) => images[Math.Max(i, j)][Math.Min(i, j)]);
        var solution = projected.Evd(Symmetricity.Symmetric);
        var largest = solution.EigenValues.Max(value => value.Real);
        return [.. Enumerable.Range(0, images.Count)
            .Where(i => solution.EigenValues[i].Real > 1e-13 * largest)
            .OrderByDescending(i => solution.EigenValues[i].Real).Take(count)
            .Select(i => new Eigenpair(solution.EigenValues[i].Real, solution.EigenVectors.Column(i).ToArray()))];
    }

    /// <summary>The size of the part of K⁻¹M x that lies along the newest block, outside the projected space.</summary>
    private double Residual(double[] components) => Math.Sqrt(Enumerable.Range(images.Count, basis.Count - images.Count)
        .Sum(row => Math.Pow(images.Select((image, j) => row < image.Length ? image[row] * components[j] : 0).Sum(), 2)));

    /// <summary>One more pass through K⁻¹M puts right the unknowns that have no mass, which orthogonalizing cannot see.</summary>
    private List<Eigenpair> Purify(List<Eigenpair> ritz)
    {
        var inertia = ritz.ConvertAll(pair =>
        {
            var force = new double[mass.Size];
            for (var i = 0; i < pair.Vector.Length; i++)
                Vectors.AddScaled(force, pair.Vector[i] / pair.Value, massTimesBasis[i]);
            return force;
        });
        return [.. ritz.Zip(stiffness.Solve(inertia), (pair, vector) => new Eigenpair(1 / pair.Value, vector))];
    }
}
