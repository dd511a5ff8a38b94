using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>A line in a plate's system plane along which another member should join it.</summary>
/// <param name="Line">Where the two system planes meet, or the other's system line.</param>
/// <param name="Zone">One connected piece of the zone in which their solids touch.</param>
internal sealed record Seam(Line2 Line, Region Zone)
{
    /// <summary>A contact no longer than this (m) is a point.</summary>
    private const double Shortest = 0.12;

    public Interval Stations { get; } = Zone.Stations(Line);

    /// <summary>The offsets from the line that the other member's solid and system line take up.</summary>
    public Interval Band { get; } = Interval.Of(Zone.Points.Select(Line.Offset)).Including(0);

    /// <summary>The seams of a contact on a plate. There are none if it is a point, or if the system lines miss it.</summary>
    public static IEnumerable<Seam> Of(Touch touch, Alignment alignment, Settings settings)
    {
        var plate = (Plate)touch.Own;
        if (LineOf(touch, alignment, settings) is not { } found)
            return [];

        var line = alignment[plate].Flatten(found);
        var across = alignment[plate].Direction(line.Direction.Left);
        var size = touch.Other is Plate other
            ? 1.5 * (other.Depth + plate.Depth)
            : touch.Other.Radius(across) + touch.Other.Radius(-across);
        var reach = size + alignment.Movement(touch.Other) + 2 * settings.Gap;
        return touch.Zone.Pieces().Select(piece => new Seam(line, piece)).Where(seam =>
            seam.Stations.Length > Shortest && Interval.Of(seam.Zone.Points.Select(line.Offset)).DistanceTo(0) <= reach);
    }

    /// <summary>The line that a plate has in common with the member that touches it, if any.</summary>
    public static Line3? LineOf(Touch touch, Alignment alignment, Settings settings)
    {
        var plane = alignment[(Plate)touch.Own];
        return touch.Other switch
        {
            Plate other when alignment[other].Z.SineTo(plane.Z) > Contacts.Parallel => plane.Meet(alignment[other]),
            Bar bar when new[] { 0, bar.Shape.Length }.All(end => Math.Abs(plane.Height(alignment[bar].At(end))) <= settings.Snap / 2)
                && Math.Abs(alignment[bar].Direction.Dot(plane.Z)) <= Contacts.Parallel => alignment[bar],
            _ => null,
        };
    }
}
