using Loadpath.Formats.Step;

namespace Loadpath.Formats.Ifc;

/// <summary>The primitives of constructive solid geometry, half-spaces and bounding boxes.</summary>
internal sealed class IfcPrimitives(IfcUnits units, IfcPlacements placements)
{
    /// <summary>A block has its origin at a corner, a sphere at its center, and the others at the center of their base.</summary>
    public Solid Primitive(Entity item)
    {
        double Size(string attribute) => Length(item, attribute);
        Region Base() => Region.Rectangle(new(0, Size("XLength")), new(0, Size("YLength")));
        Region Disk(string radius) => Region.Inside(Arc.Ellipse(Size(radius), Size(radius)));
        Polyhedron Pointed(Region floor) => Polyhedron.Loft(floor, [point => point.At(0), _ => Vector3.UnitZ * Size("Height")]);
        return (item.TypeName switch
        {
            "IfcBlock" => Polyhedron.Prism(Base(), Vector3.UnitZ * Size("ZLength")),
            "IfcRectangularPyramid" => Pointed(Base().Map(point => point - new Vector2(Size("XLength"), Size("YLength")) / 2)),
            "IfcRightCircularCylinder" => Polyhedron.Prism(Disk("Radius"), Vector3.UnitZ * Size("Height")),
            "IfcRightCircularCone" => Pointed(Disk("BottomRadius")),
            _ => Sphere(Size("Radius")),
        }).Transformed(Transform.From(placements.Axes(item.Optional("Position"))));
    }

    public Solid BoundingBox(Entity box) =>
        Polyhedron.Prism(Region.Rectangle(new(0, Length(box, "XDim")), new(0, Length(box, "YDim"))), Vector3.UnitZ * Length(box, "ZDim"))
            .Transformed(Transform.Translation(placements.Point(box.Required("Corner"))));

    /// <summary>As much of a half-space as can meet a body. The enclosure of a boxed one is only a hint, and changes nothing.</summary>
    public Solid HalfSpace(Entity item, Box body)
    {
        var surface = IfcSurfaces.Basis(item.Required("BaseSurface"));
        if (!surface.Is("IfcPlane"))
            throw new GeometryException($"it is cut by an {surface.TypeName}, which is not supported");

        // With the agreement flag set, the normal points away from the half-space.
        var plane = placements.Axes(surface.Required("Position"));
        var half = Polyhedron.Above(item["AgreementFlag"].Boolean == true ? Frame.Of(plane.Origin, -plane.Z, plane.X) : plane, body);
        if (item.Optional("PolygonalBoundary") is not { } boundary)
            return half;

        var position = placements.Axes(item.Required("Position"));
        var heights = half.Heights(position);
        return half.Intersect(Polyhedron.Loft(
            Region.Inside(placements.Curves.Ring(boundary)), [position.Raised(heights.Low).Point, position.Raised(heights.High).Point]));
    }

    private static Polyhedron Sphere(double radius) => Polyhedron.Skin([..
        from latitude in Arc.Unit(-Math.PI / 2, Math.PI)
        let ring = Arc.Ellipse(radius * latitude.X, radius * latitude.X)
        select new[] { Array.ConvertAll(ring, point => point.At(radius * latitude.Y)) }]);

    private double Length(Entity item, string attribute) =>
        item.Number(attribute) is >= 0 and var size ? size * units.Length : throw item.Fault($"has a negative {attribute}");
}
