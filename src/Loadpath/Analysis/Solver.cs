using Loadpath.Numerics;

namespace Loadpath.Analysis;

/// <summary>The fourth stage: linear statics for every load case, and the lowest natural modes.</summary>
internal static class Solver
{
    public static Results Solve(Mesh mesh, int modeCount)
    {
        var system = new Assembly(mesh);
        var factors = new Cholesky(system.Stiffness, system.Held);
        List<double[]> loads = [.. mesh.LoadCases.Select(system.Loads)];
        if (Mechanisms.Find(mesh, system, factors, loads) is [_, ..] mechanisms)
            return new([], [], mechanisms);

        var cases = mesh.LoadCases.Zip(loads, factors.Solve(loads)).Select(each => Case(mesh, system, each.First, each.Second, each.Third));
        return new([.. cases], Modes(mesh, system, factors, modeCount), []);
    }

    private static CaseResult Case(Mesh mesh, Assembly system, LoadCase loadCase, double[] loads, double[] solution)
    {
        var unbalanced = system.Stiffness.Times(solution);
        Vectors.AddScaled(unbalanced, -1, loads);
        var motions = system.Motions(solution);
        Vector6 Reaction(Support support) => Vector6.Of([.. Enumerable.Range(0, 6).Select(i => support.Restraint.Holds(i)
            ? system.At(support.Node, unbalanced)[i]
            : -support.Restraint.Springs[i] * motions[support.Node.Index][i])]);
        return new(loadCase, motions, [.. mesh.Supports.Select(support => new NodeLoad(support.Node, Reaction(support)))]);
    }

    private static List<Mode> Modes(Mesh mesh, Assembly system, Cholesky factors, int count)
    {
        var total = mesh.Elements.Sum(element => element.Mass(mesh));
        var inertia = Array.ConvertAll([Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ], axis => system.Mass.Times(system.Translation(axis)));
        return [.. Lanczos.Lowest(factors, system.Mass, count).Select(pair =>
        {
            var shares = Array.ConvertAll(inertia, forces => Math.Pow(Vectors.Dot(pair.Vector, forces), 2) / total);
            return new Mode(Math.Sqrt(pair.Value) / Math.Tau, new(shares[0], shares[1], shares[2]), system.Motions(pair.Vector));
        })];
    }
}
