namespace Loadpath.Idealization;

/// <summary>A solid, or one piece of it, seen as a bar, a plate or a block.</summary>
internal abstract record Shape
{
    /// <summary>The volume that it has as a member.</summary>
    public abstract double Volume { get; }
}

/// <summary>One way of seeing a whole solid.</summary>
/// <param name="Pieces">The shapes that stand for it together.</param>
/// <param name="SolidVolume">The volume of the solid itself.</param>
/// <param name="Description">What it was seen as, in an engineer's words.</param>
internal sealed record Reduction(IReadOnlyList<Shape> Pieces, double SolidVolume, string Description)
{
    /// <summary>The volume of the pieces over that of the solid.</summary>
    public double Ratio => Pieces.Sum(piece => piece.Volume) / SolidVolume;

    /// <summary>By what share the larger of the two volumes exceeds the smaller.</summary>
    public double Error => Ratio > 0 ? Math.Max(Ratio, 1 / Ratio) - 1 : double.PositiveInfinity;
}
