using Loadpath.Formats.Step;

namespace Loadpath.Formats.Ifc;

/// <summary>Profile definitions as regions, in meters.</summary>
internal sealed class IfcProfiles(IfcUnits units, IfcPlacements placements, IfcCurves curves)
{
    private const int MostNesting = 16;
    private const int MostParts = 10_000;

    private readonly Dictionary<long, Region> outlines = [];
    private readonly Dictionary<long, Vector2[][][]> parts = [];

    public Region Outline(Entity profile)
    {
        if (!outlines.TryGetValue(profile.Id, out var outline))
        {
            outline = outlines[profile.Id] = Region.Union(Parts(profile, 0).Select(rings =>
                Region.Inside(rings.Take(1)).Subtract(Region.Union(rings.Skip(1).Select(hole => Region.Inside(hole))))));
        }
        return outline;
    }

    /// <summary>Its rings with their points in the author's order, for matching with another's. Only holes run clockwise.</summary>
    public Vector2[][] Rings(Entity profile) => [.. Parts(profile, 0).SelectMany(rings => rings.Where(ring => ring.Length > 2)
        .Select((ring, i) => Region.SignedArea(ring) < 0 == (i == 0) ? [ring[0], .. ring[1..].Reverse()] : ring))];

    /// <summary>For each part, its outer ring and then its holes.</summary>
    private Vector2[][][] Parts(Entity profile, int depth)
    {
        if (depth > MostNesting)
            throw profile.Fault("is derived from itself");
        if (!parts.TryGetValue(profile.Id, out var known))
            known = parts[profile.Id] = [.. Build(profile, depth).Take(MostParts + 1)];
        return known.Length <= MostParts ? known : throw profile.Fault($"has more than {MostParts} parts");
    }

    private IEnumerable<Vector2[][]> Build(Entity profile, int depth)
    {
        static IEnumerable<Vector2[][]> Map(Vector2[][][] parts, Func<Vector2, Vector2> map) =>
            parts.Select(rings => Array.ConvertAll(rings, ring => ring.Select(map).ToArray()));
        if (profile.Is("IfcParameterizedProfileDef"))
        {
            var position = Transform.From(placements.Axes(profile.Optional("Position")));
            return Map([[.. new ParametricProfile(profile, units).Rings()]], position.Point);
        }
        if (profile.Is("IfcArbitraryClosedProfileDef"))
            return [[curves.Ring(profile.Required("OuterCurve")), .. profile.All("InnerCurves").Select(curves.Ring)]];
        if (profile.Is("IfcCenterLineProfileDef"))
            return [Thickened(profile)];
        if (profile.Is("IfcCompositeProfileDef"))
            return profile.All("Profiles").SelectMany(part => Parts(part, depth + 1));
        if (profile.Is("IfcMirroredProfileDef"))
            return Map(Parts(profile.Required("ParentProfile"), depth + 1), point => point with { X = -point.X });
        if (profile.Is("IfcDerivedProfileDef"))
            return Map(Parts(profile.Required("ParentProfile"), depth + 1), placements.Operator(profile.Required("Operator")).Point);
        throw new GeometryException($"its profile is an {profile.TypeName}, which is not supported");
    }

    private Vector2[][] Thickened(Entity profile)
    {
        var (line, half) = (curves.Of(profile.Required("Curve")), profile.Number("Thickness") * units.Length / 2);
        var stations = Sweep.Stations(line, (_, tangent) => Vector3.UnitZ.Cross(tangent));
        Vector2[] Side(double offset) => [.. stations.Select(station => station.Place.Point(new Vector2(offset, 0)))];
        return line.IsClosed
            ? [.. new[] { Side(half), Side(-half) }.OrderByDescending(ring => Math.Abs(Region.SignedArea(ring)))]
            : [[.. Side(-half), .. Side(half).Reverse()]];
    }
}
