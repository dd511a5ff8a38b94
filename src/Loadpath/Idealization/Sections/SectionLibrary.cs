namespace Loadpath.Idealization;

/// <summary>Makes sections from outlines, once for each distinct outline.</summary>
internal sealed class SectionLibrary
{
    /// <summary>Outlines whose second moments and perimeter agree to this share are one section, whatever their round-off.</summary>
    private const double Resolution = 2e-4;

    /// <summary>The share of their area that two such outlines have in common, unless one is the other turned over.</summary>
    private const double Overlap = 0.95;

    /// <summary>The outlines measured so far, by the step of <see cref="Resolution"/> that their area is in.</summary>
    private readonly Dictionary<int, List<Known>> known = [];

    /// <summary>
    /// Turns an outline to the way its shape is usually drawn, or failing that along its own edges. Where that leaves a
    /// choice, z is as near to <paramref name="up"/> as it can be, or along the greater dimension if there is no up.
    /// </summary>
    /// <returns>The outline about its centroid, its shape, and the direction in the given plane that became z.</returns>
    public static (Region Outline, SectionShape? Shape, Vector2 Up) Orient(Region outline, Vector2? up)
    {
        var (centroid, grain) = (outline.Centroid, outline.GrainDirection);
        var turns = new[] { grain, grain.Left, -grain, -grain.Left }
            .OrderByDescending(z => up is { } wanted ? Math.Round(z.Dot(wanted), 3) : Ranking.Of(outline.Extent(z).Length)).ToList();
        Region Turned(Vector2 z) => outline.Map(point => (point - centroid).In(-z.Left));
        foreach (var z in turns)
        {
            var turned = Turned(z);
            if (ShapeRecognition.Of(turned) is { } shape)
                return (turned, shape, z);
        }
        return (Turned(turns[0]), null, turns[0]);
    }

    /// <summary>The section of an outline that lies about its centroid. Separate pieces bend as one, but twist and shear apart.</summary>
    public static Section Measure(Region outline, SectionShape? shape, string name)
    {
        var (iz, iy, iyz) = outline.SecondMoments;
        var (j, shearAreaY, shearAreaZ) = Warping.Of(outline);
        var (catalogName, shown) = Names(outline, shape, name);
        return new()
        {
            Name = shown,
            CatalogName = catalogName,
            Outline = outline,
            Shape = shape,
            Area = outline.Area,
            Iy = iy,
            Iz = iz,
            Iyz = Math.Abs(iyz) < Resolution * Math.Sqrt(iy * iz) ? 0 : iyz,
            J = j,
            ShearAreaY = shearAreaY,
            ShearAreaZ = shearAreaZ,
        };
    }

    /// <summary>The same object for the same outline and name. An outline is measured once, however many names it has.</summary>
    public Section Get(Region outline, SectionShape? shape, string name)
    {
        var step = (int)Math.Floor(Math.Log(outline.Area) / Resolution);
        var alike = Enumerable.Range(step - 1, 3).SelectMany(near => known.GetValueOrDefault(near) ?? [])
            .FirstOrDefault(each => each.First.Shape?.Kind == shape?.Kind && AreAlike(each.First.Outline, outline));
        if (alike is null)
        {
            var measured = Measure(outline, shape, name);
            known.TryAdd(step, []);
            known[step].Add(new(measured, new() { [name] = measured }));
            return measured;
        }

        if (!alike.ByName.TryGetValue(name, out var section))
        {
            var (catalogName, shown) = Names(alike.First.Outline, alike.First.Shape, name);
            section = alike.ByName[name] = alike.First with { Name = shown, CatalogName = catalogName };
        }
        return section;
    }

    private static (string? InCatalog, string Shown) Names(Region outline, SectionShape? shape, string name)
    {
        var inCatalog = shape is null ? null : SectionCatalog.Match(shape, outline, name);
        return (inCatalog, name.Length > 0 ? name : inCatalog ?? shape?.ToString() ?? Invariant(
            $"outline {outline.Extent(Vector2.UnitX).Length * 1e3:0.#} x {outline.Extent(Vector2.UnitY).Length * 1e3:0.#}"));
    }

    private static bool AreAlike(Region a, Region b)
    {
        static bool Near(double x, double y, double scale) => Math.Abs(x - y) <= Resolution * scale;
        if (!Near(a.Area, b.Area, a.Area) || !Near(a.Perimeter, b.Perimeter, a.Perimeter))
            return false;
        var (p, q) = (a.SecondMoments, b.SecondMoments);
        return Near(p.XX, q.XX, p.XX) && Near(p.YY, q.YY, p.YY) && Near(p.XY, q.XY, Math.Sqrt(p.XX * p.YY))
            && a.Intersect(b).Area > Overlap * a.Area;
    }

    private sealed record Known(Section First, Dictionary<string, Section> ByName);
}
