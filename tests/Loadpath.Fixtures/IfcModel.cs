namespace Loadpath.Fixtures;

public enum BodyForm
{
    Extrusion,
    Brep,
    Triangles,
}

/// <summary>The ways of saving a model that should change no answer.</summary>
public sealed record Saving
{
    public string Schema { get; init; } = "IFC4";

    /// <summary>One of m, cm, mm, ft and in.</summary>
    public string Unit { get; init; } = "m";

    /// <summary>About the vertical, in degrees.</summary>
    public double Turn { get; init; }

    public Point Shift { get; init; }

    /// <summary>In the plane x = 0, by mapped items.</summary>
    public bool IsMirrored { get; init; }

    public BodyForm Bodies { get; init; }
}

/// <summary>Describes a building in a few lines, in meters, and writes it as IFC.</summary>
public sealed class IfcModel(string name = "Fixture")
{
    public string Name => name;

    public List<Product> Products { get; } = [];

    public List<(string Name, double Elevation)> Storeys { get; } = [];

    public Product this[string productName] => Products.Single(product => product.Name == productName);

    public Product Add(Product product)
    {
        Products.Add(product);
        return product;
    }

    /// <summary>The profile's y axis points up, or north on a column, before it is rolled by the given degrees.</summary>
    public Product Bar(string type, string name, Point from, Point to, Profile profile, double roll = 0)
    {
        var z = (to - from).Unit;
        var x = Math.Abs(z.Z) > 0.999 ? new Point(0, 1).Cross(z).Unit : new Point(0, 0, 1).Cross(z).Unit;
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(roll));
        return Add(new(type, name, from, z, x * cos + z.Cross(x) * sin, profile, (to - from).Length));
    }

    public Product Beam(string name, Point from, Point to, Profile profile, double roll = 0) =>
        Bar("IfcBeam", name, from, to, profile, roll);

    public Product Column(string name, Point at, double bottom, double top, Profile profile, double roll = 0) =>
        Bar("IfcColumn", name, at with { Z = bottom }, at with { Z = top }, profile, roll);

    public Product Upright(string type, string name, double bottom, double top, params Point[] plan) =>
        Add(new(type, name, (0, 0, bottom), (0, 0, 1), (1, 0, 0), Profile.Polygon(plan), top - bottom));

    public Product Block(string type, string name, Point low, Point high) =>
        Upright(type, name, low.Z, high.Z, (low.X, low.Y), (high.X, low.Y), (high.X, high.Y), (low.X, high.Y));

    /// <summary>A body through successive sections, given in world coordinates.</summary>
    public Product Loft(string type, string name, IEnumerable<Point[]> sections) => Block(type, name, default, (1, 1, 1)).Lofted(sections);

    public Product Slab(string name, Point low, Point high) => Block("IfcSlab", name, low, high);

    /// <summary>A wall about the line between two points. Its profile is its elevation, with x from the first point and y up.</summary>
    public Product Wall(string name, Point from, Point to, double bottom, double top, double thickness)
    {
        var (x, length) = ((to - from).Unit, (to - from).Length);
        var z = x.Cross((0, 0, 1));
        return Add(new("IfcWall", name, new Point(from.X, from.Y, bottom) - z * (thickness / 2), z, x,
            Profile.Polygon((0, 0), (length, 0), (length, top - bottom), (0, top - bottom)), thickness));
    }

    /// <summary>Moves, shortens and lengthens every element along each of its axes by up to the given distance.</summary>
    public IfcModel Shaken(int seed, double distance)
    {
        var random = new Random(seed);
        double Error() => (2 * random.NextDouble() - 1) * distance;
        for (var i = 0; i < Products.Count; i++)
        {
            var product = Products[i];
            var isBar = product.Type is "IfcBeam" or "IfcColumn" or "IfcMember";
            var (start, end) = (Error(), Error());
            var (middle, size) = isBar ? default : Extent(product.Profile.Corners!);
            Point stretch = (Error(), Error());
            Products[i] = isBar
                ? product with
                {
                    Origin = product.Origin + product.X * Error() + product.Y * Error() + product.Z * start,
                    Depth = product.Depth + end - start
                }
                : product with
                {
                    Origin = product.Origin + product.Z * start,
                    Profile = Profile.Polygon([.. product.Profile.Corners!.Select(corner =>
                        corner + (2 * stretch.X * (corner.X - middle.X) / size.X, 2 * stretch.Y * (corner.Y - middle.Y) / size.Y))]),
                };
        }
        return this;
    }

    public string ToString(Saving saving) => new IfcFile(this, saving).ToString();

    public override string ToString() => ToString(new());

    private static (Point Middle, Point Size) Extent(Point[] corners)
    {
        Point low = (corners.Min(p => p.X), corners.Min(p => p.Y)), high = (corners.Max(p => p.X), corners.Max(p => p.Y));
        return ((low + high) * 0.5, high - low);
    }
}
