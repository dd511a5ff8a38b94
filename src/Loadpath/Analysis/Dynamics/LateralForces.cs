namespace Loadpath.Analysis;

/// <summary>The equivalent lateral forces of EN 1998-1 4.3.3.2, and the accidental torsion of 4.3.3.3.3.</summary>
internal static class LateralForces
{
    /// <summary>The mesh, with the loads of the seismic cases that it has room for.</summary>
    public static Mesh Fill(Structure structure, Mesh mesh, IReadOnlyList<Mode> modes, Settings settings, Ledger ledger)
    {
        var (quake, cases) = (settings.Earthquake!, new Dictionary<string, List<NodeLoad>>());
        if (modes.Count == 0)
            throw new InputException("An earthquake needs modes, but this model has no mass that can move.");
        if (1 / modes[0].Frequency > quake.Longest)
            ledger.Note(FindingKind.MethodUnsuited,
                Invariant($"The spectrum ends at {quake.Longest} s, so its last value is used up to {1 / modes[0].Frequency:0.00} s."));

        var masses = mesh.Elements.SelectMany(element => element.Lumps(mesh))
            .Concat(mesh.Masses).GroupBy(each => each.Node, (node, alike) => (Node: node, Mass: alike.Sum(each => each.Mass)))
            .OrderBy(each => each.Node.Index).ToList();
        double Weight((NodeId Node, double Mass) lump) => lump.Mass * Math.Max(mesh[lump.Node].Z - structure.Levels[0], 0);
        var (total, moment) = (mesh.TotalMass, masses.Sum(Weight));
        foreach (var (i, way) in new[] { structure.Axis, structure.Axis.Left }.Index())
        {
            var period = 1 / modes.MaxBy(mode => Ranking.Of(Math.Abs(mode.Participation.XY.Dot(way))))!.Frequency;
            var correction = period <= 2 * quake.Corner && structure.Levels.Count > 3 ? 0.85 : 1;
            var shear = quake.Spectrum(period) * total * correction;
            var forces = masses.ConvertAll(lump => (lump.Node, Force: shear * (moment > 0 ? Weight(lump) / moment : lump.Mass / total)));
            cases[Earthquake.Lateral[i]] = forces.ConvertAll(each => new NodeLoad(each.Node, new(way.At(0) * each.Force, default)));
            cases[Earthquake.Torsion[i]] = [.. forces.GroupBy(each => structure.LevelNear(mesh[each.Node].Z))
                .SelectMany(floor => Twist([.. floor], mesh, way, settings.Frame is null ? settings.Code["eccentricity"] : 0))];

            ledger.Note(FindingKind.LoadNote, Invariant(
                $"'{Earthquake.Lateral[i]}' acts at {double.RadiansToDegrees(way.Angle):0.#} degrees, ")
                + Invariant(
                    $"with T = {period:0.000} s, Sd = {quake.Spectrum(period):0.000} m/s2, {total / 1e3:0.0} t and λ = {correction}."),
                    shear);
            if (!quake.UsesModes && period > Math.Min(4 * quake.Corner ?? 2, 2))
                ledger.Note(FindingKind.MethodUnsuited,
                    Invariant($"A period of {period:0.00} s is too long for lateral forces (EN 1998-1 4.3.3.2.1)."), period);
        }
        return mesh with
        {
            LoadCases = [.. mesh.LoadCases.Select(loads => cases.TryGetValue(loads.Name, out var forces)
                ? loads with { NodeLoads = forces.FindAll(force => force.Load != default) }
                : loads)],
        };
    }

    /// <summary>The couple of a floor's force and a share of its breadth, spread as the inertia of a turning floor would be.</summary>
    private static IEnumerable<NodeLoad> Twist(List<(NodeId Node, double Force)> floor, Mesh mesh, Vector2 way, double share)
    {
        var sum = floor.Sum(each => each.Force);
        var center = Vector3.Sum(floor.Select(each => mesh[each.Node] * (each.Force / sum))).XY;
        var inertia = floor.Sum(each => each.Force * Math.Pow(mesh[each.Node].XY.DistanceTo(center), 2));
        var couple = sum * share * Interval.Of(floor.Select(each => mesh[each.Node].XY.Dot(way.Left))).Length;
        return inertia > 1e-6 * sum
            ? floor.Select(
                each => new NodeLoad(each.Node, new((mesh[each.Node].XY - center).Left.At(0) * (each.Force * couple / inertia), default)))
            : [];
    }
}
