namespace Loadpath.Tests;

internal static class SectionChapters
{
    public static Chapter[] All =>
    [
        new("Sections",
            """
            Each profile is written as IFC, read, sliced and measured; values are in mm. Areas and second moments are closed forms,
            with circular fillets. J of a rectangle is Saint-Venant's series, and of a circle, an ellipse and a tube the exact
            solution (Timoshenko and Goodier, *Theory of Elasticity*, chapter 10). Shear factors are Cowper's (1966) for ν = 0.
            """,
            [
                .. Of("square 300", Profile.Rectangle(0.3, 0.3), 90_000, 6.75e8, 6.75e8, 1.138674e9, 5.0 / 6),
                .. Of("circle 300", Profile.Circle(0.3), 70_685.83, 3.976078e8, 3.976078e8, 7.952156e8, 6.0 / 7),
                .. Of("rectangle 12 x 142.5", Profile.Rectangle(0.012, 0.1425), 1710, 2_893_640.6, 20_520, 77_723.7),
                .. Of("rectangle 250 x 900", Profile.Rectangle(0.25, 0.9), 225_000, 1.51875e10, 1.171875e9, 3.866883e9),
                .. Of("ellipse 200 x 400", Profile.Parametric("IfcEllipseProfileDef", null, 0.1, 0.2), Math.PI * 2e4,
                    Math.PI * 2e8, Math.PI * 5e7, Math.PI * 1.6e8),
                .. Of("tube 200 x 10", Profile.Parametric("IfcCircleHollowProfileDef", null, 0.1, 0.01), Math.PI * 1900,
                    Math.PI * 8_597_500, Math.PI * 8_597_500, Math.PI * 17_195_000),
                .. Of("HEA160, sharp", Profile.I("", 0.152, 0.16, 0.006, 0.009), 3684, 15_945_772, 6_146_412),
                .. Of("HEA160, radius 15", Profile.I("", 0.152, 0.16, 0.006, 0.009, 0.015), 3877.14, 16_729_766, 6_155_729),
                .. Of("IPE300, sharp", Profile.I("", 0.3, 0.15, 0.0071, 0.0107), 5188.06, 79_989_869, 6_027_060),
                .. Of("IPE300, radius 15", Profile.I("", 0.3, 0.15, 0.0071, 0.0107, 0.015), 5381.20, 83_561_092, 6_037_784),
                .. Of("U 200.5 x 80.5 x 6.5 x 11.5", Channel, 3005.25, 19_583_957.6, 1_977_012.5),
                .. Of("T 100 x 100 x 10", Tee, 1900, 1_800_043.9, 840_833.3),
                .. Of("L 100 x 100 x 10", Angle, 1900, 1_800_043.9, 1_800_043.9),
                new("L 100 x 100 x 10: Iyz", -1_065_789.5, 1e-3, () => Bar(Angle).Section.Iyz * 1e12),
                new("L 100 x 100 x 10: centroid above the middle", -21.3158, 1e-3, () => Bar(Angle).Centroid.Origin.Z * 1e3),
                new("T 100 x 100 x 10: centroid above the middle", 21.3158, 1e-3, () => Bar(Tee).Centroid.Origin.Z * 1e3),
                new("U 200.5: centroid towards the web", 14.2047, 1e-3, () => Bar(Channel).Centroid.Origin.Y * -1e3),
                new("hollow core 1200 x 200, six voids of 150: A", 133_971.2, 1e-3, () => Bar(HollowCore).Section.Area * 1e6),
                new("hollow core: thickness of equal Iy", 186.71, 1e-3, () => Math.Cbrt(Bar(HollowCore).Section.Iy * 12 / 1.2) * 1e3),
            ]),
    ];

    public static Profile Angle => Profile.Parametric("IfcLShapeProfileDef", null, 0.1, 0.1, 0.01, null, null, null);

    public static Profile Tee => Profile.Parametric("IfcTShapeProfileDef", null, 0.1, 0.1, 0.01, 0.01, null, null, null, null, null);

    public static Profile Channel => Profile.Parametric("IfcUShapeProfileDef", null, 0.2005, 0.0805, 0.0065, 0.0115, null, null, null);

    public static Profile HollowCore => new(step => step.Add("IfcArbitraryProfileDefWithVoids", StepLines.Item("AREA"), null,
        step.Ring(Profile.Rectangle(1.2, 0.2).Corners!),
        Enumerable.Range(0, 6).Select(i => step.Add("IfcCircle", step.Axes2D((0.19 * i - 0.475, 0)), step.Length(0.075))).ToList()));

    /// <summary>A beam along X, so that the profile's x is the global Y.</summary>
    public static CurveMember Bar(Profile profile) =>
        Run.Of(model => model.Beam("B", (0, 0, 0), (12, 0, 0), profile), Rules.For("B", "form = 'beam'")).Curve("B");

    private static IEnumerable<Check> Of(string name, Profile profile, double area, double iy, double iz,
        double? j = null, double? shear = null)
    {
        var section = new Lazy<Section>(() => Bar(profile).Section);
        yield return new($"{name}: A", area, 1e-4, () => section.Value.Area * 1e6);
        yield return new($"{name}: Iy", iy, 1e-4, () => section.Value.Iy * 1e12);
        if (iz != iy)
            yield return new($"{name}: Iz", iz, 1e-4, () => section.Value.Iz * 1e12);
        if (j is not null)
            yield return new($"{name}: J", j.Value, 2e-3, () => section.Value.J * 1e12);
        if (shear is not null)
            yield return new($"{name}: shear area / A", shear.Value, 2e-3, () => section.Value.ShearAreaZ / section.Value.Area);
    }
}
