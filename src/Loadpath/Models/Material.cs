namespace Loadpath.Models;

internal enum MaterialFamily
{
    Concrete,
    Steel,
    Aluminum,
    Timber,
    Masonry,

    /// <summary>Insulation, plaster, glazing and the like, which bear nothing.</summary>
    Finish,
}

/// <summary>A linear elastic material. The shear modulus is its own value, because that of timber does not follow from ν.</summary>
internal sealed record Material(
    string Name, MaterialFamily Family, double YoungModulus, double ShearModulus, double PoissonRatio, double Density)
{
    /// <summary>Where the values came from, in words for the report.</summary>
    public string Origin { get; init; } = "";

    /// <summary>The material with its density scaled, for a member whose volume is not quite that of its solid.</summary>
    public Material Weighted(double factor) => this with { Name = Invariant($"{Name}, density x {factor}"), Density = Density * factor };

    public static Material Isotropic(string name, MaterialFamily family, double youngModulus, double poissonRatio, double density) =>
        new(name, family, youngModulus, youngModulus / (2 * (1 + poissonRatio)), poissonRatio, density);
}
