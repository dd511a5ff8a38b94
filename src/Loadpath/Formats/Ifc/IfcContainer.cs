using Loadpath.Formats.Step;

namespace Loadpath.Formats.Ifc;

/// <summary>Opens the bytes of an IFC file under the schema that its header names.</summary>
internal static class IfcContainer
{
    /// <exception cref="StepException">They are not IFC.</exception>
    public static StepFile Open(byte[] bytes, Ledger ledger)
    {
        var file = new StepFile(bytes, SchemaFor);
        if (string.Join(", ", file.UnknownTypes.Order(StringComparer.Ordinal)) is { Length: > 0 } unknown)
            ledger.Note(FindingKind.SourceDefect, $"Instances of types that {file.Schema.Name} lacks are ignored: {unknown}.");
        return file;
    }

    private static Schema SchemaFor(string name) => Schema.Named(name.ToUpperInvariant() switch
    {
        "IFC2X3" => "IFC2X3",
        "IFC4" => "IFC4",
        "IFC4X3" or "IFC4X3_ADD1" or "IFC4X3_ADD2" or "IFC4X3_TC1" => "IFC4X3",
        _ => throw new StepException($"its schema is '{name}', and only IFC2X3, IFC4 and IFC4X3 can be read"),
    });
}
