namespace Loadpath.Models;

/// <summary>The four models of one run, and the settings that made them. Writers take what they need from it.</summary>
internal sealed record AnalysisModel(Building Building, Structure Structure, Mesh Mesh, Results Results,
    Settings Settings, double MeshSize);
