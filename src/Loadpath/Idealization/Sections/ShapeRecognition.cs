namespace Loadpath.Idealization;

/// <summary>Recognizes standard shapes: measures the outline as each would be measured, draws it, and compares.</summary>
internal static class ShapeRecognition
{
    /// <summary>The share of its area by which a rolled section, with fillets and sloping flanges, differs from a sharp one.</summary>
    private const double RolledTolerance = 0.13;

    /// <summary>The same for a solid section, with its chamfers or facets.</summary>
    private const double SolidTolerance = 0.03;

    /// <summary>The shape that an outline has when held the way <see cref="ShapeKind"/> describes, or null.</summary>
    public static SectionShape? Of(Region outline)
    {
        var middle = new Vector2(outline.Extent(Vector2.UnitX).Middle, outline.Extent(Vector2.UnitY).Middle);
        outline = outline.Map(point => point - middle);
        return Candidates(outline).FirstOrDefault(shape =>
        {
            var drawn = shape.Outline();
            var difference = drawn.Area + outline.Area - 2 * drawn.Intersect(outline).Area;
            return difference <= outline.Area * (shape.Web > 0
                ? RolledTolerance * (shape.Kind is ShapeKind.Box or ShapeKind.Tube ? 2 : 1)
                : SolidTolerance);
        });
    }

    private static IEnumerable<SectionShape> Candidates(Region outline)
    {
        var (width, depth) = (outline.Extent(Vector2.UnitX).Length, outline.Extent(Vector2.UnitY).Length);
        var diameter = Math.Sqrt(outline.Filled.Area * 4 / Math.PI);
        double Chord(Vector2 through, Vector2 direction) =>
            outline.Spans(new(through, direction), 1e-5 * width).Select(span => span.Length).FirstOrDefault();

        if (outline.Holes.ToList() is [var hole] && outline.Rings.Count == 2)
        {
            if (outline.Filled.Area < 0.82 * width * depth)
                yield return new(ShapeKind.Tube, diameter, diameter, (diameter - Math.Sqrt(hole.Area * 4 / Math.PI)) / 2);
            yield return new(ShapeKind.Box, width, depth, Chord(default, Vector2.UnitX), Chord(default, Vector2.UnitY));
        }
        if (outline.Rings.Count > 1)
            yield break;

        yield return new(ShapeKind.Rectangle, width, depth);
        yield return new(ShapeKind.Circle, diameter, diameter);

        var web = Chord(default, Vector2.UnitX);
        var outstand = Chord(new((width + web) / 4, 0), Vector2.UnitY);
        var leg = Chord(new(web / 2, 0), Vector2.UnitY);
        (ShapeKind Kind, double Flange)[] open = [(ShapeKind.I, outstand), (ShapeKind.T, outstand),
            (ShapeKind.Channel, leg), (ShapeKind.L, leg)];
        foreach (var (kind, flange) in open.Where(shape => web > 0 && web < 0.9 * width && shape.Flange > 0 && shape.Flange < depth / 2))
            yield return new(kind, width, depth, web, flange);
    }
}
