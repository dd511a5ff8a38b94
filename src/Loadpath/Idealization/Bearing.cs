namespace Loadpath.Idealization;

/// <summary>Decides which elements bear load.</summary>
internal sealed class Bearing(Building building, MaterialChoice materials, Ledger ledger)
{
    /// <summary>Nobody casts a concrete wall this thick (m) as a partition.</summary>
    private const double StructuralWall = 0.15;

    /// <summary>Exporters write false unless told otherwise, so the flag means little in a file where no wall has it set.</summary>
    private readonly bool areWallsFlagged = building.Elements.Any(element => element is { Kind: ElementKind.Wall, LoadBearing: true });

    /// <summary>Why an element could never be a member, or null if it could.</summary>
    public static string? WhyNeverStructural(Element element) => element switch
    {
        { HasParts: true, Body: null, Fault: null } => "an assembly; its parts are listed on their own",
        { Kind: ElementKind.Stair } => "a stair or ramp, which is not modeled",
        { Kind: ElementKind.Other or ElementKind.CurtainWall or ElementKind.Railing } =>
            $"an {element.TypeName} is not a structural element",
        _ when element.PartOf.Contains(ElementKind.Stair) => "part of a stair or ramp, which is not modeled",
        _ when element.PartOf.Contains(ElementKind.CurtainWall) => "part of a curtain wall",
        _ when element.PartOf.Contains(ElementKind.Railing) => "part of a railing",
        _ => null,
    };

    /// <summary>Why a wall, slab or bar is taken not to bear, or null if it does.</summary>
    public string? WhyNotBearing(Element element)
    {
        if (element.Kind is ElementKind.Footing or ElementKind.Pile or ElementKind.BaseSlab)
            return null;
        if (element.Materials.Count > 0 && element.Materials.All(material => materials.FamilyOf(material) == MaterialFamily.Finish))
            return "it is made of finishes only";
        if (element.LoadBearing != false)
            return null;
        if (element.Kind != ElementKind.Wall || areWallsFlagged
            || !element.Materials.Any(layer => layer.LayerThickness >= StructuralWall
                && materials.FamilyOf(layer) == MaterialFamily.Concrete))
        {
            return "its author marked it as not load-bearing";
        }
        ledger.Note(
            FindingKind.FlagOverruled, "These concrete walls are taken as bearing: no wall in the file is marked as bearing.", element);
        return null;
    }
}
