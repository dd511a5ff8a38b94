using Loadpath.Analysis;
using static System.FormattableString;

namespace Loadpath.Tests;

internal static class DynamicChapters
{
    private const string Quake = "[seismic]\nacceleration = '2 m/s2'\nground = 'B'\nbehavior = 2\n";

    /// <summary>The period of the oscillator, whose ω is 20.</summary>
    private const double Period = Math.PI / 10;

    private static readonly Lazy<Run> Shaken = new(() => Oscillator(Quake));
    private static readonly Earthquake Site = Earthquake.Of(Code.Recommended, "1B", 2, 2);

    public static Chapter[] All =>
    [
        new("Spectra",
            """
            EN 1998-1 by hand, for type 1 on ground B with 2 m/s² and q = 2. The oscillator is a light column of 400 kN/m with 1000 kg
            on top. The correlations are by Der Kiureghian's formula for equal damping. The two storeys have equal masses
            and springs, under a flat spectrum of 1 m/s², so their effective masses are 1/2 ± 1/√5 of the whole. The skew column is
            turned by 45° and has two frequencies 10 % apart, so its two modes work together along X and cancel along Y.
            """,
            new("spectrum at 0.1 s", 2.4 * (2.0 / 3 + 2.0 / 3 * (1.25 - 2.0 / 3)), 1e-8, () => Site.Spectrum(0.1)),
            new("spectrum at 1 s", 1.5, 1e-8, () => Site.Spectrum(1)),
            new("spectrum at 2.5 s", 0.48, 1e-8, () => Site.Spectrum(2.5)),
            new("spectrum at 4 s, the lower bound", 0.4, 1e-8, () => Site.Spectrum(4)),
            new("oscillator: period", Period, 1e-3, () => 1 / Shaken.Value.Report.Modes[0].Frequency),
            new("oscillator: base shear from the spectrum", 3000, 1e-5, () => Shaken.Value.Column("reactions.csv", "spectrum X", "fx")[0]),
            new("oscillator: drift from the spectrum, times q", 2 * 3.0 / 400, 1e-3,
                () => Shaken.Value.Column("storeys.csv", "spectrum X", "driftX")[0]),
            new("oscillator: lateral force", 3000, 1e-8, () => 1e3 * Shaken.Value.Total("lateral Y").Y),
            new("correlation at a ratio of 0.9, 5 % damped", 0.473, 1e-3, () => ResponseSpectrum.Correlation(10, 0.05, 9, 0.05)),
            new("two storeys: base shear by SRSS", 2000 * Math.Sqrt(0.9), 2e-3, () => TwoStoreys("SRSS")),
            new("two storeys: base shear by CQC, with ρ = 0.00886", 2000 * Math.Sqrt(0.9 + 0.1 * 0.00886), 2e-3, () => TwoStoreys("CQC")),
            new("skew column: shear along X by CQC", 1000 * Math.Sqrt((1 + 0.473) / 2), 2e-3, () => Skew("fx")),
            new("skew column: shear along Y by CQC", 1000 * Math.Sqrt((1 - 0.473) / 2), 2e-3, () => Skew("fy"))),
        new("Time histories",
            """
            The same oscillator with 5 % damping, against the closed forms for a step and for resonance. Each row is the peak as a
            multiple of the static displacement. Rayleigh's damping is 5 % at half and at twice its frequency, and so 4 % at its own.
            """,
            new("step load", 1 + Math.Exp(-Math.PI * 0.05 / Math.Sqrt(1 - 0.0025)), 3e-3, () => Step("")),
            new("step load, Rayleigh damping", 1 + Math.Exp(-Math.PI * 0.04 / Math.Sqrt(1 - 0.0016)), 3e-3,
                () => Step(Invariant($"damping.rayleigh = ['{0.5 / Period} Hz', '{2 / Period} Hz']\n"))),
            new("ground acceleration at resonance", 10, 3e-3, () => Resonance("m/s2", 1)),
            new("the same, given as ground displacement", 10, 5e-3, () => Resonance("mm", -2.5))),
        new("Buckling",
            """
            The critical load, in N. The column is 0.1 x 0.1 x 5 m of concrete, against Euler and, under its own weight, Greenhill.
            The wall is 3 x 3 x 0.1 m with ν = 0, fixed at its foot and free elsewhere, so it is a wide column.
            """,
            new("cantilever", Math.PI * Math.PI * 275e3 / 100, 1e-3, () => Column("own") * 1000),
            new("cantilever under its own weight", 7.837 * 275e3 / 25, 1e-3, () => Column("self-weight") * 125 * LoadCase.Gravity),
            new("cantilever, second shape", 9 * Math.PI * Math.PI * 275e3 / 100, 3e-3, () => Column("own", 2) * 1000),
            new("wall as shells", Math.PI * Math.PI * 33e9 * 3e-3 / 12 / 36, 5e-3, () => Wall("shell")),
            new("wall as solids", Math.PI * Math.PI * 33e9 * 3e-3 / 12 / 36, 5e-3, () => Wall("solid"))),
    ];

