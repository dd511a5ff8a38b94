namespace Loadpath.Tests;

/// <summary>A value of ours beside a value of somebody else's.</summary>
/// <param name="Name">What is measured.</param>
/// <param name="Reference">The published or closed-form value.</param>
/// <param name="Tolerance">The share of it by which ours may differ.</param>
/// <param name="Compute">Gives ours.</param>
internal sealed record Check(string Name, double Reference, double Tolerance, Func<double> Compute)
{
    private readonly Lazy<double> result = new(Compute);

    public double Result => result.Value;
}

/// <summary>One section of docs/verification.md.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="Source">The problem, where the references come from, and why the tolerances are what they are.</param>
/// <param name="Checks">Its rows.</param>
internal sealed record Chapter(string Title, string Source, params Check[] Checks);
