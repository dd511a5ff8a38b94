namespace Loadpath.Meshing;

/// <summary>
/// Cuts one upright frame from the mesh of a building. Everything else becomes load on it by the lever rule, as if the floors
/// were simply supported between it and the frames on each side, so the shares of all frames add up to the whole.
/// </summary>
internal sealed class PlanarFrame
{
    /// <summary>A member within this distance (m) of the plane is in it.</summary>
    private const double InPlane = 0.3;

    private readonly Mesh whole;
    private readonly Line2 line;
    private readonly Interval neighbors;
    private readonly List<(int Index, FiniteElement Item)> kept;
    private readonly List<NodeId> nodes;
    private readonly Dictionary<NodeId, NodeId> numbers;
    private readonly Dictionary<NodeId, NodeId> receivers = [];

    /// <summary>The frame's own axes. Supports act along the axes of a mesh, so a skew frame is turned to lie along X.</summary>
    private readonly Vector2 axis;

    private PlanarFrame(Mesh whole, Line2 line, double? spacing)
    {
        (this.whole, this.line) = (whole, line);
        kept = [.. whole.Elements.Index().Where(each => each.Item is not SolidElement && IsInPlane(each.Item))];
        nodes = [.. kept.SelectMany(each => each.Item.Nodes).Distinct().OrderBy(node => node.Index)];
        numbers = nodes.Index().ToDictionary(each => each.Item, each => new NodeId(each.Index));
        neighbors = spacing is { } given ? new(-given, given) : FindNeighbors();
        axis = Math.Abs(line.Direction.X * line.Direction.Y) < 1e-6 ? Vector2.UnitX : line.Direction;
    }

    /// <exception cref="InputException">No supported member is in the plane.</exception>
    public static Mesh Cut(Mesh whole, FrameSettings settings, Vector3 origin, Ledger ledger)
    {
        var frame = new PlanarFrame(whole, settings.Line with { Origin = settings.Line.Origin - origin.XY }, settings.Spacing);
        if (!whole.Supports.Any(support => frame.numbers.ContainsKey(support.Node)))
            throw new InputException(
                Invariant($"{settings.Place}: no supported column or wall is within {InPlane} m of this frame's line."));

        var members = frame.kept.Select(each => each.Item.Source).ToHashSet();
        foreach (var element in whole.Elements.Select(each => each.Source).Distinct().Except(members))
            ledger.Decide(element, Form.Load, "it is not in the planar frame, which carries its share of it");
        static string Side(double offset) => double.IsFinite(offset) ? Invariant($"a frame {Math.Abs(offset):0.00} m away") : "no frame";
        ledger.Note(
            FindingKind.FrameShare, $"This planar frame has {Side(frame.neighbors.High)} on its left and {Side(frame.neighbors.Low)} on "
            + "its right. It is held out of its plane, and loads across that are dropped. Slabs add no stiffness to it.");
        if (frame.axis != Vector2.UnitX)
            ledger.Note(FindingKind.Assumptions,
                Invariant($"The frame is turned by {-double.RadiansToDegrees(frame.axis.Angle):0.###} degrees about Z, to lie along X."));
        return frame.Build();
    }

    private double Offset(NodeId node) => line.Offset(whole[node].XY);

    /// <summary>The short first element of a beam that leaves the plane is near to it too, but does not lie along it.</summary>
    private bool IsInPlane(FiniteElement element) => element.Nodes.All(node => Math.Abs(Offset(node)) <= InPlane)
        && Interval.Of(element.Nodes.Select(Offset)).Length < 0.2 * Box.Of(element.Corners(whole)).Size.Length;

    /// <summary>The nearest parallel planes whose walls and columns stretch over half of this one's length. A core is no frame.</summary>
    private Interval FindNeighbors()
    {
        var standing = whole.Beams.Where(beam => Math.Abs(beam.Span(whole).Unit.Z) > 0.99).Select(beam => beam.Nodes[0])
            .Concat(whole.Shells.Where(shell => Math.Abs(shell.AreaVector(whole).Unit.XY.Dot(line.Direction.Left)) > 0.99)
                .Select(shell => shell.Nodes[0]));
        double Length(IEnumerable<NodeId> some) => Interval.Of(some.Select(node => line.Station(whole[node].XY))).Length;
        var planes = standing.GroupBy(node => Math.Round(Offset(node) / InPlane))
            .Where(plane => Length(plane) >= Length(nodes) / 2)
            .Select(plane => plane.Average(Offset)).Where(offset => Math.Abs(offset) > 2 * InPlane).ToList();
        return new(planes.Where(offset => offset < 0).Append(double.NegativeInfinity).Max(),
            planes.Where(offset => offset > 0).Append(double.PositiveInfinity).Min());
    }

