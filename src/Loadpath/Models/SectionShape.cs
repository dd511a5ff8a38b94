namespace Loadpath.Models;

internal enum ShapeKind
{
    Rectangle,
    Circle,
    Tube,
    Box,
    I,

    /// <summary>With the flange on top.</summary>
    T,

    /// <summary>With the web on the left.</summary>
    Channel,

    /// <summary>With the heel at the bottom left.</summary>
    L,
}

/// <summary>A standard shape with sharp corners. Webs are upright and flanges level; a tube's wall is both.</summary>
internal sealed record SectionShape(ShapeKind Kind, double Width, double Depth, double Web = 0, double Flange = 0)
{
    /// <summary>The outline, about the middle of its bounding box.</summary>
    public Region Outline()
    {
        var (y, z) = (new Interval(-Width / 2, Width / 2), new Interval(-Depth / 2, Depth / 2));
        var (top, bottom) = (Region.Rectangle(y, z with { Low = z.High - Flange }), Region.Rectangle(y, z with { High = z.Low + Flange }));
        var (middle, left) = (Region.Rectangle(new(-Web / 2, Web / 2), z), Region.Rectangle(y with { High = y.Low + Web }, z));
        return Kind switch
        {
            ShapeKind.Rectangle => Region.Rectangle(y, z),
            ShapeKind.Circle => Region.Inside(Arc.Ellipse(y.High, z.High)),
            ShapeKind.Tube => Region.Inside(Arc.Ellipse(y.High, z.High), Arc.Ellipse(y.High - Web, z.High - Web)),
            ShapeKind.Box => Region.Rectangle(y, z).Subtract(Region.Rectangle(y.Grown(-Web), z.Grown(-Flange))),
            ShapeKind.I => Region.Union([top, middle, bottom]),
            ShapeKind.T => top.Union(middle),
            ShapeKind.Channel => Region.Union([top, left, bottom]),
            _ => left.Union(bottom),
        };
    }

    /// <summary>The shape as an engineer writes it, in millimeters.</summary>
    public override string ToString() => Kind switch
    {
        ShapeKind.Rectangle => Invariant($"{Width * 1e3:0.#} x {Depth * 1e3:0.#}"),
        ShapeKind.Circle => Invariant($"round {Width * 1e3:0.#}"),
        ShapeKind.Tube => Invariant($"tube {Width * 1e3:0.#} x {Web * 1e3:0.#}"),
        _ => Invariant($"{Kind} {Depth * 1e3:0.#} x {Width * 1e3:0.#} x {Web * 1e3:0.#} x {Flange * 1e3:0.#}"),
    };
}
