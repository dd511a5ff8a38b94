using Loadpath.Analysis;
using Loadpath.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Loadpath.Tests;

/// <summary>What every finite element must do, however it is turned, warped or offset.</summary>
public class ElementContractTests
{
    private static readonly Vector3[] Corners = [new(0.1, 0.2, 0.3), new(1.3, 0.1, 0.9), new(1.1, 1.2, 1.25), new(-0.2, 0.9, 0.4)];

    private static readonly Dictionary<string, Func<Bench, Bench>> Elements = new()
    {
        ["beam"] = bench =>
            bench.Beam(Corners[0], Corners[2], Bench.Standard(new(ShapeKind.L, 0.1, 0.15, 0.01, 0.01)), offset: new(0.1, -0.2, 0.05)),
        ["triangle"] = bench => bench.Shell(0.1, Corners[..3], offset: 0.07),
        ["quadrilateral"] = bench => bench.Shell(0.1, Corners, offset: -0.2),
        ["tetrahedron"] = bench => bench.Solid([.. Corners[..3], new(0, 0, 2)]),
        ["wedge"] = bench => bench.Solid([.. Corners[..3], .. Corners[..3].Select(corner => corner + new Vector3(0.1, 0.2, 1))]),
        ["hexahedron"] = bench => bench.Solid([.. Corners, .. Corners.Select(corner => corner + new Vector3(0.1, 0.2, 1))]),
    };

    public static TheoryData<string> Names => [.. Elements.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Rigid_motions_and_no_others_cost_no_energy(string name)
    {
        var (mesh, element, matrices) = Make(name);
        var values = Matrix<double>.Build.Dense(matrices.Stiffness.Rows, matrices.Stiffness.Rows, (i, j) => matrices.Stiffness[i, j])
            .Evd().EigenValues.Select(value => value.Real).Order().ToList();

        // The nodes of a solid do not turn.
        Assert.Equal(element is SolidElement ? 6 + 3 * element.Nodes.Count : 6, values.Count(value => value < 1e-12 * values[^1]));

        var (shift, turn) = (new Vector3(1, -2, 3), new Vector3(0.3, 0.5, -0.7));
        var forces = matrices.Stiffness.Times(
            [.. element.Nodes.SelectMany(node => new Vector6(shift + turn.Cross(mesh[node]), turn).ToArray())]);
        Assert.All(forces, force => Assert.Equal(0, force, 1e-12 * values[^1]));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_mass_matrix_holds_the_whole_mass(string name)
    {
        var (mesh, element, matrices) = Make(name);
        double[] shift = [.. element.Nodes.SelectMany(_ => new[] { 0.6, 0, 0.8, 0, 0, 0 })];
        Near.Share(element.Mass(mesh), Vectors.Dot(shift, matrices.Mass.Times(shift)), 1e-12);
    }

    private static (Mesh, FiniteElement, ElementMatrices) Make(string name)
    {
        var mesh = Elements[name](new(210e9, 0.3, 7850)).Mesh;
        return (mesh, mesh.Elements.Single(), ElementMatrices.Of(mesh.Elements.Single(), mesh));
    }
}
