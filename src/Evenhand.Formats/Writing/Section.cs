namespace Evenhand.Formats.Writing;

/// <summary>A list that the table, the workbook and the report all give the organiser in full.</summary>
/// <param name="Key">Its class in the report.</param>
/// <param name="Title">Its heading.</param>
/// <param name="Lines">Its entries.</param>
internal sealed record Section(string Key, string Title, string[] Lines)
{
    /// <summary>Those that have any lines.</summary>
    public static IEnumerable<Section> AllOf(Result result, Nouns nouns, int mostNames)
    {
        Section[] sections =
        [
            new("breaches", "Where rules bend", [.. result.Breaches.Select(breach => breach.Text)]),
            new("transfers", "Who pays whom", [.. result.Transfers.Select(Describe)]),
            new("order", "The order of the draw", result.Order.Count == 0 ? [] : [Numbered(result.Order)]),
            new(
                "waiting",
                "Waiting lists",
                [.. result.WaitingLists.Where(list => list.Agents.Count > 0).Select(list => $"{list.Item}: {Numbered(list.Agents)}")]
            ),
        ];
        return sections.Where(section => section.Lines.Length > 0);

        string Numbered(IReadOnlyList<string> names) =>
            string.Join(", ", names.Take(mostNames).Select((name, index) => $"{index + 1}.\u00A0{name}"))
            + (names.Count > mostNames ? $" and {Words.Number(names.Count - mostNames)} more" : "");

        string Describe(MoneyTransfer transfer) =>
            transfer switch
            {
                { From: null } => $"{transfer.To} receives {Words.Money(transfer.Amount)} from the cash.",
                { To: null } => $"{transfer.From} pays {Words.Money(transfer.Amount)} towards {nouns.Total}.",
                _ => $"{transfer.From} pays {transfer.To} {Words.Money(transfer.Amount)}.",
            };
    }
}
