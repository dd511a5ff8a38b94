namespace Loadpath.Meshing;

/// <summary>Turns loads on members into loads on finite elements and nodes, with the same force and the same moment on any mesh.</summary>
/// <param name="mesh">The mesh.</param>
/// <param name="shells">The finite elements of each surface.</param>
internal sealed class LoadTransfer(Mesh mesh, IReadOnlyDictionary<SurfaceMember, List<ShellElement>> shells)
{
    /// <summary>A line load on shells or solids is taken as point loads about this far apart (m).</summary>
    private const double Spacing = 0.05;

    private readonly ILookup<Element, (int Index, FiniteElement Item)> bySource = mesh.Elements.Index().ToLookup(each => each.Item.Source);
    private readonly Dictionary<Element, ((int Index, FiniteElement Item)[] Elements, BoxTree Tree)> indexes = [];
    private readonly Dictionary<SurfaceMember, BoxTree> surfaces = new(ReferenceEqualityComparer.Instance);

    public LoadCase Transfer(LoadPattern pattern)
    {
        var (atNodes, onBeams) = (new SortedDictionary<int, Vector3>(), new List<BeamLoad>());
        void Add(FiniteElement element, Vector3 point, Vector3 force, Vector3 moment = default)
        {
            foreach (var (node, share) in element.Nodes.Zip(NodalForces.Of(mesh, element, point, force, moment)))
                atNodes[node.Index] = atNodes.GetValueOrDefault(node.Index) + share;
        }

        foreach (var (carrier, from, to, force, moment) in pattern.Loads.SelectMany(Pieces))
        {
            var (index, element) = Nearest(carrier, from.Toward(to, 0.5));
            if (element is BeamElement beam)
                onBeams.Add(OnBeam(index, beam, from, to, force, moment));
            else
                Add(element, from.Toward(to, 0.5), force, moment);
        }
        foreach (var load in pattern.Loads.OfType<AreaLoad>())
        {
            foreach (var (shell, part) in Under(load))
                Add(shell, load.Surface.Plane.Point(part.Centroid), load.Pressure * part.Area);
        }
        return new(pattern.Name)
        {
            Kind = pattern.Kind,
            NodeLoads = [.. atNodes.Select(each => new NodeLoad(new(each.Key), new(each.Value, default)))],
            BeamLoads = [.. onBeams.GroupBy(load => (load.Beam, load.Stretch),
                (key, alike) => alike.Aggregate((a, b) => a with { Total = a.Total + b.Total }))],
            Warmings = [.. pattern.Loads.OfType<TemperatureLoad>().SelectMany(Warmings)
                .GroupBy(each => each.Element,
                    (index, alike) => new Warming(index, alike.Sum(each => each.Mean), alike.Sum(each => each.Gradient)))],
            Settlements = pattern.Loads.OfType<Settlement>().SelectMany(load => Held(load.Carrier).Select(node => (node, load.Movement)))
                .GroupBy(each => each.node).ToDictionary(alike => alike.Key, alike => alike.Last().Movement),
        };
    }

    /// <summary>A point or line load in pieces, each of which is on one finite element.</summary>
    private IEnumerable<(Element Carrier, Vector3 From, Vector3 To, Vector3 Force, Vector3 Moment)> Pieces(Load load)
    {
        if (load is PointLoad point)
            return [(load.Carrier, point.Point, point.Point, point.Force, point.Moment)];
        if (load is not LineLoad(var carrier, var from, var to, _))
            return [];

        var count = bySource[carrier].All(each => each.Item is BeamElement) ? 1 : (int)Math.Ceiling(from.DistanceTo(to) / Spacing);
        var cuts = bySource[carrier].Select(each => each.Item).OfType<BeamElement>().Select(Ends)
            .SelectMany(ends => new[] { ends.From.FractionOn(from, to), ends.To.FractionOn(from, to) })
            .Concat(Enumerable.Range(0, count + 1).Select(i => (double)i / count)).Select(cut => Math.Round(cut, 9))
            .Distinct().Order().ToList();
        return cuts.Zip(
            cuts.Skip(1), (a, b) => (carrier, from.Toward(to, a), from.Toward(to, b), load.Resultant * (b - a), default(Vector3)));
    }

