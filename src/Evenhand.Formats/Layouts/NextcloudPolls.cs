using Evenhand.Formats.Reading;
using Evenhand.Formats.Roles;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>
/// "Participants[,Email address],options...", or for dates in a workbook a From and a To row. The headers are translated, but the
/// answers are always yes, maybe and no in CSV, and symbols in a workbook.
/// </summary>
internal static class NextcloudPolls
{
    private const string Participants =
        "|participants|teilnehmer|teilnehmende|participantes|partecipanti|deelnemers|uczestnicy|účastníci|deltagare|deltakere|deltagere|osallistujat|résztvevők|katılımcılar|участники|参加者|参与者|";

    public static Plan? Recognise(Page page)
    {
        List<Row> head = page.Table.Head;
        int from = Enumerable
            .Range(0, Math.Min(head.Count - 1, page.HeaderIndex + 1))
            .FirstOrDefault(place => AreFromAndTo(head[place], head[place + 1]), -1);
        int top = from >= 0 ? from : page.HeaderIndex;
        int below = top + (from >= 0 ? 2 : 1);
        Row header = head[top];
        int names = header.First;
        bool hasEmail =
            Vocabulary.Email.Names(header[names + 1]) || header[names + 1].Length == 0 || page.ColumnIs(names + 1, Page.IsEmail);
        int first = names + (hasEmail ? 2 : 1);
        string[] cells = [.. head.Skip(below).SelectMany(row => row.Cells.Skip(first)).Distinct()];
        bool hasIntervals =
            header.Filled > first - names
            && header.Cells.Skip(first).All(cell => cell.Length == 0 || (Page.IsDate(cell) && cell.Count(letter => letter == 'T') == 2));
        bool isOurs = cells.All("||yes|no|maybe|✔|❔|❌|".Has) && (Participants.Has(header[names]) || hasIntervals || cells.Contains("❔"));
        if (!isOurs && !(from >= 0 && cells.All(page.Intake.Labels.IsKnown)))
            return null;
        page.SkipTitles(top);
        string[] options = Sheet.Stack(head[top..below], first, page.Width, " – ");
        return SheetPlan.Poll(
            page,
            "a Nextcloud poll",
            head[below - 1],
            names,
            hasEmail ? [Role.Email] : [],
            options,
            page.Table.All[below..]
        );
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
