using Loadpath.Loading;

namespace Loadpath.Tests;

internal static class ActionChapters
{
    private const string Site = "mesh.size = '2 m'\nsnow.ground = '1.2 kN/m2'\nwind = { velocity = '26 m/s', terrain = 'II' }\n";

    /// <summary>At the shed's height of 6 m, in kN/m².</summary>
    private static readonly double Peak = Math.Pow(0.19 * Math.Log(120) * 26, 2) * (1 + 7 / Math.Log(120)) * 0.625e-3;

    private static readonly Lazy<Run> Shed = new(() => Run.Of(Specimens.Shed(), Site)), Gabled = new(() => Run.Of(Gable, Site));

    public static Chapter[] All =>
    [
        new("Imposed loads",
            """
            One bay of 6 x 5 m with an office on it, by hand from EN 1991-1-1, in kN. The corridor is category C3 and 2 m wide, and
            the opening of 1 x 2 m is in the office.
            """,
            new("office", 90, 1e-6, () => Imposed(_ => { })),
            new("office, reduced for its area", 75, 1e-6, () => Imposed(_ => { }, "imposed.area_reduction = true")),
            new("office and corridor", 110, 1e-6, () => Imposed(AddCorridor)),
            new("office with an opening, and corridor", 104, 1e-6, () => Imposed(model => AddCorridor(model, opening: true))),
            new("office on beams with no slab", 90, 1e-5, () => Imposed(model => model.Products.Remove(model["Slab"])))),
        new("Snow and wind",
            """
            By hand from EN 1991-1-3 and EN 1991-1-4, in kN. The shed is 20 x 10 x 6 m with a flat roof, under 1.2 kN/m² of snow and
            26 m/s of wind in terrain II. The gabled one has a ridge along X and a pitch of 45°. The exposure factors are by hand
            from expressions 4.4 to 4.9, to two decimals.
            """,
            new("snow on the flat roof", 0.8 * 1.2 * 200, 1e-6, () => -Shed.Value.Total("snow").Z),
            new("snow on the gabled roof, drifted", 0.75 * 0.4 * 1.2 * 200, 5e-3, () => -Gabled.Value.Total("snow drifted 1").Z),
            new("exposure factor at 10 m, terrain II", 2.35, 3e-3, () => Exposure("II", 10)),
            new("exposure factor at 10 m, terrain III", 1.71, 3e-3, () => Exposure("III", 10)),
            new("exposure factor at 5 m, terrain IV", 1.18, 4e-3, () => Exposure("IV", 5)),
            new("drag on the long side, zones D and E", (0.7 + 0.1 * 0.35 / 0.75 + 0.3 + 0.2 * 0.35 / 0.75) * 120 * Peak, 1e-6,
                () => Shed.Value.Total("wind +Y suction").Y),
            new("uplift, zones F to I and the inside", (1.8 * 7.2 + 1.2 * 16.8 + 0.7 * 96 + 0.2 * 80 + 0.2 * 200) * Peak, 1e-6,
                () => Shed.Value.Total("wind +Y suction").Z),
            new("suction on an end wall, zones A and B and the inside", (1.2 * 2.4 + 0.8 * 7.6 + 0.2 * 10) * 6 * Peak, 1e-6,
                () => On(Shed.Value, "wind +Y suction", "W1").X),
            new("windward slope of the gable, as a pressure coefficient", (0.7 * 2 + 0.6 * 3) / 5 + 0.3, 0.01,
                () => -On(Gabled.Value, "wind +Y pressure", "south").Z / 100 / (Exposure("II", 11) * 0.625e-3 * 26 * 26))),
    ];

    private static void AddCorridor(IfcModel model) => AddCorridor(model, opening: false);

    private static void AddCorridor(IfcModel model, bool opening)
    {
        model.Products.Remove(model["Office"]);
        model.Block("IfcSpace", "1", (0, 0, 3), (4, 5, 5.5)).LongName = "Office";
        model.Block("IfcSpace", "2", (4, 0, 3), (6, 5, 5.5)).LongName = "Corridor";
        if (opening)
            model["Slab"].Opening((1, 1), (2, 3));
    }

    private static double Imposed(Action<IfcModel> change, string settings = "")
    {
        var model = Specimens.TwoStoreyBay();
        change(model);
        return Run.Solved(model, settings).Model.Results.Cases.Where(each => each.Case.Kind == LoadKind.Imposed)
            .Sum(each => each.TotalReaction.Z) / 1e3;
    }

    private static void Gable(IfcModel model)
    {
        model.Wall("front", default, (20, 0), 0, 6, 0.3);
        model.Wall("back", (0, 10), (20, 10), 0, 6, 0.3);
        foreach (var (name, eaves) in new[] { ("south", 0), ("north", 10) })
            model.Bar("IfcSlab", name, (10, eaves, 6), (10, 5, 11), Profile.Rectangle(20, 0.2));
    }

    private static double Exposure(string terrain, double height) =>
        WindZones.PeakPressure(Code.Recommended, new(1, terrain), height) / 0.625;

    private static Vector3 On(Run run, string pattern, string carrier) => Vector3.Sum(
        run.Structure.Patterns.Single(each => each.Name == pattern).Loads.Where(load => load.Carrier.Name == carrier)
            .Select(load => load.Resultant)) / 1e3;
}
