namespace Loadpath.Loading;

/// <summary>The imposed loads of EN 1991-1-1: each space loads the floor under it, and a floor with no spaces gets a default.</summary>
internal sealed class ImposedLoads
{
    /// <summary>What the spaces leave of a floor is under their walls, unless it is broader than this (m).</summary>
    private const double ThickestWall = 0.9;

    /// <summary>A surface steeper than this (degrees) is no floor or ramp.</summary>
    private const double SteepestFloor = 15;

    private readonly Tributary tributary;
    private readonly Settings settings;
    private readonly Ledger ledger;
    private readonly List<(string Category, Load Load)> loads = [];

    public ImposedLoads(Building building, Floors floors, Tributary tributary, Settings settings, Ledger ledger)
    {
        (this.tributary, this.settings, this.ledger) = (tributary, settings, ledger);
        if (!settings.Loads.HasImposed)
            return;

        var spaces = building.Spaces.Select(space => (Space: space, Floor: Footprint(space)))
            .Where(each => each.Floor is not null).ToList();
        var uses = new Uses(spaces.Select(each => (each.Space, each.Floor!.Plan.Area)), settings);
        var left = floors.Decks.Select(each => each.Deck).ToArray();

        // Where spaces overlap, the heavier takes the floor.
        var known = spaces.Select(each => (each.Space, each.Floor, Found: uses.OfSpace(each.Space), Choices: settings.For(each.Space)))
            .Select(each => (each.Space, each.Floor, Use: uses.Ruled(each.Found ?? uses.Default, each.Choices),
                IsKnown: (each.Found, each.Choices.Use) is not (null, null)));
        foreach (var (space, floor, use, isKnown) in known.OrderByDescending(each => each.Use?.Distributed))
        {
            var patches = Take(floor!, left);
            if (use is not null && Apply(space, use, patches) > 0 && !isKnown)
                NoteDefault("These spaces have a use that is not known", use, [space]);
        }
        var withSpaces = floors.Decks.Zip(left).Where(each => each.Second.Plan.Area < 0.98 * each.First.Deck.Plan.Area)
            .Select(each => each.Second.Panel).ToHashSet();
        foreach (var (rest, open) in left.Zip(floors.Decks, (rest, deck) => (rest, deck.Open)))
            LoadRest(rest, open, withSpaces.Contains(rest.Panel), uses);
    }

    public List<Occupancy> Occupancies { get; } = [];

    /// <summary>One for each letter. All of its categories have the same ψ, unless the engineer's table says otherwise.</summary>
    public IEnumerable<LoadPattern> Patterns =>
        from each in loads
        let psi = settings.Code.Imposed.Rows[each.Category][2..]
        let first = settings.Code.Imposed.Rows.First(row => row.Key[0] == each.Category[0]).Value[2..]
        group each by psi.SequenceEqual(first) ? each.Category[..1] : each.Category into alike
        orderby alike.Key[0], alike.Key.Length, alike.Key[^1]
        select new LoadPattern($"imposed {alike.Key}", LoadKind.Imposed,
            [.. alike.Select(each => each.Load)])
        { Category = alike.First().Category };

    /// <summary>α_A of EN 1991-1-1 6.3.1.2(10).</summary>
    public static double AreaReduction(Code code, string category, double area) => category[0] > 'D'
        ? 1
        : Math.Clamp(5.0 / 7 * code.Imposed[category, "psi0"] + code["A0"] / area, category[0] >= 'C' ? 0.6 : 0, 1);

    private Patch? Footprint(Element space)
    {
        try
        {
            var body = space.Body ?? throw new GeometryException(space.Fault ?? "it has no body");
            var heights = body.Heights(Frame.World);
            var plan = Region.Union(new[] { 0.01, 0.1, 0.3 }.Select(at => body.Slice(Frame.World.Raised(heights.At(at)))));
            return plan.IsEmpty
                ? throw new GeometryException("its body has no volume")
                : new(new(space, Frame.World.Raised(heights.Low), plan), plan);
        }
        catch (GeometryException fault)
        {
            if (space.StandsAside is null)
                ledger.Note(
                    FindingKind.LoadMissing, $"These spaces load nothing: {fault.Message}. A rule can set the use of their floor.", space);
            return null;
        }
    }

