namespace Loadpath.Tests;

internal static class Rules
{
    /// <summary>The text of a rule for the elements whose name fits a pattern.</summary>
    public static string For(string name, params string[] choices) =>
        $"[[rule]]\nwhere = {{ name = '{name}' }}\n{string.Join('\n', choices)}\n";

    /// <summary>The text of a load case named "own", with one load for each string of keys that are parted by semicolons.</summary>
    public static string Case(params string[] loads) =>
        $"[[case]]\nname = 'own'\nkind = 'other'\n{string.Concat(loads.Select(load => $"[[case.load]]\n{load.Replace(';', '\n')}\n"))}";
}
