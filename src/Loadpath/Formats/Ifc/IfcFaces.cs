using Loadpath.Formats.Step;

namespace Loadpath.Formats.Ifc;

/// <summary>Boundary representations and tessellations as polyhedra.</summary>
internal sealed class IfcFaces(IfcPlacements placements)
{
    /// <summary>An IfcConnectedFaceSet: an open or closed shell.</summary>
    public Polyhedron Shell(Entity shell)
    {
        var vertices = new List<Vector3>();
        var indices = new Dictionary<long, int>();
        int IndexOf(Entity point)
        {
            if (indices.TryAdd(point.Id, vertices.Count))
                vertices.Add(placements.Point(point));
            return indices[point.Id];
        }

        int[] Ring(Entity loop) => loop.Is("IfcPolyLoop")
            ? [.. loop.All("Polygon").Select(IndexOf)]
            : throw new GeometryException($"its faces are bounded by an {loop.TypeName}, which is not supported");

        int[][][] faces = [.. shell.All("CfsFaces").Select(face => face.All("Bounds")
            .OrderByDescending(bound => bound.Is("IfcFaceOuterBound")).Select(bound => Ring(bound.Required("Bound"))).ToArray())];
        return Build([.. vertices], faces);
    }

    /// <summary>An IfcTriangulatedFaceSet or IfcPolygonalFaceSet.</summary>
    public Polyhedron Tessellation(Entity set)
    {
        var points = placements.Points(set.Required("Coordinates"));
        if (set["PnIndex"].List is [{ Number: not null }, ..])
            points = Array.ConvertAll(IfcCurves.Indices(set, set["PnIndex"], points.Length), index => points[index]);

        int[] Ring(StepValue list) => IfcCurves.Indices(set, list, points.Length);
        return Build(points, set.Is("IfcPolygonalFaceSet")
            ? [.. set.All("Faces")
                .Select(face => (int[][])[Ring(face["CoordIndex"]), .. (face["InnerCoordIndices"].List ?? []).Select(Ring)])]
            : [.. set.List("CoordIndex").Select(triangle => new[] { Ring(triangle) })]);
    }

    /// <summary>Several bodies may share one list of points, so only those that the faces use are kept.</summary>
    private static Polyhedron Build(Vector3[] points, int[][][] faces)
    {
        faces = [.. faces.Select(face => Array.FindAll(face, ring => ring.Length > 2)).Where(face => face.Length > 0)];
        var used = faces.SelectMany(face => face).SelectMany(ring => ring).Distinct().Index()
            .ToDictionary(pair => pair.Item, pair => pair.Index);
        return new(
            [.. used.OrderBy(pair => pair.Value).Select(pair => points[pair.Key])],
            Array.ConvertAll(faces, face => Array.ConvertAll(face, ring => Array.ConvertAll(ring, index => used[index]))));
    }
}
