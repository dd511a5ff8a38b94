namespace Loadpath.Models;

/// <summary>
/// The section of a shell. The thickness gives its weight and its stiffness in plane. A hollow or ribbed slab is stiffer in
/// bending than a solid one of that thickness, by one factor along its grain and another across.
/// </summary>
internal sealed record ShellSection(double Thickness, double Along = 1, double Across = 1, Vector3 Grain = default)
{
    public bool IsIsotropic => Along == Across;

    public override string ToString() => Along == 1 && Across == 1
        ? Invariant($"{Thickness * 1e3:0.#} mm")
        : Invariant($"{Thickness * 1e3:0.#} mm by weight, {Bending(Along):0.#} and {Bending(Across):0.#} mm in bending");

    private double Bending(double factor) => Thickness * Math.Cbrt(factor) * 1e3;
}
