using Loadpath.Formats.Step;

namespace Loadpath.Formats.Ifc;

/// <summary>Curves in meters, with the parameters that IFC gives them. Angles, as parameters, stay in the file's unit.</summary>
internal sealed class IfcCurves(IfcUnits units, IfcPlacements placements, Ledger ledger)
{
    private const int MostNesting = 16;

    /// <summary>The most offsets of offsets. Each makes a point four times as costly and its tangent less accurate.</summary>
    private const int MostOffsets = 2;

    /// <summary>The share of a bounded curve by which a rounded trim may pass its end.</summary>
    private const double Overrun = 0.01;

    private readonly Dictionary<long, (Curve Curve, int Offsets)> curves = [];

    /// <summary>For each curve that is being built, the most nested offsets among its parts so far.</summary>
    private readonly List<int> open = [];

    public IfcStations Stations => field ??= new(units, placements, ledger);

    /// <summary>The one-based entries of a list of indices, as positions in a list of the given length.</summary>
    public static int[] Indices(Entity owner, StepValue list, int count) => Array.ConvertAll(owner.Numbers(list),
        index => index >= 1 && index <= count ? (int)index - 1 : throw owner.Fault(Invariant($"refers to point {index} of {count}")));

    public Curve Of(Entity curve)
    {
        if (!curves.TryGetValue(curve.Id, out var known))
        {
            open.Add(0);
            try
            {
                var path = open.Count > MostNesting ? throw curve.Fault("contains itself") : Build(curve);
                var offsets = open[^1] + (curve.TypeName.StartsWith("IfcOffsetCurve", StringComparison.Ordinal) ? 1 : 0);
                known = curves[curve.Id] = offsets > MostOffsets ? throw curve.Fault("is offset too many times over") : (path, offsets);
            }
            finally
            {
                open.RemoveAt(open.Count - 1);
            }
        }
        if (open.Count > 0)
            open[^1] = Math.Max(open[^1], known.Offsets);
        return known.Curve;
    }

    /// <summary>The corners of a closed plane curve, without the first repeated.</summary>
    public Vector2[] Ring(Entity curve)
    {
        if (curve.Is("IfcConic") && Ellipse(curve) is var (plane, x, y))
            return Array.ConvertAll(Arc.Ellipse(x, y), point => plane.Point(point).XY);

        var path = Of(curve);
        return [.. path.Points().SkipLast(path.IsClosed ? 1 : 0).Select(point => point.XY)];
    }

    /// <summary>The stretch of a curve between two points on it, run with the curve's sense or against it.</summary>
    public Curve Between(Entity curve, Vector3 start, Vector3 end, bool sense)
    {
        var path = Of(curve);
        return Trim(path, path.ParameterOf(start), path.ParameterOf(end), sense);
    }

    private static Curve Trim(Curve basis, double first, double last, bool sense) =>
        sense ? basis.Onward(first, last) : basis.Onward(last, first).Reversed;

    private Curve Build(Entity curve) => curve.TypeName switch
    {
        "IfcPolyline" => Curve.Polyline([.. curve.All("Points").Select(placements.Point)]),
        "IfcIndexedPolyCurve" => Indexed(curve),
        "IfcLine" => Line(curve),
        "IfcCircle" or "IfcEllipse" => Conic(curve),
        "IfcTrimmedCurve" => Trimmed(curve),
        "IfcOffsetCurve2D" or "IfcOffsetCurve3D" => Offset(curve),
        "IfcOffsetCurveByDistances" => Stations.Offset(curve),
        "IfcPcurve" => OnSurface(curve),
        "IfcGradientCurve" or "IfcAlignmentCurve" => new IfcAlignments(units, placements).Graded(curve),
        _ when curve.Is("IfcCurveSegment2D") => new(new IfcAlignments(units, placements).Segment(curve)),
        _ when curve.Is("IfcSurfaceCurve") => Of(curve.Required("Curve3D")),
        _ when curve.Is("IfcBSplineCurve") => IfcSplines.Curve(curve, placements),
        _ when curve.Is("IfcCompositeCurve") && !curve.Is("IfcSegmentedReferenceCurve") => Composite(curve),
        _ => throw new GeometryException($"its shape uses an {curve.TypeName}, which is not supported"),
    };

    /// <summary>Exporters often get the sense of a segment wrong, so one that plainly fits the other way round is turned.</summary>
    private Curve Composite(Entity curve)
    {
        const double Plainly = 100;
        var parts = curve.All("Segments").SelectMany(Segment).ToList();
        static double Gap(Vector3 point, Curve next) => Math.Min(point.DistanceTo(next.Start), point.DistanceTo(next.End));
        if (parts is [var first, var second, ..] && Gap(first.Start, second) * Plainly + CurvePiece.Sag < Gap(first.End, second))
            parts[0] = first.Reversed;
        for (var i = 1; i < parts.Count; i++)
        {
            if (parts[i - 1].End.DistanceTo(parts[i].End) * Plainly < parts[i - 1].End.DistanceTo(parts[i].Start))
                parts[i] = parts[i].Reversed;
        }
        return new(parts.SelectMany(part => part.Pieces));
    }

