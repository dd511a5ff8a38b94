using Node = (Loadpath.Geometry.Vector2 At, Loadpath.Geometry.Vector3 Point);

namespace Loadpath.Geometry;

/// <summary>Lays the boundary of a curved face flat in the parameters of its surface, cutting it open where it wraps around.</summary>
internal sealed class FaceChart(SurfaceGrid surface)
{
    public SurfaceGrid Surface => surface;

    /// <summary>Whether a loop goes right around the surface in Y, which only the transposed surface can chart.</summary>
    public bool CirclesY(List<Vector3> loop) => surface.WrapsY && Unwrapped(loop) is var nodes
        && Math.Abs(nodes[^1].At.Y - nodes[0].At.Y) > surface.Rows / 2.0;

    /// <summary>Closed rings that enclose the face by the even-odd rule.</summary>
    /// <param name="loops">Without seams, and with the face to their left when seen against the surface's normal.</param>
    public List<List<Node>> Rings(List<List<Vector3>> loops)
    {
        var paths = loops.ConvertAll(Unwrapped);
        var bands = paths.FindAll(path => Math.Abs(Advance(path)) > surface.Columns / 2.0);
        var rings = paths.Except(bands).Select(path => path[..^1]).OrderByDescending(ring => Math.Abs(Area(ring))).ToList();
        var isClosed = surface.WrapsX && (surface.WrapsY || surface.Poles.Count == 2);
        if (bands.Count > 0)
            rings.Insert(0, Band(bands, rings));
        else if (rings.Count == 0 && isClosed)
            rings.Add(Joined(Parallel(0, 0), Parallel(0, surface.Rows)));
        else if (rings.Count == 0 || (isClosed && Area(rings[0]) < 0))
            throw new GeometryException("a curved face has no outer boundary");

        var middle = Box.Of(rings[0].Select(node => node.At.At(0))).Center.XY;
        return [rings[0], .. rings.Skip(1).Select(hole => Shifted(hole, Periods(middle - hole[0].At)))];
    }

    private static double Advance(List<Node> path) => path[^1].At.X - path[0].At.X;

    private static double Area(List<Node> ring) => Region.SignedArea(ring.ConvertAll(node => node.At));

    private static List<Node> Shifted(IEnumerable<Node> path, Vector2 by) => [.. path.Select(node => (node.At + by, node.Point))];

    private static double Modulo(double value, double period) => (value % period + period) % period;

    /// <summary>The whole periods that come nearest to a step.</summary>
    private Vector2 Periods(Vector2 step) => new(
        surface.WrapsX ? Math.Round(step.X / surface.Columns) * surface.Columns : 0,
        surface.WrapsY ? Math.Round(step.Y / surface.Rows) * surface.Rows : 0);

    /// <summary>A loop without jumps, with its first point repeated at the end. A pole becomes a line.</summary>
    private List<Node> Unwrapped(List<Vector3> loop)
    {
        // Starting just after a pole leaves that pole to close the ring, whatever the angle there.
        var start = loop.FindIndex(point => surface.PoleAt(point) is not null) + 1;
        loop = [.. loop[start..], .. loop[..start]];
        List<Node> path = [(surface.Locate(loop[0]), loop[0])];
        for (var i = 1; i <= loop.Count; i++)
        {
            var (point, last) = (loop[i % loop.Count], path[^1].At);
            if (surface.PoleAt(point) is not { } pole)
            {
                var at = surface.Locate(point);
                path.Add((at + Periods(last - at), point));
                continue;
            }

            var next = surface.Locate(loop[(i + 1) % loop.Count]).X;
            if (surface.WrapsX && i < loop.Count - 1)
                next = pole == 0 ? last.X + Modulo(next - last.X, surface.Columns) : last.X - Modulo(last.X - next, surface.Columns);
            path.AddRange(Line(new(last.X, pole), new(next, pole)).Select(node => (node.At, point)));
        }
        return path;
    }

    /// <summary>The ring between two loops that go around the surface, or between one and a pole.</summary>
    private List<Node> Band(List<List<Node>> bands, List<List<Node>> holes)
    {
        if (bands.Count > 2 || (bands.Count == 1 && surface.Poles.Count == 0))
            throw new GeometryException("the boundary of a curved face does not enclose it");

        // The cut keeps as far from the holes as it can.
        double Gap(double a, double b) => Math.Abs(a - b - Periods(new(a - b, 0)).X);
        var cut = bands[0].Select(node => node.At.X)
            .MaxBy(x => holes.SelectMany(hole => hole).Select(node => Gap(x, node.At.X)).DefaultIfEmpty().Min());
        List<Node> FromCut(List<Node> band)
        {
            band = Advance(band) > 0 ? band : [.. Enumerable.Reverse(band)];
            var start = Enumerable.Range(0, band.Count - 1).MinBy(i => Gap(cut, band[i].At.X));
            return Shifted([.. band[start..^1], .. Shifted(band[..(start + 1)], new(surface.Columns, 0))],
                Periods(new(cut - band[start].At.X, 0)));
        }

        var (first, liesAbove) = (FromCut(bands[0]), Advance(bands[0]) > 0);
        if (bands.Count == 1)
            return Joined(first, Parallel(cut, liesAbove ? surface.Poles[^1] : surface.Poles[0]));

        var second = FromCut(bands[1]);
        var rise = second[0].At.Y - first[0].At.Y;
        var wanted = !surface.WrapsY ? rise : liesAbove ? Modulo(rise, surface.Rows) : -Modulo(-rise, surface.Rows);
        return Joined(first, Shifted(second, new(0, wanted - rise)));
    }

    private List<Node> Parallel(double x, double y) => Line(new(x, y), new(x + surface.Columns, y));

    private List<Node> Joined(List<Node> first, List<Node> second) =>
        [.. first, .. Line(first[^1].At, second[^1].At)[1..^1], .. Enumerable.Reverse(second), .. Line(first[0].At, second[0].At)[1..^1]
            .AsEnumerable().Reverse()];

    /// <summary>A line of the chart in steps of about a cell, ends included.</summary>
    private List<Node> Line(Vector2 from, Vector2 to)
    {
        var count = Math.Max(1, (int)Math.Round(from.DistanceTo(to)));
        return [.. Enumerable.Range(0, count + 1).Select(i => from.Toward(to, (double)i / count)).Select(at => (at, surface.At(at)))];
    }
}
