namespace Loadpath.Models;

/// <summary>The response to the finite elements' own weight.</summary>
public sealed record SelfWeightSummary
{
    internal SelfWeightSummary()
    {
    }

    /// <summary>The sum of the upward reactions, in N.</summary>
    public double VerticalReaction { get; internal init; }

    /// <summary>The largest movement of a node, in m.</summary>
    public double MaxDisplacement { get; internal init; }

    /// <summary>The GlobalId of an element on that node.</summary>
    public string MaxDisplacementAt { get; internal init; } = "";

    /// <summary>What the solids of the members weigh, in N. Members run on to their joints, so the two differ a little.</summary>
    public double SolidWeight { get; internal init; }
}

/// <summary>A load case.</summary>
public sealed record LoadCaseSummary
{
    internal LoadCaseSummary()
    {
    }

    /// <summary>Its name, as the tables give it.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>One of selfWeight, permanent, imposed, snow, wind, seismic and other.</summary>
    public string Kind { get; internal init; } = "";

    /// <summary>The sum of its forces, in N.</summary>
    public Xyz Resultant { get; internal init; }
}

/// <summary>A natural mode.</summary>
public sealed record ModeSummary
{
    internal ModeSummary()
    {
    }

    /// <summary>In Hz.</summary>
    public double Frequency { get; internal init; }

    /// <summary>The effective mass along each axis, as a share of the whole mass.</summary>
    public Xyz MassRatio { get; internal init; }
}
