using System.Text.RegularExpressions;

namespace SchemaTables;

/// <summary>Lists the entities of an EXPRESS schema (ISO 10303-11) with their supertypes and explicit attributes.</summary>
internal static partial class EntityTable
{
    public static string Of(string express)
    {
        express = Remark().Replace(express, "");
        var rows =
            from entity in Entity().Matches(express)
            let supertype = Supertype().Match(entity.Groups["head"].Value)
            let attributes = Attribute().Matches(entity.Groups["explicit"].Value).Select(attribute => attribute.Groups[1].Value)
            select string.Join('\t', [entity.Groups["name"].Value, supertype.Success ? supertype.Groups[1].Value : "-", .. attributes]);
        return $"# Made by tools/SchemaTables from buildingSMART's schema {SchemaName().Match(express).Groups[1]}.\n"
            + "entity\tsupertype\tattributes\n"
            + string.Concat(rows.Select(row => row + "\n"));
    }

    [GeneratedRegex(@"\(\*.*?\*\)", RegexOptions.Singleline)]
    private static partial Regex Remark();

    [GeneratedRegex(@"\bSCHEMA\s+(\w+)")]
    private static partial Regex SchemaName();

    [GeneratedRegex(@"\bENTITY\s+(?<name>\w+)(?<head>[^;]*);(?<explicit>([^;]*;)*?)\s*(DERIVE|INVERSE|UNIQUE|WHERE|END_ENTITY)\b")]
    private static partial Regex Entity();

    [GeneratedRegex(@"SUBTYPE\s+OF\s*\(\s*(\w+)")]
    private static partial Regex Supertype();

    [GeneratedRegex(@"(\w+)\s*:[^;]*;")]
    private static partial Regex Attribute();
}
