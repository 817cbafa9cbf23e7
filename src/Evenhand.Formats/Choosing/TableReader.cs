using Evenhand.Formats.Exporters;
using Evenhand.Formats.Layouts;
using Evenhand.Formats.Proposing;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Choosing;

/// <summary>Reads a table in the way that scores best on its first rows. It asks if another comes close, and refuses what is absurd.</summary>
internal static class TableReader
{
    private const int MostOffered = 2;

    public static Intake Read(Table table, ReadOptions options)
    {
        if (options.SkipRows.Count > 0)
            table = new TableWithoutRows(table, options.SkipRows);
        if (table.Head.Count == 0)
            throw new InvalidInputException("every cell is empty. Check that the file was saved or exported in full.");
        if (table.Head.TrueForAll(row => row.Filled == 1 && row.First == table.Head[0].First))
            throw new InvalidInputException(
                "this is not a table of wishes: it has a single column. Give a grid with items across and one person a row, or a list headed agent,item; or say with --separator what parts the cells.",
                table.Place(table.Head[0].Line)
            );
        var alternatives = new Alternatives(new HeadTable(table), options);
        Layout? plain = PlainList.LayoutOf(table, options);
        if (plain is null && alternatives.IsAbsurd)
            throw Refusal(Absurdity(table, alternatives.Best), alternatives, alternatives.Readings());
        Layout layout = plain ?? alternatives.Best.Layout;
        try
        {
            Intake intake = LayoutReader.Read(table, layout, options);
            intake.Labels.RequireAllKnown();
            if (plain is null)
                intake.AskFirst([.. AboutSeparator(table, options), .. AboutLayout(alternatives), .. alternatives.Best.Questions]);
            intake.OtherLayouts = () => alternatives.Readings();
            return intake;
        }
        catch (InvalidInputException error)
        {
            Doubt doubt = error.Detail as Doubt ?? new Doubt();
            throw Refusal(
                error.With(doubt with { Columns = layout.Columns, Preview = new Preview(layout.Frame, table.Head) }),
                alternatives,
                alternatives.Readings(withBest: false)
            );
        }
    }

    private static InvalidInputException Absurdity(Table table, Candidate best) =>
        new(
            $"no reading makes sense of this table: in the likeliest, {best.Fault}. Say what its columns hold with --column.",
            table.Place(best.Layout.Frame.TopLine)
        )
        {
            Detail = new Doubt(Columns: best.Layout.Columns) { Preview = new Preview(best.Layout.Frame, table.Head) },
        };

    private static InvalidInputException Refusal(InvalidInputException error, Alternatives alternatives, List<PossibleReading> others)
    {
        var doubt = (Doubt)error.Detail!;

        // A reading that only leaves out the column with the fault is no cure for it.
        Proposal best = alternatives.Best.Proposal;
        bool isOpen =
            alternatives.Best.Fault is not null
            || (doubt.Labels is not null && alternatives.All is [_, var second, ..] && second.Proposal.Wishes.SequenceEqual(best.Wishes))
            || alternatives.Rivals.Exists(rival =>
                !rival.Proposal.Wishes.All(column => best.Wishes.Contains(column) && best.RoleOf(column) == rival.Proposal.RoleOf(column))
            );
        IEnumerable<Answer> answers = others
            .Take(isOpen ? MostOffered : 0)
            .Select(other => new Answer(Condition(other), [.. other.Settings]));
        (Answer Meanings, PossibleReading Reading)[] labelled =
        [
            .. from meanings in LabelProposer.Propose(doubt.Labels ?? [])
            let reading = alternatives.Under(meanings)
            where reading is not null
            select (meanings, reading),
        ];
        string offers = string.Concat(
            labelled
                .Select(each => each.Meanings)
                .Concat(answers)
                .Select(answer => $" If {answer.Condition}, give {Setting.Typed(answer.Settings)}.")
        );
        return new InvalidInputException(error.Problem + offers, error.Place)
        {
            Detail = doubt with { Readings = [.. doubt.Readings, .. labelled.Select(each => each.Reading), .. others] },
        };
    }

    private static string Condition(PossibleReading reading) => $"it says \"{reading.Says.TrimEnd('.')}\"";

    /// <summary>"Ana,6;2;3" is more likely a name and a list than a person called "Ana,6".</summary>
    private static IEnumerable<Question> AboutSeparator(Table table, ReadOptions options) =>
        options.Separator is null
        && table.Separator is ';' or '|'
        && table.Head.TrueForAll(row => row[0].Split(',') is [[.., not (>= '0' and <= '9')], [not ' ', ..]])
            ?
            [
                new Question(
                    "separator",
                    $"The cells were parted at {table.Separator}, but each first cell holds a comma.",
                    new Answer("commas part the cells", new Setting("separator", ",")),
                    new Answer("that is right", new Setting("separator", $"{table.Separator}")) { IsTaken = true }
                ),
            ]
            : [];

    private static IEnumerable<Question> AboutLayout(Alternatives alternatives)
    {
        if (alternatives.Rivals.Count == 0 && !alternatives.IsPoor)
            yield break;
        Answer[] answers =
        [
            .. from candidate in alternatives.Rivals.Take(MostOffered).Prepend(alternatives.Best)
            let reading = alternatives.Describe(candidate, candidate.Layout, withSenses: false)
            where reading is not null
            select new Answer(Condition(reading), [.. reading.Settings]) { IsTaken = candidate == alternatives.Best },
        ];
        string problem =
            alternatives.Rivals.Count > 0
                ? "The table can be read in more than one way, and was read in the first."
                : "The table says little about what its columns hold. Check how it was read, or name their roles with --column.";
        yield return new Question("layout", problem, answers);
    }
}
