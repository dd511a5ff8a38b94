namespace Loadpath.Models;

/// <summary>A massive part that stays a solid. It has no nodes of its own until it is meshed, and is joined by bonds.</summary>
/// <param name="Source">The element that it stands for.</param>
/// <param name="Body">Its solid.</param>
/// <param name="Envelope">The prism around that solid.</param>
/// <param name="Volume">The volume of that solid.</param>
/// <param name="Material">Its material.</param>
internal sealed record VolumeMember(Element Source, Solid Body, Prism Envelope, double Volume, Material Material)
{
    /// <summary>Whether it fills its envelope, but for chamfers and the like.</summary>
    public bool IsPrism => Volume > 0.97 * Envelope.Outline.Area * Envelope.Thickness;

    /// <summary>The engineer's element size for this member, if any.</summary>
    public double? MeshSize { get; init; }

    /// <summary>The zones in which it is held. The springs of each are shared among the nodes there.</summary>
    public IReadOnlyList<(Prism Zone, Restraint Restraint)> Supports { get; init; } = [];
}
