namespace Loadpath.Models;

/// <summary>The kinds of result. Each is a table with a fixed number of values for each of its rows.</summary>
internal enum Effect
{
    /// <summary>Six for each node.</summary>
    Displacements,

    /// <summary>Six for each support.</summary>
    Reactions,

    /// <summary>N, Vy, Vz, Mx, My and Mz at the start, the middle and the end of each beam.</summary>
    BeamForces,

    /// <summary>nx, ny, nxy, mx, my, mxy, vx and vy at the center of each shell.</summary>
    ShellForces,

    /// <summary>xx, yy, zz, xy, yz and zx at the center of each solid.</summary>
    SolidStresses,

    /// <summary>The force and moment on each cut, from what is above it.</summary>
    CutForces,

    /// <summary>The drift along X and Y at each cut.</summary>
    Drifts,
}

/// <summary>All the results of one state of the structure. They are linear in it, so responses can be scaled and added.</summary>
internal sealed record Response(string Name, IReadOnlyList<double[]> Tables)
{
    public static IReadOnlyList<Effect> Effects { get; } = Enum.GetValues<Effect>();

    public double[] this[Effect effect] => Tables[(int)effect];

    public static Response Of(string name, Func<Effect, double[]> table) => new(name, [.. Effects.Select(table)]);

    public static Response Sum(string name, IReadOnlyList<(Response Response, double Factor)> terms) =>
        Of(name, effect => Sum(terms, effect));

    public static double[] Sum(IReadOnlyList<(Response Response, double Factor)> terms, Effect effect)
    {
        var sum = new double[terms[0].Response[effect].Length];
        foreach (var (response, factor) in terms)
            Numerics.Vectors.AddScaled(sum, factor, response[effect]);
        return sum;
    }
}

/// <summary>A level cut through a whole storey, or through the foot of one column or wall in it.</summary>
/// <param name="Storey">The storey's number, from 1.</param>
/// <param name="Heights">From its floor to its ceiling.</param>
/// <param name="Member">The column or wall, or null for the whole storey.</param>
/// <param name="Center">The point that moments are taken about.</param>
internal sealed record Cut(int Storey, Interval Heights, Element? Member, Vector3 Center);

/// <summary>The drifts and forces of the storeys at each instant of a time history.</summary>
internal sealed record Trace(string Name, IReadOnlyList<(double Time, double[] Forces, double[] Drifts)> Instants);

/// <summary>What one slab element needs, each in the order bottom x, bottom y, top x, top y.</summary>
/// <param name="Shell">Its position in <see cref="Mesh.Shells"/>.</param>
/// <param name="Moments">The design moments, in Nm/m.</param>
/// <param name="Areas">The steel, in m²/m. Where the concrete would crush first it is NaN.</param>
internal sealed record Reinforcement(int Shell, double[] Moments, double[] Areas);
