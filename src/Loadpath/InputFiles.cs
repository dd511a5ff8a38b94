using Loadpath.Formats.Ifc;
using Loadpath.Formats.Toml;

namespace Loadpath;

/// <summary>The files that one call reads: its models and its settings.</summary>
internal sealed class InputFiles
{
    private const string SettingsName = "loadpath.toml";

    private readonly IReadOnlyList<string> models;
    private readonly PipelineOptions options;
    private readonly string? settingsPath;

    public InputFiles(IReadOnlyList<string> models, PipelineOptions options)
    {
        (this.models, this.options) = (models, options);
        if (models.Count != 1)
            throw new InputException($"One IFC file is needed, but {models.Count} were given.");
        if (options.Source == ModelSource.Analytical)
            throw new InputException($"{models[0]}: only the physical model of a file can be read, not its analysis model.");

        var beside = Path.Combine(Path.GetDirectoryName(models[0]) ?? "", SettingsName);
        settingsPath = options.SettingsFile ?? (File.Exists(beside) ? beside : null);
        Settings = settingsPath is null ? Settings.Default : SettingsReader.Read(Read(settingsPath, File.ReadAllText), settingsPath);
    }

    public Settings Settings { get; }

    public IEnumerable<string> Paths => settingsPath is null ? models : models.Append(settingsPath);

    public Building ReadBuilding(Ledger ledger)
    {
        options.Progress?.Report($"Reading {models[0]}" + (settingsPath is null ? "" : $" with {settingsPath}"));
        return IfcReader.Read(Read(models[0], File.ReadAllBytes), models[0], ledger);
    }

    private static T Read<T>(string path, Func<string, T> read)
    {
        try
        {
            return read(path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "it is a folder, not a file." : !File.Exists(path)
                ? "there is no such file."
                : fault.Message;
            throw new InputException($"{path}: {cause}", fault);
        }
    }
}
