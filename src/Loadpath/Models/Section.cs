namespace Loadpath.Models;

/// <summary>
/// The cross-section of a beam, about its centroid. Local x runs along the member, y across it and z up; Iy is the
/// integral of z², Iz of y² and Iyz of yz.
/// </summary>
internal sealed record Section
{
    public required string Name { get; init; }

    /// <summary>The rolled or hollow section that the outline is drawn as, if any. The properties are the outline's own.</summary>
    public string? CatalogName { get; init; }

    /// <summary>In (y, z), with the centroid at the origin.</summary>
    public required Region Outline { get; init; }

    /// <summary>The standard shape that the outline has, if any.</summary>
    public SectionShape? Shape { get; init; }

    public required double Area { get; init; }

    public required double Iy { get; init; }

    public required double Iz { get; init; }

    public required double Iyz { get; init; }

    /// <summary>The Saint-Venant torsion constant.</summary>
    public required double J { get; init; }

    public required double ShearAreaY { get; init; }

    public required double ShearAreaZ { get; init; }
}
