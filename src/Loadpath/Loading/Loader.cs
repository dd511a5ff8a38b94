using Loadpath.Connection;

namespace Loadpath.Loading;

/// <summary>The third stage: finds the loads in what the model means, adds the engineer's own, and combines them.</summary>
internal static class Loader
{
    public static Structure Load(Building building, Connected connected, Settings settings, Ledger ledger)
    {
        var (structure, weights) = (connected.Structure, Weights.Place(connected, ledger));
        if (!structure.Sources.Any())
            return structure;

        var loose = connected.Ballast.Where(weight => !weight.IsOnItself).Select(weight => weight.Source).ToList();
        var floors = new Floors(structure, loose.Where(element => ledger[element].Form == Form.Load), settings.Loads.IsClad);
        var axis = settings.Loads.Axis is { } angle ? Vector2.Polar(angle) : Axis(structure);
        structure = structure with { Levels = floors.Levels, Axis = axis };

        var tributary = new Tributary(structure);
        var imposed = new ImposedLoads(building, floors, tributary, settings, ledger);
        var own = new UserLoads(building, structure, floors, tributary, ledger);
        List<LoadPattern> patterns =
        [
            .. weights.Count > 0 ? [new("non-bearing", LoadKind.Permanent, weights)] : Array.Empty<LoadPattern>(),
            .. imposed.Patterns,
            .. SnowLoads.Find(floors.Roofs, tributary, settings, ledger),
            .. WindLoads.Find(structure, floors.Roofs, loose, building.Origin, tributary, settings, ledger),
            .. Reserved(settings),
        ];
        foreach (var (place, pattern, loads) in settings.Loads.Cases)
        {
            if (pattern.Name == LoadCase.SelfWeight.Name || patterns.Exists(other => other.Name == pattern.Name))
                throw new InputException($"{place}: there is already a load case named '{pattern.Name}'.");
            patterns.Add(pattern with { Loads = [.. loads.SelectMany(own.Place)] });
        }
        foreach (var change in settings.Code.Changes)
            ledger.Note(FindingKind.LoadNote, change);

        var combinations = new Combinations(patterns, settings);
        return structure with
        {
            Patterns = patterns,
            Combinations = combinations.All(),
            MassTerms = settings.LoadsHaveMass ? combinations.Mass() : [],
            Masses = [.. settings.Loads.Masses.SelectMany(own.Place)],
            Occupancies = imposed.Occupancies,
        };
    }

    /// <summary>The cases that only a mesh or its modes can fill. They are named here, so that they can be combined.</summary>
    private static IEnumerable<LoadPattern> Reserved(Settings settings) =>
    [
        .. from name in settings.Frame is null ? [] : new[] { FrameSettings.Carried } select new LoadPattern(name, LoadKind.Permanent, []),
        .. from name in settings.Earthquake is null ? [] : Earthquake.Lateral.Concat(Earthquake.Torsion)
           select new LoadPattern(name, LoadKind.Seismic, []),
    ];

    /// <summary>Of the four ways that the plan mostly runs, the one nearest to global X.</summary>
    private static Vector2 Axis(Structure structure)
    {
        var plan = Region.Hull(structure.Nodes.Select(node => node.XY));
        var grain = plan.MeanWidth < 0.01 ? Vector2.UnitX : plan.GrainDirection;
        var nearest = new[] { grain, grain.Left, -grain, -grain.Left }.MaxBy(way => way.X + 1e-3 * way.Y);
        return Math.Abs(nearest.Y) < 0.01 ? Vector2.UnitX : nearest;
    }
}
