using Loadpath.Numerics;

namespace Loadpath.Meshing;

/// <summary>The forces on the nodes of a shell or solid that are statically equivalent to a force and a moment at a point.</summary>
internal static class NodalForces
{
    public static Vector3[] Of(Mesh mesh, FiniteElement element, Vector3 point, Vector3 force, Vector3 moment)
    {
        var corners = element.Corners(mesh);
        var weights = element is ShellElement shell
            ? Wachspress(corners, point, shell.AreaVector(mesh))
            : Array.ConvertAll(corners, corner => 1 / Math.Pow(corner.DistanceTo(point) + 1e-9, 6));
        var (sum, center) = (weights.Sum(), Vector3.Mean(corners));
        var shares = Array.ConvertAll(weights, weight => force * (weight / sum));
        var missing = moment - Vector3.Sum(corners.Zip(shares, (corner, share) => (corner - point).Cross(share)));
        if (missing.Length <= 1e-9 * force.Length)
            return shares;

        // The rest of the moment goes on as couples, since not every solver's nodes can take a moment.
        var inertia = new Matrix(3);
        foreach (var arm in corners.Select(corner => corner - center))
        {
            for (var k = 0; k < 9; k++)
                inertia[k / 3, k % 3] += (k / 3 == k % 3 ? arm.Dot(arm) : 0) - arm[k / 3] * arm[k % 3];
        }
        var turn = inertia.Inverse().Times([missing.X, missing.Y, missing.Z]);
        return [.. corners.Zip(shares, (corner, share) => share + new Vector3(turn[0], turn[1], turn[2]).Cross(corner - center))];
    }

    /// <summary>Weights that are linear on a triangle and bilinear on a parallelogram. A point outside counts as on the edge.</summary>
    private static double[] Wachspress(Vector3[] corners, Vector3 point, Vector3 normal)
    {
        var n = corners.Length;
        double Area(Vector3 apex, int side) =>
            Math.Max((corners[side % n] - apex).Cross(corners[(side + 1) % n] - apex).Dot(normal.Unit), 1e-14);
        return [.. Enumerable.Range(0, n).Select(i =>
            Enumerable.Range(i + 1, n - 2).Aggregate(Area(corners[(i + n - 1) % n], i), (weight, side) => weight * Area(point, side)))];
    }
}
