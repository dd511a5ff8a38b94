namespace Loadpath.Geometry;

/// <summary>The basis of a B-spline, evaluated by de Boor's algorithm. Rational ones work in homogeneous coordinates.</summary>
internal sealed class BSpline
{
    private const int MostDegree = 32;

    private readonly int degree;
    private readonly double[] knots;

    /// <param name="degree">Of its polynomials.</param>
    /// <param name="knots">Each as often as it counts.</param>
    /// <param name="count">The number of control points.</param>
    public BSpline(int degree, double[] knots, int count)
    {
        if (degree is < 1 or > MostDegree || count <= degree || knots.Length != count + degree + 1
            || !knots.SequenceEqual(knots.Order()) || knots[degree] == knots[count])
            throw new GeometryException($"a B-spline of degree {degree} with {count} control points has knots that do not fit it");
        (this.degree, this.knots) = (degree, knots);
        Breaks = [.. knots[degree..(count + 1)].Distinct()];
    }

    /// <summary>The parameters between which it is one polynomial, ends included.</summary>
    public IReadOnlyList<double> Breaks { get; }

    /// <param name="parameter">Where to evaluate it.</param>
    /// <param name="controls">Each control point times its weight, and that weight.</param>
    public (Vector3 Weighted, double Weight) At(double parameter, (Vector3 Weighted, double Weight)[] controls)
    {
        var span = degree;
        while (knots[span + 1] < Breaks[^1] && (knots[span + 1] <= parameter || knots[span + 1] == Breaks[0]))
            span++;

        var points = controls[(span - degree)..(span + 1)];
        for (var level = 1; level <= degree; level++)
        {
            for (var j = degree; j >= level; j--)
            {
                var low = knots[span - degree + j];
                var share = (parameter - low) / (knots[span + 1 + j - level] - low);
                points[j] = (points[j - 1].Weighted.Toward(points[j].Weighted, share),
                    double.Lerp(points[j - 1].Weight, points[j].Weight, share));
            }
        }
        return points[degree];
    }

    public Curve Curve((Vector3 Weighted, double Weight)[] controls)
    {
        Vector3 Point(double parameter)
        {
            var (weighted, weight) = At(parameter, controls);
            return weighted / weight;
        }
        return new(Breaks.Zip(Breaks.Skip(1), (from, to) => new CurvePiece(Point, from, to, to - from)), Breaks[0]);
    }
}
