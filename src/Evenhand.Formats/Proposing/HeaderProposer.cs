using Evenhand.Formats.Exporters;
using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Proposing;

/// <summary>Offers the places where a table's header may be: an exporter's, one row, several, or none.</summary>
internal static class HeaderProposer
{
    private const int DeepestHeader = 3;
    private const int MostTitles = 12;

    private static readonly Func<OpenTable, Frame?>[] Polls =
    [
        Doodle.Recognise,
        Rallly.Recognise,
        NextcloudPolls.Recognise,
        Framadate.Recognise,
        Qualtrics.Recognise,
        SurveyMonkey.Recognise,
    ];
    private static readonly Func<OpenTable, Frame?>[] Lists = [PlainList.Recognise, HotCrp.Recognise, OpenReview.Recognise];

    public static IEnumerable<Frame> OfExporters(OpenTable open)
    {
        ReadOptions options = open.Options;
        Func<OpenTable, Frame?>[] exporters =
            options.Layout == TableLayout.Grid ? []
            : options is { Layout: TableLayout.Detect, HeaderRow: null, HeaderRows: null } ? [.. Polls, .. Lists]
            : Lists;
        IEnumerable<Frame> known = exporters.Select(recognise => recognise(open)).OfType<Frame>();
        return known.Where(frame => (options.HeaderRow ?? frame.HeaderLine) == frame.HeaderLine);
    }

    public static IEnumerable<Frame> ByShape(OpenTable open)
    {
        List<Row> head = open.Table.Head;
        int width = open.Width;
        int first = Math.Max(0, head.FindIndex(row => row.Filled > 1));
        if (open.Options.HeaderRow is 0)
            return [Frame.Headless(head[first], width)];
        int named = head.Take(MostTitles).ToList().FindIndex(row => row.Filled > 1 && row.Find(Vocabulary.Agent.Names) >= 0);
        int[] tops = open.Options.HeaderRow is { } line ? [Stated(head, line)] : [open.HeaderIndex, first, named < 0 ? first : named];
        if (open.Options is { HeaderRow: not null } or { HeaderRows: not null })
            return tops.Distinct().Select(top => Frame.Under([.. head.Skip(top).Take(Math.Max(1, open.Options.HeaderRows ?? 1))], width));

        IEnumerable<(int Top, int Depth)> stacks =
            from row in tops
            from depth in Enumerable.Range(1, DeepestHeader)
            from top in new[] { row, row - depth + 1 }
            where top >= 0 && (depth == 1 || top + depth < head.Count)
            where Enumerable.Range(top + 1, depth - 1).All(lower => MayContinueHeader(open, head[lower - 1], head[lower]))
            select (top, depth);
        return
        [
            .. stacks.Distinct().Select(stack => Frame.Under(head.GetRange(stack.Top, stack.Depth), width)),
            Frame.Headless(head[first], width),
        ];
    }

    /// <summary>Days over hours, say: the lower row has no labels, and one of the two leaves the corner to the other.</summary>
    private static bool MayContinueHeader(OpenTable open, Row upper, Row lower)
    {
        int corner = open.Table.Head.Skip(open.HeaderIndex).Min(row => row.First);
        string[] cells = [.. lower.Cells.Skip(corner + 1).Where(cell => cell.Length > 0)];
        bool sharesCorner = lower[corner].Length == 0 || lower[corner] == upper[corner] || Vocabulary.Agent.Names(lower[corner]);
        return cells.Length > 1
            && (upper.Filled > 1 || upper.First > corner)
            && RuleRows.KindOf(upper) is null
            && (
                sharesCorner
                    ? !cells.Any(cell => cell.Length > 1 && open.Intake.Labels.IsKnown(cell))
                    : upper[corner].Length == 0 && !cells.Any(open.IsAnswer)
            );
    }

    private static int Stated(List<Row> head, int line) =>
        head.FindIndex(row => row.Line == line) is >= 0 and int index
            ? index
            : throw new InvalidInputException(
                $"--header-row is {line}, and that row is empty or too far down. Give the number of the row with the headers, or 0 if there is none."
            );
}
