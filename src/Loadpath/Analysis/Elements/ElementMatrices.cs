using Loadpath.Numerics;

namespace Loadpath.Analysis;

/// <summary>What the assembly needs of a finite element, over six global unknowns at each of its nodes.</summary>
/// <param name="Stiffness">The stiffness matrix.</param>
/// <param name="Mass">The mass matrix. Times an acceleration it gives the consistent loads of that body force.</param>
internal sealed record ElementMatrices(Matrix Stiffness, Matrix Mass)
{
    public static ElementMatrices Of(FiniteElement element, Mesh mesh) => element switch
    {
        BeamElement beam => new TimoshenkoBeam(beam, mesh).Matrices(),
        SolidElement solid => Brick.Matrices(solid, mesh),
        _ => new FlatShell((ShellElement)element, mesh).Matrices(),
    };
}
