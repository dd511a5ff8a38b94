using Loadpath.Formats.Step;

namespace Loadpath.Formats.Ifc;

/// <summary>The project's units, as factors to SI.</summary>
internal sealed class IfcUnits
{
    private const int MostNesting = 8;

    private static readonly Dictionary<string, int> Prefixes = new()
    {
        ["EXA"] = 18,
        ["PETA"] = 15,
        ["TERA"] = 12,
        ["GIGA"] = 9,
        ["MEGA"] = 6,
        ["KILO"] = 3,
        ["HECTO"] = 2,
        ["DECA"] = 1,
        ["DECI"] = -1,
        ["CENTI"] = -2,
        ["MILLI"] = -3,
        ["MICRO"] = -6,
        ["NANO"] = -9,
        ["PICO"] = -12,
        ["FEMTO"] = -15,
        ["ATTO"] = -18,
    };

    private readonly ILookup<string?, Entity> units;

    public IfcUnits(Entity? assignment, Ledger ledger)
    {
        units = (assignment?.All("Units") ?? []).ToLookup(unit => unit["UnitType"].Enumeration);
        if (!units.Contains("LENGTHUNIT"))
            ledger.Note(FindingKind.SourceDefect, "The file states no length unit, so lengths are read as meters.");
        Length = Of("LENGTHUNIT") ?? 1;
        Angle = Of("PLANEANGLEUNIT") ?? 1;
    }

    public double Length { get; }

    public double Angle { get; }

    public double Modulus => Of("MODULUSOFELASTICITYUNIT") ?? Pressure;

    public double Pressure => Of("PRESSUREUNIT") ?? 1;

    public double Mass => Of("MASSUNIT") ?? 1;

    public double Density => Of("MASSDENSITYUNIT") ?? 1;

    public static double Factor(Entity unit) => Factor(unit, 0) is > 0 and < double.PositiveInfinity and var factor
        ? factor
        : throw unit.Fault("is a unit whose size is not a positive number");

    private double? Of(string unitType) => units[unitType].FirstOrDefault() is { } unit ? Factor(unit) : null;

    private static double Factor(Entity unit, int depth)
    {
        if (depth > MostNesting)
            throw unit.Fault("is defined in terms of itself");
        if (unit.Is("IfcDerivedUnit"))
            return unit.All("Elements")
                .Aggregate(1.0, (all, part) => all * Math.Pow(Factor(part.Required("Unit"), depth + 1), part.Number("Exponent")));
        if (unit.Optional("ConversionFactor") is { } measure)
            return measure.Number("ValueComponent") * Factor(measure.Required("UnitComponent"), depth + 1);
        if (!unit.Is("IfcSIUnit"))
            throw unit.Fault("is a unit with no stated size");

        var prefix = unit["Prefix"].Enumeration is not { } name ? 1
            : Prefixes.TryGetValue(name, out var exponent) ? Math.Pow(10, exponent)
            : throw unit.Fault($"has the unknown prefix {name}");
        return unit["Name"].Enumeration switch
        {
            "SQUARE_METRE" => prefix * prefix,
            "CUBIC_METRE" => prefix * prefix * prefix,
            "GRAM" => prefix / 1000,
            _ => prefix,
        };
    }
}