    private (Vector3 From, Vector3 To) Ends(BeamElement beam) =>
        (mesh[beam.Nodes[0]] + beam.StartOffset, mesh[beam.Nodes[1]] + beam.EndOffset);

    private BeamLoad OnBeam(int index, BeamElement beam, Vector3 from, Vector3 to, Vector3 force, Vector3 moment)
    {
        var (start, end) = Ends(beam);
        var stretch = Interval.Of(new[] { from, to }.Select(point => Math.Round(point.FractionOn(start, end), 6)));
        var arm = from.Toward(to, 0.5) - start.Toward(end, stretch.Middle);
        return new(index, stretch, new(force, arm.Length < 1e-6 ? moment : moment + arm.Cross(force)));
    }

    private (int Index, FiniteElement Element) Nearest(Element carrier, Vector3 point)
    {
        if (!indexes.TryGetValue(carrier, out var index))
            index = indexes[carrier] = ([.. bySource[carrier]], new(bySource[carrier].Select(each => Box.Of(Corners(each.Item)))));
        double Distance(FiniteElement element) => point.DistanceTo(element is BeamElement beam && Ends(beam) is var (from, to)
            ? from.Toward(to, point.FractionOn(from, to))
            : Vector3.Mean(Corners(element)));
        for (var reach = 0.25; ; reach *= 2)
        {
            if (index.Tree.Overlapping(Box.Of(point).Grown(reach)) is [_, ..] found)
                return index.Elements[found.MinBy(i => Math.Round(Distance(index.Elements[i].Item), 9))];
        }
    }

    private Vector3[] Corners(FiniteElement element) =>
        element is BeamElement beam ? [Ends(beam).From, Ends(beam).To] : element.Corners(mesh);

    private IEnumerable<(ShellElement Shell, Region Part)> Under(AreaLoad load)
    {
        var elements = shells[load.Surface];
        IEnumerable<Vector2> Flat(ShellElement shell) => Corners(shell).Select(load.Surface.Plane.Flatten);
        if (!surfaces.TryGetValue(load.Surface, out var tree))
            tree = surfaces[load.Surface] = new(elements.Select(shell => Box.Of(Flat(shell).Select(point => point.At(0)))));
        return tree.Overlapping(Box.Of(load.Area.Points.Select(point => point.At(0)))).AsParallel().AsOrdered()
            .Select(i => (elements[i], Part: Region.Inside(Flat(elements[i])).Intersect(load.Area))).Where(each => each.Part.Area > 1e-12);
    }

    /// <summary>A solid has no top face, so it only warms evenly.</summary>
    private IEnumerable<Warming> Warmings(TemperatureLoad load) =>
        bySource[load.Carrier].Select(each => new Warming(each.Index, load.Mean, each.Item switch
        {
            BeamElement beam => (beam.Up.Z < 0 ? -1 : 1) * load.Difference / beam.Section.Outline.Extent(Vector2.UnitY).Length,
            ShellElement shell => load.Difference / shell.Section.Thickness,
            _ => 0,
        }));

    /// <summary>The supported nodes of a member, or those that stand on a foundation.</summary>
    private IEnumerable<NodeId> Held(Element element)
    {
        var own = bySource[element].SelectMany(each => each.Item.Nodes).ToHashSet();
        own.UnionWith([.. mesh.RigidBodies.Where(body => body.Followers.Any(own.Contains)).Select(body => body.Leader)]);
        var plan = own.Count > 0
            ? Region.Empty
            : Region.Hull(element.Body!.Points.Select(point => point.XY)).Grown(0.15);
        return mesh.Supports.Select(support => support.Node).Where(node => own.Contains(node)
            || (plan.Contains(mesh[node].XY) && element.Body!.Bounds.Z.DistanceTo(mesh[node].Z) < 0.5));
    }
}
