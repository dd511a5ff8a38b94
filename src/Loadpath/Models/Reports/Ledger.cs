namespace Loadpath.Models;

/// <summary>What the stages write down as they go: the form of each element, and the findings.</summary>
internal sealed class Ledger
{
    private readonly Dictionary<Element, LedgerEntry> entries = [];
    private readonly OrderedDictionary<(FindingKind Kind, string Message), List<(Element[] Elements, double? Value)>> notes = [];

    /// <summary>The gravest first. Notes with the same words are one finding.</summary>
    public IReadOnlyList<Finding> Findings => [.. notes.OrderByDescending(note => note.Key.Kind.Severity).Select(note => new Finding
    {
        Code = note.Key.Kind.Code,
        Severity = note.Key.Kind.Severity,
        GlobalIds = [.. note.Value.SelectMany(each => each.Elements).Select(element => element.GlobalId).Distinct()],
        Message = note.Key.Message,
        Value = note.Value.Max(each => each.Value),
        Remedy = note.Key.Kind.Remedy,
    })];

    public LedgerEntry this[Element element] => entries[element];

    /// <summary>Records an element's form, in place of any earlier one.</summary>
    public void Decide(Element element, Form form, string reason) => Amend(element, entry => entry with { Form = form, Reason = reason });

    public void Amend(Element element, Func<LedgerEntry, LedgerEntry> change) =>
        entries[element] = change(entries.GetValueOrDefault(element)
            ?? new() { GlobalId = element.GlobalId, Type = element.TypeName, Name = element.Name, Storey = element.Storey });

    /// <summary>Records that an element is lost to the model, and why.</summary>
    public void Fail(Element element, string cause)
    {
        Decide(element, Form.Failed, cause);
        Note(FindingKind.ElementFailed, $"Left out of the model: {cause}.", element);
    }

    public void Note(FindingKind kind, string message, params IEnumerable<Element> elements) => Note(kind, message, null, elements);

    public void Note(FindingKind kind, string message, double? value, params IEnumerable<Element> elements)
    {
        notes.TryAdd((kind, message), []);
        notes[(kind, message)].Add(([.. elements], value));
    }
}
