namespace Loadpath.Idealization;

/// <summary>Recognizes standard shapes: measures the outline as each would be measured, and checks that the rest of it agrees.</summary>
internal static class ShapeRecognition
{
    /// <summary>The share of its area by which a rolled section, with fillets and sloping flanges, differs from a sharp one.</summary>
    private const double RolledTolerance = 0.15;

    /// <summary>The same for a solid section, with its chamfers.</summary>
    private const double SolidTolerance = 0.03;

    /// <summary>How far a point may stray, as a share of the thinnest wall: enough for coordinates that are rounded.</summary>
    private const double Stray = 0.06;

    /// <summary>The steepest face of a flange or stem. Rolled ones reach 1 in 6; the side of a trapezium is steeper.</summary>
    private const double SteepestTaper = 0.2;

    /// <summary>The least share of each side of a rectangle or box that is flat. The narrowest HSS has 0.07.</summary>
    private const double LeastFlat = 0.05;

    /// <summary>The sine of the angle within which an edge is level or upright.</summary>
    private const double Square = 0.005;

    /// <summary>The share of its radius by which a corner of a faceted circle may fall short.</summary>
    private const double OutOfRound = 0.02;

    /// <summary>The widest facet of a circle (radians): that of an octagon, and a degree for round-off.</summary>
    private const double WidestFacet = 46 * Math.PI / 180;

    private static readonly Vector2[] Sides = [Vector2.UnitX, Vector2.UnitY, -Vector2.UnitX, -Vector2.UnitY];

    private static readonly ShapeKind[] OpenKinds = [ShapeKind.I, ShapeKind.T, ShapeKind.Channel, ShapeKind.L];

    /// <summary>The shape that an outline has when held the way <see cref="ShapeKind"/> describes, or null.</summary>
    public static SectionShape? Of(Region outline)
    {
        var (y, z) = (outline.Extent(Vector2.UnitX), outline.Extent(Vector2.UnitY));
        outline = outline.Map(point => point - new Vector2(y.Middle, z.Middle));
        return outline.Rings.Count switch
        {
            1 => Solid(outline, y.Length, z.Length)
                ?? OpenKinds.Select(kind => Open(outline, kind, y.Length, z.Length)).FirstOrDefault(shape => shape is not null),
            2 when outline.Holes.ToList() is [var hole] => Hollow(outline, hole, y.Length, z.Length),
            _ => null,
        };
    }

    private static SectionShape? Solid(Region outline, double width, double depth) =>
        width * depth <= (1 + SolidTolerance) * outline.Area && HasFlatSides(outline) ? new(ShapeKind.Rectangle, width, depth)
        : IsRound(outline) ? new(ShapeKind.Circle, Diameter(outline), Diameter(outline))
        : null;

    private static SectionShape? Hollow(Region outline, Region hole, double width, double depth)
    {
        var filled = outline.Filled;
        if (IsRound(filled))
        {
            var wall = (Diameter(filled) - Diameter(hole)) / 2;
            return IsRound(hole) && hole.Centroid.DistanceTo(filled.Centroid) <= Stray * wall
                ? new(ShapeKind.Tube, Diameter(filled), Diameter(filled), wall)
                : null;
        }

        var box = new SectionShape(
            ShapeKind.Box, width, depth, (width - hole.Extent(Vector2.UnitX).Length) / 2, (depth - hole.Extent(Vector2.UnitY).Length) / 2);
        return HasFlatSides(filled) && HasFlatSides(hole) && !IsRound(hole) && IsSymmetric(outline, box)
            && Math.Abs(box.Outline().Area - outline.Area) <= RolledTolerance * outline.Area ? box : null;
    }

    private static SectionShape? Open(Region outline, ShapeKind kind, double width, double depth)
    {
        // The web is measured halfway along its clear height, and the flange halfway along its outstand.
        var (flanges, outstands) = (kind is ShapeKind.I or ShapeKind.Channel ? 2 : 1, kind is ShapeKind.I or ShapeKind.T ? 2 : 1);
        double Flange(double fromTip) => Thickness(outline, new(new(width / 2 - fromTip, 0), Vector2.UnitY), flanges);
        double Web(double z) => Thickness(outline, new(new(0, z), Vector2.UnitX), 1);
        var toe = kind switch { ShapeKind.T => -1, ShapeKind.L => 1, _ => 0 };
        var clear = depth - flanges * Flange(0.02 * width);
        var middle = toe * (depth - clear) / 2;
        var web = Web(middle);
        var outstand = (width - web) / outstands;
        var shape = new SectionShape(kind, width, depth, web, Flange(outstand / 2));

        // A measure that failed is not a number, and so fails each of these.
        var isMeasured = web < (1 - SolidTolerance) * width && flanges * shape.Flange < (1 - SolidTolerance) * depth
            && Math.Abs(shape.Flange - Flange(0.35 * outstand)) <= SteepestTaper * 0.15 * outstand
            && Math.Abs(web - Web(middle + (toe < 0 ? -0.15 : 0.15) * clear)) <= SteepestTaper * 0.15 * clear;
        return isMeasured && IsSymmetric(outline, shape) && Fills(outline, shape, outstand) ? shape : null;
    }

