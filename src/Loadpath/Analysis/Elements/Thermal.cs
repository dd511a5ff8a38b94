namespace Loadpath.Analysis;

/// <summary>
/// A warmed element would expand and curve freely. Every element can take that shape exactly, so its stiffness times that motion
/// is the equivalent load, and only the rest of its motion causes stress.
/// </summary>
internal static class Thermal
{
    public static double[] FreeMotion(FiniteElement element, Mesh mesh, Warming warming)
    {
        var (strain, curvature) = (element.Material.Expansion * warming.Mean, element.Material.Expansion * warming.Gradient);
        var axes = element switch { BeamElement beam => beam.Axes(mesh), ShellElement shell => shell.Axes(mesh), _ => Frame.World };
        return [.. element.Corners(mesh).SelectMany((node, i) =>
        {
            var point = element switch
            {
                BeamElement beam => node + (i == 0 ? beam.StartOffset : beam.EndOffset),
                ShellElement => axes.Project(node),
                _ => node,
            };
            var arm = point - axes.Origin;
            var turn = axes.Z.Cross(arm) * curvature;
            return new Vector6(arm * strain - axes.Z * (curvature * arm.Dot(arm) / 2) + turn.Cross(node - point), turn).ToArray();
        })];
    }
}
