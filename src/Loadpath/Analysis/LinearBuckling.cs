using Loadpath.Numerics;

namespace Loadpath.Analysis;

/// <summary>The factors on a load at which K + λ K_G turns singular. Beams buckle by bending only, and not by twisting.</summary>
internal static class LinearBuckling
{
    /// <exception cref="InputException">The settings name a case that does not exist.</exception>
    public static Buckling? Solve(Mesh mesh, LinearSystem system, Results results, Settings settings)
    {
        if (settings.BucklingCount == 0)
            return null;

        var under = Choose(mesh, results, settings.BucklingUnder);
        var terms = results.Terms(under);
        var (beams, shells, solids) = (Response.Sum(terms, Effect.BeamForces), Response.Sum(terms, Effect.ShellForces),
            Response.Sum(terms, Effect.SolidStresses));
        var softening = system.Assembly.Sum((index, element) => element switch
        {
            BeamElement beam => new TimoshenkoBeam(beam, mesh).Geometric(beams[18 * index], beams[18 * index + 12]),
            ShellElement shell => new FlatShell(shell, mesh).Geometric(shell.Axes(mesh), shells.AsSpan(8 * (index - mesh.Beams.Count))),
            _ => Brick.Geometric((SolidElement)element, mesh, solids.AsSpan(6 * (index - mesh.Beams.Count - mesh.Shells.Count))),
        }, factor: -1);

        var pairs = Lanczos.LowestPositive(system.Factors, system.Assembly.Stiffness, softening, settings.BucklingCount);
        return new(under.Name, [.. pairs.Select(pair => (pair.Value, MovesMost(mesh, system.Assembly.Motions(pair.Vector))))]);
    }

    private static Element MovesMost(Mesh mesh, Vector6[] motions) =>
        mesh.Elements.MaxBy(element => Ranking.Of(element.Nodes.Average(node => motions[node.Index].Linear.Length)))!.Source;

    private static Combination Choose(Mesh mesh, Results results, string? name)
    {
        var all = mesh.Combinations.Concat(mesh.LoadCases.Select(loads => new Combination(loads.Name, Situation.None, [(loads.Name, 1)])))
            .ToList();
        var weights = results.Cases.ToDictionary(result => result.Case.Name, result => result.TotalReaction.Z);
        double Weight(Combination each) => Ranking.Of(each.Terms.Sum(term => term.Factor * weights[term.Case]));
        return (name is null ? all.MaxBy(each => (each.Situation == Situation.Ultimate, Weight(each))) : all.Find(
            each => each.Name == name))
            ?? throw new InputException($"analysis.buckling_under: there is no case or combination '{name}'.");
    }
}
