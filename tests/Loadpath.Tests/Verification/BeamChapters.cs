namespace Loadpath.Tests;

internal static class BeamChapters
{
    private const double E = 210e9, G = E / 2.6, Density = 7850, L = 4, P = 1000;

    private static readonly Vector3 Tip = new(L, 0, 0);
    private static readonly Section Flat = Bench.Rectangle(0.1, 0.2);
    private static readonly Section Angle = Bench.Slender(Bench.Standard(new(ShapeKind.L, 0.1, 0.1, 0.01, 0.01)));

    public static Chapter[] All =>
    [
        new("Beam statics",
            """
            Steel beams of 4 m, 100 x 200 mm unless stated, under 1 kN or 1 kN/m; values are in m, N and rad. The references are
            the closed forms of beam theory. One element is exact for these, so the tolerance is round-off.
            """,
            new("cantilever: tip deflection, with shear", P * L * L * L / (3 * E * Flat.Iy) + P * L / (G * Flat.ShearAreaZ), 1e-8,
                () => Cantilever(Flat).Load(Tip, new(0, 0, P)).MotionAt(Tip).Linear.Z),
            new("cantilever: twist under 1 kN m", P * L / (G * Flat.J), 1e-8,
                () => Cantilever(Flat).Load(Tip, default, new(P, 0, 0)).MotionAt(Tip).Angular.X),
            new("angle 100 x 10: sideways movement under a vertical load",
                -P * L * L * L * Angle.Iyz / (3 * E * (Angle.Iy * Angle.Iz - Angle.Iyz * Angle.Iyz)), 1e-8,
                () => Cantilever(Angle).Load(Tip, new(0, 0, P)).MotionAt(Tip).Linear.Y),
            new("centroid 0.3 m above the nodes: tip deflection under axial pull", P * 0.3 * L * L / (2 * E * Flat.Iy), 1e-8,
                () => Steel().Beam(default, Tip, Flat, offset: new(0, 0, 0.3)).Hold(Vector3.Zero).Load(Tip, new(P, 0, 0))
                    .MotionAt(Tip).Linear.Z),
            new("propped by a release: fixed-end moment, qL²/8", P * L * L / 8, 1e-8, () => Steel()
                .Beam(default, Tip, Bench.Slender(Flat), endRelease: Freedoms.Ry).Hold(_ => true).LoadBeams(new(0, 0, P))
                .Solve().Cases[0].Reactions[0].Load.Angular.Y),
            new("cantilever on a rotational spring of 1 MN m: tip deflection",
                P * L * L * L / (3 * E * Flat.Iy) + P * L * L / 1e6, 1e-8, () => Steel()
                .Beam(default, Tip, Bench.Slender(Flat)).Hold(Vector3.Zero, Freedoms.All & ~Freedoms.Ry, new(default, new(0, 1e6, 0)))
                .Load(Tip, new(0, 0, P)).MotionAt(Tip).Linear.Z),
            new("load on a rigid arm of 1 m: its deflection", P * L * L * L / (3 * E * Flat.Iy) + P * L / (G * Flat.J),
                1e-8, () => Cantilever(Bench.Slender(Flat))
                .Link(Tip, new Vector3(L, 1, 0)).Load(new(L, 1, 0), new(0, 0, P)).MotionAt(new(L, 1, 0)).Linear.Z)),
        new("Beam frequencies",
            """
            The same beam in 8 elements, the most that the mesher puts between two joints; values are in Hz. The references are
            Euler-Bernoulli closed forms (Blevins, *Formulas for Natural Frequency and Mode Shape*, table 8-1). The last row is a
            beam of 100 x 800 mm in 32 elements, with shear deformation and without rotary inertia, which Loadpath leaves out.
            """,
            new("cantilever, first mode", Bending(1.875104, Flat.Iz), 1e-3,
                () => Cantilever(Bench.Slender(Flat), 8).Solve(3).Modes[0].Frequency),
            new("cantilever, first mode about the strong axis", Bending(1.875104, Flat.Iy), 1e-3,
                () => Cantilever(Bench.Slender(Flat), 8).Solve(3).Modes[1].Frequency),
            new("cantilever, second mode", Bending(4.694091, Flat.Iz), 1e-3,
                () => Cantilever(Bench.Slender(Flat), 8).Solve(3).Modes[2].Frequency),
            new("cantilever, effective mass of the first mode", 0.6131, 1e-3,
                () => Cantilever(Bench.Slender(Flat), 8).Solve(1).Modes[0].MassRatio.Y),
            new("simply supported, first mode", Bending(Math.PI, Flat.Iy), 1e-3, () => Simple(Bench.Slender(Flat), 8)),
            new("clamped, first mode", Bending(4.730041, Flat.Iz), 1e-3,
                () => Cantilever(Bench.Slender(Flat), 8).Hold(Tip).Solve(1).Modes[0].Frequency),
            new("deep and simply supported, first mode",
                Bending(Math.PI, 0.1 * 0.512 / 12, 0.08) / Math.Sqrt(1 + Math.PI * Math.PI * E * 0.64 / 12 / (L * L * G * 5 / 6)), 1e-3,
                () => Simple(Bench.Rectangle(0.1, 0.8), 32))),
    ];

    private static Bench Steel() => new(E, 0.3, Density);

    private static Bench Cantilever(Section section, int count = 1) => Steel().Beam(default, Tip, section, count).Hold(Vector3.Zero);

    private static double Simple(Section section, int count) => Steel().Beam(default, Tip, section, count)
        .Hold(_ => true, Freedoms.Ux | Freedoms.Uy | Freedoms.Rx | Freedoms.Rz).Hold(Vector3.Zero, Freedoms.Uz)
        .Hold(Tip, Freedoms.Uz).Solve(1).Modes[0].Frequency;

    private static double Bending(double root, double inertia, double area = 0.02) =>
        root * root / (Math.Tau * L * L) * Math.Sqrt(E * inertia / (Density * area));
}
