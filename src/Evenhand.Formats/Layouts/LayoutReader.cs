using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>Reads a table by a layout. It guesses nothing about the columns.</summary>
internal static class LayoutReader
{
    public static Intake Read(Table table, Layout layout, ReadOptions options)
    {
        var scale = new NumberScale(
            layout.Senses.Contains(Sense.Ranks) ? NumberMeaning.Ranks
            : layout.Senses.Contains(Sense.LowerIsBetter) ? NumberMeaning.Lower
            : options.Numbers == NumberMeaning.Detect && options.Scores.Count > 0 ? NumberMeaning.Points
            : options.Numbers
        );
        while (true)
        {
            var intake = new Intake(options)
            {
                NamesMayBeTimes = true,
                Kind = layout.Kind,
                Columns = layout.Columns,
                Preview = new Preview(layout.Frame, table.Head),
            };
            intake.Labels.IsPoll = layout.Senses.Contains(Sense.BlankForbids);
            intake.Labels.TicksForbid = layout.Senses.Contains(Sense.TickForbids);
            var cells = new AnswerCells(new OpenTable(table, intake), scale);
            try
            {
                Read(cells, layout);
                if (cells.ScaleNeeded == scale)
                    return intake;
                scale = cells.ScaleNeeded;
            }
            catch (ValuesFoundException found)
            {
                scale = new NumberScale(found.Meaning);
            }
            catch (InvalidInputException error)
            {
                throw error.With(intake.Doubt(error));
            }
        }
    }

    private static void Read(AnswerCells cells, Layout layout)
    {
        OpenTable open = cells.Open;
        if (layout.Frame.Reader is { } own)
            own(cells, layout);
        else if (layout.Shape == Shape.Pairs)
            new ListReader(cells, layout).Read();
        else
            new SheetReader(cells, layout).Read();
        if (open.Options.Top is not null && !cells.AreRanks && !layout.Columns.Any(column => column.Role is Role.Choice or Role.Ranking))
            throw new InvalidInputException("--top is for ranks, and this table has none. If its numbers are ranks, give --ranks too.");
        if (open.Intake.Builder.Items.Count == 0 && open.Options.ItemsFile is null)
            throw open.Error(
                $"no column holds wishes; the columns were read as {Column.Describe(layout.Columns)}. Give those that do a role with --column, or list the items with --items.",
                layout.Frame.TopLine
            );
    }
}
