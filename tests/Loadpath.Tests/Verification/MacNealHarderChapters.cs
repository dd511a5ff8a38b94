namespace Loadpath.Tests;

internal static class MacNealHarderChapters
{
    private const Freedoms MirrorX = Freedoms.Ux | Freedoms.Ry | Freedoms.Rz, MirrorY = Freedoms.Uy | Freedoms.Rx | Freedoms.Rz;

    public static Chapter[] All =>
    [
        new("MacNeal-Harder cantilevers",
            """
            The straight, curved and twisted beams of the same paper, in its units and on its meshes of 6 x 1 and 12 x 2. The set
            is built to expose weaknesses, and it shows two. No four-node element that passes the patch test can bend in its plane
            as a long trapezoid (MacNeal, 1987), and parallelograms suffer too; the mesher makes rectangles wherever it can. And
            one long element across a thick strip misses the shear along its edges, so that it twists too little. The tolerances
            of those rows only record the weakness, and the refined rows show that it goes away. The refined twist is compared
            with Saint-Venant's TL/GJ.
            """,
            [
                .. Straight("rectangles", 0, 0, inPlane: 0.02),
                .. Straight("parallelograms", 1, 1, inPlane: 0.4),
                .. Straight("trapezoids", 1, -1, inPlane: 0.96),
                new("trapezoids, refined to 48 x 8: in-plane shear", 0.1081, 0.02, RefinedTrapezoids),
                new("rectangles, refined to 240 x 8: twist", 6 / (1e7 / 2.6 * 0.22868 * 0.2e-3), 0.05, () => new Bench(1e7, 0.3)
                    .Grid(240, 8, 0.1, (u, v) => new(6 * u, 0.2 * v, 0)).Hold(p => p.X == 0)
                    .Load(new(6, 0, 0), new(0, 0, -5)).Load(new(6, 0.2, 0), new(0, 0, 5)).MotionAt(new(6, 0.2, 0)).Linear.Z / 0.1),
                new("curved: in-plane shear", 0.08734, 0.2, () => Curved(Vector3.UnitY)),
                new("curved: out-of-plane shear", 0.5022, 0.1, () => Curved(Vector3.UnitZ)),
                new("twisted: in-plane shear", 0.005424, 0.02, () => Twisted(Vector3.UnitZ)),
                new("twisted: out-of-plane shear", 0.001754, 0.02, () => Twisted(Vector3.UnitY)),
            ]),
        new("MacNeal-Harder plates",
            """
            Thin rectangular plates of 2 x 2 and 2 x 10, on a quarter mesh of 8 x 8. The references are the center deflections
            of Kirchhoff theory, as the paper gives them.
            """,
            new("square, simply supported, pressure", 4.062, 0.02, () => Plate(1, clamped: false, point: false)),
            new("square, simply supported, point load", 11.60, 0.02, () => Plate(1, clamped: false, point: true)),
            new("square, clamped, pressure", 1.26, 0.02, () => Plate(1, clamped: true, point: false)),
            new("square, clamped, point load", 5.60, 0.02, () => Plate(1, clamped: true, point: true)),
            new("oblong, simply supported, pressure", 12.97, 0.02, () => Plate(5, clamped: false, point: false)),
            new("oblong, simply supported, point load", 16.96, 0.1, () => Plate(5, clamped: false, point: true)),
            new("oblong, clamped, pressure", 2.56, 0.02, () => Plate(5, clamped: true, point: false)),
            new("oblong, clamped, point load", 7.23, 0.1, () => Plate(5, clamped: true, point: true))),
        new("Curved shells",
            """
            The Scordelis-Lo roof under its own weight (deflection at the middle of a free edge) and the pinched hemisphere with
            an 18 degree hole (radial movement under a load), from the same paper, on meshes of a quarter. They show whether
            flat elements with a drilling stiffness lock when they form a curved surface.
            """,
            new("Scordelis-Lo roof, 8 x 8", 0.3024, 0.02, () => Roof(8, triangles: false)),
            new("Scordelis-Lo roof, 16 x 16", 0.3024, 0.01, () => Roof(16, triangles: false)),
            new("Scordelis-Lo roof, 32 x 32 in triangles", 0.3024, 0.02, () => Roof(32, triangles: true)),
            new("hemisphere, 12 x 12", 0.094, 0.02, () => Hemisphere(12)),
            new("hemisphere, 24 x 24", 0.094, 0.02, () => Hemisphere(24))),
    ];

    /// <summary>The inner divisions lean by 45 degrees, the odd and the even ones each their own way.</summary>
    private static Vector3 Strip(double u, double v, int odd, int even) =>
        new(6 * u + (u is 0 or 1 ? 0 : (Math.Round(6 * u) % 2 == 1 ? odd : even) * 0.2 * (v - 0.5)), 0.2 * v, 0);

