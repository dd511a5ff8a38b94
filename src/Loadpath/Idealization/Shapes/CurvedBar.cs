namespace Loadpath.Idealization;

/// <summary>
/// Sees a solid as a bar that curves, in a plane or out of it, by walking along it. At each station the tangent runs through
/// the centroids of two slices close together, and the next slice is taken square to that tangent.
/// </summary>
internal sealed class CurvedBar
{
    /// <summary>
    /// The sine of the most (5 degrees) that the tangent turns within one straight piece. The length is then within
    /// 0.05 %.
    /// </summary>
    private const double MostTurn = 0.087;

    /// <summary>Nor does the curve stray further than this (m) from a piece, so that what touches the one touches the other.</summary>
    private const double MostRise = 0.012;

    private const double MostAreaChange = 0.1;
    private const int MostStations = 2000;

    private readonly Solid solid;
    private readonly double extent;

    private CurvedBar(Solid solid) => (this.solid, extent) = (solid, solid.Bounds.Size.Length);

    /// <summary>The bar as straight pieces, or null if no walk can be started.</summary>
    public static Reduction? Of(Solid solid, double volume)
    {
        var walker = new CurvedBar(solid);
        if (walker.Seeds().MinBy(station => Ranking.Of(station.Size)) is not { } seed)
            return null;

        var ahead = walker.Walk(seed);
        var isRing = ahead.Count > 0 && ahead[^1].Center == seed.Center;
        var behind = isRing
            ? []
            : walker.Walk(seed with { Tangent = -seed.Tangent }).ConvertAll(station => station with { Tangent = -station.Tangent });
        var pieces = walker.Straighten([.. Enumerable.Reverse(behind), seed, .. ahead]).ToList();
        return new(pieces, volume,
            Invariant($"a curved bar, {pieces.Sum(piece => piece.Length):0.00} m long, in {pieces.Count} straight pieces"));
    }

    /// <summary>Whatever the three principal planes cut through the middle of the solid, each turned square to the bar there.</summary>
    private IEnumerable<Station> Seeds()
    {
        var frame = PrincipalDirections.AlongFaces(solid);
        return (
            from normal in new[] { frame.X, frame.Y, frame.Z }
            let through = Frame.Of(frame.Origin, normal, frame.X)
            let plane = through.Raised(solid.Heights(through).At(0.4817))
            from piece in solid.Slice(plane).Pieces().Where(piece => piece.MeanWidth > BarShape.Sliver).Take(4)
            let start = new Station(plane.Point(piece.Centroid), normal, piece.Area, Math.Sqrt(Region.Hull(piece.Points).Area))
            select Square(start, mostTurn: 1) is { } once ? Square(once, mostTurn: 1) : null).OfType<Station>();
    }

    private List<Station> Walk(Station seed)
    {
        var stations = new List<Station>();
        for (var here = seed; stations.Count < MostStations; here = stations[^1])
        {
            var step = Math.Clamp(here.Size / 2, extent / 400, extent / 40);
            if (stations.Count > 8 && here.Center.DistanceTo(seed.Center) < step)
                return [.. stations, seed];
            if (Probe(here, step) is not { } next || next.Area < here.Area / 2)
                return [.. stations, End(here, step)];

            // Where the section changes abruptly, as at a mitered end, its centroids say nothing about the axis.
            stations.Add(Square(next, mostTurn: 0.75) is { } square && Math.Abs(square.Area / here.Area - 1) < 0.2 ? square : next);
        }
        return stations;
    }

    private Station End(Station last, double step)
    {
        var (inside, outside) = (0.0, step);
        while (outside - inside > 1e-4)
        {
            var middle = (inside + outside) / 2;
            (inside, outside) = Probe(last, middle)?.Area >= last.Area / 2 ? (middle, outside) : (inside, middle);
        }
        return last with { Center = last.Center + last.Tangent * inside };
    }

