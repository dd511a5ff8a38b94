namespace Loadpath.Tests;

internal static class Rules
{
    /// <summary>The text of a rule for the elements whose name fits a pattern.</summary>
    public static string For(string name, params string[] choices) =>
        $"[[rule]]\nwhere = {{ name = '{name}' }}\n{string.Join('\n', choices)}\n";
}