    /// <summary>A cantilever 4 m high and so stiff in shear that 3 E I / L³ is 400 kN/m for a section of 100 mm square.</summary>
    private static Run Oscillator(string settings, double depth = 0.1, double roll = 0) => Run.Solved(
        model => model.Column("C", default, 0, 4, Profile.Rectangle(0.1, depth), roll),
        settings + "\n[[mass]]\nat = ['0 m', '0 m', '4 m']\npoint = '1 t'\n"
        + Rules.For("C", "material = { E = '512 GPa', G = '1000 GPa', poisson = 0, density = '0 kg/m3' }", "stiffness = 2"));

    private static string Flat(string combination) =>
        $"[seismic]\nspectrum = \"0;1\\n9;1\"\nunit = 'm/s2'\nbehavior = 1\nmodal_combination = '{combination}'\n";

    private static double Skew(string force) => Oscillator(Flat("CQC"), 0.09, 45).Column("reactions.csv", "spectrum X", force)[0];

    /// <summary>A column that is soft only in shear is a shear building.</summary>
    private static double TwoStoreys(string combination) =>
        Run.Solved(model => model.Column("C", default, 0, 6, Profile.Rectangle(0.6, 0.7)),
        Flat(combination) + string.Concat(new[] { 3, 6 }.Select(z => Invariant($"[[mass]]\nat = ['0 m', '0 m', '{z} m']\npoint = '1 t'\n")))
        + Rules.For("C", "material = { E = '1000 GPa', G = '0.1 MPa', poisson = 0, density = '0 kg/m3' }", "mesh_size = '3 m'"))
        .Column("reactions.csv", "spectrum X", "fx")[0];

    private static double Step(string settings) =>
        Oscillator(settings + "[[history]]\nname = 'step'\ncase = 'own'\nrecord = \"0 1\\n1 1\"\n"
        + Rules.Case("at = ['0 m', '0 m', '4 m']; force = { x = '400 kN' }")).Column("displacements.csv", "step max", "ux").Max();

    private static double Resonance(string unit, double amplitude)
    {
        var record = string.Join("\\n", Enumerable.Range(0, 2500).Select(i => Invariant($"{amplitude * Math.Sin(i * 0.08):0.000000000}")));
        return 400 * Oscillator($"[[history]]\nname = 'shake'\ndirection = 'X'\nunit = '{unit}'\nstep = '4 ms'\nrecord = \"{record}\"\n")
            .Column("histories.csv", "shake", "driftX").SkipLast(10).Max();
    }

    private static double Column(string under, int shape = 0) =>
        Run.Solved(model => model.Column("C", default, 0, 5, Profile.Rectangle(0.1, 0.1)),
        $"analysis = {{ buckling = 4, buckling_under = '{under}' }}\n" + Rules.Case(
            "where.name = 'C'; at = '100 %'; force = { z = '-1 kN' }"))
        .Report.Buckling[shape].Factor;

    private static double Wall(string form) => 3000 * Run.Solved(model => model.Wall("W", default, (3, 0), 0, 3, 0.1),
        "analysis = { modes = 0, buckling_under = 'own' }\n" + Rules.For("W", $"form = '{form}'", "mesh_size = '0.2 m'",
            "material = { name = 'C30/37', poisson = 0 }")
        + Rules.Case("from = ['0 m', '0 m', '3 m']; to = ['3 m', '0 m', '3 m']; line = { z = '-1 kN/m' }")).Report.Buckling[0].Factor;
}
