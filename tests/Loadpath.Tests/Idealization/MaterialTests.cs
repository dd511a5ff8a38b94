namespace Loadpath.Tests;

public class MaterialTests
{
    [Theory]
    [InlineData("IFC2X3")]
    [InlineData("IFC4")]
    public void Properties_come_first(string schema)
    {
        var run = Column(Specimens.ThesisConcrete, schema);
        var material = run.Curve("C").Material;
        Assert.Equal((29910e6, 12463e6, 0.2, 2406.53),
            (material.YoungModulus, material.ShearModulus, material.PoissonRatio, material.Density));
        Assert.Equal("properties in the source", material.Origin);
        Assert.DoesNotContain(run.Ledger.Findings, finding => finding.Code.StartsWith("material", StringComparison.Ordinal));
    }

    /// <summary>From EN 1992-1-1 table 3.1, EN 1993-1-1 3.2.6 and EN 338.</summary>
    [Theory]
    [InlineData("Beton", 33, 2500)]
    [InlineData("C20/25", 30, 2500)]
    [InlineData("concrete_prefab_C45_55", 36, 2500)]
    [InlineData("Concrete - 35 MPa", 34, 2500)]
    [InlineData("Stahlbeton", 33, 2500)]
    [InlineData("STEEL/S275J0", 210, 7850)]
    [InlineData("Holz", 11, 420)]
    public void Then_the_name(string name, double gigapascals, double density)
    {
        var run = Column(name);
        Assert.Equal((gigapascals * 1e9, density), (run.Curve("C").Material.YoungModulus, run.Curve("C").Material.Density));
        Assert.Contains(name, run.Findings("material-from-name").Single().Message);
    }

    [Fact]
    public void Then_a_default_that_is_reported_and_never_inherited()
    {
        var run = Run.Of(model =>
        {
            model.Column("iron", default, 0, 3, Profile.Circle(0.3)).Of(Specimens.ThesisIron);
            model.Column("bare", (2, 0), 0, 3, Profile.Circle(0.3));
            model.Column("rolled", (4, 0), 0, 3, SectionChapters.Channel);
        });
        var bare = run.Curve("bare").Material;

        Assert.Equal((33e9, 0.2, 2500), (bare.YoungModulus, bare.PoissonRatio, bare.Density));
        Assert.Equal(MaterialFamily.Steel, run.Curve("rolled").Material.Family);
        Assert.Equal([IfcFile.GlobalId("bare"), IfcFile.GlobalId("rolled")],
            run.Findings("material-assumed").SelectMany(finding => finding.GlobalIds));
    }

    [Theory]
    [InlineData(0.3048)]
    [InlineData(1e-3)]
    [InlineData(1e3)]
    public void A_modulus_in_the_wrong_unit_is_caught_and_not_used(double slip)
    {
        var run = Column(Specimens.ThesisConcrete with { YoungModulus = 29910e6 * slip, ShearModulus = 12463e6 * slip });
        Assert.Equal((33e9, 2406.53), (run.Curve("C").Material.YoungModulus, run.Curve("C").Material.Density));
        Assert.Single(run.Findings("material-implausible"));
    }

    [Fact]
    public void A_shear_modulus_that_does_not_fit_is_reported() =>
        Assert.Contains(Column(Specimens.ThesisIron).Findings("material-implausible"), finding => finding.Message.Contains("+2.6 %"));

    [Fact]
    public void A_stated_weight_gives_the_density_of_an_unknown_material()
    {
        var run = Run.Of(model => model.Column("C", default, 0, 3, Profile.Rectangle(0.1, 0.1)).Of("X7").Mass = 0.03 * 7850);
        Assert.Equal((210e9, 7850), (run.Curve("C").Material.YoungModulus, run.Curve("C").Material.Density));
        Assert.Contains(run.Findings("material-assumed"), finding => finding.Message.Contains("stated weight"));
    }

    private static Run Column(Stuff material, string schema = "IFC4") =>
        Run.Of(model => model.Column("C", default, 0, 3, Profile.Rectangle(0.3, 0.3)).Of(material), saving: new() { Schema = schema });
}
