namespace Loadpath.Geometry;

/// <summary>One layer of a <see cref="SliceStack"/>: the slice through its middle, and its mean area.</summary>
internal sealed record Layer(Interval Heights, Region Slice, double Area)
{
    public double Volume => Area * Heights.Length;
}

/// <summary>A solid cut into parallel layers, thin enough where its section changes to give its volume to about 0.1 %.</summary>
internal sealed class SliceStack
{
    /// <summary>The most layers that start at a vertex. It bounds the work on finely faceted bodies.</summary>
    private const int MostBreaks = 48;

    private const int MostHalvings = 5;

    /// <summary>Vertices closer in height than this (m) start the same layer.</summary>
    private const double Resolution = 2e-5;

    private readonly Solid solid;
    private readonly List<Layer> layers = [];

    public SliceStack(Solid solid, Frame plane)
    {
        this.solid = solid;
        Plane = plane;
        var breaks = Breaks();
        foreach (var (low, high) in breaks.Zip(breaks.Skip(1)))
        {
            var inside = new Interval(low, high).Grown(-Math.Min(Resolution, (high - low) / 100));
            AddLayers(new(low, high), AreaAt(inside.Low), SliceAt(inside.Middle), AreaAt(inside.High), MostHalvings);
        }
    }

    public Frame Plane { get; }

    /// <summary>From the bottom up, without gaps. Where there is no material the slices are empty.</summary>
    public IReadOnlyList<Layer> Layers => layers;

    public double Volume => layers.Sum(layer => layer.Volume);

    /// <summary>What the solid covers, seen along the normal.</summary>
    public Region Shadow => field ??= Region.Union(layers.Select(layer => layer.Slice));

    public Region SliceAt(double height) => solid.Slice(Plane.Raised(height));

    /// <summary>From the first to the last height at which a slice has at least the given area.</summary>
    public Interval HeightsWith(double area)
    {
        var first = layers.FindIndex(layer => layer.Slice.Area >= area);
        var last = layers.FindLastIndex(layer => layer.Slice.Area >= area);
        if (first < 0)
            return Interval.Empty;
        return new(
            Boundary(area, layers[first].Heights.Middle, layers[first].Heights.Low, layers[Math.Max(first - 1, 0)].Heights.Low),
            Boundary(area, layers[last].Heights.Middle, layers[last].Heights.High,
                layers[Math.Min(last + 1, layers.Count - 1)].Heights.High));
    }

    private double AreaAt(double height) => SliceAt(height).Area;

    /// <summary>Where the area falls below the limit: usually at the end of a layer, and otherwise found by bisection.</summary>
    private double Boundary(double area, double inside, double likely, double outside)
    {
        var step = Math.CopySign(Resolution, likely - inside);
        if (AreaAt(likely - step) >= area && AreaAt(likely + step) < area)
            return likely;

        while (Math.Abs(outside - inside) > Resolution / 10)
        {
            var middle = (inside + outside) / 2;
            (inside, outside) = AreaAt(middle) >= area ? (middle, outside) : (inside, middle);
        }
        return inside;
    }

    private List<double> Breaks()
    {
        var range = solid.Heights(Plane);
        var heights = solid.Stock.Concat(solid.Cutters).SelectMany(part => part.Vertices).Select(Plane.Height)
            .Where(range.Contains).Select(height => new Interval(height, height));
        var breaks = Interval.Merge(heights, Resolution).ConvertAll(cluster => cluster.Middle);
        for (var spacing = range.Length / 4096; breaks.Count > MostBreaks + 1; spacing *= 1.5)
            breaks = [.. breaks.SkipLast(1).DistinctBy(height => Math.Floor((height - range.Low) / spacing)), breaks[^1]];
        return breaks;
    }

    /// <summary>Adaptive Simpson integration of the area, which between vertices is quadratic in the height.</summary>
    private void AddLayers(Interval heights, double low, Region middle, double high, int halvings)
    {
        var area = (low + 4 * middle.Area + high) / 6;
        var isEven = Math.Abs(low - middle.Area) + Math.Abs(high - middle.Area) <= 1e-4 * area;
        if (isEven || halvings == 0 || heights.Length < 50 * Resolution)
        {
            layers.Add(new(heights, middle, area));
            return;
        }

        var (lower, upper) = (SliceAt(heights.At(0.25)), SliceAt(heights.At(0.75)));
        var finer = (low + 4 * lower.Area + 2 * middle.Area + 4 * upper.Area + high) / 12;
        var remaining = Math.Abs(finer - area) <= 1e-3 * finer ? 0 : halvings - 1;
        AddLayers(new(heights.Low, heights.Middle), low, lower, middle.Area, remaining);
        AddLayers(new(heights.Middle, heights.High), middle.Area, upper, high, remaining);
    }
}
