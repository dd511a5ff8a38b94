namespace Loadpath.Models;

/// <summary>The first model: the physical elements as their author drew them, with no structural judgement.</summary>
/// <param name="Name">What the author called the project.</param>
/// <param name="Origin">Add this to any coordinate to get the author's world coordinates.</param>
/// <param name="Elements">In the order of the source.</param>
internal sealed record Building(string Name, Vector3 Origin, IReadOnlyList<Element> Elements)
{
    /// <summary>The rooms. They are no part of the structure, but say how it is used.</summary>
    public IReadOnlyList<Element> Spaces { get; init; } = [];
}
