namespace Loadpath.Models;

/// <summary>What the engineer can choose. The defaults need no settings file. Lengths are in meters.</summary>
internal sealed record Settings
{
    public static Settings Default { get; } = new();

    /// <summary>Solids closer than this touch. It covers sloppy modeling, and stays below a usual movement joint.</summary>
    public double Gap { get; init; } = 0.025;

    /// <summary>How far the free end of a steel or timber bar may stop short of what carries it, for its connection.</summary>
    public double Cutback { get; init; } = 0.2;

    /// <summary>Points of joined members closer than this become one node, so that no element is a sliver.</summary>
    public double Snap { get; init; } = 0.06;

    public Restraint Supports { get; init; } = Restraint.Fixed;

    /// <summary>The intended element size, or null to choose one from the size of the structure.</summary>
    public double? MeshSize { get; init; }

    public int ModeCount { get; init; } = 12;

    public NastranSettings Nastran { get; init; } = new();
}

/// <summary>The choices that shape a Nastran deck.</summary>
internal sealed record NastranSettings
{
    /// <summary>CBAR instead of CBEAM.</summary>
    public bool UsesBars { get; init; }

    /// <summary>PBEAML or PBARL for sections with a standard shape.</summary>
    public bool UsesShapes { get; init; }

    /// <summary>Normal modes instead of statics.</summary>
    public bool SolvesModes { get; init; }
}
