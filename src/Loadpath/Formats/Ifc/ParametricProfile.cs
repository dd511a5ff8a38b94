using Loadpath.Formats.Step;
using Corner = (Loadpath.Geometry.Vector2 Point, double Radius);

namespace Loadpath.Formats.Ifc;

/// <summary>
/// The outlines of the subtypes of IfcParameterizedProfileDef, with their fillets and slopes. Each is drawn about the middle
/// of its bounding box, which is not always its centroid. A sloping leg has its stated thickness halfway along.
/// </summary>
internal readonly struct ParametricProfile(Entity profile, IfcUnits units)
{
    public IEnumerable<Vector2[]> Rings() => profile.TypeName switch
    {
        "IfcRectangleProfileDef" or "IfcRoundedRectangleProfileDef" => [Rectangle(0, Radius("RoundingRadius"))],
        "IfcRectangleHollowProfileDef" =>
            [Rectangle(0, Radius("OuterFilletRadius")), Rectangle(Size("WallThickness"), Radius("InnerFilletRadius"))],
        "IfcCircleProfileDef" => [Circle(Size("Radius"))],
        "IfcCircleHollowProfileDef" => [Circle(Size("Radius")), Circle(Math.Max(Size("Radius") - Size("WallThickness"), 0))],
        "IfcEllipseProfileDef" => [Arc.Ellipse(Size("SemiAxis1"), Size("SemiAxis2"))],
        "IfcIShapeProfileDef" or "IfcAsymmetricIShapeProfileDef" => [IShape()],
        "IfcTShapeProfileDef" => [TShape()],
        "IfcUShapeProfileDef" => [UShape()],
        "IfcCShapeProfileDef" => [CShape()],
        "IfcLShapeProfileDef" => [LShape()],
        "IfcZShapeProfileDef" => [ZShape()],
        "IfcTrapeziumProfileDef" => [Trapezium()],
        _ => throw new GeometryException($"its profile is an {profile.TypeName}, which is not supported"),
    };

    private static Corner At(double x, double y, double radius = 0) => (new(x, y), radius);

    private static Vector2[] Circle(double radius) => Arc.Ellipse(radius, radius);

    /// <summary>The ring made of half an outline and its mirror image.</summary>
    private static Vector2[] Symmetric(Corner[] half, double flipX, double flipY) =>
        Arc.Rounded([.. half, .. half.Reverse().Select(corner => At(corner.Point.X * flipX, corner.Point.Y * flipY, corner.Radius))]);

    private Vector2[] Rectangle(double inset, double radius)
    {
        var (x, y) = (Math.Max(Size("XDim") / 2 - inset, 0), Math.Max(Size("YDim") / 2 - inset, 0));
        return Symmetric([At(x, -y, radius), At(x, y, radius)], -1, 1);
    }

    private Vector2[] IShape()
    {
        // IFC4 names the bottom flange of an asymmetric section; IFC2X3 inherits it from the symmetric one.
        var (y, web) = (Size("OverallDepth") / 2, Size("WebThickness") / 2);
        var bottom = HalfFlange(y, web, Size("BottomFlangeWidth", "OverallWidth"), Size("BottomFlangeThickness", "FlangeThickness"),
            Radius("BottomFlangeFilletRadius", "FilletRadius"), Radius("BottomFlangeEdgeRadius", "FlangeEdgeRadius"),
            Slope("BottomFlangeSlope", "FlangeSlope"));
        var top = HalfFlange(y, web, Size("TopFlangeWidth", "OverallWidth"),
            Size("TopFlangeThickness", "BottomFlangeThickness", "FlangeThickness"),
            Radius("TopFlangeFilletRadius", "FilletRadius"), Radius("TopFlangeEdgeRadius", "FlangeEdgeRadius"),
            Slope("TopFlangeSlope", "FlangeSlope"));
        return Symmetric([.. bottom.Reverse().Select(corner => At(corner.Point.X, -corner.Point.Y, corner.Radius)), .. top], -1, 1);
    }

    private Vector2[] TShape()
    {
        var (y, web, taper) = (Size("Depth") / 2, Size("WebThickness") / 2, Slope("WebSlope"));
        var root = web + taper * (y - Size("FlangeThickness"));
        var flange = HalfFlange(y, root, Size("FlangeWidth"), Size("FlangeThickness"), Radius("FilletRadius"),
            Radius("FlangeEdgeRadius"), Slope("FlangeSlope"));
        return Symmetric([At(web - taper * y, -y, Radius("WebEdgeRadius")), .. flange], -1, 1);
    }

    /// <summary>The right half of a top flange, from the web to the top of its tip.</summary>
    private static Corner[] HalfFlange(double top, double web, double width, double thickness, double fillet, double edge, double slope)
    {
        var rise = slope * (width / 2 - web) / 2;
        return [At(web, top - thickness - rise, fillet), At(width / 2, top - thickness + rise, edge), At(width / 2, top)];
    }

    private Vector2[] UShape()
    {
        var (x, y, slope) = (Size("FlangeWidth") / 2, Size("Depth") / 2, Slope("FlangeSlope"));
        var (web, under) = (-x + Size("WebThickness"), y - Size("FlangeThickness"));
        return Symmetric([At(web, under + slope * web, Radius("FilletRadius")), At(x, under + slope * x, Radius("EdgeRadius")),
            At(x, y), At(-x, y)], 1, -1);
    }

    private Vector2[] CShape()
    {
        var (x, y, wall, lip) = (Size("Width") / 2, Size("Depth") / 2, Size("WallThickness"), Size("Girth"));
        var inner = Radius("InternalFilletRadius");
        var outer = inner > 0 ? inner + wall : 0;
        return Symmetric(
            [At(wall - x, y - wall, inner), At(x - wall, y - wall, inner), At(x - wall, y - lip), At(x, y - lip),
                At(x, y, outer), At(-x, y, outer)], 1, -1);
    }

    private Vector2[] LShape()
    {
        var (x, y, leg, slope) = (Size("Width", "Depth") / 2, Size("Depth") / 2, Size("Thickness"), Slope("LegSlope"));
        var (level, upright) = (Line2.Through(new(0, leg - y), new(1, leg - y - slope)),
            Line2.Through(new(leg - x, 0), new(leg - x - slope, 1)));
        return Arc.Rounded([
            At(-x, -y), At(x, -y), At(x, leg - y - slope * x, Radius("EdgeRadius")), (level.Meet(upright), Radius("FilletRadius")),
            At(leg - x - slope * y, y, Radius("EdgeRadius")), At(-x, y)]);
    }

    private Vector2[] ZShape()
    {
        var (y, web) = (Size("Depth") / 2, Size("WebThickness") / 2);
        var (tip, upper) = (Size("FlangeWidth") - web, Size("FlangeThickness") - y);
        Corner[] half = [At(-web, -y), At(tip, -y), At(tip, upper, Radius("EdgeRadius")), At(web, upper, Radius("FilletRadius"))];
        return Arc.Rounded([.. half, .. half.Select(corner => (-corner.Point, corner.Radius))]);
    }

    private Vector2[] Trapezium()
    {
        var (x, y) = (Size("BottomXDim") / 2, Size("YDim") / 2);
        var left = -x + profile.Number("TopXOffset") * units.Length;
        return [new(-x, -y), new(x, -y), new(left + Size("TopXDim"), y), new(left, y)];
    }

    /// <summary>The first of the attributes that has a value.</summary>
    private double? First(ReadOnlySpan<string> attributes) =>
        attributes.IsEmpty ? null : profile[attributes[0]].Number ?? First(attributes[1..]);

    private double Size(params ReadOnlySpan<string> attributes) =>
        First(attributes) is > 0 and var size ? size * units.Length : throw profile.Fault($"has no positive {attributes[0]}");

    private double Radius(params ReadOnlySpan<string> attributes) => (First(attributes) ?? 0) * units.Length;

    private double Slope(params ReadOnlySpan<string> attributes) => Math.Tan((First(attributes) ?? 0) * units.Angle);
}
