using System.Text.Json;

namespace Loadpath.Formats;

/// <summary>Sums a run up as a <see cref="Report"/>.</summary>
internal static class ReportBuilder
{
    public static Report Build(AnalysisModel model, Ledger ledger) => new()
    {
        Project = model.Building.Name,
        Origin = Xyz(model.Building.Origin),
        Counts = new()
        {
            CurveMembers = model.Structure.Curves.Count,
            SurfaceMembers = model.Structure.Surfaces.Count,
            VolumeMembers = model.Structure.Volumes.Count,
            Nodes = model.Mesh.Nodes.Count,
            FiniteElements = model.Mesh.Elements.Count(),
            Quadrilaterals = model.Mesh.Shells.Count(shell => shell.Nodes.Count == 4),
            Triangles = model.Mesh.Shells.Count(shell => shell.Nodes.Count == 3),
            RigidBodies = model.Mesh.RigidBodies.Count,
            Supports = model.Mesh.Supports.Count,
            MeshSize = model.MeshSize,
        },
        SelfWeight = model.Results.Cases.Where(result => result.Case == LoadCase.SelfWeight)
            .Select(result => SelfWeight(model.Mesh, result, ledger)).FirstOrDefault(),
        LoadCases = [.. model.Mesh.LoadCases.Select(loads => new LoadCaseSummary
        {
            Name = loads.Name,
            Kind = JsonNamingPolicy.CamelCase.ConvertName(loads.Kind.ToString()),
            Resultant = Xyz(loads.Resultant(model.Mesh)),
        })],
        Modes = [.. model.Results.Modes.Select(mode => new ModeSummary { Frequency = mode.Frequency, MassRatio = Xyz(mode.MassRatio) })],
        Findings = ledger.Findings,
        Materials = [.. model.Structure.Materials.Concat(model.Mesh.Solids.Select(solid => solid.Material)).Distinct().Select(Summary)],
        Sections = [.. model.Structure.Curves.Select(curve => curve.Section).Distinct().Select(Summary)],
        Elements = [.. model.Building.Elements.Select(element => ledger[element])],
    };

    private static Xyz Xyz(Vector3 vector) => new(vector.X, vector.Y, vector.Z);

    private static SelfWeightSummary SelfWeight(Mesh mesh, CaseResult result, Ledger ledger) => new()
    {
        VerticalReaction = result.TotalReaction.Z,
        MaxDisplacement = result.MaxDisplacement,
        MaxDisplacementAt = mesh.Elements.MaxBy(
            element => element.Nodes.Max(node => result.Displacements[node.Index].Linear.Length))!.Source.GlobalId,
        SolidWeight = LoadCase.Gravity * mesh.Elements.DistinctBy(element => element.Source).Sum(
            element => ledger[element.Source].BearingMass),
    };

    private static MaterialSummary Summary(Material material) => new()
    {
        Name = material.Name,
        YoungModulus = material.YoungModulus,
        ShearModulus = material.ShearModulus,
        PoissonRatio = material.PoissonRatio,
        Density = material.Density,
        Origin = material.Origin,
    };

    private static SectionSummary Summary(Section section) => new()
    {
        Name = section.Name,
        Area = section.Area,
        Iy = section.Iy,
        Iz = section.Iz,
        Iyz = section.Iyz,
        J = section.J,
        ShearAreaY = section.ShearAreaY,
        ShearAreaZ = section.ShearAreaZ,
    };
}
