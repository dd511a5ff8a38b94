namespace Loadpath.Tests;

internal static class PlateChapters
{
    private const double E = 33e9, Nu = 0.2, Density = 2500, A = 6, B = 4;

    public static Chapter[] All =>
    [
        new("Navier plates",
            """
            A simply supported concrete plate of 6 x 4 m under its own weight; the center deflection is in mm. The reference is
            Navier's double series (Timoshenko and Woinowsky-Krieger, *Theory of Plates and Shells*, section 28), with the shear
            term of Mindlin theory. The convergence rate is the power of the element size with which the error falls from the
            8 x 8 mesh to the 16 x 16, and should be 2.
            """,
            new("20 mm thick, 16 x 16", Navier(0.02), 0.005, () => Sag(0.02, 16)),
            new("200 mm thick, 16 x 16", Navier(0.2), 0.005, () => Sag(0.2, 16)),
            new("800 mm thick, 16 x 16", Navier(0.8), 0.005, () => Sag(0.8, 16)),
            new("1 mm thick, 16 x 16 (no shear locking)", Navier(0.001), 0.005, () => Sag(0.001, 16)),
            new("200 mm thick, 16 x 16 in triangles", Navier(0.2), 0.01, () => Sag(0.2, 16, triangles: true)),
            new("convergence rate, quadrilaterals", 2, 0.1, () => Rate(triangles: false)),
            new("convergence rate, triangles", 2, 0.1, () => Rate(triangles: true))),
        new("Plate frequencies",
            """
            The same plate, 20 mm thick, on a mesh of 24 x 24; values are in Hz. The references are the closed form for simple
            supports, and λ = 35.99 for a clamped square of 4 m (Leissa, *Vibration of Plates*, NASA SP-160).
            """,
            new("simply supported, mode (1, 1)", Frequency(1, 1), 0.005, () => Plate(0.02, 24).Solve(4).Modes[0].Frequency),
            new("simply supported, mode (2, 1)", Frequency(2, 1), 0.01, () => Plate(0.02, 24).Solve(4).Modes[1].Frequency),
            new("simply supported, mode (1, 2)", Frequency(1, 2), 0.01, () => Plate(0.02, 24).Solve(4).Modes[2].Frequency),
            new("clamped square, first mode", 35.99 / (Math.Tau * B * B) * Math.Sqrt(Rigidity(0.02) / (Density * 0.02)),
                0.005, () => new Bench(E, Nu, Density)
                .Grid(24, 24, 0.02, (u, v) => new(B * u, B * v, 0)).Hold(p => p.X is 0 or B || p.Y is 0 or B).Solve(1).Modes[0].Frequency)),
    ];

    private static double Rigidity(double t) => E * t * t * t / (12 * (1 - Nu * Nu));

    private static double Waves(int m, int n) => Math.PI * Math.PI * (m * m / (A * A) + n * n / (B * B));

    private static double Frequency(int m, int n) => Waves(m, n) / Math.Tau * Math.Sqrt(Rigidity(0.02) / (Density * 0.02));

    private static double Navier(double t) => 1e3 * (
        from m in Enumerable.Range(0, 200).Select(i => 2 * i + 1)
        from n in Enumerable.Range(0, 200).Select(i => 2 * i + 1)
        let load = 16 * Density * LoadCase.Gravity * t / (Math.PI * Math.PI * m * n) * ((m + n) % 4 == 2 ? 1 : -1)
        select load / (Rigidity(t) * Waves(m, n) * Waves(m, n)) + load / (5.0 / 6 * E / (2 * (1 + Nu)) * t * Waves(m, n))).Sum();

    private static Bench Plate(double t, int count, bool triangles = false) => new Bench(E, Nu, Density)
        .Grid(count, count, t, (u, v) => new(A * u, B * v, 0), triangles)
        .Hold(p => p.X is 0 or A, Freedoms.Translations | Freedoms.Rx).Hold(p => p.Y is 0 or B, Freedoms.Translations | Freedoms.Ry);

    private static double Sag(double t, int count, bool triangles = false) =>
        1e3 * Plate(t, count, triangles).Accelerate(new(0, 0, LoadCase.Gravity)).MotionAt(new(A / 2, B / 2, 0)).Linear.Z;

    private static double Rate(bool triangles) =>
        Math.Log2((Sag(0.02, 8, triangles) - Navier(0.02)) / (Sag(0.02, 16, triangles) - Navier(0.02)));
}
