namespace Loadpath.Idealization;

/// <summary>
/// Chooses how to see a solid. Its proportions decide, and its type only breaks ties. Each way of seeing it is checked
/// against its volume, and the first that fits is taken.
/// </summary>
internal sealed class Reducer
{
    /// <summary>A reduction fits if its volume is within this share of the solid's.</summary>
    private const double Fits = 0.06;

    /// <summary>If none fits, the best is taken up to this share, and its weight is corrected.</summary>
    private const double Tolerable = 0.35;

    /// <summary>A section this many times as broad as it is thick is a plate's. EN 1992-1-1 5.3.1 draws the line at 4.</summary>
    private const double Broad = 3.5;

    /// <summary>A body this thick (m) every way may be too massive for beam or plate theory.</summary>
    private const double Massive = 0.75;

    private readonly Solid solid;
    private readonly bool isItem;
    private readonly Lazy<SliceStack> layers;
    private readonly Lazy<StraightBar> straight;
    private readonly Lazy<Reduction> plain;

    /// <summary>The sides of the box around the solid, in its own axes.</summary>
    private readonly double thin, middle, longest;

    private Reducer(Solid solid, bool isItem)
    {
        (this.solid, this.isItem) = (solid, isItem);
        var frame = PrincipalDirections.AlongFaces(solid);
        layers = new(() => PlateShape.Stack(solid, frame));
        straight = new(() => new(solid, PrincipalDirections.AcrossAxis(solid)));
        plain = new(() => PlateShape.Plain(layers.Value));
        var sides = Sides(solid, frame);
        (thin, middle, longest) = (sides[0], sides[1], sides[2]);
    }

    private double Volume => layers.Value.Volume;

    /// <summary>The sides of the box around a solid, in its own axes, ascending.</summary>
    public static double[] Sides(Solid solid) => Sides(solid, PrincipalDirections.AlongFaces(solid));

    /// <param name="solid">The solid.</param>
    /// <param name="isTypedAsBar">Whether its author calls it a beam, column or the like.</param>
    /// <param name="wanted">The form that the engineer asks for, if any.</param>
    /// <exception cref="GeometryException">It cannot be reduced.</exception>
    public static Reduction Reduce(Solid solid, bool isTypedAsBar, Form? wanted) =>
        new Reducer(solid, isItem: false).Reduce(isTypedAsBar, wanted);

    private static double[] Sides(Solid solid, Frame frame) =>
        [.. new[] { frame.X, frame.Y, frame.Z }.Select(axis => solid.Heights(Frame.Of(frame.Origin, axis, frame.X)).Length).Order()];

    private Reduction Reduce(bool isTypedAsBar, Form? wanted)
    {
        var isMassive = thin >= Massive && middle < 4 * thin && longest < 2.5 * middle && Volume > 0.5 * thin * middle * longest;
        if (wanted == Form.Solid || (wanted is null && isMassive))
            return AsBlock("a massive body");

        var ways = wanted switch
        {
            Form.Beam => AsBar(),
            Form.Shell => AsPlate(),
            _ when isTypedAsBar =>
                (middle >= Broad * thin ? Flat().Where(IsPlate) : []).Concat(AsBar().Where(way => !IsPlate(way))).Concat(AsPlate()),
            _ => (middle <= 3 * thin && longest >= 3 * middle ? AsBar().Take(1) : []).Concat(AsPlate()).Concat(AsBar()),
        };
        var tried = new List<Reduction>();
        foreach (var way in ways.Concat(ByItems(isTypedAsBar, wanted)))
        {
            if (way.Error <= Fits || IsCutAway(way))
                return way;
            tried.Add(way);
        }

        // The simpler way is kept unless a later one is much better.
        var best = tried.Index().MinBy(each => each.Item.Error + 0.02 * each.Index).Item;
        if (best?.Error <= (wanted is null ? Tolerable : 1))
            return best;
        return wanted is null && Volume > Math.Pow(longest / 12, 3)
            ? AsBlock("a body that is neither a bar nor a plate")
            : throw new GeometryException(
                $"its solid is too far from being {(wanted == Form.Beam ? "a bar" : wanted == Form.Shell ? "a plate" : "a bar or a plate")}");
    }

    /// <summary>Holes and copes take volume from a bar without changing its section.</summary>
    private static bool IsCutAway(Reduction way) => way is { Pieces: [BarShape], Ratio: > 1 and < 1 + Tolerable };

    /// <summary>Whether the proportions are a plate's, even though the author calls it a bar.</summary>
    private static bool IsPlate(Reduction way) => way.Pieces switch
    {
        [PlateShape { Body: var body }] =>
            body.Thickness <= 1 && IsPlate(body.Thickness, body.Outline.Filled.Breadth, body.Outline.Filled.Area),
        [BarShape, _, ..] => way.Pieces.Cast<BarShape>().All(bar =>
            bar.Outline.Area > 0.8 * bar.Width.Length * bar.Depth.Length && Math.Max(bar.Width.Length, bar.Depth.Length) is var broad
            && IsPlate(bar.Outline.Area / broad, broad, way.SolidVolume * broad / bar.Outline.Area)),
        _ => false,
    };

    private static bool IsPlate(double thickness, double breadth, double area) =>
        (breadth >= 0.95 && breadth >= Broad * thickness) || (breadth >= 5 * thickness && area < 5 * breadth * breadth);

    private IEnumerable<Reduction> AsBar() =>
        Attempts(() => straight.Value.Prismatic(), () => straight.Value.Stepped(), () => CurvedBar.Of(solid, Volume));

    private IEnumerable<Reduction> Flat() => Attempts(() => plain.Value, () => ProfiledPlate.Of(solid, layers.Value));

    private IEnumerable<Reduction> AsPlate() => Flat().Concat(Attempts(() => FoldedPlate.Of(solid, Volume)));

    private IEnumerable<Reduction> ByItems(bool isTypedAsBar, Form? wanted) => isItem || solid.Items.Count < 2 ? [] : Attempts(() =>
    {
        var items = solid.Items.Where(item => new SliceStack(item, layers.Value.Plane).Volume > 0.002 * Volume)
            .Select(item => new Reducer(item, isItem: true).Reduce(isTypedAsBar, wanted)).ToList();
        return new([.. items.SelectMany(item => item.Pieces)], Volume, Invariant($"{items.Count} separate pieces"));
    });

    private Reduction AsBlock(string description) => new([BlockShape.Of(solid)], Volume, description);

    /// <summary>The ways that come to anything, each tried only when it is asked for.</summary>
    private static IEnumerable<Reduction> Attempts(params Func<Reduction?>[] ways) => ways.Select(way =>
    {
        try
        {
            return way();
        }
        catch (GeometryException)
        {
            return null;
        }
    }).OfType<Reduction>().Where(way => way.Pieces.Count > 0);
}
