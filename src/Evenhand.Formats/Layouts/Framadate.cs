using Evenhand.Formats.Reading;
using Evenhand.Formats.Roles;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>An empty corner, one header row or two (date, time), a word in every cell, and a separator at the end of every line.</summary>
internal static class Framadate
{
    public static Plan? Recognise(Page page)
    {
        Row header = page.Header;
        int names = header.First - 1;
        if (names < 0 || page.Body.FirstOrDefault() is not { } second)
            return null;
        bool hasTimes = second[names].Length == 0 && second.Cells.Any(cell => !page.Intake.Labels.IsKnown(cell));
        int last = Array.FindLastIndex(header.Cells, cell => cell.Length > 0);
        string[] words =
        [
            .. page
                .Body.Skip(hasTimes ? 1 : 0)
                .SelectMany(row => Enumerable.Range(names + 1, last - names).Select(column => row[column]))
                .Distinct(),
        ];
        if (
            words.Length == 0
            || words.Any(word =>
                word.Length == 1
                || Numbers.LooksLikeOne(word)
                || Ordinals.InCell(word) > 0
                || Vocabulary.Maybe.Has(word)
                || Vocabulary.Cannot.Has(word)
            )
        )
            return null;

        bool hasDates = header.Cells.Skip(names + 1).All(cell => cell.Length == 0 || Page.IsDate(cell));
        bool trailing =
            page.Table.Separator is not null && page.Body.Prepend(header).All(row => row.Cells.Length == last + 2) && !words.Contains("");
        if (!trailing && !(hasDates && hasTimes) && !words.Any(Vocabulary.IfNeedBe.Has))
        {
            // A spreadsheet drops the closing separators, and then only the dates hint at a poll.
            return
                hasDates
                && Array.Find(words, word => word.Length > 0 && Vocabulary.No.Has(word) && !page.Intake.Labels.IsMoved(word)) is { } no
                ? throw page.Error(
                        $"in a poll of dates {Words.Quote(no)} means \"I cannot\", and in a grid only \"not wanted\". Give --conflict {no} or --accept {no}.",
                        header.Line
                    )
                    .With(new Doubt(Question: "no", Options: [no]))
                : null;
        }

        page.SkipTitles(page.HeaderIndex);
        List<Row> rows = page.Table.All[(page.HeaderIndex + (hasTimes ? 2 : 1))..];
        string[] options = Sheet.Stack(hasTimes ? [header, second] : [header], names + 1, page.Width);
        return SheetPlan.Poll(page, "a Framadate poll", hasTimes ? second : header, names, [], options, rows);
    }
}
