using Loadpath.Numerics;

namespace Loadpath.Analysis;

/// <summary>The modal response spectrum analysis of EN 1998-1 4.3.3.3. Each value is a peak, with no sign.</summary>
internal static class ResponseSpectrum
{
    /// <summary>Along the building's X and Y.</summary>
    public static List<Response> Solve(ModalBasis basis, Earthquake quake, Vector2 axis) =>
        [Solve(basis, quake, "spectrum X", axis), Solve(basis, quake, "spectrum Y", axis.Left)];

    /// <summary>The correlation of two modes under white noise (Der Kiureghian, 1981).</summary>
    public static double Correlation(double omegaA, double ratioA, double omegaB, double ratioB)
    {
        var (r, product) = (omegaB / omegaA, ratioA * ratioB);
        return 8 * Math.Sqrt(product) * (ratioA + r * ratioB) * Math.Pow(r, 1.5)
            / (Math.Pow(1 - r * r, 2) + 4 * product * r * (1 + r * r) + 4 * (ratioA * ratioA + ratioB * ratioB) * r * r);
    }

    private static Response Solve(ModalBasis basis, Earthquake quake, string name, Vector2 direction)
    {
        var (whole, amplitudes) = basis.Expand(direction.At(0));
        double[] peaks = [.. amplitudes.Select((amplitude, i) => amplitude * quake.Spectrum(Math.Tau / basis.Omegas[i]))];
        var rest = Response.Sum(name, [(whole, 1), .. basis.Responses.Zip(amplitudes, (mode, amplitude) => (mode, -amplitude))]);
        var rigid = Math.Max(quake.Spectrum(0), quake.Spectrum(Math.Tau / basis.Omegas[^1]));

        // The weight of each product of two modes. The matrix is symmetric, so those below the diagonal count twice.
        double Weight(int i, int j) => i == j ? 1
            : quake.IsCorrelated ? 2 * Correlation(basis.Omegas[i], basis.Ratios[i], basis.Omegas[j], basis.Ratios[j])
            : 0;
        double[][] weights = [.. peaks.Select((peak, i) => peaks[..(i + 1)].Select((other, j) => peak * other * Weight(i, j)).ToArray())];
        return Response.Of(name, effect =>
        {
            var squares = Array.ConvertAll(rest[effect], value => Math.Pow(rigid * value, 2));
            ModalBasis.InBlocks(squares.Length, (start, count) =>
            {
                foreach (var (mode, row) in basis.Responses.Zip(weights))
                {
                    var (others, own) = (new double[count], mode[effect]);
                    for (var j = 0; j < row.Length; j++)
                        Vectors.AddScaled(others, row[j], basis.Responses[j][effect].AsSpan(start, count));
                    for (var k = 0; k < count; k++)
                        squares[start + k] += others[k] * own[start + k];
                }
            });
            return Array.ConvertAll(squares, square => Math.Sqrt(Math.Max(square, 0)));
        });
    }
}
