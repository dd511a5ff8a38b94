namespace Loadpath.Idealization;

/// <summary>Makes sections from outlines, once for each distinct outline.</summary>
internal sealed class SectionLibrary
{
    /// <summary>Outlines whose second moments and perimeter agree to this share are one section, whatever their round-off.</summary>
    private const double Resolution = 2e-4;

    private readonly Dictionary<string, List<Section>> sections = [];

    /// <summary>
    /// Turns an outline to the way its shape is usually drawn, or failing that along its own edges. Where that leaves a
    /// choice, z is as near to <paramref name="up"/> as it can be, or along the greater dimension if there is no up.
    /// </summary>
    /// <returns>The outline about its centroid, its shape, and the direction in the given plane that became z.</returns>
    public static (Region Outline, SectionShape? Shape, Vector2 Up) Orient(Region outline, Vector2? up)
    {
        var (centroid, grain) = (outline.Centroid, outline.GrainDirection);
        var turns = new[] { grain, grain.Left, -grain, -grain.Left }
            .OrderByDescending(z => up is { } wanted ? Math.Round(z.Dot(wanted), 3) : Ranking.Of(outline.Extent(z).Length))
            .Select(z => (Outline: outline.Map(point => (point - centroid).In(-z.Left)), Up: z)).ToList();
        return turns.Select(turn => (turn.Outline, Shape: ShapeRecognition.Of(turn.Outline), turn.Up))
            .FirstOrDefault(turn => turn.Shape is not null, (turns[0].Outline, null, turns[0].Up));
    }

    /// <summary>The section of an outline that lies about its centroid. Separate pieces bend as one, but twist and shear apart.</summary>
    public static Section Measure(Region outline, SectionShape? shape, string name)
    {
        var (iz, iy, iyz) = outline.SecondMoments;
        var pieces = outline.Pieces().Where(piece => piece.Area > 1e-4 * outline.Area).Select(Warping.Of).ToList();
        return new()
        {
            Name = name.Length > 0 ? name : shape?.ToString()
                ?? Invariant(
                    $"outline {outline.Extent(Vector2.UnitX).Length * 1e3:0.#} x {outline.Extent(Vector2.UnitY).Length * 1e3:0.#}"),
            Outline = outline,
            Shape = shape,
            Area = outline.Area,
            Iy = iy,
            Iz = iz,
            Iyz = Math.Abs(iyz) < Resolution * Math.Sqrt(iy * iz) ? 0 : iyz,
            J = pieces.Sum(piece => piece.J),
            ShearAreaY = pieces.Sum(piece => piece.ShearAreaY),
            ShearAreaZ = pieces.Sum(piece => piece.ShearAreaZ),
        };
    }

    public Section Get(Region outline, SectionShape? shape, string name)
    {
        sections.TryAdd(name, []);
        if (sections[name].Find(section => section.Shape?.Kind == shape?.Kind && AreAlike(section.Outline, outline)) is { } known)
            return known;
        sections[name].Add(Measure(outline, shape, name));
        return sections[name][^1];
    }

    private static bool AreAlike(Region a, Region b)
    {
        static bool Near(double x, double y, double scale) => Math.Abs(x - y) <= Resolution * scale;
        if (!Near(a.Area, b.Area, a.Area) || !Near(a.Perimeter, b.Perimeter, a.Perimeter))
            return false;
        var (p, q) = (a.SecondMoments, b.SecondMoments);
        return Near(p.XX, q.XX, p.XX) && Near(p.YY, q.YY, p.YY) && Near(p.XY, q.XY, Math.Sqrt(p.XX * p.YY))
            && a.Intersect(b).Area > 0.95 * a.Area;
    }
}
