namespace Loadpath.Idealization;

/// <summary>Looks materials up by name: what the words say in materials.tsv, and then the grade in grades.tsv.</summary>
internal static class MaterialTable
{
    /// <summary>Concrete that is lighter than this (kg/m3) follows the rules for lightweight concrete.</summary>
    private const double Lightweight = 2200;

    private static readonly (Material Material, bool IsFirm, string[][] Terms)[] Kinds =
        [.. DataTable.Rows("materials.tsv").Select(row => (Read(row), row[6] == "firm", Phrase.Terms(row[7])))];

    private static readonly (Material Material, string[][] Alone, string[][] WithWord)[] Grades =
        [.. DataTable.Rows("grades.tsv").Select(row => (Read(row), Phrase.Terms(row[6]), Phrase.Terms(row[7])))];

    public static Material Concrete { get; } = Find("concrete")!;

    public static Material Steel { get; } = Find("steel")!;

    /// <summary>The material that a name stands for, or null.</summary>
    public static Material? Find(string name)
    {
        var words = new Phrase(name);
        var (kind, isFirm, _) = Array.Find(Kinds, row => words.HasAny(row.Terms));
        var graded = kind is null ? null : GradeOf(kind, words);
        if (isFirm || graded is not null)
            return graded ?? kind;

        // Mortars and blocks have classes such as C25 and B10 too, so those are concrete only where no word says otherwise.
        var alone = Array.Find(Grades, row => (kind is null || row.Material.Family != MaterialFamily.Concrete) && words.HasAny(row.Alone));
        return ConcreteGrades.ByClass(words, isLight: false) ?? alone.Material ?? kind;
    }

    private static Material? GradeOf(Material kind, Phrase words)
    {
        var listed = Array.Find(
            Grades, row => row.Material.Family == kind.Family && (words.HasAny(row.Alone) || words.HasAny(row.WithWord))).Material;
        return kind.Family switch
        {
            MaterialFamily.Concrete when kind.Density < Lightweight =>
                ConcreteGrades.ByClass(words, isLight: true) ?? ConcreteGrades.ByStrength(words, isLight: true),
            MaterialFamily.Concrete =>
                ConcreteGrades.ByClass(words, isLight: false) ?? ConcreteGrades.ByStrength(words, isLight: false) ?? listed,

            // The grades are those of carbon steel, so iron and stainless steel keep their own values.
            MaterialFamily.Steel when kind.Name != "steel" => null,
            _ => listed,
        };
    }

    private static Material Read(string[] row)
    {
        var material = Material.Isotropic(
            row[0], Enum.Parse<MaterialFamily>(row[1]), DataTable.Number(row[2]) * 1e9, DataTable.Number(row[4]), DataTable.Number(row[5]));
        return row[3] == "-" ? material : material with { ShearModulus = DataTable.Number(row[3]) * 1e9 };
    }
}
