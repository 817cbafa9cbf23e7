using Evenhand.Formats.Layouts;
using Evenhand.Formats.Proposing;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Scoring;

/// <summary>Counts against a header that looks like answers, and against answers that look like a header.</summary>
internal static class HeaderCosts
{
    public static IEnumerable<Cost> Of(Proposal proposal)
    {
        Sample sample = proposal.Sample;
        Frame frame = sample.Frame;
        if (frame.Exporter is not null || sample.Options.HeaderRow is not null)
            yield break;
        ColumnSample[] names = proposal.With(Role.Name);
        ColumnSample[] used = [.. names, .. proposal.Wishes];
        yield return Cost.If(sample.Rows.Count == 0, 2);
        yield return Cost.If(frame.HeaderRows.Count == 0, sample.Rows is [Row top, ..] && top.First > sample.First?.Index ? 4 : 1.5);
        yield return new(
            Math.Max(0, frame.HeaderRows.Count - 1)
                * (names.Any(column => frame.HeaderRows is [_, .., Row last] && CellText.IsPerson(last[column.Index])) ? 3 : 1)
        );
        yield return new(
            Math.Min(
                3,
                frame
                    .Above(sample.Open.Table)
                    .Sum(row =>
                        row.Filled < 2 || RuleRows.KindOf(row) is not null ? 0
                        : 2 * row.Filled > used.Length ? 1.5
                        : 0.3
                    )
            )
        );
        if (used.Length == 0 || sample.Rows.Count == 0)
            yield break;

        Row first = sample.Rows[0];
        yield return new(5.0 * used.Count(column => LooksLikeAHeader(first[column.Index], column)) / used.Length);

        // A lone row with a header's word anywhere is a form that nobody has answered.
        ColumnSample[] telling = sample.Rows.Count == 1 ? [.. sample.Columns.Except(proposal.Wishes)] : names;
        yield return Cost.If(
            frame.HeaderRows.Count == 0 && telling.Any(column => IsHeaderWord(first[column.Index])),
            sample.Rows.Count == 1 ? 5 : 3
        );
        yield return Cost.If(frame.HeaderRows.Count == 0 && names.Any(column => LooksLikeAHeader(first[column.Index], column)), 1.5);
        yield return Cost.If(
            !sample.IsForm && sample.Rows.Count > 1 && names.Length > 0 && names.All(column => first[column.Index].Length == 0),
            1.5
        );
        if (frame.HeaderRows is not [.., Row header])
            yield break;

        // Items may be numbered, but then the numbers rise, and are not the very numbers that everyone gives.
        double[] numbers = [.. proposal.Wishes.Select(column => Numbers.Roughly(header[column.Index])).OfType<double>()];
        bool areNumbered =
            proposal.Shape != Shape.Pairs
            && numbers.Length > 1
            && numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second)
            && (
                numbers[^1] - numbers[0] < 2 * numbers.Length
                || !proposal.Wishes.All(column => proposal.Wishes.Any(other => other.Distinct.Contains(header[column.Index])))
            );
        HashSet<string> texts = [.. proposal.Wishes.SelectMany(column => column.Texts)];
        double likeAnswers = proposal.Wishes.Count(column =>
            header[column.Index] is { Length: > 0 } cell
            && column.Rank == 0
            && (texts.Contains(cell) || IsLikeItsCells(cell, column, sample))
        );
        bool cornerIsAName = names.Any(column =>
            !IsHeaderWord(column.Header)
            && column.Header.Length > 0
            && (
                column.Distinct.Contains(column.Header)
                || CellText.IsPerson(column.Header)
                || CellText.IsItem(column.Header)
                || (column.AreNumbers && Numbers.LooksLikeOne(column.Header))
            )
        );
        yield return new((areNumbered ? 0 : 4) * likeAnswers / Math.Max(1, proposal.Wishes.Length));
        yield return Cost.If(
            sample.Free.Any(column =>
                column.Kind is CellKind.Labels && !proposal.Wishes.Contains(column) && IsLikeItsCells(column.Header, column, sample)
            ),
            3
        );
        yield return Cost.If(cornerIsAName && frame.HeaderRows.Count == 1, 2);
        yield return Cost.If(
            areNumbered
                && names.Any(column => column.Header.Length > 0 && !IsHeaderWord(column.Header))
                && sample.Rows.Take(3).All(row => proposal.Wishes.All(column => row.Cells.Contains(header[column.Index]))),
            1
        );
        yield return new(2.0 * proposal.With(Role.Answers).Count(column => column.Header.Length == 0) / used.Length);
    }

    private static bool IsLikeItsCells(string header, ColumnSample column, Sample sample) =>
        Numbers.LooksLikeOne(header)
            ? column.Kind is not (CellKind.Labels or CellKind.Text) || column.Distinct.Contains(header)
            : column.Distinct.Contains(header)
                || (header.Length > 1 && !column.IsMostlyText && sample.Open.IsAnswer(header) && !IsHeaderWord(header));

    private static bool IsHeaderWord(string cell) =>
        Vocabulary.Agent.Names(cell)
        || Vocabulary.Item.Names(cell)
        || Vocabulary.Answer.Names(cell)
        || Vocabulary.Available.Names(cell)
        || Vocabulary.Day.Names(cell)
        || Vocabulary.Id.Names(cell)
        || Vocabulary.Time.Names(cell)
        || Vocabulary.Email.Names(cell);

    /// <summary>Text above answers, or a word such as "Name" or "2nd choice" above other text.</summary>
    private static bool LooksLikeAHeader(string cell, ColumnSample column) =>
        column.Texts.Contains(cell)
            ? (column.Cells.Length > 1 && 5 * column.Cells.Skip(1).Count(column.Texts.Contains) < column.Cells.Length - 1)
                || ((IsHeaderWord(cell) || Ordinals.InHeader(cell) > 0) && column.Cells.Count(other => other == cell) == 1)
            : column.IsMostlyText && Ordinals.InCell(cell) > 0;
}
