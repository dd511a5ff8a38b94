namespace Loadpath.Idealization;

/// <summary>
/// Sees a curved or folded wall, roof or vault as flat plates. The largest face seeds a facet, which takes in the faces
/// around it that are nearly in its plane; its thickness is measured through the solid, and its openings on a slice. What is
/// left uncovered seeds the next. The facets then meet as separate plates would.
/// </summary>
internal sealed class FoldedPlate
{
    /// <summary>The cosine of the angle (6 degrees) within which faces make one facet.</summary>
    private const double Flat = 0.9945;

    /// <summary>The cosine of the angle (30 degrees) within which a face may be the other side of a facet.</summary>
    private const double Opposite = 0.866;

    private const int MostFacets = 400;

    private readonly Solid solid;
    private readonly List<Face> faces;
    private readonly List<PlateShape> facets = [];

    /// <summary>Twice the volume over the surface: near to the thickness, if the solid is thin.</summary>
    private readonly double meanThickness;

    private FoldedPlate(Solid solid, double volume)
    {
        this.solid = solid;
        faces = [.. solid.Stock
            .SelectMany(part => part.FaceAreas.Zip(part.FaceRings, (area, rings) => new Face(area.Unit, area.Length, rings)))
            .Where(face => face.Area > 1e-9).OrderByDescending(face => Ranking.Of(face.Area))];
        meanThickness = 2 * volume / faces.Sum(face => face.Area);
    }

    /// <summary>The facets, or null if there would be too many.</summary>
    public static Reduction? Of(Solid solid, double volume)
    {
        var cover = new FoldedPlate(solid, volume);
        var used = new HashSet<Face>();
        foreach (var seed in cover.faces.Where(face => !used.Contains(face)).Take(8 * MostFacets))
        {
            used.Add(seed);
            cover.Grow(seed, used);
            if (cover.facets.Count > MostFacets)
                return null;
        }
        var area = cover.facets.Sum(facet => facet.Body.Outline.Area);
        return new(cover.facets, volume, Invariant($"a curved or folded plate of {area:0.00} m2, in {cover.facets.Count} flat facets"));
    }

    private void Grow(Face seed, HashSet<Face> used)
    {
        var plane = Frame.Of(seed.Rings[0][0], seed.Normal, seed.Rings[0][1] - seed.Rings[0][0]);
        var near = faces.FindAll(face => face == seed || (!used.Contains(face) && Math.Abs(face.Normal.Dot(plane.Z)) > Flat
            && face.Rings[0].All(point => Math.Abs(plane.Height(point)) < 0.25 * meanThickness)));
        used.UnionWith(near);

        // The faces need not be even about the seed, so the facet lies in their mean plane.
        var area = near.Sum(face => face.Area);
        plane = Frame.Of(
            Vector3.Sum(near.Select(face => Vector3.Mean(face.Rings[0]) * face.Area)) / area,
            Vector3.Sum(near.Select(face => face.Normal * (face.Area * Math.Sign(face.Normal.Dot(seed.Normal))))), plane.X);
        var skin = Region.Union(near.Select(face => Region.Inside(face.Rings.Select(ring => ring.Select(plane.Flatten)))))
            .Grown(1e-4).Grown(-1e-4);
        foreach (var piece in skin.Pieces().Where(piece => piece.MeanWidth > meanThickness / 4))
        {
            if (Through(plane, piece) is not { } heights || heights.Length > 3 * meanThickness)
                continue;
            var middle = plane.Raised(heights.Middle);
            var open = piece.Intersect(solid.Slice(middle)).Subtract(Covered(middle, heights.Length));
            if (open.Area > 0.3 * piece.Area && open.MeanWidth > heights.Length / 3)
                facets.Add(new(
                    PlateShape.Aligned(plane, heights, open.Cleaned(heights.Length / 8) is { IsEmpty: false } clean ? clean : open)));
        }
    }

    /// <summary>The heights between which there is material behind a face, at the median of a few places on it.</summary>
    private Interval? Through(Frame plane, Region face)
    {
        var found = (
            from point in face.Samples(Math.Max(Math.Sqrt(face.Area) / 2, face.Perimeter / 12)).Take(9)
            let cut = solid.Slice(Frame.Of(plane.Point(point), plane.Direction(Vector2.Polar(1)), plane.Z))
            from span in cut.Spans(new(default, Vector2.UnitX), 1e-6)
            where Math.Min(Math.Abs(span.Low), Math.Abs(span.High)) < 0.3 * meanThickness
            orderby span.Length
            select span).ToList();
        return found.Count > 0 ? found[(found.Count - 1) / 2] : null;
    }

    /// <summary>What the facets so far take up of a plate in the given plane.</summary>
    private Region Covered(Frame plane, double thickness)
    {
        var reach = solid.Bounds.Size.Length;
        var sheet = new Prism(plane, Region.Rectangle(new(-reach, reach), new(-reach, reach)), thickness / 2);
        return Region.Union(facets.Where(facet => Math.Abs(facet.Body.Plane.Z.Dot(plane.Z)) > Opposite)
            .Select(facet => sheet.Touching(new(facet.Body.Plane, facet.Body.Outline, facet.Body.Thickness / 2), 0)));
    }

    private sealed class Face(Vector3 normal, double area, Vector3[][] rings)
    {
        public Vector3 Normal => normal;

        public double Area => area;

        public Vector3[][] Rings => rings;
    }
}
