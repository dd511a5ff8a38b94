namespace Loadpath.Idealization;

/// <summary>Tells the layer of a wall or slab that bears from those that only weigh.</summary>
internal sealed class Layering
{
    /// <summary>The layers describe the solid if they add up to its thickness to within this share.</summary>
    private const double Agreement = 0.1;

    private readonly List<DeclaredMaterial> layers;
    private readonly int first, count;

    /// <param name="materials">An element's materials, be they layers or not.</param>
    /// <param name="familyOf">Gives the family of a material, if it is known.</param>
    public Layering(IReadOnlyList<DeclaredMaterial> materials, Func<DeclaredMaterial, MaterialFamily?> familyOf)
    {
        layers = [.. materials.Where(material => material.LayerThickness is not 0)];
        if (layers.Count == 0)
            return;

        // A known structural material counts for more than its thickness, and an outer leaf of brick for less than concrete.
        double Merit(DeclaredMaterial layer) => (layer.LayerThickness ?? 1) * familyOf(layer) switch
        {
            MaterialFamily.Finish => 1e-6,
            null => 1,
            MaterialFamily.Masonry or MaterialFamily.Timber => 2.5,
            _ => 4,
        };
        var main = layers.Index().MaxBy(layer => Merit(layer.Item)).Index;
        bool IsSame(DeclaredMaterial layer) => layer.Name == layers[main].Name && layer.LayerThickness is not null;
        first = main - layers.Take(main).Reverse().TakeWhile(IsSame).Count();
        count = Math.Max(layers.Skip(first).TakeWhile(IsSame).Count(), 1);
    }

    /// <summary>The material that bears, if there is any.</summary>
    public DeclaredMaterial? Main => layers.ElementAtOrDefault(first);

    /// <summary>The thickness of that material, if it is a layer.</summary>
    public double? Thickness => Main?.LayerThickness is null ? null : Sum(layers.GetRange(first, count));

    public IEnumerable<DeclaredMaterial> Others => layers.Take(first).Concat(layers.Skip(first + count));

    /// <summary>How far the middle of the bearing layer is from that of all of them, towards the last.</summary>
    public double Offset => Sum(layers.Take(first)) + (Thickness ?? 0) / 2 - Sum(layers) / 2;

    public bool Describes(double thickness) => Thickness is not null && Math.Abs(Sum(layers) - thickness) <= Agreement * thickness;

    private static double Sum(IEnumerable<DeclaredMaterial> some) => some.Sum(layer => layer.LayerThickness ?? 0);
}
