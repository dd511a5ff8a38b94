namespace Loadpath.Idealization;

/// <summary>The first stage: decides what bears load, and reduces each bearing solid to a <see cref="Part"/>.</summary>
internal sealed class Idealizer
{
    /// <summary>A member may differ from its solid's volume by this share without a warning.</summary>
    private const double VolumeWarning = 0.05;

    /// <summary>Beyond this factor either way, the member is no model of its solid.</summary>
    private const double VolumeLimit = 2;

    /// <summary>Walls thinner than this (m) are metal, if nothing else is known.</summary>
    private const double ThinWall = 0.035;

    private readonly Ledger ledger;
    private readonly MaterialChoice materials;
    private readonly Bearing bearing;
    private readonly SectionLibrary sections = new();

    private Idealizer(Building building, Ledger ledger)
    {
        (this.ledger, materials) = (ledger, new(ledger));
        bearing = new(building, materials, ledger);
    }

    /// <summary>Every element gets its line in the ledger, whether or not it becomes a part.</summary>
    public static IReadOnlyList<Part> Idealize(Building building, Ledger ledger) =>
        Duplicates.Remove([.. building.Elements.Select(new Idealizer(building, ledger).Idealize).OfType<Part>()], ledger);

    private Part? Idealize(Element element)
    {
        if (Bearing.WhyNeverStructural(element) is { } kind)
        {
            ledger.Decide(element, Form.Excluded, kind);
            return null;
        }
        if (bearing.WhyNotBearing(element) is { } reason)
        {
            ledger.Decide(element, Form.Excluded, reason);
            ledger.Note(FindingKind.NotBearing, $"Left out, with its weight, because {reason}.", element);
            return null;
        }

        try
        {
            var body = element.Body ?? throw new GeometryException(element.Fault ?? "it has no body");
            return element.Kind switch
            {
                ElementKind.Footing or ElementKind.Pile or ElementKind.BaseSlab => Foundation(element, PlateShape.Around(body)),
                ElementKind.Column or ElementKind.Beam or ElementKind.Member => Bar(element, BarShape.Of(body)),
                _ => Plate(element, PlateShape.Of(body)),
            };
        }
        catch (GeometryException fault)
        {
            ledger.Fail(element, fault.Message);
            return null;
        }
    }

    private Foundation Foundation(Element element, PlateShape shape)
    {
        ledger.Decide(element, Form.Support, "a foundation, taken as rigid ground");
        ledger.Amend(element, entry => entry with { Volume = shape.SolidVolume });
        return new(element, shape.Body);
    }

    private Bar Bar(Element element, BarShape shape)
    {
        CheckVolume(element, shape.Outline.Area * shape.Length, shape.SolidVolume, "straight bar");
        var section = sections.Get(shape.Outline, shape.Shape, element.ProfileName);
        var material = materials.For(element, isThinWalled: shape.Outline.MeanWidth < ThinWall);
        ledger.Decide(element, Form.Beam, Invariant($"a straight bar, {shape.Length:0.00} m long"));
        ledger.Amend(element, entry => entry with { Volume = shape.SolidVolume, Section = section.Name, Material = material.Name });
        return new(element, shape, section, material);
    }

    private Plate Plate(Element element, PlateShape shape)
    {
        CheckVolume(element, shape.Body.Outline.Area * shape.Body.Thickness, shape.SolidVolume, "flat plate");
        var material = materials.For(element, isThinWalled: shape.Body.Thickness < ThinWall);
        if (element.Materials.Where(layer => layer.LayerThickness > 0).DistinctBy(layer => layer.Name).Count() > 1)
            ledger.Note(FindingKind.LayersMerged, $"All layers are modeled as '{material.Name}'.", element);
        ledger.Decide(element, Form.Shell, Invariant($"a flat plate of {shape.Body.Outline.Area:0.00} m2"));
        ledger.Amend(element, entry => entry with
        {
            Volume = shape.SolidVolume,
            Section = Invariant($"{shape.Body.Thickness * 1e3:0.#} mm"),
            Material = material.Name,
        });
        return new(element, shape.Body, material);
    }

    private void CheckVolume(Element element, double reduced, double solid, string what)
    {
        var ratio = reduced / solid;
        if (!(Math.Max(ratio, 1 / ratio) <= VolumeLimit))
            throw new GeometryException($"its solid is too far from being a {what}");
        if (Math.Abs(ratio - 1) > VolumeWarning)
        {
            ledger.Note(FindingKind.VolumeDiffers, Invariant(
                $"As a {what} it has over {VolumeWarning:0 %} {(ratio > 1 ? "more" : "less")} volume than its solid."),
                    Math.Abs(ratio - 1), element);
        }
    }
}
