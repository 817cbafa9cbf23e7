using Evenhand.Formats.Json;
using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Ruling;
using Evenhand.Formats.Tables;
using Evenhand.Formats.Text;

namespace Evenhand.Formats;

/// <summary>Reads an instance from any file of docs/formats.md, which it recognises by its content.</summary>
public static class InstanceReader
{
    /// <summary>Reads a file.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, is malformed, or has two plausible readings.</exception>
    public static ReadResult ReadFile(string path, ReadOptions? options = null)
    {
        using Stream stream = Source.OpenFile(path);
        return Read(stream, path, options);
    }

    /// <summary>Reads a stream, and leaves it open. The name only serves in messages.</summary>
    /// <exception cref="InvalidInputException">The content is malformed, or has two plausible readings.</exception>
    public static ReadResult Read(Stream stream, string name, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        Intake intake = Source.Read(stream, name, options.Encoding, source => Take(source, options), options.Limits);
        if (options.ItemsFile is { } items)
            SideTables.ReadItems(items, intake);
        if (options.AgentsFile is { } agents)
            SideTables.ReadAgents(agents, intake);
        if (options.ConflictsFile is { } conflicts)
            PairTables.Read(conflicts, intake, Meaning.Conflict);
        if (options.FixedFile is { } placed)
            PairTables.Read(placed, intake, Meaning.Fixed);
        new RuleOptions(intake).Apply();
        if (options.KeepFile is { } earlier)
            ResultReader.ReadToKeep(earlier, intake);
        try
        {
            return intake.Finish();
        }
        catch (InvalidInputException error)
        {
            throw error.With(intake.Doubt(error)).Within(name);
        }
    }

    private static Intake Take(Source source, ReadOptions options)
    {
        bool isJson = source.IsJson;
        bool isPrefLib = !isJson && PrefLib.Recognises(source);
        if (options.Sheet is not null && !source.IsWorkbook)
            throw new InvalidInputException("--sheet is for workbooks, and this is a text file. Leave it out.");
        if (
            (isJson || isPrefLib)
            && (options.Transpose || options.Layout != TableLayout.Detect || options.Columns.Count > 0 || options.HeaderRow is not null)
        )
            throw new InvalidInputException(
                "--transpose, --layout, --column and --header-row are for tables, and this is not one. Leave them out."
            );
        if (isJson && (options.Top is not null || options.Numbers == NumberMeaning.Ranks || options.Scores.Count > 0))
            throw new InvalidInputException(
                "--top, --ranks and --score are for tables and PrefLib files. Instance JSON says itself what its wishes are."
            );
        if (options.Top < 1)
            throw new InvalidInputException($"--top is {options.Top}. Give 1 or more.");
        if (
            source.Head.AsSpan().TrimStart() is ['<', '!' or '?' or 'h' or 'H' or 't' or 'T', ..]
            && source.Head.Contains("</", StringComparison.Ordinal)
        )
            throw new InvalidInputException("this is HTML or XML, which Evenhand does not read. Export the table as xlsx, ods or CSV.");

        Intake intake =
            source.IsWorkbook ? TakeWorkbook(source, options)
            : isJson ? InstanceJson.Read(source, new Intake(options))
            : isPrefLib ? PrefLib.Read(source, new Intake(options))
            : TableReader.Read(new CsvTable(source), options);
        if (source.Assumption is { } assumption)
            intake.Note(assumption);
        return intake;
    }

    /// <summary>Of several sheets, one is taken unasked only if no other holds wishes.</summary>
    private static Intake TakeWorkbook(Source source, ReadOptions options)
    {
        List<SheetTable> sheets = SheetTable.Choose(source, options.Sheet);
        if (sheets.Count == 1)
            return sheets[0].Read(sheet => TableReader.Read(sheet, options));
        if (
            sheets.FindAll(sheet => sheet.Head.Any(row => row.Filled > 1) && !Vocabulary.Remark.Names(sheet.Head[0][sheet.Head[0].First]))
            is not [var only]
        )
            throw new InvalidInputException(
                $"the workbook has the sheets {Words.List([.. sheets.Select(sheet => Words.Quote(sheet.Name))], 20)}. Choose one with --sheet."
            )
            {
                Detail = new Doubt(Question: "sheet", Options: [.. sheets.Select(sheet => sheet.Name)]),
            };
        Intake intake = only.Read(sheet => TableReader.Read(sheet, options));
        intake.Note($"Read the sheet {Words.Quote(only.Name)}; no other holds a table.");
        return intake;
    }
}
