using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>A node in the making. Of two that merge, the older one stays where it is if it can.</summary>
internal sealed class Vertex(int age, Vector3 point)
{
    public int Age => age;

    public Vector3 Point { get; set; } = point;

    /// <summary>How far from here the points that it has taken in were. It keeps merges from chaining.</summary>
    public double Drift { get; set; }

    public Restraint? Restraint { get; set; }

    public List<Part> Owners { get; } = [];

    public List<Wire> Wires { get; } = [];

    public Vertex? MergedInto { get; set; }

    public Vertex Survivor => MergedInto?.Survivor ?? this;
}

/// <summary>An edge in the making. There is at most one between two vertices, whoever shares it.</summary>
internal sealed class Wire(Vertex a, Vertex b)
{
    public Vertex A => a;

    public Vertex B => b;

    public Restraint? Restraint { get; set; }

    public List<Part> Owners { get; } = [];

    /// <summary>The plates whose outlines it is a part of. Two sides of a sliver that fall together cancel.</summary>
    public HashSet<Part> Bounds { get; } = [];

    public bool Joins(Vertex vertex) => a == vertex || b == vertex;
}

/// <summary>The vertices and wires of all members. Whatever is done to one is done for every member that shares it.</summary>
internal sealed class Wireframe
{
    private readonly Dictionary<Part, HashSet<Vertex>> vertices = [];
    private int count;

    /// <summary>The members that have changed, the earliest first, until someone takes them out.</summary>
    public OrderedDictionary<Part, bool> Changed { get; } = [];

    public List<(Vertex A, Vertex B)> Links { get; } = [];

    public List<Vertex> VerticesOf(Part member) => [.. vertices.GetValueOrDefault(member, []).OrderBy(vertex => vertex.Age)];

    public List<Wire> WiresOf(Part member) =>
        [.. VerticesOf(member).SelectMany(vertex => vertex.Wires.Where(wire => wire.A == vertex && wire.Owners.Contains(member)))];

    public Vertex Add(Vector3 point, params IEnumerable<Part> owners)
    {
        var vertex = new Vertex(count++, point);
        Share(vertex, owners);
        return vertex;
    }

    public void Connect(Vertex a, Vertex b, IReadOnlyList<Part> owners, IEnumerable<Part> bounds, Restraint? restraint)
    {
        Share(a, owners);
        Share(b, owners);
        if (a == b)
            return;

        var wire = a.Wires.Find(wire => wire.Joins(b));
        if (wire is null)
        {
            a.Wires.Add(wire = new(a, b));
            b.Wires.Add(wire);
        }
        wire.Owners.AddRange([.. owners.Except(wire.Owners)]);
        wire.Bounds.SymmetricExceptWith(bounds);
        wire.Restraint ??= restraint;
    }

    /// <summary>Leads a wire through the given vertices.</summary>
    public void Split(Wire wire, params IEnumerable<Vertex> through)
    {
        Remove(wire);
        Vertex[] path = [wire.A, .. through, wire.B];
        foreach (var (a, b) in path.Zip(path.Skip(1)))
            Connect(a, b, wire.Owners, wire.Bounds, wire.Restraint);
    }

    public void Merge(Vertex mover, Vertex into)
    {
        mover.MergedInto = into;
        into.Drift = Math.Max(into.Drift, mover.Drift + mover.Point.DistanceTo(into.Point));
        if (mover.Restraint is { } restraint)
            into.Restraint = into.Restraint is null ? restraint : into.Restraint + restraint;
        Share(into, mover.Owners);
        foreach (var wire in mover.Wires.ToList())
        {
            Remove(wire);
            Connect(wire.A.Survivor, wire.B.Survivor, wire.Owners, wire.Bounds, wire.Restraint);
        }
        foreach (var owner in mover.Owners)
            vertices[owner].Remove(mover);
    }

    private static void Remove(Wire wire)
    {
        wire.A.Wires.Remove(wire);
        wire.B.Wires.Remove(wire);
    }

    public void Share(Vertex vertex, IEnumerable<Part> owners)
    {
        foreach (var owner in owners)
        {
            vertices.TryAdd(owner, []);
            if (vertices[owner].Add(vertex))
                vertex.Owners.Add(owner);
            Changed.TryAdd(owner, true);
        }
    }
}
