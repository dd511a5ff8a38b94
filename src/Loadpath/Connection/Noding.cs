using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>
/// Tidies a wireframe member by member until, within each, no two vertices all but coincide, no vertex all but lies on a
/// wire, and no wires cross. Points that are apart merge only through a member that they both belong to, so nothing is
/// joined by chance.
/// </summary>
internal sealed class Noding
{
    /// <summary>Tidying one member can disturb its neighbors. This bounds the rounds, should a tangle never settle.</summary>
    private const int MostVisits = 60;

    private readonly Wireframe frame;
    private readonly Joinery joinery;
    private readonly Dictionary<Part, double> tolerances = [];

    private Noding(Wireframe frame, Joinery joinery) => (this.frame, this.joinery) = (frame, joinery);

    public static void Settle(Wireframe frame, IEnumerable<Bar> bars, Joinery joinery)
    {
        var noding = new Noding(frame, joinery);
        noding.MergeCoincident(bars);
        var visits = new Dictionary<Part, int>();
        while (frame.Changed.Count > 0)
        {
            var round = frame.Changed.Keys.OrderBy(member => member is Plate).ToList();
            frame.Changed.Clear();
            foreach (var member in round.Where(member => (visits[member] = visits.GetValueOrDefault(member) + 1) <= MostVisits))
            {
                if (member is Bar bar)
                    noding.Tidy(bar);
                else
                    noding.Tidy((Plate)member);
            }
        }
    }

    /// <summary>How far a member's points may move: less than the setting if it is small, and on a stout bar up to its faces.</summary>
    private double Tolerance(Part member)
    {
        if (!tolerances.TryGetValue(member, out var tolerance))
        {
            tolerance = tolerances[member] = member is Bar { Shape: var bar }
                ? Math.Min(member.Choices.Snap ?? Math.Max(joinery.Settings.Snap, Math.Min(bar.Width.Length, bar.Depth.Length) / 2),
                    bar.Length / 4)
                : Math.Min(member.Choices.Snap ?? joinery.Settings.Snap, joinery.Outlines[(Plate)member].MeanWidth / 3);
        }
        return tolerance;
    }

    private bool MayMove(Vertex vertex, Vector3 to) => vertex.Drift + vertex.Point.DistanceTo(to) <= 1.5 * vertex.Owners.Min(Tolerance);

    private bool TryMerge(Vertex a, Vertex b)
    {
        var (older, newer) = a.Age < b.Age ? (a, b) : (b, a);
        if (a.Point.DistanceTo(b.Point) < Joinery.OnLine || MayMove(newer, older.Point))
            frame.Merge(newer, older);
        else if (MayMove(older, newer.Point))
            frame.Merge(older, newer);
        return a.Survivor == b.Survivor;
    }

    /// <summary>
    /// Bars that were run on to the very same point were meant to meet there, even if their solids stop short of each
    /// other.
    /// </summary>
    private void MergeCoincident(IEnumerable<Bar> bars)
    {
        var vertices = bars.SelectMany(frame.VerticesOf).Distinct().ToList();
        foreach (var (first, second) in new BoxTree(vertices.Select(vertex => Box.Of(vertex.Point).Grown(Joinery.OnLine)))
            .OverlappingPairs())
        {
            if (vertices[first].Survivor != vertices[second].Survivor)
                TryMerge(vertices[first].Survivor, vertices[second].Survivor);
        }
    }

    private void Tidy(Bar bar)
    {
        double Station(Vertex vertex) => bar.Centroid.Station(vertex.Point);
        MergeClose(bar, vertex => new(Station(vertex), 0));

        var chain = frame.VerticesOf(bar).OrderBy(Station).ToList();
        var place = chain.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        foreach (var wire in frame.WiresOf(bar))
        {
            var (a, b) = (place[wire.A], place[wire.B]);
            if (Math.Abs(a - b) > 1 && wire.A.Wires.Contains(wire))
                frame.Split(wire, a < b ? chain[(a + 1)..b] : Enumerable.Reverse(chain[(b + 1)..a]));
        }
    }

    private void Tidy(Plate plate)
    {
        var plane = joinery.Alignment[plate];
        MergeClose(plate, vertex => plane.Flatten(vertex.Point));
        if (!SplitAtVertices(plate, plane))
            SplitCrossings(plate, plane);
    }

    private void MergeClose(Part member, Func<Vertex, Vector2> position)
    {
        var (vertices, tolerance) = (frame.VerticesOf(member), Tolerance(member));
        foreach (var (first, second) in new BoxTree(vertices.Select(vertex => Box.Of(position(vertex).At(0)).Grown(tolerance / 2)))
            .OverlappingPairs())
        {
            var (a, b) = (vertices[first].Survivor, vertices[second].Survivor);
            if (a != b && position(a).DistanceTo(position(b)) <= tolerance)
                TryMerge(a, b);
        }
    }

    private bool SplitAtVertices(Plate plate, Frame plane)
    {
        var (vertices, tolerance, any) = (frame.VerticesOf(plate), Tolerance(plate), false);
        var index = new BoxTree(vertices.Select(vertex => Box.Of(plane.Flatten(vertex.Point).At(0))));
        foreach (var wire in frame.WiresOf(plate))
        {
            // Each new wire is shorter than the old one, which is why splitting comes to an end.
            var edge = Flatten(wire, plane);
            var near = (
                from i in index.Overlapping(Bounds(edge).Grown(tolerance))
                let point = plane.Flatten(vertices[i].Point)
                where !wire.Joins(vertices[i]) && edge.DistanceTo(point) <= 0.75 * tolerance && (edge.From - point).Dot(edge.To - point) < 0
                orderby edge.Fraction(point)
                select vertices[i]).ToList();
            if (near.Count == 0 || !wire.A.Wires.Contains(wire))
                continue;

            // A mere corner of the outline gives way, so that the wire stays straight.
            foreach (var corner in near.Where(vertex => vertex.Owners.Count == 1 && wire.Owners.Count > 1))
                Slide(corner, wire.A.Point.Toward(wire.B.Point, edge.Fraction(plane.Flatten(corner.Point))));
            frame.Split(wire, near);
            any = true;
        }
        return any;
    }

    private void Slide(Vertex vertex, Vector3 to)
    {
        if (MayMove(vertex, to))
            (vertex.Drift, vertex.Point) = (vertex.Drift + vertex.Point.DistanceTo(to), to);
    }

    private void SplitCrossings(Plate plate, Frame plane)
    {
        var wires = frame.WiresOf(plate);
        foreach (var (first, second) in new BoxTree(wires.Select(wire => Bounds(Flatten(wire, plane)))).OverlappingPairs())
        {
            var (a, b) = (wires[first], wires[second]);
            if (a.Joins(b.A) || a.Joins(b.B) || !a.A.Wires.Contains(a) || !b.A.Wires.Contains(b)
                || !Flatten(a, plane).Crosses(Flatten(b, plane)))
                continue;
            var crossing = frame.Add(plane.Point(Flatten(a, plane).Line.Meet(Flatten(b, plane).Line)));
            frame.Split(a, crossing);
            frame.Split(b, crossing);
        }
    }

    private static Segment2 Flatten(Wire wire, Frame plane) => new(plane.Flatten(wire.A.Point), plane.Flatten(wire.B.Point));

    private static Box Bounds(Segment2 edge) => Box.Of(edge.From.At(0), edge.To.At(0));
}
