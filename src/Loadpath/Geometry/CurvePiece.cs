namespace Loadpath.Geometry;

/// <summary>A smooth stretch of a curve: a function between two of its arguments, which may run backward.</summary>
/// <param name="Function">The point for any argument, also a little beyond the ends.</param>
/// <param name="From">The argument at the start.</param>
/// <param name="To">The argument at the end.</param>
/// <param name="Width">How much of the whole curve's parameter the stretch takes up.</param>
internal sealed record CurvePiece(Func<double, Vector3> Function, double From, double To, double Width)
{
    /// <summary>The furthest (m) that a chord strays from its curve: well within the tolerance for contact.</summary>
    public const double Sag = 0.001;

    /// <summary>The most that a curve turns over one chord (rad). A sweep then loses less than 0.1 % of its volume.</summary>
    private const double Turn = Arc.Step / 2;

    private const int MostHalvings = 10;

    /// <summary>The share of a piece over which its tangent is measured.</summary>
    private const double Nudge = 1e-4;

    public bool IsStraight { get; private init; }

    public Vector3 Start => Function(From);

    public Vector3 End => Function(To);

    public CurvePiece Reversed => this with { From = To, To = From };

    /// <summary>The polyline, ends included. That of a conic encloses the true area.</summary>
    public IEnumerable<Vector3> Points => OnConic is { } place
        ? Arc.Unit(From, To - From).Select(place)
        : Fractions(Turn / 2).Select(At);

    /// <summary>For a conic, the map from the unit circle. The argument is then the angle.</summary>
    private Func<Vector2, Vector3>? OnConic { get; init; }

    public static CurvePiece Line(Vector3 start, Vector3 end) =>
        new(t => t == 1 ? end : start.Toward(end, t), 0, 1, 1) { IsStraight = true };

    public static CurvePiece Conic(Frame plane, double radiusX, double radiusY, double sweep)
    {
        Vector3 Place(Vector2 point) => plane.Point(new(point.X * radiusX, point.Y * radiusY));
        return new(angle => Place(Vector2.Polar(angle)), 0, sweep, sweep) { OnConic = Place };
    }

    /// <summary>The arc through three points, or the line from the first to the last if they are in line.</summary>
    public static CurvePiece Through(Vector3 start, Vector3 middle, Vector3 end)
    {
        var (a, b) = (middle - start, end - start);
        var normal = a.Cross(b);
        if (normal.Length <= 1e-9 * a.Length * b.Length)
            return Line(start, end);

        var center = start + (normal.Cross(a) * b.Dot(b) + b.Cross(normal) * a.Dot(a)) / (2 * normal.Dot(normal));
        var (plane, radius) = (Frame.Of(center, normal, start - center), center.DistanceTo(start));
        return Conic(plane, radius, radius, (plane.Flatten(end).Angle + Math.Tau) % Math.Tau);
    }

    /// <summary>A line, circle or clothoid that leaves the origin of a plane along X. Its argument is its length.</summary>
    public static CurvePiece Spiral(Frame plane, double startCurvature, double endCurvature, double length)
    {
        const int Intervals = 64, MostTurns = 16;
        if (!(Math.Max(Math.Abs(startCurvature), Math.Abs(endCurvature)) * length <= MostTurns * Math.Tau))
            throw new GeometryException($"a segment of its curve winds around more than {MostTurns} times");
        if (startCurvature == 0 && endCurvature == 0)
            return new(s => plane.Point(new(s, 0)), 0, length, length) { IsStraight = true };

        Vector2 Heading(double s) => Vector2.Polar(s * (startCurvature + (endCurvature - startCurvature) * s / (2 * length)));
        Vector2 Circle(double s) => Heading(s / 2) * (2 * Math.Sin(s * startCurvature / 2) / startCurvature);
        Vector2 Simpson(double s) => Enumerable.Range(1, Intervals - 1)
            .Aggregate(Heading(0) + Heading(s), (sum, i) => sum + Heading(s * i / Intervals) * (2 + i % 2 * 2)) * (s / Intervals / 3);
        return new(s => plane.Point(startCurvature == endCurvature ? Circle(s) : Simpson(s)), 0, length, length);
    }

    public Vector3 At(double fraction) => Function(Argument(fraction));

    public Vector3 Tangent(double fraction)
    {
        // One-sided and of second order, so that it never looks past an end.
        var (step, point) = (fraction < 0.5 ? Nudge : -Nudge, At(fraction));
        return (IsStraight ? End - Start : ((At(fraction + step) - point) * 4 - (At(fraction + 2 * step) - point)) / step).Unit;
    }

    public CurvePiece Part(double from, double to) => this with { From = Argument(from), To = Argument(to), Width = Width * (to - from) };

    /// <summary>Where to divide it into chords that follow it closely, from 0 to 1.</summary>
    public List<double> Fractions(double turn = Turn)
    {
        List<double> fractions = [0];
        void Divide(double from, double to, int halvings)
        {
            var (start, chord) = (At(from), At(to) - At(from));

            // An arc that turns by t stands off its chord by t/8 of the chord's length.
            bool Strays(double share) => At(from + (to - from) * share) - start is var offset
                && (chord.Length > 0 ? offset.Across(chord.Unit) : offset).Length > Math.Clamp(chord.Length * turn / 7.9, 1e-8, Sag);
            if (halvings == 0 || !(Strays(0.5) || Strays(0.2) || Strays(0.8)))
            {
                fractions.Add(to);
                return;
            }
            Divide(from, (from + to) / 2, halvings - 1);
            Divide((from + to) / 2, to, halvings - 1);
        }
        Divide(0, 1, IsStraight ? 0 : MostHalvings);
        return fractions;
    }

    private double Argument(double fraction) => fraction == 1 ? To : From + (To - From) * fraction;
}