    private static IEnumerable<Check> Straight(string name, int odd, int even, double inPlane)
    {
        Vector3 lower = new(6, 0, 0), upper = new(6, 0.2, 0);
        Bench Beam() => new Bench(1e7, 0.3).Grid(6, 1, 0.1, (u, v) => Strip(u, v, odd, even)).Hold(p => p.X == 0);
        double Tip(Vector3 along) =>
            new[] { lower, upper }.Average(end => Beam().Load(lower, along / 2).Load(upper, along / 2).MotionAt(end).Linear.Dot(along));

        yield return new($"{name}: extension", 3e-5, 0.02, () => Tip(Vector3.UnitX));
        yield return new($"{name}: in-plane shear", 0.1081, inPlane, () => Tip(Vector3.UnitY));
        yield return new($"{name}: out-of-plane shear", 0.4321, 0.02, () => Tip(Vector3.UnitZ));
        yield return new($"{name}: twist", 0.03208, 0.3,
            () => Beam().Load(lower, new(0, 0, -5)).Load(upper, new(0, 0, 5)).MotionAt(upper).Linear.Z / 0.1);
    }

    private static double RefinedTrapezoids()
    {
        static Vector3 Refined(double u, double v)
        {
            var bay = Math.Min(Math.Floor(6 * u + 1e-9), 5);
            return Strip(bay / 6, v, 1, -1).Toward(Strip((bay + 1) / 6, v, 1, -1), 6 * u - bay);
        }
        return new Bench(1e7, 0.3).Grid(48, 8, 0.1, Refined).Hold(p => p.X == 0).Load(new(6, 0.1, 0), Vector3.UnitY)
            .MotionAt(new(6, 0.1, 0)).Linear.Y;
    }

    private static double Curved(Vector3 load)
    {
        static Vector3 Ring(double u, double v) => (Vector2.Polar(u * Math.PI / 2) * (4.32 - 0.2 * v)).At(0);
        return new Bench(1e7, 0.25).Grid(6, 1, 0.1, Ring).Hold(p => p.Y == 0).Load(Ring(1, 0), load / 2)
            .Load(Ring(1, 1), load / 2).MotionAt(Ring(1, 0)).Linear.Dot(load);
    }

    private static double Twisted(Vector3 load)
    {
        static Vector3 Blade(double u, double v) =>
            new(12 * u, 1.1 * (v - 0.5) * Math.Cos(u * Math.PI / 2), 1.1 * (v - 0.5) * Math.Sin(u * Math.PI / 2));
        return new Bench(29e6, 0.22).Grid(12, 2, 0.32, Blade).Hold(p => p.X == 0)
            .Load(Blade(1, 0), load / 4).Load(Blade(1, 0.5), load / 2).Load(Blade(1, 1), load / 4).MotionAt(Blade(1, 0.5)).Linear.Dot(load);
    }

    private static double Plate(double half, bool clamped, bool point)
    {
        var bench = new Bench(1.7472e7, 0.3).Grid(8, 8, 1e-4, (u, v) => new(u, half * v, 0))
            .Hold(_ => true, Freedoms.Ux | Freedoms.Uy | Freedoms.Rz).Hold(p => p.X == 0, MirrorX).Hold(p => p.Y == 0, MirrorY)
            .Hold(p => p.X == 1, clamped ? Freedoms.All : Freedoms.Uz | Freedoms.Rx)
            .Hold(p => p.Y == half, clamped ? Freedoms.All : Freedoms.Uz | Freedoms.Ry);
        return (point ? bench.Load(default, new(0, 0, 1e-4)) : bench.Accelerate(Vector3.UnitZ)).MotionAt(default).Linear.Z;
    }

    private static double Roof(int count, bool triangles)
    {
        static Vector3 Vault(double u, double v) => new(25 * u, 25 * Math.Sin(v * Math.PI / 4.5), 25 * Math.Cos(v * Math.PI / 4.5));
        return -new Bench(4.32e8, 0, 360).Grid(count, count, 0.25, Vault, triangles)
            .Hold(p => p.X == 0, MirrorX).Hold(p => p.Y == 0, MirrorY).Hold(p => p.X == 25, Freedoms.Uy | Freedoms.Uz | Freedoms.Rx)
            .Accelerate(-Vector3.UnitZ).MotionAt(Vault(0, 1)).Linear.Z;
    }

    private static double Hemisphere(int count)
    {
        static Vector3 Dome(double u, double v) =>
            (Vector2.Polar(u * Math.PI / 2) * Math.Cos(v * Math.PI * 0.4)).At(Math.Sin(v * Math.PI * 0.4)) * 10;
        return new Bench(6.825e7, 0.3).Grid(count, count, 0.04, Dome)
            .Hold(p => Math.Abs(p.X) < 1e-9, MirrorX).Hold(p => p.Y == 0, MirrorY).Hold(Dome(0.5, 0), Freedoms.Uz)
            .Load(Dome(0, 0), Vector3.UnitX).Load(Dome(1, 0), -Vector3.UnitY).MotionAt(Dome(0, 0)).Linear.X;
    }
}