    private Station? Square(Station station, double mostTurn)
    {
        if (Probe(station, -0.02 * station.Size) is not { } before || Probe(station, 0.02 * station.Size) is not { } after)
            return null;
        var tangent = (after.Center - before.Center).Unit;
        return tangent.SineTo(station.Tangent) <= mostTurn ? Probe(station with { Tangent = tangent }, 0) : null;
    }

    private Station? Probe(Station from, double distance)
    {
        var plane = Frame.Of(from.Center + from.Tangent * distance, from.Tangent, Vector3.UnitZ);
        return Section(plane, from.Size) is { MeanWidth: > BarShape.Sliver } section
            ? new(plane.Point(section.Centroid), from.Tangent, section.Area, Math.Sqrt(Region.Hull(section.Points).Area))
            : null;
    }

    /// <summary>The plane may cut the same bar again further on, so only what is near its origin counts.</summary>
    private Region Section(Frame plane, double size) =>
        Region.Union(solid.Slice(plane).Pieces().Where(piece => piece.Nearest(default).Length <= size));

    private IEnumerable<BarShape> Straighten(List<Station> stations) =>
        from run in Sharpen(Runs(stations))
        let plane = Frame.Of(run.Middle.Center, run.To - run.From, Vector3.UnitZ)
        let section = Section(plane, run.Middle.Size)
        where section.MeanWidth > BarShape.Sliver
        let centroid = section.Centroid
        select BarShape.Of(plane with { Origin = run.From }, section.Map(point => point - centroid),
            new(0, run.Length), new(0, run.Length));

    /// <summary>A run goes on while it is straight and even, and in any case until it is about half as long as it is thick.</summary>
    private static List<Run> Runs(List<Station> stations)
    {
        var runs = new List<Run>();
        for (int first = 0, last = 1; last < stations.Count; last++)
        {
            var (start, end, next) = (stations[first], stations[last], stations.ElementAtOrDefault(last + 1));
            var isEven = next?.Tangent.SineTo(start.Tangent) is <= MostTurn and var turn
                && turn * start.Center.DistanceTo(next!.Center) / 8 <= MostRise
                && Math.Abs(next.Area / stations[first + 1].Area - 1) <= MostAreaChange;
            var isShort = Math.Min(start.Center.DistanceTo(end.Center), end.Center.DistanceTo(stations[^1].Center)) < 0.45 * end.Size;
            if (start.Center == end.Center || (next is not null && (isEven || isShort)))
                continue;
            runs.Add(new(start.Center, end.Center, stations[Math.Max((first + last) / 2, 1)]));
            first = last;
        }
        return runs;
    }

    /// <summary>A walk rounds off a sharp corner in a few short runs. Between two long ones, those give way to the corner itself.</summary>
    private static List<Run> Sharpen(List<Run> runs)
    {
        var sharp = new List<Run>();
        foreach (var run in runs)
        {
            var previous = sharp.FindLastIndex(other => other.IsLong);
            if (run.IsLong && previous >= 0 && sharp[previous] is var before && before.To.DistanceTo(run.From) < 4 * run.Middle.Size
                && before.Line.Direction.SineTo(run.Line.Direction) > 2 * MostTurn
                && before.Line.At(before.Line.StationNearest(run.Line)) is var corner && corner.DistanceTo(run.From) < 4 * run.Middle.Size)
            {
                sharp.RemoveRange(previous, sharp.Count - previous);
                sharp.AddRange([before with { To = corner }, run with { From = corner }]);
                continue;
            }
            sharp.Add(run);
        }
        return sharp;
    }

    private sealed record Run(Vector3 From, Vector3 To, Station Middle)
    {
        public double Length => From.DistanceTo(To);

        public bool IsLong => Length > 5 * Middle.Size;

        public Line3 Line => new(Middle.Center, Middle.Tangent);
    }

    /// <summary>A place on the centroid, with the area of the section there and the side of a square as large as its hull.</summary>
    private sealed record Station(Vector3 Center, Vector3 Tangent, double Area, double Size);
}
