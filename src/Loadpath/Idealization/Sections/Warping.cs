using Loadpath.Numerics;

namespace Loadpath.Idealization;

/// <summary>
/// The torsion constant and shear areas of an outline, from its warping and shear functions on six-node triangles
/// (Pilkey, Analysis and Design of Elastic Beams, chapters 5 and 6). Poisson's ratio is taken as zero, which makes them
/// properties of the outline alone and gives a rectangle the familiar 5/6.
/// </summary>
internal sealed class Warping
{
    /// <summary>The most boundary points. With more, a wall that is very thin for its length would cost seconds.</summary>
    private const int MostBoundaryPoints = 1200;

    /// <summary>A piece with less than this share of the area is a crumb that a cut has left.</summary>
    private const double Crumb = 1e-4;

    /// <summary>How much to pare off an outline that cannot be meshed, as shares of its mean width. Its slivers go with it.</summary>
    private static readonly double[] Parings = [0, 1e-4, 1e-3, 1e-2];

    /// <summary>A thinner outline is pared as if it were this wide (m), or its corners would stay too close to be told apart.</summary>
    private const double LeastWidth = 2e-3;

    /// <summary>A rule of degree 3 in area coordinates (Strang and Fix): the six permutations of these, equally weighted.</summary>
    private static readonly double[] Abscissas = [0.659027622374092, 0.231933368553031, 0.109039009072877];

    private readonly List<(int[] Nodes, Vector2[] Corners)> triangles = [];
    private readonly int nodeCount;

    private Warping(Region outline)
    {
        var spacing = Math.Max(Math.Min(outline.MeanWidth / 2, Math.Sqrt(outline.Area) / 10), outline.Perimeter / MostBoundaryPoints);
        var (points, corners) = Triangulation.Of(outline.Rings.Select(ring => Divide(ring, spacing)), InnerPoints(outline, spacing));
        var middles = new Dictionary<(int, int), int>();
        int Middle(int a, int b)
        {
            var edge = (Math.Min(a, b), Math.Max(a, b));
            middles.TryAdd(edge, points.Count + middles.Count);
            return middles[edge];
        }

        foreach (var (a, b, c) in corners)
            triangles.Add(([a, b, c, Middle(a, b), Middle(b, c), Middle(c, a)], [points[a], points[b], points[c]]));
        nodeCount = points.Count + middles.Count;
    }

    /// <summary>The sums over the pieces of an outline, each of which twists and shears by itself.</summary>
    /// <exception cref="GeometryException">The outline is nothing but slivers.</exception>
    public static (double J, double ShearAreaY, double ShearAreaZ) Of(Region outline)
    {
        foreach (var paring in Parings.Select(share => share * Math.Max(outline.MeanWidth, LeastWidth)))
        {
            // It grows back by less, so that a crack widens: closing one would make an open section a hollow one.
            var pared = paring == 0 ? outline : outline.Grown(-paring).Grown(0.75 * paring).Simplified(paring / 8);
            var pieces = pared.Pieces().Where(piece => piece.Area > Crumb * outline.Area).Select(OfPiece).ToList();
            if (pieces.Count > 0 && !pieces.Contains(null))
                return (pieces.Sum(p => p!.Value.J), pieces.Sum(p => p!.Value.ShearAreaY), pieces.Sum(p => p!.Value.ShearAreaZ));
        }
        throw new GeometryException("its section is too ragged for a torsion constant to be found");
    }

    /// <summary>Null if points of the piece all but touch, so that it cannot be meshed or the answer is out of its bounds.</summary>
    private static (double J, double ShearAreaY, double ShearAreaZ)? OfPiece(Region piece)
    {
        var centroid = piece.Centroid;
        var outline = piece.Map(point => point - centroid);
        try
        {
            var found = new Warping(outline).Solve(outline.SecondMoments);
            bool IsShearArea(double area) => area > 0 && area < outline.Area;
            return found.J > 0 && IsShearArea(found.ShearAreaY) && IsShearArea(found.ShearAreaZ) ? found : null;
        }
        catch (GeometryException)
        {
            return null;
        }
    }

