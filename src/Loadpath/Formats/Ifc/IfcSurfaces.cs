using Loadpath.Formats.Step;

namespace Loadpath.Formats.Ifc;

/// <summary>Curved surfaces as grids, with X and Y running as the U and V of IFC do.</summary>
internal sealed class IfcSurfaces(IfcUnits units, IfcPlacements placements)
{
    private const int MostNesting = 8;

    /// <summary>The surface beneath any trimming.</summary>
    public static Entity Basis(Entity surface)
    {
        for (var depth = 0; surface.Optional("BasisSurface") is { } basis; depth++)
            surface = depth < MostNesting ? basis : throw surface.Fault("contains itself");
        return surface;
    }

    /// <summary>An endless surface is made just long enough for the given points on it.</summary>
    public SurfaceGrid Grid(Entity surface, IReadOnlyList<Vector3> points)
    {
        if (surface.Is("IfcBSplineSurface"))
            return IfcSplines.Surface(surface, placements);

        var axes = placements.Axes(surface.Optional("Position"));
        double Size(string attribute) => surface.Number(attribute) * units.Length;
        SurfaceGrid Turned(IEnumerable<Vector2> meridian) => Revolved(axes, [.. meridian.Select(p => axes.Raised(p.Y).Point(new(p.X, 0)))]);
        var heights = Interval.Of(points.Select(axes.Height));
        return surface.TypeName switch
        {
            "IfcCylindricalSurface" => Turned([new(Size("Radius"), heights.Low), new(Size("Radius"), heights.High)]),
            "IfcSphericalSurface" => Turned(Arc.Unit(-Math.PI / 2, Math.PI).Select(point => point * Size("Radius"))),
            "IfcToroidalSurface" =>
                Turned(Arc.Unit(0, Math.Tau).Select(point => point * Size("MinorRadius") + new Vector2(Size("MajorRadius"), 0))),
            "IfcSurfaceOfRevolution" => Revolved(Axis(surface.Required("AxisPosition"), axes), Generator(surface, axes)),
            "IfcSurfaceOfLinearExtrusion" => Extruded(surface, axes, points),
            _ => throw new GeometryException($"a face of it lies on an {surface.TypeName}, which is not supported"),
        };
    }

    /// <summary>For a point on a surface, a vector along the normal there.</summary>
    public Func<Vector3, Vector3> Normal(Entity surface)
    {
        surface = Basis(surface);
        var axes = placements.Axes(surface.Optional("Position"));
        switch (surface.TypeName)
        {
            case "IfcPlane":
                return _ => axes.Z;
            case "IfcCylindricalSurface":
                return point => (point - axes.Origin).Across(axes.Z);
            case "IfcSphericalSurface":
                return point => point - axes.Origin;
            case "IfcSurfaceOfLinearExtrusion":
                var (curve, along) = (SweptCurve(surface), IfcPlacements.Direction(surface.Required("ExtrudedDirection")));
                var lean = along.Z == 0 ? default : along.XY / along.Z;
                return point => Transform.From(axes).Direction(
                    curve.Tangent(curve.ParameterOf((axes.Flatten(point) - lean * axes.Height(point)).At(0))).Cross(along));
            default:
                throw new GeometryException($"it is swept along an {surface.TypeName}, which is not supported");
        }
    }

    /// <summary>An IfcAxis1Placement that is given within other axes.</summary>
    public Frame Axis(Entity placement, Frame within)
    {
        var (local, outer) = (placements.Axes(placement), Transform.From(within));
        return Frame.Of(outer.Point(local.Origin), outer.Direction(local.Z), within.X);
    }

    private static SurfaceGrid Revolved(Frame axis, List<Vector3> meridian) =>
        new([.. Sweep.Turns(axis, Math.Tau, Arc.Step).Select(turn => meridian.Select(turn).ToArray())]);

    private SurfaceGrid Extruded(Entity surface, Frame axes, IReadOnlyList<Vector3> points)
    {
        var (curve, along) = (Generator(surface, axes), IfcPlacements.Direction(surface.Required("ExtrudedDirection")));
        along = Transform.From(axes).Direction(along);
        var (own, wanted) = (Interval.Of(curve.Select(along.Dot)), Interval.Of(points.Select(along.Dot)));
        return new([.. curve.Select(point => new[] { point + along * (wanted.Low - own.High), point + along * (wanted.High - own.Low) })]);
    }

    private List<Vector3> Generator(Entity surface, Frame axes) => [.. SweptCurve(surface).Points().Select(Transform.From(axes).Point)];

    private Curve SweptCurve(Entity surface)
    {
        var profile = surface.Required("SweptCurve");
        return placements.Curves.Of(profile.Optional("Curve") ?? profile.Optional("OuterCurve")
            ?? throw new GeometryException($"a surface of it is swept from an {profile.TypeName}, which is not supported"));
    }
}
