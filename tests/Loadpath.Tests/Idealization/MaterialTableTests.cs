using Loadpath.Idealization;

namespace Loadpath.Tests;

public class MaterialTableTests
{
    /// <summary>From the standard of each grade, as grades.tsv and ConcreteGrades name them.</summary>
    [Theory]
    [InlineData("Stahlbeton - Ortbeton", "concrete C30/37", 33, 2500)]
    [InlineData("concrete_prefab_C35-45", "concrete C35/45", 34, 2500)]
    [InlineData("C16/20", "concrete C16/20", 29, 2500)]
    [InlineData("Beton C 50/60 XC4", "concrete C50/60", 37, 2500)]
    [InlineData("Hormigón HA-25", "concrete with fck 25 MPa", 31, 2500)]
    [InlineData("LC25/28 D1,6", "lightweight concrete LC25/28", 16.4, 1750)]
    [InlineData("Concrete 4000 psi", "concrete 4000 psi", 24.86, 2400)]
    [InlineData("Concrete, 5,000 PSI", "concrete 5000 psi", 27.79, 2400)]
    [InlineData("Concrete - 3 ksi", "concrete 3000 psi", 21.53, 2400)]
    [InlineData("C30", "concrete C30 (GB 50010)", 30, 2500)]
    [InlineData("钢筋混凝土C40", "concrete C40 (GB 50010)", 32.5, 2500)]
    [InlineData("コンクリート Ｆｃ２４", "concrete Fc24", 22.67, 2400)]
    [InlineData("Бетон В25", "concrete B25", 30, 2500)]
    [InlineData("B30", "concrete B30", 32.5, 2500)]
    [InlineData("S355J2+N paint gray", "steel S355", 210, 7850)]
    [InlineData("Betonstahl B500B", "reinforcing steel B500", 200, 7850)]
    [InlineData("Metal - Steel - ASTM A992", "steel ASTM A992", 200, 7850)]
    [InlineData("GRADE50", "steel Grade 50", 200, 7850)]
    [InlineData("Q345B", "steel Q345", 206, 7850)]
    [InlineData("SN490B", "steel SN490", 205, 7850)]
    [InlineData("Сталь С245", "steel C245", 206, 7850)]
    [InlineData("Edelstahl 1.4301", "stainless steel", 200, 7900)]
    [InlineData("EN AW-6082 T6", "aluminum 6082", 70, 2700)]
    [InlineData("C24", "timber C24", 11, 420)]
    [InlineData("Nadelholz C30", "timber C30", 12, 460)]
    [InlineData("D40", "hardwood D40", 13, 660)]
    [InlineData("BSH GL28c", "glulam GL28c", 12.5, 420)]
    [InlineData("GL 32h", "glulam GL32h", 14.2, 490)]
    public void A_grade_has_the_values_of_its_standard(string name, string expected, double gigapascals, double density)
    {
        var material = MaterialTable.Find(name);
        Assert.Equal((expected, density), (material?.Name, material?.Density));
        Assert.Equal(gigapascals, material!.YoungModulus / 1e9, 0.01);
    }

    [Theory]
    [InlineData("concrete C30/37", "BETON ARME", "Béton armé", "hormigon armado", "Betão", "Calcestruzzo", "ŻELBET")]
    [InlineData("concrete C30/37", "Teräsbetoni", "железобетон", "鉄筋コンクリート", "Air-entrained concrete", "Steel fibre concrete")]
    [InlineData("steel", "Stahl", "Aço", "Stål", "Teräs", "Ocel", "钢")]
    [InlineData("steel", "Metal", "Steel, Paint Finish", "Steel C45", "Betonstaal")]
    [InlineData("iron", "Metal - iron")]
    [InlineData("cast iron", "Gusseisen")]
    [InlineData("timber C24", "StructuralTimber", "Dřevo", "Trä", "Wood Stud")]
    [InlineData("cross-laminated timber", "Brettsperrholz")]
    [InlineData("laminated veneer lumber", "LVL")]
    [InlineData("aerated concrete masonry", "Porenbeton", "Aerated Concrete")]
    [InlineData("lightweight concrete", "Leichtbeton")]
    [InlineData("concrete block masonry", "Masonry - Concrete Block", "混凝土砌块")]
    [InlineData("calcium silicate masonry", "Kalkzandsteen", "KalkSandStein")]
    [InlineData("stone masonry", "Limestone")]
    [InlineData("granite masonry", "Granite")]
    [InlineData("brick masonry", "Cegła", "Кирпич")]
    public void Words_name_a_material_in_many_languages(string expected, params string[] names) =>
        Assert.All(names, name => Assert.Equal(expected, MaterialTable.Find(name)?.Name));

    [Theory]
    [InlineData("Metal - Stud Layer", "stud layer", 20, 200)]
    [InlineData("Wood - Flooring", "wood flooring", 400, 900)]
    [InlineData("Ceramic Tile", "ceramic tiles", 1800, 2400)]
    [InlineData("Gypsum Wall Board", "plasterboard", 600, 1100)]
    [InlineData("Waermedaemmung", "insulation", 10, 200)]
    [InlineData("Steinwolle", "mineral wool", 20, 200)]
    [InlineData("Concrete - Sand/Cement Screed", "screed", 1900, 2400)]
    [InlineData("Asphaltbeton", "asphalt", 2300, 2500)]
    [InlineData("水泥砂浆", "mortar", 1900, 2300)]
    [InlineData("Mortar C25", "mortar", 1900, 2300)]
    [InlineData("Dachziegel", "roof tiles", 1800, 2300)]
    [InlineData("Glass", "glass", 2500, 2500)]
    [InlineData("Misc. Air Layers - Air Space", "air", 0, 0)]
    public void A_finish_bears_nothing_and_has_a_weight(string name, string expected, double least, double most)
    {
        var material = MaterialTable.Find(name);
        Assert.Equal((expected, MaterialFamily.Finish), (material?.Name, material?.Family));
        Assert.InRange(material!.Density, least, most);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Default Wall")]
    [InlineData("Stair")]
    [InlineData("Environment")]
    [InlineData("Terrasse")]
    [InlineData("Installation")]
    [InlineData("Gradient Fill")]
    [InlineData("C15x50")]
    [InlineData("Type C 30 mm")]
    [InlineData("4000 psi")]
    public void Other_names_stay_unknown(string name) => Assert.Null(MaterialTable.Find(name));
}
