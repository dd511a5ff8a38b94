namespace Loadpath.Geometry;

/// <summary>A curve of smooth pieces, with one parameter that runs through them all. The end pieces continue beyond it.</summary>
internal sealed class Curve
{
    /// <summary>Points closer than this (m) are the same point.</summary>
    public const double Coincident = 1e-7;

    private const int MostPieces = 200_000;

    /// <summary>Overlaps below this share of a piece are round-off.</summary>
    private const double Sliver = 1e-9;

    private readonly CurvePiece[] pieces;

    /// <summary>The parameter at the start of each piece, and at the end of the last.</summary>
    private readonly double[] breaks;

    private (double Parameter, Vector3 Point)[]? samples;

    public Curve(IEnumerable<CurvePiece> parts, double start = 0)
    {
        pieces = [.. parts.Where(piece => piece.Width > 0).Take(MostPieces + 1)];
        if (pieces.Length is 0 or > MostPieces)
            throw new GeometryException($"a curve of its shape has {(pieces.Length == 0 ? "no length" : "too many pieces")}");
        breaks = [start, .. pieces.Select(piece => start += piece.Width)];
    }

    public IReadOnlyList<CurvePiece> Pieces => pieces;

    public Interval Range => new(breaks[0], breaks[^1]);

    public Vector3 Start => pieces[0].Start;

    public Vector3 End => pieces[^1].End;

    public bool IsClosed => Start.DistanceTo(End) <= Coincident;

    public Curve Reversed => new(pieces.Reverse().Select(piece => piece.Reversed));

    /// <summary>The polyline, ends included. A gap between pieces is bridged.</summary>
    public List<Vector3> Points()
    {
        var points = new List<Vector3>();
        foreach (var piece in pieces)
            points.AddRange(piece.Points.Skip(points.Count > 0 && points[^1].DistanceTo(piece.Start) <= Coincident ? 1 : 0));
        return points;
    }

    public static Curve Polyline(IReadOnlyList<Vector3> points) => new(points.Zip(points.Skip(1), CurvePiece.Line));

    public Vector3 At(double parameter)
    {
        var (piece, fraction) = Locate(parameter);
        return piece.At(fraction);
    }

    /// <summary>At a corner, that of the piece before it.</summary>
    public Vector3 Tangent(double parameter)
    {
        var (piece, fraction) = Locate(parameter);
        return piece.Tangent(fraction);
    }

    /// <summary>The stretch from one parameter to another, backward if the second is the smaller.</summary>
    public Curve Between(double first, double last) => last < first ? Between(last, first).Reversed : new(
        from each in pieces.Index()
        let low = (first - breaks[each.Index]) / each.Item.Width
        let high = (last - breaks[each.Index]) / each.Item.Width
        let part = new Interval(each.Index == 0 ? low : Math.Max(low, 0), each.Index == pieces.Length - 1 ? high : Math.Min(high, 1))
        where part.Length > Sliver || pieces.Length == 1
        select each.Item.Part(part.Low, part.High));

    /// <summary>The stretch that runs forward from one parameter to another, past the ends if the curve is closed.</summary>
    public Curve Onward(double from, double to)
    {
        if (!IsClosed)
            return Between(from, to);

        double Wrapped(double value) => (value % Range.Length + Range.Length) % Range.Length;
        var sweep = Wrapped(to - from) is var wrapped && wrapped > Sliver * Range.Length ? wrapped : Range.Length;
        from = Range.Low + Wrapped(from - Range.Low);
        return (pieces.Length == 1 ? this : new([.. pieces, .. pieces], Range.Low)).Between(from, from + sweep);
    }

    /// <summary>The same curve with its length from the start as the parameter, measured on plan if asked.</summary>
    public Curve ByLength(bool onPlan = false)
    {
        double Chord(Vector3 a, Vector3 b) => onPlan ? a.XY.DistanceTo(b.XY) : a.DistanceTo(b);

        // Richardson's extrapolation from one chord and two.
        double Length(CurvePiece part) =>
            (4 * (Chord(part.Start, part.At(0.5)) + Chord(part.At(0.5), part.End)) - Chord(part.Start, part.End)) / 3;
        return new(
            from piece in pieces
            let fractions = piece.Fractions()
            from part in fractions.Zip(fractions.Skip(1), piece.Part)
            select part with { Width = Length(part) });
    }

    /// <summary>The parameter of the nearest point. Only a curve that is one straight piece is continued beyond its ends.</summary>
    public double ParameterOf(Vector3 point)
    {
        const int Refinements = 60;
        static double Fraction(Vector3 offset, Vector3 chord) => chord.Length > 0 ? offset.Dot(chord) / chord.Dot(chord) : 0;
        if (pieces is [{ IsStraight: true }])
            return Range.At(Fraction(point - Start, End - Start));

        samples ??= [.. pieces.SelectMany((piece, i) => piece.Fractions().Select(f => (breaks[i] + f * piece.Width, piece.At(f))))];
        var (low, high) = samples.Zip(samples.Skip(1)).Where(pair => pair.Second.Parameter > pair.First.Parameter)
            .OrderBy(pair => point.DistanceTo(pair.First.Point.Toward(pair.Second.Point,
                Math.Clamp(Fraction(point - pair.First.Point, pair.Second.Point - pair.First.Point), 0, 1))))
            .Select(pair => (pair.First.Parameter, pair.Second.Parameter)).FirstOrDefault();
        for (var i = 0; i < Refinements; i++)
        {
            var (a, b) = (low + (high - low) / 3, high - (high - low) / 3);
            (low, high) = At(a).DistanceTo(point) < At(b).DistanceTo(point) ? (low, b) : (a, high);
        }
        return (low + high) / 2;
    }

    private (CurvePiece Piece, double Fraction) Locate(double parameter)
    {
        var found = Array.BinarySearch(breaks, parameter);
        var i = Math.Clamp((found < 0 ? ~found : found) - 1, 0, pieces.Length - 1);
        return (pieces[i], (parameter - breaks[i]) / pieces[i].Width);
    }
}
