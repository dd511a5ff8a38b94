using System.Numerics;
using Loadpath.Numerics;
using Vector2 = Loadpath.Geometry.Vector2;

namespace Loadpath.Analysis;

/// <summary>
/// The linear response to a record, from rest. Each mode is integrated exactly for a record that is linear between its
/// points.
/// </summary>
internal static class TimeHistory
{
    /// <summary>With this many instants in the period of the mode that responds most, its peak is missed by at most 0.3 %.</summary>
    private const int PerPeriod = 40;

    /// <summary>Instants are added to those of the record only up to about this many in all.</summary>
    private const int MostInstants = 8000;

    /// <exception cref="InputException">It names a load case that does not exist.</exception>
    public static (Response[] Extremes, Trace Trace) Solve(ModalBasis basis, History history, IReadOnlyList<Cut> cuts)
    {
        var (whole, amplitudes) = history.Direction is { } way
            ? basis.Expand(-way)
            : basis.Expand(basis.Mesh.LoadCases.FirstOrDefault(loads => loads.Name == history.Case)
                ?? throw new InputException($"{history.Place}: there is no load case '{history.Case}'."));
        var main = basis.Omegas[amplitudes.Index().MaxBy(each => Math.Abs(each.Item * basis.Omegas[each.Index])).Index];
        var record = Refined(history.Record.Points, Math.Tau / main / PerPeriod);

        // The factor on the static response and on each mode's, at each instant.
        List<Response> parts = [whole, .. basis.Responses];
        double[][] factors =
        [
            [.. record.Select(point => point.Y)],
            .. amplitudes.Select((amplitude, i) => Oscillator(record, basis.Omegas[i], basis.Ratios[i])
                .Zip(record, (y, point) => amplitude * (y - point.Y)).ToArray()),
        ];
        double[] At(int instant, Effect effect, int start, int count)
        {
            var values = new double[count];
            for (var i = 0; i < parts.Count; i++)
                Vectors.AddScaled(values, factors[i][instant], parts[i][effect].AsSpan(start, count));
            return values;
        }

        var (highest, lowest) = (Response.Sum($"{history.Name} max", [(whole, 0)]), Response.Sum($"{history.Name} min", [(whole, 0)]));
        foreach (var effect in Response.Effects)
        {
            ModalBasis.InBlocks(whole[effect].Length, (start, count) =>
            {
                for (var instant = 0; instant < record.Count; instant++)
                    Vectors.Widen(lowest[effect].AsSpan(start, count), highest[effect].AsSpan(start, count),
                        At(instant, effect, start, count));
            });
        }
        var storeys = cuts.Count(cut => cut.Member is null);
        return ([highest, lowest], new(history.Name, [.. record.Select((point, i) =>
            (point.X, At(i, Effect.CutForces, 0, 6 * storeys), At(i, Effect.Drifts, 0, 2 * storeys)))]));
    }

    private static List<Vector2> Refined(IReadOnlyList<Vector2> points, double step)
    {
        step = Math.Max(step, (points[^1].X - points[0].X) / MostInstants);
        return [points[0], .. points.Zip(points.Skip(1)).SelectMany(pair =>
        {
            var count = (int)Math.Max(Math.Ceiling((pair.Second.X - pair.First.X) / step - 1e-6), 1);
            return Enumerable.Range(1, count).Select(i => pair.First.Toward(pair.Second, (double)i / count));
        })];
    }

    /// <summary>y in ÿ + 2ξω ẏ + ω² y = ω² f, for any damping. The roots are complex below the critical one, and must differ.</summary>
    private static IEnumerable<double> Oscillator(List<Vector2> record, double omega, double ratio)
    {
        var spread = Complex.Sqrt(Math.Abs(ratio * ratio - 1) < 1e-10 ? 1e-10 : ratio * ratio - 1);
        var (first, second) = (omega * (spread - ratio), omega * (-spread - ratio));
        double y = 0, speed = 0;
        yield return y;
        foreach (var (from, to) in record.Zip(record.Skip(1)))
        {
            var (step, slope) = (to.X - from.X, (to.Y - from.Y) / (to.X - from.X));
            var lag = 2 * ratio * slope / omega;
            var a = (speed - slope - second * (y - from.Y + lag)) / (first - second);
            var (one, other) = (a * Complex.Exp(first * step), (y - from.Y + lag - a) * Complex.Exp(second * step));
            (y, speed) = (to.Y - lag + (one + other).Real, slope + (first * one + second * other).Real);
            yield return y;
        }
    }
}
