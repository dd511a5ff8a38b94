using Loadpath.Numerics;

namespace Loadpath.Analysis;

/// <summary>Maps from the motion of nodes, in global axes, to the motion of points rigidly attached to them.</summary>
internal static class Kinematics
{
    /// <summary>u' = R (u + θ × arm) and θ' = R θ for each node, where the rows of R are the given axes.</summary>
    public static Matrix Of(Frame axes, IReadOnlyList<Vector3> arms)
    {
        var map = new Matrix(6 * arms.Count);
        ReadOnlySpan<Vector3> rows = [axes.X, axes.Y, axes.Z];
        for (var node = 0; node < arms.Count; node++)
        {
            for (var i = 0; i < 3; i++)
            {
                var lever = arms[node].Cross(rows[i]);
                for (var j = 0; j < 3; j++)
                {
                    map[6 * node + i, 6 * node + j] = map[6 * node + 3 + i, 6 * node + 3 + j] = rows[i][j];
                    map[6 * node + i, 6 * node + 3 + j] = lever[j];
                }
            }
        }
        return map;
    }
}
