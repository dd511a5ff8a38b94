using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Loadpath.Numerics;

/// <summary>
/// The multifrontal Cholesky factorization (Liu, SIAM Review 34, 1992) of a positive semidefinite matrix. It never fails:
/// an unknown whose pivot vanishes is held at zero and listed, with the null vector that shows why.
/// </summary>
internal sealed class Cholesky
{
    /// <summary>A pivot below this share of the largest diagonal entry of its node is round-off, not stiffness.</summary>
    private const double PivotRatio = 1e-12;

    private const int Lanes = 4;

    private readonly int size;

    /// <summary>For each front, its unknowns and the lower trapezoid of its own columns, one after another.</summary>
    private readonly List<(int[] Unknowns, int OwnCount, double[] Columns)> factors = [];

    private readonly List<int> singular = [];

    /// <param name="matrix">The matrix, which is left as it is.</param>
    /// <param name="held">The unknowns that are prescribed as zero.</param>
    public Cholesky(BlockMatrix matrix, IReadOnlySet<int> held)
    {
        size = matrix.Size;
        var tree = new EliminationTree(matrix);
        var updates = new double[tree.Supernodes.Count][];
        var place = new int[matrix.NodeCount];
        var block = matrix.BlockSize;
        foreach (var (index, supernode) in tree.Supernodes.Index())
        {
            int[] unknowns = [.. supernode.Nodes.SelectMany(node => Enumerable.Range(node * block, block))];
            var own = supernode.OwnCount * block;
            foreach (var (position, node) in supernode.Nodes.Index())
                place[node] = position * block;

            using var front = new Front(unknowns.Length);
            foreach (var (row, entry) in supernode.Nodes.Take(supernode.OwnCount).SelectMany(node => tree.Later[node]))
                AddBlock(front, matrix.Block(row, entry), place[row], place[matrix.Columns(row)[entry]], block);
            foreach (var child in supernode.Children)
            {
                var (childUnknowns, childOwn, _) = factors[child];
                AddUpdate(front, updates[child], [.. childUnknowns.Skip(childOwn).Select(u => place[u / block] + u % block)]);
                updates[child] = [];
            }

            front.Eliminate([.. unknowns.Take(own).Select(u => held.Contains(u) ? double.PositiveInfinity : PivotFloor(matrix, u))]);
            singular.AddRange(unknowns.Take(own).Where((u, j) => front.Column(j)[j] == 0 && !held.Contains(u)));
            factors.Add((unknowns, own, Pack(front, 0, own)));
            updates[index] = Pack(front, own, front.Size);
        }
    }

    /// <summary>The unknowns whose pivots vanished: one for each independent null vector.</summary>
    public IReadOnlyList<int> Singular => singular;

    public double[] Solve(double[] rightSide) => Solve([rightSide])[0];

    /// <summary>Solves for several right-hand sides, four for the price of one.</summary>
    public double[][] Solve(IReadOnlyList<double[]> rightSides) => [.. rightSides.Chunk(Lanes).SelectMany(chunk =>
    {
        double At(int lane, int unknown) => lane < chunk.Length ? chunk[lane][unknown] : 0;
        var x = new Vector256<double>[size];
        for (var i = 0; i < size; i++)
            x[i] = Vector256.Create(At(0, i), At(1, i), At(2, i), At(3, i));
        Forward(x);
        Backward(x, moved: -1);
        return chunk.Select((_, lane) => Array.ConvertAll(x, lanes => lanes[lane]));
    })];

    /// <summary>The null vector in which the given singular unknown is 1 and the other singular ones are 0.</summary>
    public double[] NullVector(int unknown)
    {
        var x = new Vector256<double>[size];
        Backward(x, unknown);
        return Array.ConvertAll(x, lanes => lanes[0]);
    }

    private static double PivotFloor(BlockMatrix matrix, int unknown) =>
        PivotRatio * Enumerable.Range(unknown - unknown % matrix.BlockSize, matrix.BlockSize).Max(matrix.Diagonal);

    private static void AddBlock(Front front, ReadOnlySpan<double> values, int row, int column, int block)
    {
        for (var i = 0; i < block; i++)
        {
            for (var j = row == column ? i : 0; j < block; j++)
                front.Column(Math.Min(row + i, column + j))[Math.Max(row + i, column + j)] += values[i * block + j];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddUpdate(Front front, double[] update, int[] places)
    {
        var entry = 0;
        for (var j = 0; j < places.Length; j++)
        {
            var column = front.Column(places[j]);
            for (var i = j; i < places.Length; i++)
                column[places[i]] += update[entry++];
        }
    }

    private static double[] Pack(Front front, int start, int end)
    {
        var packed = GC.AllocateUninitializedArray<double>((int)((end - start) * (2L * front.Size - start - end + 1) / 2));
        for (int j = start, entry = 0; j < end; entry += front.Size - j, j++)
            front.Column(j)[j..].CopyTo(packed.AsSpan(entry));
        return packed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(Vector256<double>[] x)
    {
        var scratch = new Vector256<double>[factors.Max(factor => factor.Unknowns.Length)];
        foreach (var (unknowns, own, columns) in factors)
        {
            var local = Gather(x, unknowns, scratch);
            for (int j = 0, entry = 0; j < own; entry += local.Length - j, j++)
            {
                var column = columns.AsSpan(entry, local.Length - j);
                var rest = local.Slice(j, column.Length);
                var value = rest[0] = column[0] == 0 ? default : rest[0] / column[0];
                for (var i = 1; i < column.Length; i++)
                    rest[i] -= value * column[i];
            }
            for (var i = 0; i < local.Length; i++)
                x[unknowns[i]] = local[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(Vector256<double>[] x, int moved)
    {
        var scratch = new Vector256<double>[factors.Max(factor => factor.Unknowns.Length)];
        foreach (var (unknowns, own, columns) in Enumerable.Reverse(factors))
        {
            var local = Gather(x, unknowns, scratch);
            for (int j = own - 1, end = columns.Length; j >= 0; end -= local.Length - j, j--)
            {
                var column = columns.AsSpan(end - (local.Length - j), local.Length - j);
                var rest = local.Slice(j, column.Length);
                var (even, odd, i) = (rest[0], Vector256<double>.Zero, 1);
                for (; i + 1 < column.Length; i += 2)
                    (even, odd) = (even - rest[i] * column[i], odd - rest[i + 1] * column[i + 1]);
                if (i < column.Length)
                    even -= rest[i] * column[i];
                x[unknowns[j]] = rest[0] = column[0] != 0 ? (even + odd) / column[0] : Vector256.Create(unknowns[j] == moved ? 1.0 : 0);
            }
        }
    }

    private static Span<Vector256<double>> Gather(Vector256<double>[] x, int[] unknowns, Vector256<double>[] scratch)
    {
        for (var i = 0; i < unknowns.Length; i++)
            scratch[i] = x[unknowns[i]];
        return scratch.AsSpan(0, unknowns.Length);
    }
}
