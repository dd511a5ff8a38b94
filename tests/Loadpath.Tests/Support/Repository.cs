namespace Loadpath.Tests;

/// <summary>The files of the checkout, and the third-party material that may lie beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string File(string path) => Path.Combine(Root, path);

    /// <summary>A path in the folder of schemas and real models, which are other people's and not in the repository.</summary>
    public static string Shared(string path)
    {
        var folder = Environment.GetEnvironmentVariable("LOADPATH_SHARED") ?? Path.Combine(Root, "..", "shared");
        Assert.SkipUnless(Directory.Exists(folder), "The shared schemas and corpus are neither in ../shared nor in LOADPATH_SHARED.");
        return Path.GetFullPath(Path.Combine(folder, path));
    }

    /// <summary>Checks that a generated file is up to date. With LOADPATH_UPDATE=1 it is written first.</summary>
    public static void AssertCurrent(string path, string content)
    {
        content = content.ReplaceLineEndings("\n");
        if (Environment.GetEnvironmentVariable("LOADPATH_UPDATE") == "1")
            System.IO.File.WriteAllText(File(path), content);
        Assert.Equal(content, System.IO.File.ReadAllText(File(path)));
    }

    private static string FindRoot(string folder) =>
        System.IO.File.Exists(Path.Combine(folder, "Loadpath.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
