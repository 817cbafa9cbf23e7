using Evenhand.Formats.Tables;
using Evenhand.Storage;

namespace Evenhand.Formats.Layouts;

/// <summary>A table with a name for each row and each answer column.</summary>
internal sealed record GridPlan(
    string Kind,
    int HeaderLine,
    List<Row> Rows,
    Func<Row, string> NameOf,
    List<(int Column, string Name)> Columns
) : Plan(Kind)
{
    /// <summary>Whether no and no answer mean "I cannot".</summary>
    public bool IsPoll { get; init; }

    /// <summary>Names the columns after several header rows. A merged cell stands for the empty ones to its right.</summary>
    public static List<(int Column, string Name)> Stack(List<Row> headers, int firstColumn, List<Row> rows, string joint = " ")
    {
        List<(int, string)> columns = [];
        string[] current = new string[headers.Count];
        Array.Fill(current, "");
        int width = headers.Concat(rows).Max(row => row.Cells.Length);
        for (int column = firstColumn; column < width; column++)
        {
            int changed = headers.FindIndex(header => header[column].Length > 0);
            for (int level = changed; level >= 0 && level < current.Length; level++)
                current[level] = headers[level][column];
            columns.Add((column, changed < 0 ? "" : string.Join(joint, current.Where(part => part.Length > 0))));
        }
        return columns;
    }

    /// <summary>Adds a name to the agents or the items, and refuses one that is there already.</summary>
    public static int AddName(NameTable names, List<string> places, string name, string place)
    {
        int index;
        try
        {
            index = names.Intern(name);
        }
        catch (InvalidInputException error)
        {
            throw error.Within(place);
        }
        if (index < places.Count)
            throw new InvalidInputException(
                $"the name {Words.Quote(name)} also stands at {places[index]}. Rename or remove one of the two.",
                place
            );
        places.Add(place);
        return index;
    }

    public override void Read(Page page)
    {
        InstanceBuilder builder = page.Intake.Builder;
        page.Intake.Labels.IsPoll = IsPoll;
        bool transposed = page.Options.Transpose;
        if (Rows.Count == 0)
            throw page.Error("there is a header, but no row of answers below it. Add one for each person.", HeaderLine);

        foreach ((int column, string _) in Columns.Where(column => column.Name.Length == 0))
        {
            if (Rows.Find(row => row[column].Length > 0) is { } stray)
                throw page.Error(
                    $"{Words.Quote(stray[column])} stands in a column without a header. Name the column, or clear the cell; a name with a comma in it needs quotes.",
                    stray.Line,
                    column
                );
        }
        List<(int Column, string Name)> named = Columns.FindAll(column => column.Name.Length > 0);
        page.Table.Limits.Require((long)named.Count * Rows.Count, page.Table.Limits.Cells, "cells");
        List<string> columnPlaces = [],
            rowPlaces = [];
        foreach ((int column, string name) in named)
            AddName(transposed ? builder.Agents : builder.Items, columnPlaces, name, page.Table.Place(HeaderLine, column));

        // A workbook stores a formula that was never calculated, or that copies a blank, as 0.
        bool zeroIsBlank = page.Table is SheetTable && Rows.Count(row => NameOf(row) == "0") > 1;
        if (zeroIsBlank)
            page.Intake.Note(
                "Several names are stored as 0, as formulas without a saved result are. Those rows are named by their number."
            );
        foreach (Row row in Rows)
        {
            int down = AddName(
                transposed ? builder.Items : builder.Agents,
                rowPlaces,
                NameOf(row) is { Length: > 0 } name && !(zeroIsBlank && name == "0") ? name : $"Row {row.Line}",
                page.Table.Place(row.Line)
            );
            for (int across = 0; across < named.Count; across++)
                page.Answer(
                    transposed ? across : down,
                    transposed ? down : across,
                    row[named[across].Column],
                    row.Line,
                    named[across].Column
                );
        }
    }
}
