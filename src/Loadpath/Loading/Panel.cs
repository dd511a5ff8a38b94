using Loadpath.Idealization;

namespace Loadpath.Loading;

/// <summary>A flat area that people, snow or wind press on. If it is not a member, it passes that on to those nearest.</summary>
/// <param name="Source">The element that it is, or one that bears it.</param>
/// <param name="Plane">Its plane.</param>
/// <param name="Outline">Its area in that plane.</param>
internal sealed record Panel(Element Source, Frame Plane, Region Outline)
{
    /// <summary>The member that it is.</summary>
    public SurfaceMember? Surface { get; init; }

    /// <summary>The beams that carry it, if it is not drawn but only implied by them.</summary>
    public IReadOnlyList<CurveMember> Bearers { get; init; } = [];

    public IEnumerable<Element> Sources => Bearers.Select(beam => beam.Source).Prepend(Source).Distinct();

    /// <summary>Its slope, in degrees.</summary>
    public double Pitch => double.RadiansToDegrees(Math.Acos(Math.Min(Math.Abs(Plane.Z.Z), 1)));

    /// <summary>Below this pitch a roof is flat to the wind, and has no side for snow to drift to.</summary>
    public bool IsFlat => Pitch < 5;

    /// <summary>EN 1991-1-4 has roofs up to this pitch.</summary>
    public bool IsLying => Pitch < 75;

    public Vector3 Center => Plane.Point(Outline.Centroid);

    public static Panel Of(SurfaceMember surface, Structure structure) =>
        new(surface.Source, surface.Plane, structure.Outline(surface)) { Surface = surface };

    /// <summary>The middle of a body that is not a surface member. A stair is taken in plan, at its top.</summary>
    public static Panel Of(Element element)
    {
        var (body, isStair) = (element.Body!, element.Kind == ElementKind.Stair);
        var plane = isStair ? PrincipalDirections.Level(body) : PrincipalDirections.AlongFaces(body);
        plane = plane.Raised(body.Heights(plane).At(isStair ? 1 : 0.501));
        var hull = Region.Hull(body.Points.Select(plane.Flatten));
        return new(element, plane, !isStair && body.Slice(plane) is var slice && slice.Area > 0.3 * hull.Area ? slice : hull);
    }

    /// <summary>Its normal, on the side that a direction points to.</summary>
    public Vector3 Facing(Vector3 direction) => Plane.Z.Dot(direction) < 0 ? -Plane.Z : Plane.Z;

    /// <summary>How it looks along the normal of another plane.</summary>
    public Region SeenIn(Frame view) => Outline.Map(point => view.Flatten(Plane.Point(point)));

    /// <summary>The area of its own plane that is seen as the given one.</summary>
    public Region Behind(Region seen, Frame view) => seen.Map(point => Plane.Flatten(Behind(point, view)));

    public Vector3 Behind(Vector2 seen, Frame view)
    {
        var sight = new Line3(view.Point(seen), view.Z);
        return sight.At(Plane.StationOn(sight));
    }
}

/// <summary>A part of a lying panel, in plan.</summary>
internal sealed record Patch(Panel Panel, Region Plan)
{
    public double HeightAt(Vector2 point) => Panel.Behind(point, Frame.World).Z;

    public Interval Heights => Interval.Of(Plan.Points.Select(HeightAt));

    public Box Bounds => new(Plan.Extent(Vector2.UnitX), Plan.Extent(Vector2.UnitY), default);
}
