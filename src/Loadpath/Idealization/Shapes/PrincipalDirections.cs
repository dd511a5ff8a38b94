namespace Loadpath.Idealization;

/// <summary>
/// Finds the way a solid lies from its faces and edges. How it was made is no guide: a beam may be extruded sideways, and a
/// plate along its length.
/// </summary>
internal static class PrincipalDirections
{
    /// <summary>The sine of the angle within which faces and edges count as parallel.</summary>
    private const double Parallel = 0.005;

    /// <summary>How many of the largest faces or longest edges are tried.</summary>
    private const int Candidates = 24;

    /// <summary>A plane across the direction that most of the surface runs along: the axis of a bar.</summary>
    public static Frame AcrossAxis(Solid solid)
    {
        var faces = Faces(solid);
        var edges = Edges(solid);
        var axis = Distinct(edges).MaxBy(axis => Ranking.Of(
            faces.Where(face => Math.Abs(face.Dot(axis)) < Parallel * face.Length).Sum(face => face.Length)));
        return Plane(solid, Mean(edges, axis), faces);
    }

    /// <summary>A plane along the direction that most of the surface faces: the plane of a plate.</summary>
    public static Frame AlongFaces(Solid solid)
    {
        var faces = Faces(solid);
        var normal = Distinct(faces).MaxBy(normal => Ranking.Of(Along(faces, normal).Sum(face => face.Length)));
        return Plane(solid, Mean(faces, normal), faces);
    }

    /// <summary>A level plane, turned with the solid.</summary>
    public static Frame Level(Solid solid) => Plane(solid, Vector3.UnitZ, Faces(solid));

    private static List<Vector3> Faces(Solid solid) => LargestFirst(solid.Stock.SelectMany(part => part.FaceAreas));

    private static List<Vector3> Edges(Solid solid) => LargestFirst(solid.Stock.SelectMany(part => part.EdgeVectors));

    private static List<Vector3> LargestFirst(IEnumerable<Vector3> vectors) =>
        vectors.Where(vector => vector.Length > 1e-12).OrderByDescending(vector => Ranking.Of(vector.Length)).ToList() is [_, ..] sorted
            ? sorted
            : throw new GeometryException("its body has no faces");

    private static IEnumerable<Vector3> Along(List<Vector3> vectors, Vector3 direction) =>
        vectors.Where(vector => vector.Cross(direction).Length < Parallel * vector.Length);

    private static List<Vector3> Distinct(List<Vector3> vectors)
    {
        var directions = new List<Vector3>();
        foreach (var direction in vectors.Select(vector => vector.Unit).TakeWhile(_ => directions.Count < Candidates))
        {
            if (directions.TrueForAll(known => known.SineTo(direction) >= Parallel))
                directions.Add(direction);
        }
        return directions;
    }

    /// <summary>The mean of the vectors along a direction, pointing up if it is not level.</summary>
    private static Vector3 Mean(List<Vector3> vectors, Vector3 direction)
    {
        var mean = Vector3.Sum(Along(vectors, direction).Select(vector => vector.Dot(direction) < 0 ? -vector : vector)).Unit;
        return mean.Z < -Parallel ? -mean : mean;
    }

    /// <summary>
    /// The axes come from the solid itself, so that they turn and move with it. X runs along its largest side face, and not
    /// along an edge, which in a triangulated body may be a diagonal.
    /// </summary>
    private static Frame Plane(Solid solid, Vector3 normal, List<Vector3> faces) => Frame.Of(
        solid.Points.First(), normal,
            faces.Find(face => Math.Abs(face.Dot(normal)) < 0.9 * face.Length).Cross(normal));
}
