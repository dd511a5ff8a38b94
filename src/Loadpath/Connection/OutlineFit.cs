using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>Extends and trims the outlines of plates, which stop at the faces of their neighbors, to the system lines.</summary>
internal static class OutlineFit
{
    /// <summary>The share of an edge that must lie along a seam for the whole edge to be cut back to it.</summary>
    private const double ShareToTrim = 0.5;

    /// <summary>The same for extending it. A shorter seam gets a tab of its own.</summary>
    private const double ShareToExtend = 0.25;

    /// <summary>Seams stop at the faces of columns and cross walls; an edge this far (m) beyond still belongs to them.</summary>
    private const double Overrun = 0.3;

    /// <summary>The fitted outline of each plate. Where plates overlap in one plane, the larger keeps the overlap.</summary>
    public static Dictionary<Plate, Region> Fit(IReadOnlyList<Plate> plates, Contacts contacts, Alignment alignment,
        Settings settings, Ledger ledger)
    {
        var outlines = plates.ToDictionary(plate => plate, plate => Fit(plate, contacts[plate], alignment, settings));
        foreach (var touch in contacts.Pairs)
        {
            if (touch is not { Own: Plate a, Other: Plate b } || !AreCoplanar(alignment[a], alignment[b], b, settings.Snap / 2))
                continue;
            var (keeper, loser) = Ranking.Of(a.Section.Thickness * a.Envelope.Outline.Area) >= Ranking.Of(
                b.Section.Thickness * b.Envelope.Outline.Area)
                ? (a, b)
                : (b, a);
            var rest = outlines[loser].Subtract(outlines[keeper].Map(point => alignment[loser].Flatten(alignment[keeper].Point(point))));
            if (outlines[loser].Area - rest.Area is var lost && lost > 0.25 * outlines[loser].Area)
                ledger.Note(FindingKind.Overlap, "Plates overlap in one plane; the larger one keeps the overlap.",
                    lost, a.Source, b.Source);
            outlines[loser] = rest.Cleaned(0.004);
        }
        return outlines;
    }

    public static bool AreCoplanar(Frame plane, Frame otherPlane, Plate other, double tolerance) =>
        other.Envelope.Outline.Points.All(point => Math.Abs(plane.Height(otherPlane.Point(point))) <= tolerance)
        && plane.Z.SineTo(otherPlane.Z) <= Contacts.Parallel;

    private static Region Fit(Plate plate, IReadOnlyList<Touch> touches, Alignment alignment, Settings settings)
    {
        var seams = touches.SelectMany(touch => Seam.Of(touch, alignment, settings)).ToList();
        var filled = plate.Envelope.Outline.Union(Region.Union(touches.SelectMany(touch => Pockets(plate, touch)))).Simplified(0.001);
        var moved = Region.Wound(filled.Rings.Select(ring => MoveEdges(ring, seams, settings.Gap))).Cleaned(0.004);

        // A strip no wider than the members along it would vanish.
        var outline = moved.Area > 0.4 * filled.Area ? moved : filled;
        return outline.Union(Region.Union(seams.Where(seam => IsShort(outline, seam)).Select(Tab))).Simplified(0.001);
    }

    /// <summary>The holes and notches that were cut for a bar to pass through the plate.</summary>
    private static IEnumerable<Region> Pockets(Plate plate, Touch touch)
    {
        if (touch.Other is not Bar bar || Math.Abs(bar.Centroid.Direction.Dot(plate.Envelope.Plane.Z)) < 0.5)
            yield break;
        if (Region.Hull(touch.Zone.Points).Area > 1.2 * touch.Zone.Area)
        {
            var grain = touch.Zone.GrainDirection;
            yield return Region.Strip(new(default, grain), touch.Zone.Extent(grain), touch.Zone.Extent(grain.Left));
        }
    }

    private static bool IsShort(Region outline, Seam seam) => outline.Spans(seam.Line, Joinery.OnLine)
        .Sum(span => Math.Max(span.Intersect(seam.Stations).Length, 0)) < seam.Stations.Length / 2;

    private static Region Tab(Seam seam) => Region.Hull(seam.Zone.Points.Concat(seam.Zone.Points.Select(seam.Line.Project)));

    private static IEnumerable<Vector2> MoveEdges(Vector2[] ring, List<Seam> seams, double gap)
    {
        var lines = Segment2.Around(ring).Select(edge => Destination(edge, seams, gap) ?? edge.Line).ToList();
        for (var i = 0; i < ring.Length; i++)
        {
            // Edges that are nearly in line would meet far away, so they get a step instead.
            var (before, after) = (lines[(i + ring.Length - 1) % ring.Length], lines[i]);
            if (Math.Abs(before.Direction.Cross(after.Direction)) > 0.2)
            {
                yield return before.Meet(after);
                continue;
            }
            yield return before.Project(ring[i]);
            yield return after.Project(ring[i]);
        }
    }

    /// <summary>The seam that an edge should move to: the outermost of those along it, which leaves the others inside.</summary>
    private static Line2? Destination(Segment2 edge, List<Seam> seams, double gap)
    {
        var along = seams.Where(seam => Math.Abs(seam.Line.Direction.Cross(edge.Line.Direction)) < 2 * Contacts.Parallel
            && seam.Band.Grown(gap).Contains(seam.Line.Offset(edge.From)) && seam.Band.Grown(gap).Contains(seam.Line.Offset(edge.To)));
        var candidates =
            from seam in along
            let inward = edge.Line.Offset(seam.Line.Project(edge.Middle))
            let covered = Interval.Of(
                [edge.Line.Station(seam.Line.At(seam.Stations.Low)), edge.Line.Station(seam.Line.At(seam.Stations.High))])
            select (seam.Line, Inward: inward, Covered: covered.Grown(Overrun).Intersect(new(0, edge.Length)));
        var touching = candidates.Where(candidate => candidate.Covered.Length > 0).OrderBy(candidate => candidate.Inward).ToList();

        double Share(double inward) =>
            Interval.Merge(touching.Where(other => Math.Abs(other.Inward - inward) < gap).Select(other => other.Covered), 0)
            .Sum(covered => covered.Length) / edge.Length;
        return touching.Where(candidate => Share(candidate.Inward) >= (candidate.Inward > 0 ? ShareToTrim : ShareToExtend))
            .Select(candidate => (Line2?)candidate.Line).FirstOrDefault();
    }
}
