using Loadpath.Formats.Step;

namespace Loadpath.Formats.Ifc;

/// <summary>The curves of roads and railways, in their IFC4X3 and draft forms. The parameter is length on plan, in file units.</summary>
internal sealed class IfcAlignments(IfcUnits units, IfcPlacements placements)
{
    /// <summary>Steps of the iterations that find a parameter. The curves are nearly linear in it, so each gains digits.</summary>
    private const int Iterations = 12;

    /// <summary>An IfcCurveSegment or IfcCurveSegment2D. The one that only marks the end of a curve gives nothing.</summary>
    public IEnumerable<CurvePiece> Segment(Entity segment) => segment.Number("SegmentLength") == 0
        ? []
        : [segment.Is("IfcCurveSegment") ? Placed(segment) : Draft(segment)];

    /// <summary>A curve on plan, raised by a profile of heights over the distance along it.</summary>
    public Curve Graded(Entity curve)
    {
        var isDraft = curve.Is("IfcAlignmentCurve");
        var plan = isDraft
            ? new(curve.Required("Horizontal").All("Segments").SelectMany(segment => Segment(segment.Required("CurveGeometry"))))
            : placements.Curves.Of(curve.Required("BaseCurve"));
        var grades = (isDraft ? curve.Optional("Vertical")?.All("Segments").Select(Grade) ?? [] : curve.All("Segments").SelectMany(Segment))
            .OrderBy(grade => grade.Start.X).ToList();
        if (grades.Count == 0)
            return plan;

        var pieces = new List<CurvePiece>();
        plan = plan.ByLength(onPlan: true);
        foreach (var (i, grade) in grades.Index())
        {
            var from = i == 0 ? 0 : plan.Range.Clamp(grade.Start.X);
            var to = plan.Range.Clamp(i + 1 < grades.Count ? grades[i + 1].Start.X : double.PositiveInfinity);
            foreach (var piece in to > from + Curve.Coincident ? plan.Between(from, to).Pieces : [])
            {
                var start = from;
                pieces.Add(new(t => piece.At(t).XY.At(Height(grade, start + t * piece.Width)), 0, 1, piece.Width / units.Length));
                from += piece.Width;
            }
        }
        return new(pieces);
    }

    /// <summary>Beyond its ends a grade continues straight.</summary>
    private static double Height(CurvePiece grade, double distance)
    {
        var (run, fraction) = (grade.End.X - grade.Start.X, 0.0);
        for (var i = 0; i < Iterations; i++)
            fraction = Math.Clamp(fraction + (distance - grade.At(fraction).X) / run, 0, 1);
        var (point, tangent) = (grade.At(fraction), grade.Tangent(fraction));
        return point.Y + (distance - point.X) * tangent.Y / tangent.X;
    }

    private double Length(Entity owner, string attribute) => owner.Number(attribute) * units.Length;

    /// <summary>The segment starts at its placement and heads along that placement's X, wherever its parent lies.</summary>
    private CurvePiece Placed(Entity segment)
    {
        var (parent, plane) = (segment.Required("ParentCurve"), placements.Axes(segment.Required("Placement")));
        var isParameter = segment["SegmentLength"].TypeName == "IFCPARAMETERVALUE";
        var scale = !isParameter ? units.Length : parent.TypeName switch
        {
            "IfcLine" => Length(parent.Required("Dir"), "Magnitude"),
            "IfcCircle" => Length(parent, "Radius") * units.Angle,
            "IfcClothoid" => Math.Abs(Length(parent, "ClothoidConstant")) * Math.Sqrt(Math.PI),
            _ => 1,
        };
        var (start, length) = (segment.Number("SegmentStart") * scale, segment.Number("SegmentLength") * scale);
        double Curvature(double station) => Math.Sign(length) * parent.TypeName switch
        {
            "IfcLine" => 0,
            "IfcCircle" => 1 / Length(parent, "Radius"),
            "IfcClothoid" when Length(parent, "ClothoidConstant") is var constant => station / (constant * Math.Abs(constant)),
            _ => throw new GeometryException($"its shape uses a segment of an {parent.TypeName}, which is not supported"),
        };
        var piece = parent.Is("IfcPolynomialCurve")
            ? Polynomial(parent, plane, start, length, isParameter)
            : CurvePiece.Spiral(plane, Curvature(start), Curvature(start + length), Math.Abs(length));
        return piece with { Width = Math.Abs(segment.Number("SegmentLength")) };
    }

    private CurvePiece Polynomial(Entity curve, Frame plane, double start, double length, bool isParameter)
    {
        var (xs, ys) = (curve.Numbers(curve["CoefficientsX"]), curve.Numbers(curve["CoefficientsY"]));
        if (!curve["CoefficientsZ"].IsAbsent)
            throw new GeometryException("its shape uses a polynomial curve in space, which is not supported");

        static double Horner(double[] coefficients, double u) => coefficients.Reverse().Aggregate(0.0, (sum, next) => sum * u + next);
        Vector3 Point(double u) => new Vector3(Horner(xs, u), Horner(ys, u), 0) * units.Length;
        double Parameter(double station)
        {
            var u = isParameter ? station : station / units.Length;
            for (var i = 0; i < Iterations && !isParameter && u != 0; i++)
                u *= Math.Abs(station) / new Curve([new(Point, 0, u, 1)]).ByLength().Range.Length;
            return u;
        }

        var piece = new CurvePiece(Point, Parameter(start), Parameter(start + length), 1);
        var own = Frame.Of(piece.Start, Vector3.UnitZ, piece.Tangent(0));
        return piece with { Function = u => plane.Point(own.Flatten(Point(u))) };
    }

    private CurvePiece Draft(Entity segment)
    {
        double Curvature(string radius, string isCounterclockwise) => segment[radius].Number is { } size and not 0
            ? (segment[isCounterclockwise].Boolean == true ? 1 : -1) / (size * units.Length)
            : 0;
        var plane = Frame.Of(placements.Point(segment.Required("StartPoint")), Vector3.UnitZ,
            Vector2.Polar(segment.Number("StartDirection") * units.Angle).At(0));
        var (first, last) = segment["TransitionCurveType"].Enumeration switch
        {
            null => (Curvature("Radius", "IsCCW"), Curvature("Radius", "IsCCW")),
            "CLOTHOIDCURVE" => (Curvature("StartRadius", "IsStartRadiusCCW"), Curvature("EndRadius", "IsEndRadiusCCW")),
            var kind => throw new GeometryException($"its shape uses a transition curve of the kind {kind}, which is not supported"),
        };
        return CurvePiece.Spiral(plane, first, last, Length(segment, "SegmentLength")) with { Width = segment.Number("SegmentLength") };
    }

    /// <summary>A vertical segment of a draft, with distance as X and height as Y. A convex one is a crest.</summary>
    private CurvePiece Grade(Entity segment)
    {
        var start = new Vector3(Length(segment, "StartDistAlong"), Length(segment, "StartHeight"), 0);
        var (slope, sign) = (segment.Number("StartGradient"), segment["IsConvex"].Boolean == true ? -1 : 1);
        var (radius, constant) = (segment["Radius"].Number * units.Length, segment["ParabolaConstant"].Number * units.Length);
        var angle = Math.Atan(slope);
        double Rise(double x) => radius is { } r
            ? sign * r * (Math.Cos(angle) - Math.Sqrt(1 - Math.Pow(Math.Sin(angle) + sign * x / r, 2)))
            : slope * x + (sign * x * x / (2 * constant) ?? 0);
        return new(x => start + new Vector3(x, Rise(x), 0), 0, Length(segment, "HorizontalLength"), 1);
    }
}
