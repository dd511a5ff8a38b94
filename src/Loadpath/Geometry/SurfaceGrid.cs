namespace Loadpath.Geometry;

/// <summary>A curved surface as a grid of points. Its parameters X and Y count cells, and it is bilinear within each.</summary>
internal sealed class SurfaceGrid
{
    /// <summary>Points closer than this (m) are the same seam or pole. Exporters round control points and vertices apart.</summary>
    private const double Same = 1e-5;

    private const int MostPoints = 1_000_000;
    private const int NewtonSteps = 5;

    private readonly Vector3[][] points;
    private BoxTree? cells;

    /// <param name="points">By X and then by Y.</param>
    public SurfaceGrid(Vector3[][] points)
    {
        if (points.Length < 2 || points[0].Length < 2 || (long)points.Length * points[0].Length > MostPoints
            || !points.All(row => row.All(point => point.IsFinite)))
            throw new GeometryException("a curved face lies on a surface that is degenerate or out of range");
        this.points = points;
        (Columns, Rows) = (points.Length - 1, points[0].Length - 1);
        WrapsX = points[0].Zip(points[^1]).All(pair => pair.First.DistanceTo(pair.Second) < Same);
        WrapsY = points.All(column => column[0].DistanceTo(column[^1]) < Same);
        Poles = [.. new[] { 0, Rows }.Where(row => points.All(column => column[row].DistanceTo(points[0][row]) < Same))];
    }

    public int Columns { get; }

    public int Rows { get; }

    public bool WrapsX { get; }

    public bool WrapsY { get; }

    /// <summary>The values of Y, first or last, at which the surface shrinks to a point.</summary>
    public IReadOnlyList<int> Poles { get; }

    /// <summary>With X and Y exchanged, which turns the normal over.</summary>
    public SurfaceGrid Transposed => new([.. Enumerable.Range(0, Rows + 1).Select(row => Array.ConvertAll(points, column => column[row]))]);

    public Vector3 At(Vector2 at)
    {
        static (int Cell, double Share) Split(double value, int count, bool wraps)
        {
            value = wraps ? (value % count + count) % count : value;
            var cell = Math.Clamp((int)value, 0, count - 1);
            return (cell, value - cell);
        }

        var ((i, x), (j, y)) = (Split(at.X, Columns, WrapsX), Split(at.Y, Rows, WrapsY));
        return Within(i, j, x, y);
    }

    /// <summary>The Y of the pole that a point lies on, if any.</summary>
    public int? PoleAt(Vector3 point) => Poles.Cast<int?>().FirstOrDefault(row => points[0][row!.Value].DistanceTo(point) < Same);

    /// <summary>The parameters of the nearest point.</summary>
    public Vector2 Locate(Vector3 point)
    {
        cells ??= new(
            from i in Enumerable.Range(0, Columns)
            from j in Enumerable.Range(0, Rows)
            select Box.Of(points[i][j], points[i + 1][j], points[i][j + 1], points[i + 1][j + 1]));
        for (var reach = CurvePiece.Sag; double.IsFinite(reach); reach *= 4)
        {
            var (at, distance) = cells.Overlapping(Box.Of(point).Grown(reach)).Select(cell => Nearest(cell / Rows, cell % Rows, point))
                .DefaultIfEmpty((At: default, Distance: double.PositiveInfinity)).MinBy(found => found.Distance);
            if (distance <= reach)
                return at;
        }
        throw new GeometryException("an edge of a curved face is out of range");
    }

    private Vector3 Within(int i, int j, double x, double y) =>
        points[i][j].Toward(points[i + 1][j], x).Toward(points[i][j + 1].Toward(points[i + 1][j + 1], x), y);

    /// <summary>Gauss-Newton steps, kept within the cell.</summary>
    private (Vector2 At, double Distance) Nearest(int i, int j, Vector3 point)
    {
        var (x, y) = (0.5, 0.5);
        for (var step = 0; step < NewtonSteps; step++)
        {
            var (alongX, alongY) = (Within(i, j, 1, y) - Within(i, j, 0, y), Within(i, j, x, 1) - Within(i, j, x, 0));
            var normal = alongX.Cross(alongY);
            if (normal.Length > 0)
                x = Math.Clamp(x + (point - Within(i, j, x, y)).Cross(alongY).Dot(normal) / normal.Dot(normal), 0, 1);
            alongY = Within(i, j, x, 1) - Within(i, j, x, 0);
            if (alongY.Length > 0)
                y = Math.Clamp((point - Within(i, j, x, 0)).Dot(alongY) / alongY.Dot(alongY), 0, 1);
        }
        return (new(i + x, j + y), Within(i, j, x, y).DistanceTo(point));
    }
}
