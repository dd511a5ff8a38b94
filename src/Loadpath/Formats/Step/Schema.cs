using System.Collections.Concurrent;

namespace Loadpath.Formats.Step;

/// <summary>An entity of a schema.</summary>
/// <param name="name">As the schema spells it.</param>
/// <param name="supertypes">Its direct supertypes, or the parts of a complex instance.</param>
/// <param name="ownAttributes">Its explicit attributes, without inherited ones.</param>
internal sealed class EntityType(string name, IReadOnlyList<EntityType> supertypes, IReadOnlyList<string> ownAttributes)
{
    private readonly HashSet<string> ancestry = [name, .. supertypes.SelectMany(supertype => supertype.ancestry)];

    public string Name => name;

    public IReadOnlyCollection<string> Ancestry => ancestry;

    public IReadOnlyList<string> OwnAttributes => ownAttributes;

    /// <summary>All its attributes, in the order that a file gives them.</summary>
    public string[] Attributes { get; private init; } = [.. supertypes.SelectMany(supertype => supertype.Attributes), .. ownAttributes];

    /// <summary>The type of an instance that lists each of its entities with that entity's own attributes (clause 12.2.5.3).</summary>
    public static EntityType Complex(IReadOnlyList<EntityType> parts) =>
        new(parts.MaxBy(part => part.ancestry.Count)!.Name, parts, []) { Attributes = [.. parts.SelectMany(part => part.OwnAttributes)] };

    public bool Is(string typeName) => ancestry.Contains(typeName);
}

/// <summary>The entities of an EXPRESS schema, from the table that tools/SchemaTables makes of it.</summary>
internal sealed class Schema
{
    private static readonly ConcurrentDictionary<string, Schema> Loaded = [];

    private readonly Dictionary<string, string[]> rows;
    private readonly ConcurrentDictionary<string, EntityType> types = new(StringComparer.OrdinalIgnoreCase);

    private Schema(string name)
    {
        Name = name;
        rows = DataTable.Rows($"{name}.tsv").ToDictionary(row => row[0], StringComparer.OrdinalIgnoreCase);
    }

    public string Name { get; }

    /// <summary>The entity of this name, in any case. One that the schema lacks has no attributes and no supertype.</summary>
    public EntityType this[string name] => types.GetOrAdd(name, Build);

    public static Schema Named(string name) => Loaded.GetOrAdd(name, key => new(key));

    public bool Defines(string name) => rows.ContainsKey(name);

    private EntityType Build(string name) => rows.TryGetValue(name, out var row)
        ? new(row[0], row[1] == "-" ? [] : [this[row[1]]], row[2..])
        : new(name, [], []);
}
