using Loadpath.Formats.Nastran;

namespace Loadpath.Formats;

/// <summary>Writes one file, and notes in the ledger whatever the format cannot carry.</summary>
internal delegate void ModelWriter(AnalysisModel model, TextWriter output, Ledger ledger);

/// <summary>A format that a run can write. A new one is a folder and a line here.</summary>
/// <param name="Name">What <c>--formats</c> and <c>--format</c> call it.</param>
/// <param name="Extensions">Those that pick it for a conversion, which writes the first of its files.</param>
/// <param name="NeedsResults">Whether there is nothing to write unless the model was solved.</param>
/// <param name="Files">The files that a run writes for it.</param>
internal sealed record OutputFormat(string Name, string[] Extensions, bool NeedsResults, params (string Name, ModelWriter Write)[] Files)
{
    public static IReadOnlyList<OutputFormat> All { get; } =
    [
        new("nastran", [".bdf", ".nas", ".dat"], NeedsResults: false,
            ("model.bdf", (model, output, ledger) => NastranWriter.Write(model.Mesh, model.Building.Name, model.Settings, output, ledger)),
            ("trace.csv", (model, output, _) => ResultTables.Trace(model.Mesh, output))),
        new("csv", [], NeedsResults: true,
            ("reactions.csv", (model, output, _) => ResultTables.Reactions(model, output)),
            ("displacements.csv", (model, output, _) => ResultTables.Displacements(model, output))),
    ];

    /// <summary>The format with this name, or with this extension less its dot.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static OutputFormat Named(string name) =>
        All.FirstOrDefault(format => format.Extensions.Select(extension => extension[1..]).Append(format.Name)
            .Contains(name, StringComparer.OrdinalIgnoreCase))
        ?? throw new InputException($"'{name}' is not a format; the formats are {string.Join(", ", All.Select(format => format.Name))}.");
}
