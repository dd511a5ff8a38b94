namespace Loadpath.Models;

/// <summary>How much a finding matters.</summary>
public enum Severity
{
    /// <summary>Something was assumed or changed, and is probably right.</summary>
    Info,

    /// <summary>The results stand, but an engineer should look.</summary>
    Warning,

    /// <summary>Part of the structure is missing from the results, or there are none.</summary>
    Error,
}

/// <summary>Something that the engineer should know about a run.</summary>
public sealed record Finding
{
    internal Finding()
    {
    }

    /// <summary>The kind of finding. Codes do not change between releases.</summary>
    public string Code { get; internal init; } = "";

    /// <summary>How much it matters.</summary>
    public Severity Severity { get; internal init; }

    /// <summary>The elements concerned.</summary>
    public IReadOnlyList<string> GlobalIds { get; internal init; } = [];

    /// <summary>What was found.</summary>
    public string Message { get; internal init; } = "";

    /// <summary>The largest value measured, in SI units, if the finding rests on one.</summary>
    public double? Value { get; internal init; }

    /// <summary>What to do about it.</summary>
    public string Remedy { get; internal init; } = "";
}
