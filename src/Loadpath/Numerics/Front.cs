using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Loadpath.Numerics;

/// <summary>
/// The dense frontal matrix of one supernode: the lower triangle, column by column. It is padded so that the kernel can
/// always work on whole tiles; what it writes to the padding and above the diagonal is never read as a result.
/// </summary>
internal sealed class Front : IDisposable
{
    private const int PanelWidth = 48;
    private const int TileRows = 12;
    private const int TileColumns = 4;

    private readonly double[] values;
    private readonly int stride;

    public Front(int size)
    {
        Size = size;
        stride = (size + TileRows + 7) / 8 * 8 + 4;
        values = ArrayPool<double>.Shared.Rent(stride * (size + TileColumns));
        Array.Clear(values, 0, stride * (size + TileColumns));
    }

    public int Size { get; }

    public Span<double> Column(int column) => values.AsSpan(column * stride, Size);

    /// <summary>
    /// Eliminates the leading unknowns, leaving their Cholesky columns and the Schur complement of the rest. A pivot at or
    /// below its floor is not used: its column is left as zeros, which holds that unknown at zero.
    /// </summary>
    public void Eliminate(ReadOnlySpan<double> pivotFloors)
    {
        for (var start = 0; start < pivotFloors.Length; start += PanelWidth)
        {
            var end = Math.Min(start + PanelWidth, pivotFloors.Length);
            for (var j = start; j < end; j++)
            {
                var column = Column(j)[j..];
                for (var k = start; k < j; k++)
                    Vectors.AddScaled(column, -Column(k)[j], Column(k)[j..]);
                Vectors.Scale(column, column[0] > pivotFloors[j] ? 1 / Math.Sqrt(column[0]) : 0);
            }
            UpdateTrailing(start, end);
        }
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(values);

    /// <summary>Subtracts P Pᵀ from the columns after the panel P, which is first packed tile by tile to stay in cache.</summary>
    private void UpdateTrailing(int start, int end)
    {
        var (width, tiles) = (end - start, (Size - end + TileRows - 1) / TileRows);
        var packed = ArrayPool<double>.Shared.Rent(tiles * width * TileRows);
        for (var tile = 0; tile < tiles; tile++)
        {
            for (var k = 0; k < width; k++)
                values.AsSpan((start + k) * stride + end + tile * TileRows, TileRows).CopyTo(packed.AsSpan((tile * width + k) * TileRows));
        }
        for (var j = 0; j < Size - end; j += TileColumns)
        {
            var across = packed.AsSpan(j / TileRows * width * TileRows + j % TileRows);
            for (var tile = j / TileRows; tile < tiles; tile++)
                SubtractTile(values.AsSpan((end + j) * stride + end + tile * TileRows),
                    packed.AsSpan(tile * width * TileRows), across, width);
        }
        ArrayPool<double>.Shared.Return(packed);
    }

    /// <summary>C -= A Bᵀ for a tile of 12 by 4, which stays in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractTile(Span<double> c, ReadOnlySpan<double> a, ReadOnlySpan<double> b, int width)
    {
        Vector256<double> c00 = default, c10 = default, c20 = default, c01 = default, c11 = default, c21 = default;
        Vector256<double> c02 = default, c12 = default, c22 = default, c03 = default, c13 = default, c23 = default;
        ref var rows = ref MemoryMarshal.GetReference(a);
        ref var columns = ref MemoryMarshal.GetReference(b);
        for (nuint k = 0; k < (nuint)(width * TileRows); k += TileRows)
        {
            var (a0, a1, a2) = (Vector256.LoadUnsafe(ref rows, k), Vector256.LoadUnsafe(ref rows, k + 4),
                Vector256.LoadUnsafe(ref rows, k + 8));
            var factor = Vector256.Create(Unsafe.Add(ref columns, k));
            (c00, c10, c20) = (Fma(a0, factor, c00), Fma(a1, factor, c10), Fma(a2, factor, c20));
            factor = Vector256.Create(Unsafe.Add(ref columns, k + 1));
            (c01, c11, c21) = (Fma(a0, factor, c01), Fma(a1, factor, c11), Fma(a2, factor, c21));
            factor = Vector256.Create(Unsafe.Add(ref columns, k + 2));
            (c02, c12, c22) = (Fma(a0, factor, c02), Fma(a1, factor, c12), Fma(a2, factor, c22));
            factor = Vector256.Create(Unsafe.Add(ref columns, k + 3));
            (c03, c13, c23) = (Fma(a0, factor, c03), Fma(a1, factor, c13), Fma(a2, factor, c23));
        }
        Subtract(c, c00, c10, c20);
        Subtract(c[stride..], c01, c11, c21);
        Subtract(c[(2 * stride)..], c02, c12, c22);
        Subtract(c[(3 * stride)..], c03, c13, c23);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Fma(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Vector256.FusedMultiplyAdd(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(Span<double> column, Vector256<double> first, Vector256<double> second, Vector256<double> third)
    {
        var wide = MemoryMarshal.Cast<double, Vector256<double>>(column[..TileRows]);
        (wide[0], wide[1], wide[2]) = (wide[0] - first, wide[1] - second, wide[2] - third);
    }
}
