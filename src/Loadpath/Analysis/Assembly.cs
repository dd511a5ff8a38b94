using Loadpath.Numerics;

namespace Loadpath.Analysis;

/// <summary>The stiffness and mass of a mesh, over its <see cref="Unknowns"/>.</summary>
internal sealed class Assembly
{
    /// <summary>Element matrices are computed on all cores, this many at a time, and added in order so that sums never vary.</summary>
    private const int Batch = 512;

    private readonly Mesh mesh;
    private readonly Unknowns unknowns;

    public Assembly(Mesh mesh)
    {
        (this.mesh, unknowns) = (mesh, new(mesh));

        // Lumped mass couples no nodes, except those that a coupled node spreads it over.
        var spread = mesh.Nodes.Select((_, i) => new NodeId(i)).Where(node => unknowns[node] < 0)
            .Select(node => unknowns.Blocks([node])).ToList();
        Stiffness = new(unknowns.BlockCount, 6, mesh.Elements.Select(element => unknowns.Blocks(element.Nodes)).Concat(spread));
        Mass = new(unknowns.BlockCount, 6, mesh.Beams.Select(beam => unknowns.Blocks(beam.Nodes)).Concat(spread));
        foreach (var batch in mesh.Elements.Chunk(Batch))
        {
            var matrices = new ElementMatrices[batch.Length];
            Parallel.For(0, batch.Length, i => matrices[i] = OnUnknowns(batch[i].Nodes, ElementMatrices.Of(batch[i], mesh)));
            foreach (var (element, (stiffness, mass)) in batch.Zip(matrices))
            {
                var blocks = unknowns.Blocks(element.Nodes);
                Stiffness.Add(blocks, stiffness);
                Mass.Add(blocks, mass);
            }
        }
        mesh.Supports.ToList().ForEach(AddSupport);

        var turning = mesh.Elements.Where(element => element is not SolidElement).SelectMany(element => element.Nodes)
            .Concat(mesh.RigidBodies.Select(body => body.Leader));
        foreach (var node in mesh.Solids.SelectMany(solid => solid.Nodes).Except(turning).Where(node => unknowns[node] >= 0))
            Held.UnionWith(Enumerable.Range(6 * unknowns[node] + 3, 3));
    }

    /// <summary>With the springs, but without the rigid supports.</summary>
    public BlockMatrix Stiffness { get; }

    public BlockMatrix Mass { get; }

    /// <summary>The unknowns that supports hold rigidly, and the rotations that the nodes of solids do not have.</summary>
    public HashSet<int> Held { get; } = [];

    /// <summary>The whole mesh moved by the given vector.</summary>
    public double[] Translation(Vector3 by) => [.. Enumerable.Range(0, Mass.Size).Select(unknown => unknown % 6 < 3 ? by[unknown % 6] : 0)];

    public double[] Loads(LoadCase loads)
    {
        var vector = Mass.Times(Translation(loads.Acceleration));
        foreach (var (node, load) in loads.NodeLoads)
            unknowns.AddLoad(vector, node, load);
        foreach (var (index, perMeter) in loads.BeamLoads)
        {
            var ends = new TimoshenkoBeam(mesh.Beams[index], mesh).NodeLoads(perMeter);
            unknowns.AddLoad(vector, mesh.Beams[index].Nodes[0], Vector6.Of(ends));
            unknowns.AddLoad(vector, mesh.Beams[index].Nodes[1], Vector6.Of(ends.AsSpan(6)));
        }
        return vector;
    }

    /// <summary>The entries of a vector at a node that moves on its own.</summary>
    public Vector6 At(NodeId node, double[] vector) => Vector6.Of(vector.AsSpan(6 * unknowns[node]));

    /// <summary>The motion of every node of the mesh.</summary>
    public Vector6[] Motions(double[] solution) => [.. mesh.Nodes.Select((_, i) => unknowns.Motion(new(i), solution))];

    private ElementMatrices OnUnknowns(IReadOnlyList<NodeId> nodes, ElementMatrices matrices) =>
        unknowns.Map(nodes) is { } map ? new(matrices.Stiffness.Congruent(map), matrices.Mass.Congruent(map)) : matrices;

    private void AddSupport(Support support)
    {
        var springs = new Matrix(6);
        for (var i = 0; i < 6; i++)
        {
            if (support.Restraint.Holds(i))
                Held.Add(6 * unknowns[support.Node] + i);
            else
                springs[i, i] = support.Restraint.Springs[i];
        }
        Stiffness.Add(unknowns.Blocks([support.Node]), unknowns.Map([support.Node]) is { } map ? springs.Congruent(map) : springs);
    }
}
