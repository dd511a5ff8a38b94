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
    private readonly Schema[] lenders;
    private readonly ConcurrentDictionary<string, EntityType> types = new(StringComparer.OrdinalIgnoreCase);

    private Schema(string name, Dictionary<string, string[]> rows, Schema[] lenders) =>
        (Name, this.rows, this.lenders) = (name, rows, lenders);

    public string Name { get; }

    /// <summary>The entity of this name, in any case. One that no table has is without attributes and supertype.</summary>
    public EntityType this[string name] => types.GetOrAdd(name, Build);

    public static Schema Named(string name) => Loaded.GetOrAdd(name,
        key => new(key, DataTable.Rows($"{key}.tsv").ToDictionary(row => row[0], StringComparer.OrdinalIgnoreCase), []));

    /// <summary>This schema, with each entity that it lacks taken from the first of the others that has it.</summary>
    public Schema Borrowing(IEnumerable<Schema> others) => new(Name, rows, [.. others]);

    public bool Defines(string name) => rows.ContainsKey(name);

    /// <summary>Whether it defines or borrows an entity.</summary>
    public bool Knows(string name) => Row(name) is not null;

    private string[]? Row(string name) =>
        lenders.Prepend(this).Select(schema => schema.rows.GetValueOrDefault(name)).FirstOrDefault(row => row is not null);

    private EntityType Build(string name) =>
        Row(name) is { } row ? new(row[0], row[1] == "-" ? [] : [this[row[1]]], row[2..]) : new(name, [], []);
}
