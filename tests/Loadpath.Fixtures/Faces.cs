namespace Loadpath.Fixtures;

/// <summary>A closed surface of flat faces.</summary>
public sealed record Faces(Point[] Points, int[][] Rings)
{
    public static Faces Prism(Point[] corners, double depth) => Loft([corners, [.. corners.Select(corner => corner with { Z = depth })]]);

    /// <summary>The body through successive sections with the same number of corners.</summary>
    public static Faces Loft(IReadOnlyList<Point[]> sections)
    {
        var n = sections[0].Length;
        var sides =
            from level in Enumerable.Range(0, sections.Count - 1)
            from i in Enumerable.Range(0, n)
            select new[] { level * n + i, level * n + (i + 1) % n, (level + 1) * n + (i + 1) % n, (level + 1) * n + i };
        return new([.. sections.SelectMany(section => section)],
            [[.. Enumerable.Range(0, n).Reverse()], [.. Enumerable.Range((sections.Count - 1) * n, n)], .. sides]);
    }

    public Raw Brep(StepLines step) => step.Add("IfcFacetedBrep", Shell(step, "IfcClosedShell"));

    public Raw Shell(StepLines step, string type)
    {
        var points = Array.ConvertAll(Points, point => step.Point(point));
        return step.Add(type, Rings.Select(ring =>
            step.Add("IfcFace", [new[] { step.Add("IfcFaceOuterBound", step.Add("IfcPolyLoop", ring.Select(i => points[i])), true) }]))
                .ToList());
    }

    /// <summary>Each face as a fan, which is right for convex faces.</summary>
    public Raw Triangles(StepLines step) => step.Add("IfcTriangulatedFaceSet", PointList(step), null, true,
        Rings.SelectMany(ring => Enumerable.Range(1, ring.Length - 2).Select(i => new[] { ring[0] + 1, ring[i] + 1, ring[i + 1] + 1 })),
            null);

    public Raw Polygons(StepLines step) => step.Add("IfcPolygonalFaceSet", PointList(step), true,
        Rings.Select(ring => step.Add("IfcIndexedPolygonalFace", ring.Select(i => i + 1))).ToList(), null);

    private Raw PointList(StepLines step) => step.Add("IfcCartesianPointList3D", Points.Select(point => step.Coordinates(point)));
}
