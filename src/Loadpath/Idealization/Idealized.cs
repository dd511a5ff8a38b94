namespace Loadpath.Idealization;

/// <summary>A building reduced to parts, before any of them are joined.</summary>
/// <param name="Parts">The members and foundations, the doubtful members included.</param>
/// <param name="Doubts">The elements that bear only if something depends on them, each with what speaks against it.</param>
/// <param name="Ballast">The weights that are known to need carrying.</param>
/// <param name="Fittings">The prisms around small pieces of connections.</param>
/// <param name="Weigh">Makes a load of an element after all, for the given reason.</param>
internal sealed record Idealized(
    IReadOnlyList<Part> Parts,
    IReadOnlyDictionary<Element, string> Doubts,
    IReadOnlyList<Ballast> Ballast,
    IReadOnlyList<Prism> Fittings,
    Func<Element, string, Ballast?> Weigh);
