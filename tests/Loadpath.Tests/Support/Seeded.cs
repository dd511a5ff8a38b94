using CsCheck;

namespace Loadpath.Tests;

internal static class Seeded
{
    /// <summary>Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
    public static void Check<T>(this Gen<T> generator, int count, Action<T> property)
    {
        for (var seed = 1UL; seed <= (ulong)count; seed++)
            generator.Sample(property, seed: new PCG(1, seed * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
    }
}
