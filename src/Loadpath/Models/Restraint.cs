namespace Loadpath.Models;

/// <summary>A set of degrees of freedom. Bit i stands for unknown i of a node.</summary>
[Flags]
internal enum Freedoms
{
    None = 0,
    Ux = 1,
    Uy = 2,
    Uz = 4,
    Rx = 8,
    Ry = 16,
    Rz = 32,
    Translations = Ux | Uy | Uz,
    Rotations = Rx | Ry | Rz,
    All = Translations | Rotations,
}

/// <summary>Six values at a node: a translation and a rotation, or a force and a moment.</summary>
internal readonly record struct Vector6(Vector3 Linear, Vector3 Angular)
{
    public double this[int index] => index < 3 ? Linear[index] : Angular[index - 3];

    public static Vector6 Of(ReadOnlySpan<double> values) =>
        new(new(values[0], values[1], values[2]), new(values[3], values[4], values[5]));

    public static Vector6 operator +(Vector6 a, Vector6 b) => new(a.Linear + b.Linear, a.Angular + b.Angular);

    public static Vector6 operator *(Vector6 a, double factor) => new(a.Linear * factor, a.Angular * factor);

    /// <summary>This force and moment, taken about a point that is so far from where they act.</summary>
    public Vector6 About(Vector3 shift) => this with { Angular = Angular - shift.Cross(Linear) };

    public double[] ToArray() => [Linear.X, Linear.Y, Linear.Z, Angular.X, Angular.Y, Angular.Z];
}

/// <summary>How the ground holds a node, in global axes: rigidly in some directions, and by springs in others.</summary>
internal sealed record Restraint(Freedoms Held, Vector6 Springs = default)
{
    public static Restraint Fixed { get; } = new(Freedoms.All);

    public static Restraint Pinned { get; } = new(Freedoms.Translations);

    /// <summary>Both restraints at once.</summary>
    public static Restraint operator +(Restraint a, Restraint b) => new(a.Held | b.Held, a.Springs + b.Springs);

    /// <summary>The restraint with its springs scaled.</summary>
    public static Restraint operator *(Restraint a, double factor) => a with { Springs = a.Springs * factor };

    /// <summary>The force of its springs on a node that stays where it is while the ground moves.</summary>
    public Vector6 Pull(Vector3 ground) =>
        Vector6.Of([.. Enumerable.Range(0, 6).Select(i => i > 2 || Holds(i) ? 0 : Springs[i] * ground[i])]);

    public bool Holds(int index) => Held.HasFlag((Freedoms)(1 << index));
}

/// <summary>A supported node.</summary>
internal sealed record Support(NodeId Node, Restraint Restraint);
