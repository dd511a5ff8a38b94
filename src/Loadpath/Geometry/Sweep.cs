namespace Loadpath.Geometry;

/// <summary>Carries sections along curves and around axes.</summary>
internal static class Sweep
{
    /// <summary>Tangents that differ by less than this (rad) make no corner.</summary>
    private const double Smooth = 1e-5;

    /// <summary>Below this cosine of half the turn, a miter would be a long spike, so the corner is beveled.</summary>
    private const double SharpestMiter = 0.1;

    /// <summary>A reference within this sine of the tangent cannot orient a section.</summary>
    private const double Parallel = 1e-3;

    /// <summary>The finest step (rad) of a revolution. It bounds the work on huge radii.</summary>
    private const double FinestStep = 1e-3;

    /// <summary>The places of a section along a path, with Z along it, and the share of the path's parameter up to each.</summary>
    /// <param name="path">Its corners are mitered.</param>
    /// <param name="reference">For a point and its tangent, where X should point. Zero carries the section on without twist.</param>
    public static List<(Transform Place, double Share)> Stations(Curve path, Func<Vector3, Vector3, Vector3> reference)
    {
        var pieces = path.Pieces.Where(piece => piece.Start.DistanceTo(piece.At(0.5)) > Curve.Coincident).ToList();
        if (pieces.Count == 0)
            throw new GeometryException("it is swept along a curve of no length");

        var stations = new List<(Transform Place, double Share)>();
        var (done, whole, isClosed) = (0.0, pieces.Sum(piece => piece.Width), path.IsClosed);
        Frame? previous = null;
        foreach (var (i, piece) in pieces.Index())
        {
            foreach (var fraction in piece.Fractions())
            {
                var (point, tangent) = (piece.At(fraction), piece.Tangent(fraction));
                var frame = Oriented(point, tangent, reference(point, tangent), previous);
                var beyond = fraction == 0 && (i > 0 || isClosed) ? pieces[(i + pieces.Count - 1) % pieces.Count].Tangent(1)
                    : fraction == 1 && (i < pieces.Count - 1 || isClosed) ? pieces[(i + 1) % pieces.Count].Tangent(0)
                    : tangent;
                var place = Mitered(frame, beyond);
                if (stations.Count == 0 || !AreAlike(stations[^1].Place, place))
                    stations.Add((place, (done + fraction * piece.Width) / whole));
                previous = frame;
            }
            done += piece.Width;
        }
        return stations;
    }

    /// <summary>The maps that turn a body about an axis in even steps. The inner ones widen it so that the volume is true.</summary>
    /// <param name="axis">Through its origin, along its Z.</param>
    /// <param name="angle">The whole turn (rad).</param>
    /// <param name="step">The largest step (rad).</param>
    public static List<Func<Vector3, Vector3>> Turns(Frame axis, double angle, double step) =>
        [.. Arc.Unit(0, Math.Clamp(angle, -Math.Tau, Math.Tau), step).Select(turn => (Func<Vector3, Vector3>)(point =>
            axis.Raised(axis.Height(point)).Point(axis.Flatten(point) * turn.X + axis.Flatten(point).Left * turn.Y)))];

    /// <summary>The step (rad) in which chords follow a circle as closely as they do any other path.</summary>
    public static double StepFor(double radius) => Math.Clamp(Math.Sqrt(8 * CurvePiece.Sag / radius), FinestStep, Arc.Step);

    /// <summary>Sections whose rings have equally many points. Where they differ, points at equal shares of the perimeter match.</summary>
    public static Vector2[][][] Matched(IReadOnlyList<Vector2[][]> sections)
    {
        if (sections.Any(section => section.Length != sections[0].Length))
            throw new GeometryException("its sections do not all have the same number of outlines and holes");

        var matched = sections.Select(section => section.ToArray()).ToArray();
        foreach (var ring in Enumerable.Range(0, sections[0].Length))
        {
            if (sections.All(section => section[ring].Length == sections[0][ring].Length))
                continue;

            var outlines = sections.Select(section => Perimeter(section[ring], sections[0][ring])).ToList();
            var shares = outlines.SelectMany(Corners).Distinct().Order().ToList();
            foreach (var (section, outline) in matched.Zip(outlines))
                section[ring] = [.. shares.Select(share => outline.At(outline.Range.At(share)).XY)];
        }
        return matched;
    }

    /// <summary>The section that lies a share of the way from one to another, put in its place.</summary>
    public static Vector3[][] Blend(Vector3[][] first, Vector3[][] last, double share, Func<Vector3, Vector3> place) =>
        [.. first.Zip(last, (from, to) => from.Zip(to, (a, b) => place(a.Toward(b, share))).ToArray())];

    /// <summary>A ring by its length, from the corner that lies most nearly the way that the first corner of another does.</summary>
    private static Curve Perimeter(Vector2[] ring, Vector2[] other)
    {
        static Vector3 Bearing(Vector2[] points, int i) => (points[i].At(0) - Box.Of(points.Select(point => point.At(0))).Center).Unit;
        var aim = Bearing(other, 0);
        var start = Enumerable.Range(0, ring.Length).MaxBy(i => Ranking.Of(2 + Bearing(ring, i).Dot(aim)));
        return Curve.Polyline([.. ring[start..].Concat(ring[..(start + 1)]).Select(point => point.At(0))]).ByLength();
    }

    private static IEnumerable<double> Corners(Curve outline)
    {
        var done = 0.0;
        foreach (var piece in outline.Pieces)
        {
            yield return Math.Round(done / outline.Range.Length, 9);
            done += piece.Width;
        }
    }

    private static Frame Oriented(Vector3 point, Vector3 tangent, Vector3 reference, Frame? previous)
    {
        var isUsable = reference.Across(tangent).Length > Parallel * reference.Length;
        if (previous is not { } last)
            return Frame.Of(point, tangent, isUsable ? reference : Vector3.UnitX);

        // Reflecting in the plane that halves the turn carries X over without twist.
        var halfway = last.Z + tangent;
        var carried = halfway.Length > Smooth ? last.X - halfway.Unit * (2 * last.X.Dot(halfway.Unit)) : last.X;
        return Frame.Of(point, tangent, !isUsable ? carried : reference.Dot(carried) < 0 ? -reference : reference);
    }

    private static Transform Mitered(Frame frame, Vector3 beyond)
    {
        var halfway = (frame.Z + beyond) / 2;
        if (frame.Z.DistanceTo(beyond) < Smooth || halfway.Length < SharpestMiter)
            return Transform.From(frame);

        Vector3 Sheared(Vector3 axis) => axis - frame.Z * (axis.Dot(halfway) / frame.Z.Dot(halfway));
        return new(frame.Origin, Sheared(frame.X), Sheared(frame.Y), frame.Z);
    }

    private static bool AreAlike(Transform a, Transform b) =>
        a.Origin.DistanceTo(b.Origin) <= Curve.Coincident && a.X.DistanceTo(b.X) + a.Y.DistanceTo(b.Y) < 2 * Smooth;
}
