using Loadpath.Connection;
using Loadpath.Idealization;

namespace Loadpath.Loading;

/// <summary>Puts the weight of whatever bears nothing on the members that carry it.</summary>
internal sealed class Weights
{
    /// <summary>A weight rests on what is this near (m), which allows for a floor finish or a stair's bearing in between.</summary>
    private const double Near = 0.6;

    /// <summary>An element that has nothing so near, such as a wall on another that bears nothing, looks this far (m).</summary>
    private const double Far = 4;

    /// <summary>The ground is as high as the highest of the low supports within this distance (m).</summary>
    private const double Beside = 6;

    private readonly IReadOnlyList<Part> carriers;
    private readonly BoxTree index;
    private readonly double lowest;
    private readonly List<Box> footholds;

    private Weights(Connected connected)
    {
        (carriers, lowest) = (connected.Carriers, connected.GroundLevel);
        index = new(carriers.Select(part => part.Envelope.Bounds));
        var structure = connected.Structure;
        footholds =
        [
            .. structure.PointSupports.Select(support => Box.Of(structure[support.Node])),
            .. structure.LineSupports.Select(line => Box.Of(structure[line.Edge.From], structure[line.Edge.To])),
            .. carriers.Where(part => part.Source.Kind == ElementKind.Footing).Select(part => part.Envelope.Bounds),
        ];
        footholds.RemoveAll(box => box.Z.High > lowest + Ground.CrawlSpace);
    }

    public static Structure Place(Connected connected, Ledger ledger)
    {
        var weights = new Weights(connected);
        var placed = connected.Ballast.AsParallel().AsOrdered().Select(weights.Place).ToList();
        foreach (var (ballast, loads) in connected.Ballast.Zip(placed).Where(each => !each.First.IsOnItself))
        {
            var weight = ballast.Mass * LoadCase.Gravity;
            if (loads is null)
            {
                ledger.Amend(ballast.Source,
                    entry => entry with { Form = Form.Excluded, Reason = $"{entry.Reason}, and no member is near to carry it" });
                ledger.Note(FindingKind.WeightLost, "These bear nothing, and no member is near to carry them.", weight, ballast.Source);
            }
            else if (loads.Count == 0)
            {
                ledger.Amend(
                    ballast.Source, entry => entry with { Form = Form.Excluded, Reason = $"{entry.Reason}, and it stands on the ground" });
            }
            else
            {
                ledger.Note(FindingKind.NotBearing, "These weigh on what carries them, in the load case 'non-bearing'.",
                    weight, ballast.Source);
            }
        }
        return connected.Structure with { Weights = [.. placed.SelectMany(loads => loads ?? [])] };
    }

    /// <summary>The loads on members, without what goes straight to the ground; or null if nothing carries it.</summary>
    private List<PointLoad>? Place(Ballast ballast)
    {
        PointLoad Load(Element carrier, Vector3 point, double mass) =>
            new(ballast.Source, carrier, point, new(0, 0, -mass * LoadCase.Gravity));
        if (ballast.IsOnItself)
            return [.. ballast.Lumps.Select(lump => Load(ballast.Source, lump.Point, lump.Mass))];

        var around = Box.Of(ballast.Lumps.Select(lump => lump.Point)).Grown(Beside);
        var groundLevel = footholds.Where(around.Overlaps).Select(box => box.Z.High).Append(lowest).Max();

        // A null carrier is the ground.
        List<(Vector3 Point, Part? Carrier)?> Seats(double reach) => [.. ballast.Lumps.Select(lump =>
            Seat(lump.Point, reach) is { } seat && (lump.Point.Z > groundLevel + Near || seat.Carrier is not { IsSteep: true })
                ? seat
                : lump.Point.Z <= groundLevel + Near ? (lump.Point, null) : ((Vector3, Part?)?)null)];
        var seats = Seats(Near) is var near && near.Exists(seat => seat is not null) ? near : Seats(Far);
        var found = seats.OfType<(Vector3 Point, Part? Carrier)>().ToList();
        if (found.Count == 0)
            return null;

        // A lump with nothing under it, as in the middle of a stair, spans to the nearest member or to the very foot.
        var foot = found.Min(seat => seat.Point.Z);
        found.RemoveAll(seat => seat.Carrier is null && seat.Point.Z > foot + 0.01);
        return [..
            from each in ballast.Lumps.Zip(seats)
            let seat = each.Second ?? found.MinBy(other => Math.Round(other.Point.DistanceTo(each.First.Point), 3))
            where seat.Carrier is Member
            select Load(seat.Carrier!.Source, seat.Point, each.First.Mass)];
    }

    /// <summary>The nearest point of a carrier. A floor below is preferred to a wall at the side, and that to anything above.</summary>
    private (Vector3 Point, Part? Carrier)? Seat(Vector3 point, double reach) => (
        from i in index.Overlapping(Box.Of(point).Grown(reach))
        let nearest = carriers[i].Envelope.Nearest(point)
        where nearest.DistanceTo(point) <= reach
        let isAbove = carriers[i].Heights.Low > point.Z - 0.02
        orderby Math.Round(nearest.DistanceTo(point) + (isAbove ? reach : carriers[i].IsSteep ? reach / 3 : 0), 3)
        select ((Vector3, Part?)?)(nearest, carriers[i])).FirstOrDefault();
}