    /// <summary>Takes from the decks what lies under a space.</summary>
    private static List<Patch> Take(Patch floor, Patch[] decks)
    {
        var (taken, bounds) = (new List<Patch>(), floor.Bounds);
        foreach (var (i, deck) in decks.Index().Where(each => each.Item.Panel.Pitch < SteepestFloor && each.Item.Bounds.Overlaps(bounds)))
        {
            var common = deck.Plan.Intersect(floor.Plan);
            if (common.Area < 1e-4 || Math.Abs(floor.Panel.Plane.Origin.Z - 0.2 - deck.HeightAt(common.Centroid)) > Floors.Depth)
                continue;
            taken.Add(deck with { Plan = common });
            decks[i] = deck with { Plan = deck.Plan.Subtract(floor.Plan) };
        }
        return taken;
    }

    private void LoadRest(Patch rest, Region open, bool hasSpaces, Uses uses)
    {
        var panel = rest.Panel;
        var choices = panel.Sources.Select(settings.For).FirstOrDefault(each => each is not { Use: null, Imposed: null }) ?? Choices.None;
        var (isRuled, isStair) = (choices != Choices.None, panel.Source.Kind == ElementKind.Stair);
        var plan = hasSpaces ? rest.Plan.Grown(-ThickestWall / 2).Grown(ThickestWall / 2).Intersect(rest.Plan) : rest.Plan;
        var (inside, outside) = isStair ? (plan, Region.Empty) : (plan.Subtract(open), plan.Intersect(open));

        if (hasSpaces && !settings.Loads.LoadsRemainder && !isRuled && !isStair)
        {
            if (plan.Area > 1)
                ledger.Note(
                    FindingKind.LoadMissing,
                    "Parts of these floors are in no space, and have no imposed load without imposed.remainder = true.",
                    plan.Area, panel.Sources);
            return;
        }
        if (panel.Pitch < 2 || panel.Source.Kind == ElementKind.Ramp || isRuled)
            Load(inside, isStair ? uses.Stairs : uses.Default, isStair ? "These stairs are in no space" : "These floors have no spaces");
        if (panel.Bearers.Count == 0 || settings.Loads.IsClad || isRuled)
            Load(outside, uses.Roof, "These are taken as roofs that nobody uses, not as terraces or bridge decks");
        else if (outside.Area > 1)
            ledger.Note(FindingKind.LoadMissing, "These beams have no roof drawn on them, and no load for one without site.clad = true.",
                outside.Area, panel.Sources);

        void Load(Region part, Use assumed, string why)
        {
            if (part.MeanWidth > 0.05 && uses.Ruled(assumed, choices) is { } use
                && Apply(panel.Source, use, [rest with { Plan = part }]) > 0 && !isRuled)
                NoteDefault(why, use, panel.Sources);
        }
    }

    private double Apply(Element place, Use use, List<Patch> patches)
    {
        var area = patches.Sum(patch => patch.Plan.Area);
        var reduction = settings.Loads.ReducesByArea && place.Kind == ElementKind.Space
            ? AreaReduction(settings.Code, use.Category, area)
            : 1;
        Occupancies.Add(new(place, use, area, reduction));
        loads.AddRange(patches.SelectMany(patch => tributary.Weigh(patch, reduction * use.Distributed))
            .Select(load => (use.Category, load with { Cause = place })));
        if (patches.Find(patch => patch.Panel.Bearers.Count > 0) is { } bare)
            ledger.Note(
                FindingKind.LoadNote, "These beams have no slab, so each takes the floor load that is nearest to it.", bare.Panel.Sources);
        return area;
    }

    private void NoteDefault(string why, Use use, IEnumerable<Element> elements) => ledger.Note(
        settings.Loads.DefaultUse is null && use.Category != "H" ? FindingKind.UseAssumed : FindingKind.LoadNote,
        Invariant($"{why}. They get category {use.Category}, {use.Distributed / 1e3} kN/m2."), elements);
}
