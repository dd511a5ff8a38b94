using System.Text;
using System.Text.Unicode;
using Loadpath.Formats.Ifc;
using Loadpath.Formats.Toml;

namespace Loadpath;

/// <summary>The files that one call reads: its models and its settings.</summary>
internal sealed class InputFiles
{
    private const string SettingsName = "loadpath.toml";

    public InputFiles(IReadOnlyList<string> models, PipelineOptions options)
    {
        var path = SettingsPath(models, options);
        var hasSettings = options.SettingsFile is not null || File.Exists(path);
        if (hasSettings)
            options.Progress?.Report($"Reading {path}");
        List<string> paths = hasSettings ? [.. models, path] : [.. models];
        Settings = !hasSettings ? Settings.Default : SettingsReader.Read(Read(path, ReadText), path, table =>
        {
            paths.Add(Path.Combine(Path.GetDirectoryName(path) ?? "", table));
            return (Read(paths[^1], ReadText), paths[^1]);
        });
        Paths = paths;
    }

    public Settings Settings { get; }

    public IReadOnlyList<string> Paths { get; }

    public static string SettingsPath(IReadOnlyList<string> models, PipelineOptions options) => models.Count == 0
        ? throw new InputException("No IFC file was given.")
        : options.SettingsFile ?? Path.Combine(Path.GetDirectoryName(models[0]) ?? "", SettingsName);

    public static Building ReadBuilding(IReadOnlyList<string> models, PipelineOptions options, Ledger ledger)
    {
        if (options.Source == ModelSource.Analytical)
            throw new InputException($"{models[0]}: only the physical model of a file can be read, not its analysis model.");
        options.Progress?.Report($"Reading {string.Join(", ", models)}");
        return IfcReader.Read(models.Select(path => (path, Read(path, File.ReadAllBytes))), ledger);
    }

    /// <summary>Text in the encoding that its byte-order mark names, else UTF-8 if it is valid as that, else Windows-1252.</summary>
    private static string ReadText(string path) => File.ReadAllText(
        path, Utf8.IsValid(File.ReadAllBytes(path)) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!);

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
