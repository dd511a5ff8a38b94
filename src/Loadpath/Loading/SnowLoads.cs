namespace Loadpath.Loading;

/// <summary>Snow on roofs by EN 1991-1-3 5.3: lying evenly, and on pitched roofs also with half of it blown off one side.</summary>
internal static class SnowLoads
{
    public static IEnumerable<LoadPattern> Find(IReadOnlyList<Patch> roofs, Tributary tributary, Settings settings, Ledger ledger)
    {
        if (settings.Loads.Snow is not { } snow)
            return [];
        ledger.Note(FindingKind.LoadMissing, roofs.Count == 0
            ? "There is no roof for snow to lie on, without site.clad = true."
            : "Snow does not drift against parapets, into valleys or below taller parts of the building.");

        LoadPattern Pattern(string name, Vector2 cleared) => new(name, LoadKind.Snow, [..
            from roof in roofs
            let shape = settings.Code.SnowShapes.At(roof.Panel.Pitch, "mu1") * (Downhill(roof).Dot(cleared) > 0.5 ? 0.5 : 1)
            where shape > 0
            from load in tributary.Weigh(roof, shape * snow)
            select load]);
        var main = roofs.Where(roof => Downhill(roof) != default).MaxBy(roof => Ranking.Of(roof.Plan.Area)) is { } pitched
            ? Downhill(pitched)
            : default;
        return roofs.Any(roof => Downhill(roof).Dot(main) < -0.5)
            ? [Pattern("snow", default), Pattern("snow drifted 1", main), Pattern("snow drifted 2", -main)]
            : roofs.Count > 0 ? [Pattern("snow", default)] : [];
    }

    private static Vector2 Downhill(Patch roof) => roof.Panel.IsFlat ? default : roof.Panel.Facing(Vector3.UnitZ).XY.Unit;
}