    private static IEnumerable<Vector2> Divide(Vector2[] ring, double spacing) =>
        from edge in Segment2.Around(ring)
        let count = (int)Math.Ceiling(edge.Length / spacing - 1e-3)
        from i in Enumerable.Range(0, Math.Max(count, 1))
        select edge.From.Toward(edge.To, (double)i / Math.Max(count, 1));

    private static IEnumerable<Vector2> InnerPoints(Region outline, double spacing)
    {
        var core = outline.Grown(-0.6 * spacing);
        if (core.IsEmpty)
            return [];
        IEnumerable<double> Steps(Interval range) => Enumerable.Range(0, (int)(range.Length / spacing) + 1)
            .Select(i => range.Middle + (i - (int)(range.Length / spacing) / 2.0) * spacing);
        return
            from y in Steps(core.Extent(Vector2.UnitY))
            from span in core.Spans(new(new(0, y), Vector2.UnitX), 1e-3 * spacing)
            from x in Steps(span)
            select new Vector2(x, y);
    }

    private (double J, double ShearAreaY, double ShearAreaZ) Solve((double Iz, double Iy, double Iyz) inertia)
    {
        var (iz, iy, iyz) = inertia;
        var determinant = iy * iz - iyz * iyz;
        var laplacian = new BlockMatrix(nodeCount, 1, triangles.Select(triangle => triangle.Nodes));
        double[] twist = new double[nodeCount], shearY = new double[nodeCount], shearZ = new double[nodeCount];
        foreach (var (nodes, corners) in triangles)
        {
            var matrix = new Matrix(6);
            foreach (var ((y, z), weight, shapes, gradients) in IntegrationPoints(corners))
            {
                for (var i = 0; i < 6; i++)
                {
                    for (var j = 0; j < 6; j++)
                        matrix[i, j] += weight * gradients[i].Dot(gradients[j]);
                    twist[nodes[i]] += weight * gradients[i].Dot(new(z, -y));

                    // The rate at which bending stress grows along the beam under a unit shear force.
                    shearY[nodes[i]] += weight * shapes[i] * (iy * y - iyz * z) / determinant;
                    shearZ[nodes[i]] += weight * shapes[i] * (iz * z - iyz * y) / determinant;
                }
            }
            laplacian.Add(nodes, matrix);
        }

        var solutions = new Cholesky(laplacian, new HashSet<int> { 0 }).Solve([twist, shearY, shearZ]);
        return (iy + iz - Vectors.Dot(twist, solutions[0]), 1 / Vectors.Dot(shearY, solutions[1]), 1 / Vectors.Dot(shearZ, solutions[2]));
    }

    private static IEnumerable<(Vector2 Point, double Weight, double[] Shapes, Vector2[] Gradients)> IntegrationPoints(Vector2[] p)
    {
        var twiceArea = (p[1] - p[0]).Cross(p[2] - p[0]);
        var (g0, g1, g2) = ((p[2] - p[1]).Left / twiceArea, (p[0] - p[2]).Left / twiceArea, (p[1] - p[0]).Left / twiceArea);
        for (var k = 0; k < 6; k++)
        {
            var (l0, l1) = (Abscissas[k % 3], Abscissas[(k + 1 + k / 3) % 3]);
            var l2 = 1 - l0 - l1;
            yield return (p[0] * l0 + p[1] * l1 + p[2] * l2, twiceArea / 12,
                [l0 * (2 * l0 - 1), l1 * (2 * l1 - 1), l2 * (2 * l2 - 1), 4 * l0 * l1, 4 * l1 * l2, 4 * l2 * l0],
                [g0 * (4 * l0 - 1), g1 * (4 * l1 - 1), g2 * (4 * l2 - 1), (g0 * l1 + g1 * l0) * 4, (g1 * l2 + g2 * l1) * 4,
                    (g2 * l0 + g0 * l2) * 4]);
        }
    }
}
