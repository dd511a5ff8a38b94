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

    /// <summary>Where there may be no positive eigenvalue at all, the search ends with this many vectors for each that is wanted.</summary>
    private const int Patience = 120;

    private readonly Cholesky stiffness;
    private readonly BlockMatrix mass;

    /// <summary>The matrix of the inner product, in which K⁻¹M is symmetric. It is M, or K if M is not positive.</summary>
    private readonly BlockMatrix metric;

    private readonly List<double[]> basis = [], metricTimesBasis = [], massTimesBasis = [];

    /// <summary>For each basis vector q that has been through K⁻¹M, the components of the result along the basis.</summary>
    private readonly List<double[]> images = [];

    private Lanczos(Cholesky stiffness, BlockMatrix mass, BlockMatrix metric, int block)
    {
        (this.stiffness, this.mass, this.metric) = (stiffness, mass, metric);
        var random = new Random(block);
        var noise = Enumerable.Range(0, block).Select(_ => Enumerable.Range(0, mass.Size).Select(_ => random.NextDouble() - 0.5).ToArray());
        foreach (var start in stiffness.Solve([.. noise.Select(mass.Times)]))
            Extend(start);
    }

    /// <summary>
    /// The lowest pairs, ascending: so many if there are that many, and then more until they are enough or reach a
    /// limit.
    /// </summary>
    public static IReadOnlyList<Eigenpair> Lowest(Cholesky stiffness, BlockMatrix mass, int least, int most,
        Func<IEnumerable<Eigenpair>, bool> isEnough)
    {
        // A block finds at most as many copies of a repeated eigenvalue as it has vectors, so a full cluster may hide more.
        for (var (block, count) = (4, least); count > 0; block *= 2)
        {
            var search = new Lanczos(stiffness, mass, mass, block);
            var pairs = search.Iterate(count, int.MaxValue);
            while (pairs.Count == count && count < most && !isEnough(pairs))
                pairs = search.Iterate(count = Math.Min(count * 3 / 2 + 1, most), int.MaxValue);
            if (block >= count
                || !pairs.Zip(pairs.Skip(block - 1)).Any(ends => ends.Second.Value < ends.First.Value * (1 + 100 * Tolerance)))
                return pairs;
        }
        return [];
    }

    /// <summary>The lowest positive pairs where M has both signs. The vectors are not scaled, and a repeated value may come once.</summary>
    public static IReadOnlyList<Eigenpair> LowestPositive(Cholesky factors, BlockMatrix stiffness, BlockMatrix mass, int count) =>
        new Lanczos(factors, mass, stiffness, 4).Iterate(count, Patience * (count + 1));

    private List<Eigenpair> Iterate(int count, int mostVectors)
    {
        // The projected problem costs the cube of its size, so it is solved ever less often.
        for (var due = count; basis.Count > 0;)
        {
            foreach (var image in stiffness.Solve(massTimesBasis[images.Count..]))
                images.Add(Extend(image));
            var isLast = images.Count == basis.Count || images.Count >= mostVectors;
            if (images.Count < due && !isLast)
                continue;
            var ritz = RitzPairs(count);
            if (isLast || (ritz.Count == count
                && ritz.TrueForAll(pair => Residual(pair.Vector) <= (metric == mass ? Tolerance : 100 * Tolerance) * pair.Value)))
                return Purify(ritz);
            due = images.Count * 9 / 8;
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
                var component = Vectors.Dot(metricTimesBasis[i], vector);
                Vectors.AddScaled(vector, -component, basis[i]);
                components[i] += component;
            }
        }

        var weighted = metric.Times(vector);
        var norm = Math.Sqrt(Math.Max(Vectors.Dot(weighted, vector), 0));
        if (norm <= 1e-11 * Math.Sqrt(Vectors.Dot(components, components)))
            return components[..^1];
        Vectors.Scale(vector, 1 / norm);
        Vectors.Scale(weighted, 1 / norm);
        basis.Add(vector);
        metricTimesBasis.Add(weighted);
        massTimesBasis.Add(metric == mass ? weighted : mass.Times(vector));
        components[^1] = norm;
        return components;
    }

    /// <summary>The largest eigenpairs of K⁻¹M projected on the basis, with vectors as components along the basis.</summary>
    private List<Eigenpair> RitzPairs(int count)
    {
        var projected = Matrix<double>.Build.Dense(images.Count, images.Count, (i, j) => images[Math.Max(i, j)][Math.Min(i, j)]);
        var solution = projected.Evd(Symmetricity.Symmetric);
        var largest = solution.EigenValues.Max(value => Math.Abs(value.Real));
        return [.. Enumerable.Range(0, images.Count)
            .Where(i => solution.EigenValues[i].Real > (metric == mass ? 1e-13 : 1e-7) * largest)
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