    private double Share(NodeId node) =>
        numbers.ContainsKey(node) ? 1 : Math.Max(1 - Offset(node) / (Offset(node) < 0 ? neighbors.Low : neighbors.High), 0);

    private NodeId Receiver(NodeId node)
    {
        if (!receivers.TryGetValue(node, out var nearest))
        {
            var point = line.Project(whole[node].XY).At(whole[node].Z);
            nearest = receivers[node] =
                numbers[numbers.ContainsKey(node) ? node : nodes.MinBy(other => Math.Round(whole[other].DistanceTo(point), 6))];
        }
        return nearest;
    }

    private Vector3 Turned(Vector3 vector) => vector.XY.In(axis).At(vector.Z);

    private Vector6 Flattened(Vector6 load) => new(Turned(load.Linear.Across(line.Direction.Left.At(0))),
        Turned(load.Angular - load.Angular.Across(line.Direction.Left.At(0))));

    private Mesh Build()
    {
        var rest = whole.Elements.Index().ExceptBy(kept.Select(each => each.Index), each => each.Index)
            .SelectMany(each => each.Item.Lumps(whole)).ToList();
        var weight = new LoadCase(FrameSettings.Carried)
        {
            Kind = LoadKind.Permanent,
            NodeLoads = rest.ConvertAll(each => new NodeLoad(each.Node, new(LoadCase.SelfWeight.Acceleration * each.Mass, default))),
        };
        NodeId[] Renumbered(FiniteElement element) => [.. element.Nodes.Select(node => numbers[node])];
        var mesh = new Mesh
        {
            Nodes = nodes.ConvertAll(node => Turned(whole[node])),
            Beams = [.. kept.Select(each => each.Item).OfType<BeamElement>().Select(beam => beam with
            {
                Nodes = Renumbered(beam), Up = Turned(beam.Up), StartOffset = Turned(beam.StartOffset), EndOffset = Turned(beam.EndOffset),
            })],
            Shells = [.. kept.Select(each => each.Item).OfType<ShellElement>().Select(shell => shell with
            {
                Nodes = Renumbered(shell), Grain = Turned(shell.Grain),
                Section = shell.Section with { Grain = Turned(shell.Section.Grain) },
            })],
            LoadCases = [.. whole.LoadCases
                .Select(loads => loads == LoadCase.SelfWeight ? loads : Transfer(loads.Name == weight.Name ? weight : loads))],
            Combinations = whole.Combinations,
            Masses = [.. whole.Masses.Concat(rest).Where(each => Share(each.Node) > 0)
                .GroupBy(each => Receiver(each.Node), (node, alike) => (node, alike.Sum(each => each.Mass * Share(each.Node))))],
        };
        return Constrain(mesh);
    }

    private LoadCase Transfer(LoadCase loads)
    {
        var positions = kept.Index().ToDictionary(each => each.Item.Index, each => each.Index);
        var onBeams = loads.BeamLoads.ToLookup(load => positions.ContainsKey(load.Beam));
        return loads with
        {
            NodeLoads = [.. (loads with { BeamLoads = [.. onBeams[false]] }).LumpedForces(whole).Where(each => Share(each.Node) > 0)
                .GroupBy(each => Receiver(each.Node), (node, alike) =>
                    new NodeLoad(node, Flattened(new(Vector3.Sum(alike.Select(each => each.Force * Share(each.Node))), default))))],
            BeamLoads = [.. onBeams[true].Select(load => load with { Beam = positions[load.Beam], Total = Flattened(load.Total) })],
            Warmings = [.. loads.Warmings.Where(each => positions.ContainsKey(each.Element))
                .Select(each => each with { Element = positions[each.Element] })],
            Settlements = loads.Settlements.Where(each => numbers.ContainsKey(each.Key))
                .ToDictionary(each => numbers[each.Key], each => Turned(each.Value)),
        };
    }

    private Mesh Constrain(Mesh mesh)
    {
        var across = Math.Abs(Turned(line.Direction.At(0)).X) > 0.5 ? Freedoms.Uy | Freedoms.Rx : Freedoms.Ux | Freedoms.Ry;
        var constraints = new Constraints(mesh.Nodes,
        [
            .. whole.Supports.Where(support => numbers.ContainsKey(support.Node))
            .Select(support => support with { Node = numbers[support.Node] }),
            .. numbers.Values.Select(node => new Support(node, new(across | Freedoms.Rz))),
        ]);
        foreach (var body in whole.RigidBodies.Select(body => body.Followers.Prepend(body.Leader).Where(numbers.ContainsKey).ToList()))
            body.Skip(1).ToList().ForEach(node => constraints.Link(numbers[body[0]], numbers[node]));
        return constraints.ApplyTo(mesh);
    }
}
