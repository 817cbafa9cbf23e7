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
        Candidate best = alternatives.Best;
        if (IsAbsurd(best, options))
            throw Refusal(Absurdity(table, best), alternatives, alternatives.Readings());
        try
        {
            Intake intake = LayoutReader.Read(table, best.Layout, options);
            intake.Labels.RequireAllKnown();
            intake.AskFirst([.. AboutLayout(alternatives), .. best.Questions]);
            intake.OtherLayouts = () => alternatives.Readings();
            return intake;
        }
        catch (InvalidInputException error)
        {
            Doubt doubt = error.Detail as Doubt ?? new Doubt();
            throw Refusal(
                error.With(doubt with { Columns = best.Layout.Columns, Preview = new Preview(best.Layout.Frame, table.Head) }),
                alternatives,
                alternatives.Readings(withBest: false)
            );
        }
    }

    /// <summary>Whoever states the way that a table runs, or a column's role, is taken at their word.</summary>
    public static bool IsAbsurd(Candidate best, ReadOptions options) =>
        best.Fault is not null
        && best.Layout.Frame.Exporter is null
        && options is { Columns: [], Layout: TableLayout.Detect, Transpose: false };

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
            || alternatives.Rivals.Exists(rival =>
                !rival.Proposal.Wishes.All(column => best.Wishes.Contains(column) && best.RoleOf(column) == rival.Proposal.RoleOf(column))
            );
        string offers = string.Concat(
            others.Take(isOpen ? MostOffered : 0).Select(other => $" If {Condition(other)}, give {Setting.Typed(other.Settings)}.")
        );
        return new InvalidInputException(error.Problem + offers, error.Place)
        {
            Detail = doubt with { Readings = [.. doubt.Readings, .. others] },
        };
    }

    private static string Condition(PossibleReading reading) => $"it says \"{reading.Says.TrimEnd('.')}\"";

    private static IEnumerable<Question> AboutLayout(Alternatives alternatives)
    {
        if (alternatives.Rivals.Count == 0)
            yield break;
        Answer[] answers =
        [
            .. from candidate in alternatives.Rivals.Take(MostOffered).Prepend(alternatives.Best)
            let reading = alternatives.Describe(candidate, candidate.Layout, withSenses: false)
            where reading is not null
            select new Answer(Condition(reading), [.. reading.Settings]) { IsTaken = candidate == alternatives.Best },
        ];
        yield return new Question("layout", "The table can be read in more than one way, and was read in the first.", answers);
    }
}
