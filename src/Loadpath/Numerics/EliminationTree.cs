using CSparse;
using CSparse.Double;
using CSparse.Ordering;

namespace Loadpath.Numerics;

/// <summary>Nodes that are eliminated together in one dense front.</summary>
/// <param name="Nodes">The nodes of the front in elimination order: its own, then those that it updates.</param>
/// <param name="OwnCount">How many of them it eliminates.</param>
/// <param name="Children">The supernodes whose updates it takes in.</param>
internal sealed record Supernode(int[] Nodes, int OwnCount, int[] Children);

/// <summary>
/// The symbolic half of a Cholesky factorization, on the graph of the nodes: an approximate minimum degree ordering, and
/// its supernodes (Davis, Direct Methods for Sparse Linear Systems, chapters 4 and 7).
/// </summary>
internal sealed class EliminationTree
{
    public EliminationTree(BlockMatrix matrix)
    {
        var order = MinimumDegreeOrder(matrix);
        Rank = new int[order.Length];
        for (var k = 0; k < order.Length; k++)
            Rank[order[k]] = k;

        Later = [.. order.Select(_ => new List<(int, int)>())];
        for (var node = 0; node < order.Length; node++)
        {
            var columns = matrix.Columns(node);
            for (var index = 0; index < columns.Length; index++)
                Later[Rank[node] <= Rank[columns[index]] ? node : columns[index]].Add((node, index));
        }
        Supernodes = FindSupernodes(matrix, order);
    }

    /// <summary>Children come before their parents.</summary>
    public IReadOnlyList<Supernode> Supernodes { get; }

    /// <summary>When each node is eliminated.</summary>
    public int[] Rank { get; }

    /// <summary>For each node, where the matrix stores the blocks that couple it to itself and to nodes eliminated later.</summary>
    public List<(int Row, int Index)>[] Later { get; }

    private static int[] MinimumDegreeOrder(BlockMatrix matrix)
    {
        var count = matrix.NodeCount;
        if (count < 4)
            return [.. Enumerable.Range(0, count)];

        var (starts, rows) = (new int[count + 1], new List<int>());
        for (var node = 0; node < count; node++)
        {
            rows.AddRange(matrix.Columns(node));
            starts[node + 1] = rows.Count;
        }
        var pattern = new SparseMatrix(count, count, new double[rows.Count], [.. rows], starts);
        return AMD.Generate(pattern, ColumnOrdering.MinimumDegreeAtPlusA)[..count];
    }

    private List<Supernode> FindSupernodes(BlockMatrix matrix, int[] order)
    {
        var supernodes = new List<Supernode>();
        var waiting = new List<int>?[order.Length];
        var seenAt = new int[order.Length];
        for (var k = 0; k < order.Length;)
        {
            var first = k;
            var children = waiting[k] ?? [];
            var front = new List<int>();
            foreach (var rank in Reach(k).Where(rank => seenAt[rank] != first + 1))
            {
                seenAt[rank] = first + 1;
                front.Add(rank);
            }
            front.Sort();

            // The next node joins this front if it is next in it and brings in no other node.
            for (k++; k - first < front.Count && front[k - first] == k && Reach(k).All(rank => seenAt[rank] == first + 1); k++)
                children.AddRange(waiting[k] ?? []);

            if (k - first < front.Count)
                (waiting[front[k - first]] ??= []).Add(supernodes.Count);
            supernodes.Add(new([.. front.Select(rank => order[rank])], k - first, [.. children]));
        }
        return supernodes;

        IEnumerable<int> Reach(int k) => Later[order[k]]
            .Select(block => Math.Max(Rank[block.Row], Rank[matrix.Columns(block.Row)[block.Index]]))
            .Concat((waiting[k] ?? []).SelectMany(child => supernodes[child].Nodes.Skip(supernodes[child].OwnCount))
                .Select(node => Rank[node]));
    }
}
