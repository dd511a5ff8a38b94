namespace Loadpath.Geometry;

/// <summary>
/// A body, kept as a small tree of booleans over polyhedra. The tree is never evaluated in space. It is cut by planes,
/// where each boolean is a polygon operation, and everything else is measured on those slices.
/// </summary>
internal abstract class Solid
{
    /// <summary>The polyhedra that add material. The body lies within them.</summary>
    public abstract IEnumerable<Polyhedron> Stock { get; }

    /// <summary>The polyhedra that cut material away.</summary>
    public abstract IEnumerable<Polyhedron> Cutters { get; }

    /// <summary>The vertices of the stock.</summary>
    public IEnumerable<Vector3> Points => Stock.SelectMany(part => part.Vertices);

    /// <summary>The bounds of the stock; cuts may leave the body smaller.</summary>
    public Box Bounds => Box.Of(Stock.Select(part => Box.Of(part.Vertices)));

    /// <summary>The separate items that it was put together from, each with its cuts.</summary>
    public virtual IReadOnlyList<Solid> Items => [this];

    public static Solid Union(IReadOnlyList<Solid> parts) => parts.Count == 1 ? parts[0] : new Compound(parts);

    /// <summary>The cross-section in the given plane, in that plane's coordinates.</summary>
    public abstract Region Slice(Frame plane);

    public abstract Solid Transformed(Transform transform);

    public Solid Subtract(IReadOnlyList<Solid> tools) => tools.Count == 0 ? this : new Cut(this, Union(tools), keepsOverlap: false);

    public Solid Intersect(Solid other) => new Cut(this, other, keepsOverlap: true);

    /// <summary>The heights above a plane between which the stock lies.</summary>
    public Interval Heights(Frame plane) => Interval.Of(Points.Select(plane.Height));

    private sealed class Compound(IReadOnlyList<Solid> parts) : Solid
    {
        public override IEnumerable<Polyhedron> Stock => parts.SelectMany(part => part.Stock);

        public override IEnumerable<Polyhedron> Cutters => parts.SelectMany(part => part.Cutters);

        public override IReadOnlyList<Solid> Items => [.. parts.SelectMany(part => part.Items)];

        public override Region Slice(Frame plane) => Region.Union(parts.Select(part => part.Slice(plane)));

        public override Solid Transformed(Transform transform) => new Compound([.. parts.Select(part => part.Transformed(transform))]);
    }

    private sealed class Cut(Solid body, Solid tool, bool keepsOverlap) : Solid
    {
        public override IEnumerable<Polyhedron> Stock => body.Stock;

        public override IEnumerable<Polyhedron> Cutters => body.Cutters.Concat(tool.Stock).Concat(tool.Cutters);

        public override IReadOnlyList<Solid> Items => [.. body.Items.Select(item => new Cut(item, tool, keepsOverlap))];

        public override Region Slice(Frame plane) => body.Slice(plane) switch
        {
            { IsEmpty: true } => Region.Empty,
            var slice => keepsOverlap ? slice.Intersect(tool.Slice(plane)) : slice.Subtract(tool.Slice(plane)),
        };

        public override Solid Transformed(Transform transform) =>
            new Cut(body.Transformed(transform), tool.Transformed(transform), keepsOverlap);
    }
}
