namespace Loadpath.Idealization;

/// <summary>Compares the dimensions of a drawn shape with those of a catalog section.</summary>
internal static class CatalogFit
{
    /// <summary>A depth or width may be rounded to a whole millimeter (m).</summary>
    private const double SizeTolerance = 0.55e-3;

    /// <summary>But by no more than this share, which keeps small sections apart.</summary>
    private const double SizeShare = 0.01;

    /// <summary>From this size (m), ten inches, the American catalog rounds to a tenth of an inch.</summary>
    private const double CoarseFrom = 0.2539;

    /// <summary>Half of that tenth (m). Smaller sizes are ten times as fine.</summary>
    private const double CoarseRounding = 1.27e-3;

    /// <summary>The share by which a thickness may be rounded. It is about half the step between neighbors in a series.</summary>
    private const double ThicknessShare = 0.02;

    /// <summary>A thin wall may be rounded to a tenth of a millimeter (m).</summary>
    private const double ThicknessTolerance = 0.06e-3;

    /// <summary>The dimensions that the author of an outline may have meant, with the longer side as the depth where it may be.</summary>
    public static SectionShape[] Readings(SectionShape shape, Region outline)
    {
        if (shape.Kind is ShapeKind.Box or ShapeKind.L)
            return [shape, new(shape.Kind, shape.Depth, shape.Width, shape.Flange, shape.Web)];
        if (shape.Kind != ShapeKind.Tube)
            return [shape];

        // The shape has the area of the facets, but most programs put their corners on the true circle.
        var center = outline.Centroid;
        var radii = Interval.Of(outline.Rings.Select(ring => ring.Max(center.DistanceTo)));
        return [shape, new(ShapeKind.Tube, 2 * radii.High, 2 * radii.High, radii.Length)];
    }

    /// <summary>The worst difference in a dimension, as a multiple of its tolerance.</summary>
    public static double Misfit(CatalogSection section, SectionShape drawn)
    {
        // What the catalog itself has rounded away is no misfit, or an American section would lose to its British twin.
        double Rounding(double listed) => !section.IsInInches ? 0 : listed >= CoarseFrom ? CoarseRounding : CoarseRounding / 10;
        double Size(double listed, double actual) =>
            (Math.Abs(actual - listed) - Rounding(listed)) / Math.Min(SizeTolerance, SizeShare * listed);
        static double Thickness(double listed, double actual) =>
            Math.Abs(actual - listed) / Math.Max(ThicknessTolerance, ThicknessShare * listed);
        double Walls(double web, double flange) =>
            Math.Max(Thickness(web, drawn.Web), drawn.Kind == ShapeKind.Tube ? 0 : Thickness(flange, drawn.Flange));

        // A sloping flange may be drawn level, and a hollow section with the wall of its name.
        var shape = section.Shape;
        var other = section.NominalWall > 0 ? Walls(section.NominalWall, section.NominalWall) : Walls(shape.Web, section.MeanFlange);
        var size = Math.Max(Size(shape.Depth, drawn.Depth), Size(shape.Width, drawn.Width));
        return Math.Max(size, Math.Min(Walls(shape.Web, shape.Flange), other));
    }
}
