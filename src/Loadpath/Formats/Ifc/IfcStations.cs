using Loadpath.Formats.Step;

namespace Loadpath.Formats.Ifc;

/// <summary>Places given by a distance along a curve and offsets from it, in their IFC4X3 and draft forms.</summary>
internal sealed class IfcStations(IfcUnits units, IfcPlacements placements, Ledger ledger)
{
    /// <summary>Two statements of a position that differ by more than this (m) would change what touches what.</summary>
    private const double Disagreement = 0.02;

    private readonly Dictionary<long, Curve> measured = [];

    /// <summary>A curve with distance (m) as its parameter. Alignments, and the curves offset from them, are measured on plan.</summary>
    public Curve Measured(Entity curve)
    {
        var onPlan = curve.TypeName is "IfcGradientCurve" or "IfcAlignmentCurve" or "IfcOffsetCurveByDistances";
        var own = placements.Curves.Of(curve);
        if (!measured.TryGetValue(curve.Id, out var path))
            path = measured[curve.Id] = own.ByLength(onPlan);
        return path;
    }

    /// <summary>The distance (m) along a curve of an IfcPointByDistanceExpression or IfcDistanceExpression.</summary>
    public double Distance(Entity point, Entity curve)
    {
        var along = point.Number("DistanceAlong");
        return point["DistanceAlong"].TypeName == "IFCPARAMETERVALUE"
            ? Measured(curve).ParameterOf(placements.Curves.Of(curve).At(along))
            : along * units.Length;
    }

    /// <summary>A point's offsets: ahead, to the left and up.</summary>
    public Vector3 Offsets(Entity point) => new Vector3(
        point["OffsetLongitudinal"].Number ?? 0, point["OffsetLateral"].Number ?? 0, point["OffsetVertical"].Number ?? 0) * units.Length;

    /// <summary>An IfcLinearPlacement. Its attributes moved from draft to draft, so they are told apart by their types.</summary>
    public (Entity? Parent, Frame Local) Place(Entity placement)
    {
        var parent = placement.Referenced("IfcObjectPlacement");
        if (placement.Referenced("IfcAxis2Placement3D") is not { } cartesian)
            return (parent, Along(placement));

        var stated = placements.Axes(cartesian);
        try
        {
            if (Along(placement).Origin.DistanceTo(stated.Origin) is > Disagreement and var gap)
            {
                ledger.Note(FindingKind.SourceDefect,
                    "Linear placements state a Cartesian position that is not where their curve puts them. That position is used.", gap);
            }
        }
        catch (GeometryException)
        {
            // The Cartesian position is there for readers that do not support the curve.
        }
        return (parent, stated);
    }

    /// <summary>An IfcOffsetCurveByDistances. The drafts' form ends at its last offsets; the final one keeps them to the ends.</summary>
    public Curve Offset(Entity curve)
    {
        var basis = curve.Required("BasisCurve");
        var path = Measured(basis);
        var values = curve.All("OffsetValues").Select(point => (At: Distance(point, basis), By: Offsets(point)))
            .OrderBy(value => value.At).ToList();
        if (values.Count == 0)
            throw curve.Fault("has no OffsetValues");

        var isDraft = curve.All("OffsetValues").First().Is("IfcDistanceExpression");
        if (!isDraft || values.Count == 1)
            values = [(0, values[0].By), .. values, (path.Range.High, values[^1].By)];

        var pieces = new List<CurvePiece>();
        foreach (var (first, last) in values.Zip(values.Skip(1)).Where(pair => pair.Second.At > pair.First.At + Curve.Coincident))
        {
            var done = 0.0;
            foreach (var piece in path.Between(first.At, last.At).Pieces)
            {
                var start = done;
                Vector3 Point(double t) => Transform.From(Heading(piece.At(t), piece.Tangent(t), isDraft))
                    .Point(first.By.Toward(last.By, (start + t * piece.Width) / (last.At - first.At)));
                pieces.Add(new(Point, 0, 1, piece.Width / units.Length));
                done += piece.Width;
            }
        }
        return new(pieces);
    }

    /// <summary>X ahead, Y level and to the left. Offsets of the drafts are plumb, and later ones square to the curve.</summary>
    private static Frame Heading(Vector3 point, Vector3 tangent, bool isPlumb) =>
        Frame.Of(point, isPlumb || tangent.XY.Length == 0 ? Vector3.UnitZ : Vector3.UnitZ.Across(tangent), tangent);

    private Frame Along(Entity placement)
    {
        var axes = placement.Referenced("IfcAxis2PlacementLinear");
        var point = axes?.Required("Location") ?? placement.Referenced("IfcDistanceExpression") ?? throw placement.Fault("has no position");
        var curve = point.Optional("BasisCurve") ?? placement.Referenced("IfcCurve") ?? throw placement.Fault("has no curve");
        var (path, distance) = (Measured(curve), Distance(point, curve));
        var heading = Transform.From(Heading(path.At(distance), path.Tangent(distance), isPlumb: axes is null));

        var (up, ahead) = (Vector3.UnitZ, Vector3.UnitX);
        if (axes is not null)
            (up, ahead) = (IfcPlacements.Axis(axes, "Axis", up), IfcPlacements.Axis(axes, "RefDirection", ahead));
        else if (placement.Referenced("IfcOrientationExpression") is { } turn)
        {
            up = IfcPlacements.Axis(turn, "VerticalAxisDirection", up);
            ahead = IfcPlacements.Axis(turn, "LateralAxisDirection", Vector3.UnitY).Cross(up);
        }
        return Frame.Of(heading.Point(Offsets(point)), heading.Direction(up), heading.Direction(ahead));
    }
}
