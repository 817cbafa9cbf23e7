using Evenhand.Formats.Layouts;
using Evenhand.Formats.Proposing;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Exporters;

/// <summary>An empty corner, one header row or two (date, time), a word in every cell, and a separator at the end of every line.</summary>
internal static class Framadate
{
    public static Frame? Recognise(OpenTable open)
    {
        Row header = open.Header;
        int names = header.First - 1;
        if (names < 0 || open.Body.FirstOrDefault() is not { } second)
            return null;
        bool hasTimes = second[names].Length == 0 && second.Cells.Any(cell => !open.Intake.Labels.IsKnown(cell));
        int last = Array.FindLastIndex(header.Cells, cell => cell.Length > 0);
        string[] words =
        [
            .. open
                .Body.Skip(hasTimes ? 1 : 0)
                .SelectMany(row => Enumerable.Range(names + 1, last - names).Select(column => row[column]))
                .Distinct(),
        ];
        if (
            words.Length == 0
            || !words.Any(open.Intake.Labels.IsKnown)
            || words.All(word => word.Length == 0)
            || words.Any(word =>
                word.Length == 1
                || Numbers.LooksLikeOne(word)
                || Ordinals.InCell(word) > 0
                || Vocabulary.Maybe.Has(word)
                || Vocabulary.Cannot.Has(word)
            )
        )
            return null;

        bool hasDates = header.Cells.Skip(names + 1).All(cell => cell.Length == 0 || CellText.IsDate(cell));
        bool trailing =
            open.Table.Separator is not null && open.Body.Prepend(header).All(row => row.Cells.Length == last + 2) && !words.Contains("");
        return trailing || (hasDates && hasTimes) || words.Any(Vocabulary.IfNeedBe.Has)
            ? Frame.Under(hasTimes ? [header, second] : [header], open.Width).AsPoll("a Framadate poll", names)
            : null;
    }
}
