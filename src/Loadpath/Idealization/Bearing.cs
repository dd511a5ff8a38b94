namespace Loadpath.Idealization;

/// <summary>Decides which elements bear load.</summary>
internal static class Bearing
{
    /// <summary>Why an element could never be a member, or null if it could.</summary>
    public static string? WhyNeverStructural(Element element) => element switch
    {
        { HasParts: true, Body: null, Fault: null } => "an assembly; its parts are listed on their own",
        { Kind: ElementKind.Stair } => "a stair or ramp, which is not modeled",
        { Kind: ElementKind.Other or ElementKind.CurtainWall or ElementKind.Railing } => $"an {element.TypeName} is not a structural element",
        _ when element.PartOf.Contains(ElementKind.Stair) => "part of a stair or ramp, which is not modeled",
        _ when element.PartOf.Contains(ElementKind.CurtainWall) => "part of a curtain wall",
        _ when element.PartOf.Contains(ElementKind.Railing) => "part of a railing",
        _ => null,
    };

    /// <summary>Why a wall, slab or bar is taken not to bear, or null if it does.</summary>
    public static string? WhyNotBearing(Element element, MaterialChoice materials) => element switch
    {
        { Kind: ElementKind.Footing or ElementKind.Pile or ElementKind.BaseSlab } => null,
        { LoadBearing: false } => "its author marked it as not load-bearing",
        { Materials: [_, ..] all } when all.All(material => materials.FamilyOf(material) == MaterialFamily.Finish) => "it is made of finishes only",
        _ => null,
    };
}
