using Loadpath.Numerics;

namespace Loadpath.Analysis;

/// <summary>
/// The stiffness and mass of a mesh. The followers of rigid bodies are eliminated exactly, so the unknowns are the six of
/// each remaining node, in global axes.
/// </summary>
internal sealed class Assembly
{
    /// <summary>Element matrices are computed on all cores, this many at a time, and added in order so that sums never vary.</summary>
    private const int Batch = 512;

    private readonly Mesh mesh;

    /// <summary>For each node, the block of unknowns that moves it, and the arm from that block's own node.</summary>
    private readonly (int Block, Vector3 Arm)[] places;

    public Assembly(Mesh mesh)
    {
        this.mesh = mesh;
        var leaders = mesh.RigidBodies.SelectMany(body => body.Followers, (body, follower) => (follower.Index, body.Leader.Index))
            .ToDictionary();
        var blocks = Enumerable.Range(0, mesh.Nodes.Count).Where(node => !leaders.ContainsKey(node)).Index()
            .ToDictionary(pair => pair.Item, pair => pair.Index);
        places = [.. mesh.Nodes.Select((point, node) => (Point: point, Leader: leaders.GetValueOrDefault(node, node)))
            .Select(each => (blocks[each.Leader], each.Point - mesh.Nodes[each.Leader]))];

        Stiffness = new(blocks.Count, 6, mesh.Elements.Select(element => Blocks(element.Nodes)));
        Mass = new(blocks.Count, 6, mesh.Beams.Select(beam => Blocks(beam.Nodes)));
        foreach (var batch in mesh.Elements.Chunk(Batch))
        {
            var matrices = new ElementMatrices[batch.Length];
            Parallel.For(0, batch.Length, i => matrices[i] = OnLeaders(batch[i].Nodes, ElementMatrices.Of(batch[i], mesh)));
            foreach (var (element, (stiffness, mass)) in batch.Zip(matrices))
            {
                Stiffness.Add(Blocks(element.Nodes), stiffness);
                Mass.Add(Blocks(element.Nodes), mass);
            }
        }
        mesh.Supports.ToList().ForEach(AddSupport);
    }

    /// <summary>With the springs, but without the rigid supports.</summary>
    public BlockMatrix Stiffness { get; }

    public BlockMatrix Mass { get; }

    /// <summary>The unknowns that supports hold rigidly.</summary>
    public HashSet<int> Held { get; } = [];

    /// <summary>The whole mesh moved by the given vector.</summary>
    public double[] Translation(Vector3 by) => [.. Enumerable.Range(0, Mass.Size).Select(unknown => unknown % 6 < 3 ? by[unknown % 6] : 0)];

    public double[] Loads(LoadCase loads)
    {
        var vector = Mass.Times(Translation(loads.Acceleration));
        void Apply(NodeId node, Vector6 load) => Vectors.AddScaled(
            vector.AsSpan(6 * places[node.Index].Block, 6), 1,
                (load with { Angular = load.Angular + places[node.Index].Arm.Cross(load.Linear) }).ToArray());

        foreach (var (node, load) in loads.NodeLoads)
            Apply(node, load);
        foreach (var (index, perMeter) in loads.BeamLoads)
        {
            var ends = new TimoshenkoBeam(mesh.Beams[index], mesh).NodeLoads(perMeter);
            Apply(mesh.Beams[index].Nodes[0], Vector6.Of(ends));
            Apply(mesh.Beams[index].Nodes[1], Vector6.Of(ends.AsSpan(6)));
        }
        return vector;
    }

    /// <summary>The entries of a vector for the block that moves a node.</summary>
    public Vector6 At(NodeId node, double[] vector) => Vector6.Of(vector.AsSpan(6 * places[node.Index].Block));

    /// <summary>The motion of every node of the mesh.</summary>
    public Vector6[] Motions(double[] unknowns) =>
        Array.ConvertAll(places, place => Kinematics.Carry(Vector6.Of(unknowns.AsSpan(6 * place.Block)), place.Arm));

    private int[] Blocks(IReadOnlyList<NodeId> nodes) => [.. nodes.Select(node => places[node.Index].Block)];

    private Matrix Arms(IReadOnlyList<NodeId> nodes) => Kinematics.Of(Frame.World, [.. nodes.Select(node => places[node.Index].Arm)]);

    private ElementMatrices OnLeaders(IReadOnlyList<NodeId> nodes, ElementMatrices matrices) =>
        nodes.All(node => places[node.Index].Arm == Vector3.Zero)
            ? matrices
            : new(matrices.Stiffness.Congruent(Arms(nodes)), matrices.Mass.Congruent(Arms(nodes)));

    private void AddSupport(Support support)
    {
        var springs = new Matrix(6);
        for (var i = 0; i < 6; i++)
        {
            if (support.Restraint.Holds(i))
                Held.Add(6 * places[support.Node.Index].Block + i);
            else
                springs[i, i] = support.Restraint.Springs[i];
        }
        Stiffness.Add(Blocks([support.Node]), springs.Congruent(Arms([support.Node])));
    }
}
