namespace Loadpath.Connection;

/// <summary>The parts that do not make it into the structure. An element may lose one piece and keep the others.</summary>
internal sealed class Losses
{
    private readonly List<(Element Element, string Reason, FindingKind? Finding)> losses = [];

    /// <param name="element">The element that the part belongs to.</param>
    /// <param name="reason">Why it is lost.</param>
    /// <param name="finding">The kind of finding, unless the loss is harmless.</param>
    public void Add(Element element, string reason, FindingKind? finding = null) => losses.Add((element, reason, finding));

    public void Record(IReadOnlySet<Element> kept, Ledger ledger)
    {
        foreach (var element in losses.Select(loss => loss.Element).Distinct().Where(element => !kept.Contains(element)))
            ledger.Withdraw(element);
        foreach (var (element, reason, finding) in losses)
        {
            if (!kept.Contains(element))
                ledger.Decide(element, finding == FindingKind.ElementFailed ? Form.Failed : Form.Excluded, reason);
            if (finding is not null)
                ledger.Note(finding,
                    kept.Contains(element) ? $"A piece of each is left out: {reason}." : $"Left out of the model: {reason}.", element);
        }
    }
}
