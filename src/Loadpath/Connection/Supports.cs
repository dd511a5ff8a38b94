using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>Finds where members are held: where they bear on a foundation, and failing that where they stand on the ground.</summary>
internal sealed class Supports
{
    /// <summary>
    /// Edges that face down within this height (m) of a wall's lowest point are its foot; higher ones are the heads of
    /// doors.
    /// </summary>
    private const double FootHeight = 1;

    private readonly Joinery joinery;
    private readonly Ground ground;
    private readonly Ledger ledger;

    public Supports(IReadOnlyList<Part> members, Joinery joinery, Ground ground, Ledger ledger)
    {
        (this.joinery, this.ground, this.ledger) = (joinery, ground, ledger);
        foreach (var member in members)
        {
            var footings = joinery.Contacts[member].Where(touch => touch.Other is Foundation).ToList();
            switch (member)
            {
                case Bar { IsSteep: true } column:
                    HoldColumn(column, footings);
                    break;
                case Bar beam:
                    footings.ForEach(touch => HoldBeam(beam, touch.Stations));
                    break;
                case Plate { IsSteep: true } wall:
                    HoldWall(wall, Region.Union(footings.Select(touch => touch.Zone)));
                    break;
                case Plate slab:
                    Points.AddRange(footings.SelectMany(touch => touch.Zone.Samples(Joinery.TieSpacing))
                        .Select(sample => joinery.Nearest(slab, joinery.Alignment[slab].Point(sample))));
                    break;
            }
        }
        if (Points.Count + Lines.Count == 0)
            HoldLowest(members);
    }

    public List<Spot> Points { get; } = [];

    public List<LineJoint> Lines { get; } = [];

    private double Gap => joinery.Settings.Gap;

    /// <summary>A column is held at the top of its lowest foundation; a ground slab that it passes on the way does not hold it.</summary>
    private void HoldColumn(Bar column, List<Touch> footings)
    {
        if (footings.Count > 0)
        {
            var lowest = footings.MinBy(touch => touch.Stations.Low)!;
            var top = (lowest.Other.Heights.High - column.Centroid.Origin.Z) / column.Centroid.Direction.Z;
            Points.Add(joinery.At(column, Math.Clamp(top, 0, column.Shape.Length)));
            return;
        }

        var touching = joinery.Contacts[column].Where(touch => touch.Stations.Low <= 2 * Gap).Select(touch => touch.Other).ToList();
        if (ground.IsUnder(column, column.Centroid.Origin, touching))
        {
            Points.Add(joinery.At(column, 0));
            NoteAssumed(column);
        }
    }

    private void HoldBeam(Bar beam, Interval stations)
    {
        if (stations.Length > beam.Shape.Length / 2)
            Lines.Add(new(beam, null, joinery.At(beam, Math.Max(stations.Low, 0)).Point,
                joinery.At(beam, Math.Min(stations.High, beam.Shape.Length)).Point));
        else
            Points.Add(joinery.At(beam, stations.Middle));
    }

    private void HoldWall(Plate wall, Region onFootings)
    {
        var plane = joinery.Alignment[wall];
        var down = plane.FlattenDirection(-Vector3.UnitZ).Unit;
        var undersides = joinery.Outlines[wall].Filled.Edges.Where(edge => edge.Line.Direction.Left.Dot(down) < -0.5).ToList();
        var borne =
            from edge in undersides
            from span in Interval.Merge(
                onFootings.Spans(edge.Line, Joinery.TieSpacing / 2).Select(span => span.Grown(Joinery.TieSpacing / 2)), 0)
            let common = span.Intersect(new(0, edge.Length))
            where common.Length > 0
            select new LineJoint(wall, null, plane.Point(edge.Line.At(common.Low)), plane.Point(edge.Line.At(common.High)));
        var count = Lines.Count;
        Lines.AddRange(borne);
        if (Lines.Count > count)
            return;

        foreach (var edge in undersides
            .Where(edge => Math.Min(plane.Point(edge.From).Z, plane.Point(edge.To).Z) <= wall.Heights.Low + FootHeight))
        {
            var touching = joinery.Contacts[wall]
                .Where(touch => touch.Zone.Nearest(edge.Middle).DistanceTo(edge.Middle) <= Joinery.TieSpacing)
                .Select(touch => touch.Other).ToList();
            if (!ground.IsUnder(wall, plane.Point(edge.Middle), touching))
                continue;
            Lines.Add(new(wall, null, plane.Point(edge.From), plane.Point(edge.To)));
            NoteAssumed(wall);
        }
    }

    /// <summary>A model of beams or a deck alone is held at the ends of its lowest beams, or around its lowest slab.</summary>
    private void HoldLowest(IReadOnlyList<Part> members)
    {
        foreach (var member in members.Where(member => member.Heights.Low <= ground.Level + Gap))
        {
            if (member is Bar bar)
            {
                Points.AddRange([joinery.At(bar, 0), joinery.At(bar, bar.Shape.Length)]);
            }
            else if (member is Plate plate)
            {
                var plane = joinery.Alignment[plate];
                Lines.AddRange(joinery.Outlines[plate].Filled.Edges
                    .Select(edge => new LineJoint(plate, null, plane.Point(edge.From), plane.Point(edge.To))));
            }
            ledger.Note(FindingKind.SupportAssumed,
                "Nothing stands on the ground, so the lowest beams are held at their ends and the lowest slabs around their edges.",
                    member.Source);
        }
    }

    private void NoteAssumed(Part member) =>
        ledger.Note(
            FindingKind.SupportAssumed, "Supported at the foot, at the base of the model, with no foundation under it.", member.Source);
}
