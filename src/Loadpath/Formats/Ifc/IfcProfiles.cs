using Loadpath.Formats.Step;

namespace Loadpath.Formats.Ifc;

/// <summary>Profile definitions as regions, in meters.</summary>
internal sealed class IfcProfiles(IfcUnits units, IfcPlacements placements, IfcCurves curves)
{
    private const int MostNesting = 16;

    private readonly Dictionary<long, Region> outlines = [];

    public Region Outline(Entity profile)
    {
        if (!outlines.TryGetValue(profile.Id, out var outline))
            outline = outlines[profile.Id] = Outline(profile, 0);
        return outline;
    }

    private Region Outline(Entity profile, int depth)
    {
        if (depth > MostNesting)
            throw profile.Fault("is derived from itself");

        if (profile.Is("IfcParameterizedProfileDef"))
        {
            var position = Transform.From(placements.Axes(profile.Optional("Position")));
            return Region.Inside(new ParametricProfile(profile, units).Rings().Select(ring => ring.Select(position.Point)));
        }
        if (profile.Is("IfcArbitraryClosedProfileDef"))
        {
            var voids = Region.Union(profile.All("InnerCurves").Select(curve => Region.Inside(curves.Ring(curve))));
            return Region.Inside(curves.Ring(profile.Required("OuterCurve"))).Subtract(voids);
        }
        if (profile.Is("IfcCompositeProfileDef"))
            return Region.Union(profile.All("Profiles").Select(part => Outline(part, depth + 1)));
        if (profile.Is("IfcMirroredProfileDef"))
            return Outline(profile.Required("ParentProfile"), depth + 1).Map(point => point with { X = -point.X });
        if (profile.Is("IfcDerivedProfileDef"))
            return Outline(profile.Required("ParentProfile"), depth + 1).Map(placements.Operator(profile.Required("Operator")).Point);
        throw new GeometryException($"its profile is an {profile.TypeName}, which is not supported");
    }
}
