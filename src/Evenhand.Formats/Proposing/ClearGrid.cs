using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Proposing;

/// <summary>A column headed "Name" or the like, and then only answers of one kind. No other layout comes close, so none is proposed or scored.</summary>
internal static class ClearGrid
{
    private const int FewestItems = 3;

    public static Proposal? Of(OpenTable open)
    {
        Row header = open.Table.Head[0];
        if (
            open.Options is not { Columns: [], HeaderRow: null, HeaderRows: null, Layout: TableLayout.Detect, Transpose: false }
            || header.Filled != open.Width
            || header.Filled <= FewestItems
            || !"|name|agent|person|student|pupil|reviewer|volunteer|".Has(header[0])
        )
            return null;
        var sample = new Sample(open, Frame.Under([header], open.Width));
        ColumnSample names = sample.Columns[0];
        ColumnSample[] answers = sample.Columns[1..];
        bool isClear =
            sample.Rows.Count > 1
            && sample.Free.Length == sample.Columns.Length
            && names.Texts.Count == sample.Rows.Count
            && !Vocabulary.Agent.Names(names.Cells[0])
            && !Array.Exists(names.Cells, name => CellText.IsDate(name) || SlotName.IsOne(name))
            && Array.TrueForAll(answers, column => column.Texts.Count == 0 && IsHeadedByAnItem(column, open))
            && !MayNameItems(answers, sample)
            && new AnswerFamily(sample, answers) is var family
            && Array.TrueForAll(answers, column => family.Oddness(column) <= AnswerFamily.Alike);
        return isClear ? Proposal.Of(sample, Shape.PeopleDown, Role.Answers, answers).And(Role.Name, [names]) : null;
    }

    private static bool IsHeadedByAnItem(ColumnSample column, OpenTable open) =>
        column is { Rank: 0, IsHeadedAsPeriod: false }
        && !open.IsAnswer(column.Header)
        && !CellText.IsPerson(column.Header)
        && !NameColumns.IsHeadedAsName(column)
        && !ListProposer.IsHeadedAsAnswer(column)
        && !Vocabulary.Item.Names(Vocabulary.Spaced(column.Header));

    /// <summary>Under numbered headers, numbers that differ within a row may be those of chosen items.</summary>
    private static bool MayNameItems(ColumnSample[] answers, Sample sample) =>
        Array.Exists(answers, column => column.Kind is CellKind.Numbers && column.Header.AsSpan().ContainsAnyInRange('0', '9'))
        && sample.Rows.Exists(row => row.Cells.Where(cell => cell.Length > 0).Distinct().Count() == row.Filled);
}
