using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>
/// Moves parts onto common planes, so that their system lines and planes meet. The heaviest part stays put and seeds a
/// plane, which spreads from neighbor to neighbor and takes in whatever lies along it within its own size. Every part is
/// measured against that one plane, so movements never add up along a chain. Levels and grid lines are what results.
/// </summary>
internal sealed class Alignment
{
    private readonly Dictionary<Plate, Frame> planes = [];
    private readonly Dictionary<Bar, SystemLine> lines;
    private readonly Dictionary<Part, List<Part>> neighbors;
    private readonly double gap;

    public Alignment(IReadOnlyList<Part> members, Contacts contacts, Settings settings)
    {
        gap = settings.Gap;
        lines = members.OfType<Bar>().ToDictionary(bar => bar, bar => new SystemLine(bar));
        neighbors = Neighbors(members, contacts);

        var plates = members.OfType<Plate>().OrderByDescending(plate => Ranking.Of(plate.Envelope.Outline.Area * plate.Section.Thickness));
        foreach (var plate in plates.Where(plate => !planes.ContainsKey(plate)))
            Spread(plate.Plane, plate);

        var rank = members.OfType<Bar>().OrderBy(Posture).ThenByDescending(bar => Ranking.Of(bar.Section.Area))
            .Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var pairs =
            from first in members.OfType<Bar>()
            from second in neighbors[first].OfType<Bar>()
            where rank[first] < rank[second] && !IsKink(first, second)
            orderby Math.Min(Posture(first) + Posture(second), 3), rank[first], rank[second]
            select (first, second);
        foreach (var (first, second) in pairs)
            Pair(first, second);
    }

    public Line3 this[Bar bar] => lines[bar].Line;

    /// <summary>The plate's outline has the same coordinates in this plane as in its own.</summary>
    public Frame this[Plate plate] => planes[plate];

    /// <summary>How far a member's system line or plane is from its true one, at most.</summary>
    public double Movement(Part member) => member is Bar bar ? lines[bar].Movement : Distance((Plate)member, planes[(Plate)member]);

    /// <summary>Columns are lined up first, then beams with columns, then beams with each other, and braces last.</summary>
    private static int Posture(Bar bar) => bar.IsUpright ? 0 : Math.Abs(bar.Centroid.Direction.Z) < Contacts.Parallel ? 1 : 3;

    /// <summary>The pieces of a curved bar meet already, and would only be bent by being lined up.</summary>
    private static bool IsKink(Bar a, Bar b) => a.Source == b.Source && a.Centroid.Direction.SineTo(b.Centroid.Direction) > 1e-6;

    private static double Distance(Plate plate, Frame plane) =>
        plate.Envelope.Outline.Points.Max(point => Math.Abs(plane.Height(plate.Plane.Point(point))));

    /// <summary>
    /// Members that touch, and those that touch a third at the same place: two beams at a column, or walls over and
    /// under a slab.
    /// </summary>
    private static Dictionary<Part, List<Part>> Neighbors(IReadOnlyList<Part> members, Contacts contacts)
    {
        var neighbors = members.ToDictionary(member => member, _ => new List<Part>());
        foreach (var member in members)
        {
            var touches = contacts[member].Where(touch => neighbors.ContainsKey(touch.Other)).ToList();
            neighbors[member].AddRange(touches.Select(touch => touch.Other));
            var places = touches
                .Select(touch => new Box(touch.Stations, member is Bar ? default : touch.Zone.Extent(Vector2.UnitY), default));
            foreach (var (first, second) in new BoxTree(places).OverlappingPairs())
            {
                neighbors[touches[first].Other].Add(touches[second].Other);
                neighbors[touches[second].Other].Add(touches[first].Other);
            }
        }
        return neighbors.ToDictionary(pair => pair.Key, pair => pair.Value.Distinct().ToList());
    }

    /// <summary>Brings two bars into one plane, or into two if they are parallel. The second gives way if it can.</summary>
    private void Pair(Bar first, Bar second)
    {
        var (a, b) = (this[first].Direction, this[second].Direction);
        Vector3[] normals = a.SineTo(b) > Contacts.Parallel ? [a.Cross(b).Unit] : [first.Shape.Axes.Z, first.Shape.Axes.Y];
        foreach (var normal in normals)
        {
            if (lines[first].Planes.Any(plane => plane.Z.SineTo(normal) < Contacts.Parallel && lines[second].Planes.Contains(plane)))
                continue;
            foreach (var (seed, other) in new[] { (first, second), (second, first) })
            {
                var plane = Frame.Of(this[seed].Origin, normal.Across(this[seed].Direction), this[seed].Direction);
                if (!Reaches(other, plane, seed, seed))
                    continue;
                Spread(plane, seed);
                break;
            }
        }
    }

    private void Spread(Frame plane, Part seed)
    {
        var taken = new HashSet<Part> { seed };
        var queue = new Queue<Part>([seed]);
        while (queue.TryDequeue(out var part))
        {
            if (part is Bar bar)
            {
                lines[bar].LayInto(plane);
            }
            else
            {
                var own = ((Plate)part).Plane;
                planes[(Plate)part] = Frame.Of(plane.Project(own.Origin), plane.Z * Math.Sign(plane.Z.Dot(own.Z)), own.X);
            }
            foreach (var next in neighbors[part].Where(next => !taken.Contains(next) && Reaches(next, plane, part, seed)))
            {
                taken.Add(next);
                queue.Enqueue(next);
            }
        }
    }

    /// <summary>
    /// Two plates share a plane if it lies within one of them. A bar goes to a plane that passes through its own section or
    /// its neighbor's, and to the middle of a plate that it lies against.
    /// </summary>
    private bool Reaches(Part part, Frame plane, Part from, Part seed)
    {
        if (part is Plate plate)
        {
            return seed is Plate && !planes.ContainsKey(plate) && plate.Plane.Z.SineTo(plane.Z) <= Contacts.Parallel
                && Distance(plate, plane) <= Math.Max(plate.Depth, ((Plate)seed).Depth) / 2 + 1e-4;
        }
        var toward = plane.Height(((Bar)part).Centroid.Origin) > 0 ? -plane.Z : plane.Z;
        var limit = Math.Max(part.Radius(toward), from is Bar ? from.Radius(-toward) : 0)
            + (seed is Plate ? Math.Max(seed.Radius(plane.Z), seed.Radius(-plane.Z)) : 0) + gap;
        return lines[(Bar)part].Reaches(plane, limit);
    }
}