    /// <summary>Whether an outline is the shape but for fillets and tapers, which unlike lips add metal only near a root.</summary>
    private static bool Fills(Region outline, SectionShape shape, double outstand)
    {
        var drawn = shape.Outline();
        bool IsNearRoot(Vector2 point) => shape.Kind switch
        {
            ShapeKind.I => Math.Abs(point.X) < (shape.Width - outstand) / 2,
            ShapeKind.T => Math.Abs(point.X) < (shape.Width - outstand) / 2 && point.Y > -shape.Flange / 2,
            ShapeKind.Channel => point.X < (shape.Width - outstand) / 2,
            _ => point.X < (shape.Width - outstand) / 2 && point.Y < shape.Flange / 2,
        };
        return drawn.Area + outline.Area - 2 * drawn.Intersect(outline).Area <= RolledTolerance * outline.Area
            && outline.Points.All(point => IsNearRoot(point) || drawn.Nearest(point).DistanceTo(point) <= Slack(shape));
    }

    private static bool IsSymmetric(Region outline, SectionShape shape)
    {
        var (edges, slack) = (outline.Edges.ToList(), Slack(shape));
        bool Mirrors(double y, double z) => outline.Points.Select(point => new Vector2(point.X * y, point.Y * z))
            .All(image => edges.Exists(edge => edge.DistanceTo(image) <= slack));
        return (shape.Kind is ShapeKind.Channel or ShapeKind.L || Mirrors(-1, 1))
            && (shape.Kind is ShapeKind.T or ShapeKind.L || Mirrors(1, -1));
    }

    private static double Slack(SectionShape shape) => Stray * Math.Min(shape.Web, shape.Flange);

    /// <summary>The mean thickness of the walls that a line crosses, or not a number unless there are as many as expected.</summary>
    private static double Thickness(Region outline, Line2 line, int walls)
    {
        double Side(Vector2 point) => line.Direction.Cross(point - line.At(0, 0));
        List<double> crossings = [.. outline.Edges.Where(edge => Side(edge.From) > 0 != Side(edge.To) > 0)
            .Select(edge => line.Station(edge.From.Toward(edge.To, Side(edge.From) / (Side(edge.From) - Side(edge.To))))).Order()];
        return crossings.Count == 2 * walls ? crossings.Chunk(2).Average(wall => wall[1] - wall[0]) : double.NaN;
    }

    /// <summary>Whether a fair part of the outline runs along each side of the box around it.</summary>
    private static bool HasFlatSides(Region outline) => Sides.All(outward =>
    {
        var (across, side) = (outline.Extent(outward), outline.Extent(outward.Left).Length);
        return outline.Edges.Where(edge => Math.Abs((edge.To - edge.From).Dot(outward)) <= Square * edge.Length
            && across.High - edge.Middle.Dot(outward) <= Square * across.Length).Sum(edge => edge.Length) >= LeastFlat * side;
    });

    /// <summary>Whether an outline is a circle, or a polygon of eight sides or more with its corners on one.</summary>
    private static bool IsRound(Region outline)
    {
        var center = outline.Centroid;
        var radius = outline.Points.Max(center.DistanceTo);
        List<double> corners = [.. outline.Points.Where(point => point.DistanceTo(center) >= (1 - OutOfRound) * radius)
            .Select(point => (point - center).Angle).Order()];
        var widest = corners.Zip(corners.Skip(1).Append(corners[0] + Math.Tau), (from, to) => to - from).Max();

        // Between its corners it may fall inside the circle only as a straight facet does.
        return widest <= WidestFacet && outline.Area >= (1 - OutOfRound / 4) * Region.Hull(outline.Points).Area;
    }

    /// <summary>That of the circle with the same area.</summary>
    private static double Diameter(Region disc) => Math.Sqrt(disc.Area * 4 / Math.PI);
}