    private IEnumerable<Curve> Segment(Entity segment)
    {
        if (segment.Is("IfcCurveSegment"))
            return new IfcAlignments(units, placements).Segment(segment).Select(piece => new Curve([piece]));

        var parent = Of(segment.Required("ParentCurve"));
        var scale = (segment["ParamLength"].Number / parent.Range.Length) ?? 1;
        parent = segment["SameSense"].Boolean == false ? parent.Reversed : parent;
        return [new(parent.Pieces.Select(piece => piece with { Width = piece.Width * scale }))];
    }

    private Curve Indexed(Entity curve)
    {
        var points = placements.Points(curve.Required("Points"));
        if (curve["Segments"].List is not { Length: > 0 } segments)
            return Curve.Polyline(points);
        return new(segments.SelectMany(segment => Array.ConvertAll(Indices(curve, segment, points.Length), index => points[index]) switch
        {
            [var start, var middle, var end] when segment.TypeName == "IFCARCINDEX" =>
                [CurvePiece.Through(start, middle, end) with { Width = 1 }],
            var line => line.Zip(line.Skip(1), CurvePiece.Line),
        }));
    }

    private Curve Line(Entity line)
    {
        var (start, vector) = (placements.Point(line.Required("Pnt")), line.Required("Dir"));
        var step = IfcPlacements.Direction(vector.Required("Orientation")) * vector.Number("Magnitude") * units.Length;

        // One step may be too short to continue accurately, so the piece is a meter long.
        return new([CurvePiece.Line(start, start + step.Unit) with { Width = 1 / step.Length }]);
    }

    private Curve Conic(Entity conic)
    {
        var (plane, x, y) = Ellipse(conic);
        return new([CurvePiece.Conic(plane, x, y, Math.Tau) with { Width = Math.Tau / units.Angle }]);
    }

    private (Frame Plane, double RadiusX, double RadiusY) Ellipse(Entity conic) => (
        placements.Axes(conic.Required("Position")),
        conic.Number(conic.Is("IfcCircle") ? "Radius" : "SemiAxis1") * units.Length,
        conic.Number(conic.Is("IfcCircle") ? "Radius" : "SemiAxis2") * units.Length);

    private Curve Trimmed(Entity curve)
    {
        var basis = curve.Required("BasisCurve");
        var path = Of(basis);
        double Parameter(string trim) => curve.All(trim).FirstOrDefault() is { } point
            ? path.ParameterOf(placements.Point(point))
            : (curve.List(trim).Max(value => value.Number) ?? throw curve.Fault($"has no {trim}"))
                * (basis.Is("IfcConic") ? AngleScale(curve) : 1);
        var (first, last) = (Parameter("Trim1"), Parameter("Trim2"));
        var range = path.Range.Grown(path.Range.Length * Overrun);
        if (!path.IsClosed && !basis.Is("IfcLine") && !(range.Contains(first) && range.Contains(last)))
            throw curve.Fault("is trimmed beyond the ends of its BasisCurve");
        return first == last && !path.IsClosed
            ? Curve.Polyline([path.At(first), path.At(first)])
            : Trim(path, first, last, curve["SenseAgreement"].Boolean != false);
    }

    private double AngleScale(Entity curve)
    {
        var largest = curve.List("Trim1").Concat(curve.List("Trim2")).Max(trim => Math.Abs(trim.Number ?? 0));
        if (largest * units.Angle <= 2 * Math.Tau + 1e-6)
            return 1;
        ledger.Note(FindingKind.SourceDefect, "Arcs are trimmed at angles far beyond a full turn, so those angles are read as degrees.");
        return Math.PI / 180 / units.Angle;
    }

    private Curve Offset(Entity curve)
    {
        var (basis, distance) = (Of(curve.Required("BasisCurve")), curve.Number("Distance") * units.Length);
        var normal = IfcPlacements.Axis(curve, "RefDirection", Vector3.UnitZ);
        return new(basis.Pieces.Select(piece =>
            new CurvePiece(t => piece.At(t) + normal.Cross(piece.Tangent(t)).Unit * distance, 0, 1, piece.Width)), basis.Range.Low);
    }

    /// <summary>A curve in the parameters of a plane or a cylinder. They were read as lengths, which the angle is not.</summary>
    private Curve OnSurface(Entity curve)
    {
        var (surface, flat) = (curve.Required("BasisSurface"), Of(curve.Required("ReferenceCurve")));
        if (surface.TypeName is not ("IfcPlane" or "IfcCylindricalSurface"))
            throw new GeometryException($"its shape uses a curve in the parameters of an {surface.TypeName}, which is not supported");

        var (axes, radius) = (placements.Axes(surface.Required("Position")), surface["Radius"].Number * units.Length);
        Vector3 Place(Vector3 at) =>
            radius is { } r ? axes.Raised(at.Y).Point(Vector2.Polar(at.X / units.Length * units.Angle) * r) : axes.Point(at.XY);
        return new(flat.Pieces.Select(piece => new CurvePiece(t => Place(piece.At(t)), 0, 1, piece.Width)), flat.Range.Low);
    }
}
