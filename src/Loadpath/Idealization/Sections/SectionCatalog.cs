namespace Loadpath.Idealization;

/// <summary>The catalogs of rolled and hollow sections: the name for an outline, and the outline for a name.</summary>
internal static class SectionCatalog
{
    private const double Millimeter = 1e-3;

    private const double Inch = 0.0254;

    /// <summary>The sides and diameters (mm) that a name may give. One that is written in meters falls outside.</summary>
    private static readonly Interval Sides = new(3, 20_000);

    /// <summary>The thinnest wall (mm) that a name may give, which is that of the lightest sheet.</summary>
    private const double ThinnestWall = 0.4;

    public static IReadOnlyList<CatalogSection> All { get; } =
    [
        .. Read("european-sections.tsv", Millimeter, 1e-4),
        .. Read("british-sections.tsv", Millimeter, 1e-4),
        .. Read("american-sections.tsv", Inch, Inch * Inch),
    ];

    private static readonly Lazy<Dictionary<Designation, CatalogSection>> Named =
        new(() => All.ToDictionary(section => Designation.Of(section.Name)!.Value));

    /// <summary>The name of the catalog section that an outline is drawn as, or null.</summary>
    /// <param name="shape">What the outline was recognized as.</param>
    /// <param name="outline">Held as <see cref="ShapeKind"/> describes.</param>
    /// <param name="hint">The source's name for the profile. It only chooses among the sections that fit.</param>
    public static string? Match(SectionShape shape, Region outline, string hint)
    {
        var readings = CatalogFit.Readings(shape, outline);
        var (named, series) = (hint.Split(':').Select(Designation.Of).ToList(), Designation.SeriesIn(hint).ToList());
        return (
            from section in All
            where section.Shape.Kind == shape.Kind
            let misfit = readings.Min(reading => CatalogFit.Misfit(section, reading))
            where misfit <= 1
            let designation = Designation.Of(section.Name)!.Value
            orderby named.Contains(designation) descending, series.Contains(designation.Series) descending, Math.Round(misfit, 1),
                shape.Kind == ShapeKind.Box ? Math.Abs(section.PublishedArea - outline.Area) : 0
            select section.Name).FirstOrDefault();
    }

    /// <summary>The section that a name stands for, about its centroid and held as <see cref="ShapeKind"/> describes, or null.</summary>
    public static (Region Outline, SectionShape Shape, string Name)? Find(string name) =>
        Designation.Of(name) is { } designation && (Named.Value.GetValueOrDefault(designation) ?? OfAnySize(designation)) is { } section
            ? (section.Outline(), section.Shape, section.Name)
            : null;

    private static CatalogSection? OfAnySize(Designation designation)
    {
        static bool Holds(double side, double wall) => Sides.Contains(side) && wall >= ThinnestWall && wall < side / 2;
        static CatalogSection Solid(SectionShape shape) => new(shape.ToString(), shape);
        var name = designation.Series + designation.Size.Replace('X', 'x');

        // The corners are those of a hot finished section, as in the catalog.
        CatalogSection Box(double depth, double width, double wall) =>
            new(name, Sized(ShapeKind.Box, Millimeter, width, depth, wall, wall))
            {
                RootRadius = wall * Millimeter,
                EdgeRadius = 1.5 * wall * Millimeter,
            };

        return (designation.Series, designation.Numbers) switch
        {
            ("", [var b, var h]) when Sides.Contains(b) && Sides.Contains(h) => Solid(Sized(ShapeKind.Rectangle, Millimeter, b, h)),
            ("ROUND", [var d]) when Sides.Contains(d) => Solid(Sized(ShapeKind.Circle, Millimeter, d, d)),
            ("CHS", [var d, var t]) when Holds(d, t) => new(name, Sized(ShapeKind.Tube, Millimeter, d, d, t)),
            ("SHS", [var h, var t]) when Holds(h, t) => Box(h, h, t),
            ("RHS", [var h, var b, var t]) when Holds(h, t) && Holds(b, t) => Box(h, b, t),
            _ => null,
        };
    }

    private static SectionShape Sized(ShapeKind kind, double unit, double width, double depth, double web = 0, double flange = 0) =>
        new(kind, width * unit, depth * unit, web * unit, flange * unit);

    private static IEnumerable<CatalogSection> Read(string table, double unit, double areaUnit) => DataTable.Rows(table).Select(row =>
    {
        double Cell(int column) => DataTable.Number(row[column]);
        return new CatalogSection(row[0], Sized(Enum.Parse<ShapeKind>(row[1]), unit, Cell(3), Cell(2), Cell(4), Cell(5)))
        {
            RootRadius = Cell(6) * unit,
            EdgeRadius = Cell(7) * unit,
            Slope = Cell(8),
            Gauge = Cell(9) * unit,
            NominalWall = Cell(10) * unit,
            PublishedArea = Cell(11) * areaUnit,
            IsInInches = unit == Inch,
        };
    });
}
