using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Exporters;

/// <summary>
/// "Participants[,Email address],options...", or for dates in a workbook a From and a To row. The headers are translated, but the
/// answers are always yes, maybe and no in CSV, and symbols in a workbook.
/// </summary>
internal static class NextcloudPolls
{
    private const string Participants =
        "|participants|teilnehmer|teilnehmende|participantes|partecipanti|deelnemers|uczestnicy|účastníci|deltagare|deltakere|deltagere|osallistujat|résztvevők|katılımcılar|участники|参加者|参与者|";

    public static Frame? Recognise(OpenTable open)
    {
        List<Row> head = open.Table.Head;
        int from = Enumerable
            .Range(0, Math.Min(head.Count - 1, open.HeaderIndex + 1))
            .FirstOrDefault(place => AreFromAndTo(head[place], head[place + 1]), -1);
        int top = from >= 0 ? from : open.HeaderIndex;
        int below = top + (from >= 0 ? 2 : 1);
        Row header = head[top];
        int names = header.First;
        bool hasEmail =
            Vocabulary.Email.Names(header[names + 1]) || header[names + 1].Length == 0 || open.ColumnIs(names + 1, CellText.IsEmail);
        int first = names + (hasEmail ? 2 : 1);
        string[] cells = [.. head.Skip(below).SelectMany(row => row.Cells.Skip(first)).Distinct()];
        bool hasIntervals =
            header.Filled > first - names
            && header
                .Cells.Skip(first)
                .All(cell => cell.Length == 0 || (CellText.IsDate(cell) && cell.Count(letter => letter == 'T') == 2));
        bool isOurs = cells.All("||yes|no|maybe|✔|❔|❌|".Has) && (Participants.Has(header[names]) || hasIntervals || cells.Contains("❔"));
        if (!isOurs && !(from >= 0 && cells.All(open.Intake.Labels.IsKnown)))
            return null;
        return Frame.Under(head[top..below], open.Width, " – ").AsPoll("a Nextcloud poll", names, hasEmail ? [Role.Email] : []);
    }

    private static bool AreFromAndTo(Row from, Row to) =>
        from.Filled > 1
        && from.First == to.First
        && (
            ("|from|von|de|".Has(from[from.First]) && "|to|bis|à|".Has(to[to.First]))
            || (
                from.Filled == to.Filled
                && new[] { from, to }.All(row =>
                    row.Cells.Skip(row.First + 1)
                        .All(cell =>
                            cell.Length == 0
                            || (SlotName.HasClock(cell) && cell.Contains("20", StringComparison.Ordinal) && cell.Length > 12)
                        )
                )
            )
        );
}
