using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>Where the ground is. A physical model seldom draws it, so it is inferred from the lowest members.</summary>
internal sealed class Ground
{
    /// <summary>Below this height (m) above the lowest member there is no room for a storey.</summary>
    private const double CrawlSpace = 1.5;

    /// <summary>Up to this height (m) above the lowest member, a foot with nothing under it stands beside a basement.</summary>
    private const double Basement = 4.5;

    /// <summary>A member lower than this (m) that ends in the air hangs from above, like a fascia or a lintel.</summary>
    private const double Storey = 2;

    private readonly List<Part> members;
    private readonly Interval heights;

    public Ground(IEnumerable<Part> parts)
    {
        members = [.. parts.Where(part => part is not Foundation)];
        heights = Box.Of(members.Select(member => member.Envelope.Bounds)).Z;
    }

    public double Level => heights.Low;

    /// <summary>A slab with no room under it, and a building above it, lies on the ground.</summary>
    public bool Carries(Plate slab) =>
        Math.Abs(slab.Envelope.Plane.Z.Z) > 0.98 && slab.Heights.Low <= heights.Low + CrawlSpace && heights.High >= slab.Heights.High + 1;

    /// <summary>Whether a column or wall stands on the ground at a point of its foot, given what touches it there.</summary>
    public bool IsUnder(Part part, Vector3 foot, IReadOnlyList<Part> touching)
    {
        bool EndsBelow(Part other) => other.Heights.Low < foot.Z - 0.1 && other.Heights.High < foot.Z + 0.5;
        if (foot.Z <= heights.Low + CrawlSpace)
            return !touching.Any(other => other.IsSteep && EndsBelow(other));

        var hangs = part.Heights.Length < Storey || touching.Any(other => other is Bar || !other.IsSteep || EndsBelow(other));
        if (hangs || foot.Z > heights.Low + Basement)
            return false;
        var plumb = new Prism(Frame.World with { Origin = foot with { Z = (heights.Low + foot.Z - 0.5) / 2 } },
            Region.Inside(Arc.Ellipse(0.05, 0.05)), foot.Z - 0.5 - heights.Low);
        return !members.Exists(other => other.Envelope.Bounds.Overlaps(plumb.Bounds) && !plumb.Touching(other.Envelope, 0).IsEmpty);
    }
}
