using Loadpath.Formats.Nastran;

namespace Loadpath.Formats;

/// <summary>Writes one file, and notes in the ledger whatever the format cannot carry.</summary>
internal delegate void ModelWriter(AnalysisModel model, TextWriter output, Ledger ledger);

/// <summary>One file of a format, and whether a model has anything to put in it.</summary>
internal sealed record OutputFile(string Name, ModelWriter Write, Predicate<AnalysisModel>? Applies = null);

/// <summary>A format that a run can write. A new one is a folder and a line here.</summary>
/// <param name="Name">What <c>--formats</c> and <c>--format</c> call it.</param>
/// <param name="Extensions">Those that pick it for a conversion, which writes the first of its files.</param>
/// <param name="NeedsResults">Whether there is nothing to write unless the model was solved.</param>
/// <param name="Files">The files that a run writes for it.</param>
internal sealed record OutputFormat(string Name, string[] Extensions, bool NeedsResults, params OutputFile[] Files)
{
    public static IReadOnlyList<OutputFormat> All { get; } =
    [
        new("nastran", [".bdf", ".nas", ".dat"], NeedsResults: false,
            new("model.bdf",
                (model, output, ledger) => NastranWriter.Write(model.Mesh, model.Building.Name, model.Settings, output, ledger)),
            new("modes.bdf", (model, output, ledger) => NastranWriter.Write(model.Mesh, model.Building.Name,
                    model.Settings with { Nastran = model.Settings.Nastran with { SolvesModes = true } }, output, ledger),
                model => !model.Settings.Nastran.SolvesModes && model.Settings.ModeCount != 0),
            new("trace.csv", (model, output, _) => ResultTables.Trace(model.Mesh, output))),
        new("csv", [], NeedsResults: true,
            Table("reactions.csv", tables => tables.Reactions()),
            Table("displacements.csv", tables => tables.Displacements()),
            Table("beam-forces.csv", tables => tables.BeamForces(), model => model.Mesh.Beams.Count > 0),
            Table("shells.csv", tables => tables.Shells(), model => model.Mesh.Shells.Count > 0),
            Table("shell-forces.csv", tables => tables.ShellForces(), model => model.Mesh.Shells.Count > 0),
            Table("solid-stresses.csv", tables => tables.SolidStresses(), model => model.Mesh.Solids.Count > 0),
            Table("storeys.csv", tables => tables.Storeys(), model => model.Results.Cuts.Count > 0),
            Table("takedown.csv", tables => tables.Takedown(), model => model.Results.Cuts.Count > 0),
            Table("reinforcement.csv", tables => tables.Reinforcement(), model => model.Results.Reinforcement.Count > 0),
            Table("histories.csv", tables => tables.Histories(), model => model.Results.Traces.Count > 0)),
    ];

    /// <summary>The format with this name, or with this extension less its dot.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static OutputFormat Named(string name) =>
        All.FirstOrDefault(format => format.Extensions.Select(extension => extension[1..]).Append(format.Name)
            .Contains(name, StringComparer.OrdinalIgnoreCase))
        ?? throw new InputException($"'{name}' is not a format; the formats are {string.Join(", ", All.Select(format => format.Name))}.");

    private static OutputFile Table(string name, Action<ResultTables> write, Predicate<AnalysisModel>? applies = null) =>
        new(name, (model, output, _) => write(new(model, output)), applies);
}
