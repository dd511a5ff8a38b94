namespace Loadpath.Geometry;

/// <summary>A spatial index: a bounding volume hierarchy, split at the median of its longest side.</summary>
internal sealed class BoxTree
{
    private const int LeafSize = 8;

    private readonly Box[] boxes;
    private readonly int[] order;

    /// <summary>The bounds of each branch, as a heap: the children of branch n are 2n and 2n + 1.</summary>
    private readonly Box[] branches;

    public BoxTree(IEnumerable<Box> items)
    {
        boxes = [.. items];
        order = [.. Enumerable.Range(0, boxes.Length)];
        branches = new Box[4 * (boxes.Length / LeafSize + 1)];
        Build(1, 0, boxes.Length, new double[boxes.Length]);
    }

    /// <summary>The positions of the items whose boxes overlap <paramref name="box"/>, ascending.</summary>
    public List<int> Overlapping(Box box)
    {
        var found = new List<int>();
        Search(1, 0, boxes.Length, box, found);
        found.Sort();
        return found;
    }

    /// <summary>Every pair of items whose boxes overlap, once, ascending.</summary>
    public IEnumerable<(int First, int Second)> OverlappingPairs() =>
        from first in Enumerable.Range(0, boxes.Length)
        from second in Overlapping(boxes[first])
        where second > first
        select (first, second);

    private void Build(int branch, int start, int end, double[] keys)
    {
        branches[branch] = Box.Of(new ArraySegment<int>(order, start, end - start).Select(item => boxes[item]));
        if (end - start <= LeafSize)
            return;

        var size = branches[branch].Size;
        var axis = size.X >= Math.Max(size.Y, size.Z) ? 0 : size.Y >= size.Z ? 1 : 2;
        for (var i = start; i < end; i++)
            keys[i] = boxes[order[i]].Center[axis];
        Array.Sort(keys, order, start, end - start);
        Build(2 * branch, start, (start + end) / 2, keys);
        Build(2 * branch + 1, (start + end) / 2, end, keys);
    }

    private void Search(int branch, int start, int end, in Box box, List<int> found)
    {
        if (!branches[branch].Overlaps(box))
            return;

        if (end - start > LeafSize)
        {
            Search(2 * branch, start, (start + end) / 2, box, found);
            Search(2 * branch + 1, (start + end) / 2, end, box, found);
            return;
        }
        for (var i = start; i < end; i++)
        {
            if (boxes[order[i]].Overlaps(box))
                found.Add(order[i]);
        }
    }
}
