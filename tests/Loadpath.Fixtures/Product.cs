namespace Loadpath.Fixtures;

/// <summary>A material, with those of its values that the file is to state.</summary>
public sealed record Stuff(string Name, double? YoungModulus = null, double? ShearModulus = null, double? PoissonRatio = null,
    double? Density = null)
{
    public static implicit operator Stuff(string name) => new(name);
}

/// <summary>An element: a profile in the XY plane of its own axes, extruded along Z.</summary>
public sealed record Product(string Type, string Name, Point Origin, Point Z, Point X, Profile Profile, double Depth)
{
    public Stuff? Material { get; set; }

    /// <summary>From the bottom of its own Z upward, in place of one material.</summary>
    public (Stuff Material, double Thickness)[] Layers { get; set; } = [];

    public bool? LoadBearing { get; set; }

    /// <summary>The net weight that the file is to state, in kilograms.</summary>
    public double? Mass { get; set; }

    public string? Role { get; set; }

    public string? LongName { get; set; }

    /// <summary>Writes the body, in the element's own axes, in place of the extrusion.</summary>
    public Func<StepLines, Raw>? Body { get; set; }

    public List<Product> Openings { get; } = [];

    public Point Y => Z.Cross(X);

    public Product Of(Stuff material) => Set(() => Material = material);

    public Product Layered(params (Stuff, double)[] layers) => Set(() => Layers = layers);

    public Product Bearing(bool flag = true) => Set(() => LoadBearing = flag);

    public Product As(string role) => Set(() => Role = role);

    public Product With(Func<StepLines, Raw> body) => Set(() => Body = body);

    /// <summary>The body through successive sections, in the element's own axes, as a B-rep.</summary>
    public Product Lofted(IEnumerable<Point[]> sections) => With(Faces.Loft([.. sections]).Brep);

    /// <summary>A rectangular opening between two corners in the profile's plane. Given a depth, it is a recess.</summary>
    public Product Opening(Point low, Point high, double? depth = null) => Set(() => Openings.Add(
        new("IfcOpeningElement", $"{Name} opening {Openings.Count + 1}", Origin - Z * 0.1, Z, X,
            Profile.Polygon(low, (high.X, low.Y), high, (low.X, high.Y)), 0.1 + (depth ?? Depth + 0.1))));

    private Product Set(Action change)
    {
        change();
        return this;
    }
}
