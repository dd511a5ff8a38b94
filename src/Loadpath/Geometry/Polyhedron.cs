namespace Loadpath.Geometry;

/// <summary>
/// A solid bounded by flat faces. Each face is a list of rings of vertex indices, the outer one first. Inside is told from
/// outside by counting crossings, so it does not matter which way the faces are wound or whether they are mirrored.
/// </summary>
internal sealed class Polyhedron(Vector3[] vertices, int[][][] faces) : Solid
{
    public IReadOnlyList<Vector3> Vertices => vertices;

    public override IEnumerable<Polyhedron> Stock => [this];

    public override IEnumerable<Polyhedron> Cutters => [];

    /// <summary>The normal of each face, with the face's area as its length and either sign.</summary>
    public IEnumerable<Vector3> FaceAreas => faces.Select(face => face.Skip(1).Select(RingArea)
        .Aggregate(RingArea(face[0]), (area, hole) => area.Dot(hole) > 0 ? area - hole : area + hole));

    /// <summary>The rings of each face, in the order of <see cref="FaceAreas"/>.</summary>
    public IEnumerable<Vector3[][]> FaceRings =>
        faces.Select(face => Array.ConvertAll(face, ring => Array.ConvertAll(ring, index => vertices[index])));

    /// <summary>Each edge as a vector, once for every face that it bounds.</summary>
    public IEnumerable<Vector3> EdgeVectors =>
        faces.SelectMany(face => face).SelectMany(ring => ring.Select((v, i) => vertices[ring[(i + 1) % ring.Length]] - vertices[v]));

    /// <summary>The solid swept by a region of the XY plane as it moves along <paramref name="path"/>.</summary>
    public static Polyhedron Prism(Region profile, Vector3 path) =>
        Loft(profile, [point => point.At(0), point => point.At(0) + path]);

    /// <summary>The solid through successive placements of a profile, with straight edges from each to the next.</summary>
    public static Polyhedron Loft(Region profile, IReadOnlyList<Func<Vector2, Vector3>> placements)
    {
        var count = 0;
        var rings = profile.Rings.OrderByDescending(Region.SignedArea).ToList();
        var start = rings.Select(ring => ring.Select(_ => count++).ToArray()).ToArray();
        int[][] end = [.. start.Select(ring => ring.Select(v => v + count * (placements.Count - 1)).Reverse().ToArray())];
        var sides =
            from step in Enumerable.Range(0, placements.Count - 1)
            from ring in start
            from i in Enumerable.Range(0, ring.Length)
            let a = ring[i] + step * count
            let b = ring[(i + 1) % ring.Length] + step * count
            select new[] { new[] { b, a, a + count, b + count } };
        return new([.. placements.SelectMany(place => rings.SelectMany(ring => ring).Select(place))], [start, end, .. sides]);
    }

    /// <summary>A block that stands in for the half-space above a plane, large enough to cut all of <paramref name="body"/>.</summary>
    public static Polyhedron Above(Frame plane, Box body)
    {
        var reach = body.Size.Length + 1;
        var square = Region.Rectangle(new(-reach, reach), new(-reach, reach));
        var floor = plane with { Origin = plane.Project(body.Center) };
        var roof = floor.Raised(Math.Abs(plane.Height(body.Center)) + reach);
        return Loft(square, [floor.Point, roof.Point]);
    }

    public override Solid Transformed(Transform transform) => new Polyhedron(Array.ConvertAll(vertices, transform.Point), faces);

    public override Region Slice(Frame plane)
    {
        var heights = Array.ConvertAll(vertices, plane.Height);
        if (Array.TrueForAll(heights, height => height > 0) || Array.TrueForAll(heights, height => height <= 0))
            return Region.Empty;

        // The crossings of one ring are in line, so under the even-odd rule any pairing of them gives the same boundary.
        var ends = new List<Vector2>();
        foreach (var ring in faces.SelectMany(face => face))
        {
            for (int i = 0, j = ring.Length - 1; i < ring.Length; j = i++)
            {
                // Always from below to above, so that both faces of an edge find the very same point.
                var (low, high) = heights[ring[i]] > 0 ? (ring[j], ring[i]) : (ring[i], ring[j]);
                if (heights[low] <= 0 && heights[high] > 0)
                    ends.Add(plane.Flatten(vertices[low].Toward(vertices[high], heights[low] / (heights[low] - heights[high]))));
            }
        }
        return Region.Inside(SegmentChains.Rings(ends));
    }

    private Vector3 RingArea(int[] ring)
    {
        var twice = Vector3.Zero;
        for (var i = 2; i < ring.Length; i++)
            twice += (vertices[ring[i - 1]] - vertices[ring[0]]).Cross(vertices[ring[i]] - vertices[ring[0]]);
        return twice / 2;
    }
}
