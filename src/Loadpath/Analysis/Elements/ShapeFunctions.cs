namespace Loadpath.Analysis;

/// <summary>The functions of a flat three- or four-node element at one integration point. Edge k runs from corner k to the next.</summary>
/// <param name="Weight">The area that the point stands for.</param>
/// <param name="Corner">The linear function of each corner.</param>
/// <param name="CornerGradient">Its gradient.</param>
/// <param name="BubbleGradient">The gradient of the quadratic that is 1 in the middle of each edge, and 0 on the others.</param>
/// <param name="EdgeField">The vector field whose integral along each edge is 1, and along the others 0.</param>
/// <param name="ModeGradient">The gradients of the incompatible modes, corrected to average zero. A triangle has none.</param>
internal sealed record ShapeFunctions(
    double Weight, double[] Corner, Vector2[] CornerGradient, Vector2[] BubbleGradient, Vector2[] EdgeField, Vector2[] ModeGradient)
{
    private static readonly Vector2[] Square = [new(-1, -1), new(1, -1), new(1, 1), new(-1, 1)];

    /// <summary>At the three mid-side points of a triangle, or the 2 x 2 Gauss points of a quadrilateral.</summary>
    public static ShapeFunctions[] Of(Vector2[] corners) => corners.Length == 3
        ? [Triangle(corners, [0.5, 0.5, 0]), Triangle(corners, [0, 0.5, 0.5]), Triangle(corners, [0.5, 0, 0.5])]
        : Array.ConvertAll(Square, corner => Quadrilateral(corners, corner / Math.Sqrt(3)));

    private static ShapeFunctions Triangle(Vector2[] p, double[] n)
    {
        var twiceArea = (p[1] - p[0]).Cross(p[2] - p[0]);
        Vector2[] g = [(p[2] - p[1]).Left / twiceArea, (p[0] - p[2]).Left / twiceArea, (p[1] - p[0]).Left / twiceArea];
        (int I, int J)[] edges = [(0, 1), (1, 2), (2, 0)];
        return new(twiceArea / 6, n, g,
            Array.ConvertAll(edges, edge => (g[edge.J] * n[edge.I] + g[edge.I] * n[edge.J]) * 4),
            Array.ConvertAll(edges, edge => g[edge.J] * n[edge.I] - g[edge.I] * n[edge.J]),
            []);
    }

    private static ShapeFunctions Quadrilateral(Vector2[] p, Vector2 at)
    {
        var (r, s) = at;
        var (here, center) = (Jacobian.At(p, at), Jacobian.At(p, default));
        var correction = center.Determinant / here.Determinant;
        return new(
            here.Determinant,
            Array.ConvertAll(Square, c => (1 + c.X * r) * (1 + c.Y * s) / 4),
            Array.ConvertAll(Square, c => here.Gradient(c.X * (1 + c.Y * s) / 4, c.Y * (1 + c.X * r) / 4)),
            [
                here.Gradient(-r * (1 - s), -(1 - r * r) / 2), here.Gradient((1 - s * s) / 2, -s * (1 + r)),
                here.Gradient(-r * (1 + s), (1 - r * r) / 2), here.Gradient(-(1 - s * s) / 2, -s * (1 - r)),
            ],
            [here.Gradient((1 - s) / 4, 0), here.Gradient(0, (1 + r) / 4), here.Gradient(-(1 + s) / 4, 0), here.Gradient(0, -(1 - r) / 4)],
            [center.Gradient(-2 * r, 0) * correction, center.Gradient(0, -2 * s) * correction]);
    }

    /// <summary>The derivatives of position with respect to the two natural coordinates.</summary>
    private readonly record struct Jacobian(Vector2 AlongR, Vector2 AlongS)
    {
        public double Determinant => AlongR.Cross(AlongS);

        public static Jacobian At(Vector2[] p, Vector2 at) => new(
            ((p[1] - p[0]) * (1 - at.Y) + (p[2] - p[3]) * (1 + at.Y)) / 4,
            ((p[3] - p[0]) * (1 - at.X) + (p[2] - p[1]) * (1 + at.X)) / 4);

        public Vector2 Gradient(double byR, double byS) => (AlongR.Left * byS - AlongS.Left * byR) / Determinant;
    }
}
