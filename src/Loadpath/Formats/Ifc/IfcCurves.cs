using Loadpath.Formats.Step;

namespace Loadpath.Formats.Ifc;

/// <summary>Curves as polylines, in meters.</summary>
internal sealed class IfcCurves(IfcUnits units, IfcPlacements placements, Ledger ledger)
{
    private const int MostNesting = 16;

    /// <summary>Points closer than this (m) are the same point.</summary>
    private const double Coincident = 1e-7;

    public List<Vector3> Points(Entity curve) => Joined([Points(curve, 0)]);

    public IEnumerable<Vector2> Ring(Entity curve) => Points(curve).Select(point => point.XY);

    /// <summary>The one-based entries of a list of indices, as positions in a list of the given length.</summary>
    public static int[] Indices(Entity owner, StepValue list, int count) => Array.ConvertAll(owner.Numbers(list),
        index => index >= 1 && index <= count ? (int)index - 1 : throw owner.Fault(Invariant($"refers to point {index} of {count}")));

    private List<Vector3> Points(Entity curve, int depth) => curve.TypeName switch
    {
        _ when depth > MostNesting => throw curve.Fault("contains itself"),
        "IfcPolyline" => [.. curve.All("Points").Select(placements.Point)],
        "IfcIndexedPolyCurve" => Indexed(curve),
        "IfcCircle" or "IfcEllipse" => [.. Arc.Ellipse(1, 1).Select(Conic(curve).Point)],
        "IfcTrimmedCurve" => Trimmed(curve),
        _ when curve.Is("IfcCompositeCurve") => Joined(curve.All("Segments").Select(segment =>
        {
            var points = Points(segment.Required("ParentCurve"), depth + 1);
            return segment["SameSense"].Boolean == false ? [.. Enumerable.Reverse(points)] : points;
        })),
        _ => throw new GeometryException($"its shape uses an {curve.TypeName}, which is not supported"),
    };

    /// <summary>One polyline from pieces. Exporters often get the sense of a piece wrong, so the nearer end comes first.</summary>
    private static List<Vector3> Joined(IEnumerable<List<Vector3>> pieces)
    {
        var joined = new List<Vector3>();
        foreach (var piece in pieces.Where(piece => piece.Count > 0))
        {
            var isBackward = joined.Count > 0 && joined[^1].DistanceTo(piece[^1]) < joined[^1].DistanceTo(piece[0]) / 100;
            foreach (var point in isBackward ? Enumerable.Reverse(piece) : piece)
            {
                if (joined.Count == 0 || joined[^1].DistanceTo(point) > Coincident)
                    joined.Add(point);
            }
        }
        return joined;
    }

    private List<Vector3> Indexed(Entity curve)
    {
        var points = placements.Points(curve.Required("Points"));
        if (curve["Segments"].List is not { Length: > 0 } segments)
            return [.. points];
        return [.. segments.SelectMany(segment => Array.ConvertAll(Indices(curve, segment, points.Length), index => points[index]) switch
        {
            [var start, var middle, var end] when segment.TypeName == "IFCARCINDEX" => Arc.Through(start, middle, end),
            var line => line,
        })];
    }

    private List<Vector3> Trimmed(Entity curve)
    {
        var basis = curve.Required("BasisCurve");
        if (basis.Is("IfcLine"))
        {
            var vector = basis.Required("Dir");
            var step = IfcPlacements.Direction(vector.Required("Orientation")) * vector.Number("Magnitude") * units.Length;
            Vector3 End(string trim) =>
                TrimPoint(curve, trim) ?? placements.Point(basis.Required("Pnt")) + step * TrimParameter(curve, trim);
            return [End("Trim1"), End("Trim2")];
        }
        if (!basis.Is("IfcConic"))
            throw new GeometryException($"its shape uses a trimmed {basis.TypeName}, which is not supported");

        var conic = Conic(basis);
        var unit = AngleUnit(curve);
        double Angle(string trim) => TrimPoint(curve, trim) is { } point ? conic.Angle(point) : TrimParameter(curve, trim) * unit;
        var sense = curve["SenseAgreement"].Boolean == false ? -1 : 1;
        var sweep = ((Angle("Trim2") - Angle("Trim1")) * sense % Math.Tau + Math.Tau) % Math.Tau;
        return [.. Arc.Unit(Angle("Trim1"), sense * (sweep < 1e-9 ? Math.Tau : sweep)).Select(conic.Point)];
    }

    private double AngleUnit(Entity curve)
    {
        var largest = curve.List("Trim1").Concat(curve.List("Trim2")).Max(trim => Math.Abs(trim.Number ?? 0));
        if (largest * units.Angle <= 2 * Math.Tau + 1e-6)
            return units.Angle;
        ledger.Note(FindingKind.SourceDefect, "Arcs are trimmed at angles far beyond a full turn, so those angles are read as degrees.");
        return Math.PI / 180;
    }

    private Vector3? TrimPoint(Entity curve, string trim) => curve.All(trim).FirstOrDefault() is { } point ? placements.Point(point) : null;

    private static double TrimParameter(Entity curve, string trim) =>
        curve.List(trim).Select(value => value.Number).FirstOrDefault(number => number is not null) ?? throw curve.Fault($"has no {trim}");

    private Ellipse Conic(Entity conic) => new(
        placements.Axes(conic.Required("Position")),
        conic.Number(conic.Is("IfcCircle") ? "Radius" : "SemiAxis1") * units.Length,
        conic.Number(conic.Is("IfcCircle") ? "Radius" : "SemiAxis2") * units.Length);

    private readonly record struct Ellipse(Frame Plane, double RadiusX, double RadiusY)
    {
        public Vector3 Point(Vector2 onUnitCircle) => Plane.Point(new(onUnitCircle.X * RadiusX, onUnitCircle.Y * RadiusY));

        public double Angle(Vector3 point) => Math.Atan2(Plane.Flatten(point).Y / RadiusY, Plane.Flatten(point).X / RadiusX);
    }
}
