using Evenhand.Formats.Choosing;
using Evenhand.Formats.Json;
using Evenhand.Formats.Reading;
using Evenhand.Formats.SideTables;
using Evenhand.Formats.Tables;
using Evenhand.Formats.Tagging;
using Evenhand.Formats.Text;
using Evenhand.Formats.Times;

namespace Evenhand.Formats;

/// <summary>Reads an instance from any file of docs/formats.md, which it recognises by its content.</summary>
public static class InstanceReader
{
    private const int MostCures = 2;

    /// <summary>Reads a file.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, is malformed, or makes no sense as wishes.</exception>
    public static ReadResult ReadFile(string path, ReadOptions? options = null)
    {
        using Stream stream = Source.OpenFile(path);
        return Read(stream, path, options);
    }

    /// <summary>Reads a stream, and leaves it open. The name only serves in messages.</summary>
    /// <exception cref="InvalidInputException">The content is malformed, or makes no sense as wishes.</exception>
    public static ReadResult Read(Stream stream, string name, ReadOptions? options = null)
    {
        options = MoneyOptions.Settle(options ?? new ReadOptions());
        Intake intake = Source.Read(stream, name, options.Encoding, source => Take(source, options), options.Limits);
        if (options.ItemsFile is { } items)
            MemberTable.ReadItems(items, intake);
        if (options.AgentsFile is { } agents)
            MemberTable.ReadAgents(agents, intake);
        if (options.ConflictsFile is { } conflicts)
            PairTables.Read(conflicts, intake, Meaning.Conflict);
        if (options.FixedFile is { } placed)
            PairTables.Read(placed, intake, Meaning.Fixed);
        AddRules(intake);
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

    /// <summary>The plausible readings of a file, best first. Unlike <see cref="ReadResult.Readings"/>, it also serves where the best is refused.</summary>
    /// <exception cref="InvalidInputException">The content is malformed, or has no reading.</exception>
    public static IReadOnlyList<PossibleReading> ListReadings(Stream stream, string name, ReadOptions? options = null)
    {
        long start = stream.CanSeek ? stream.Position : 0;
        try
        {
            return Read(stream, name, options).Readings;
        }
        catch (InvalidInputException error) when (error.Detail is Doubt { Readings.Count: > 0 } doubt)
        {
            return stream.CanSeek
                ? PossibleReading.Distinct(doubt.Readings.SelectMany(cure => Following(cure, MostCures)))
                : doubt.Readings;
        }

        // A cure may bring up a doubt or the next refusal, and then stands for each answer to that.
        IEnumerable<PossibleReading> Following(PossibleReading cure, int cures)
        {
            try
            {
                stream.Position = start;
                ReadResult read = Read(stream, name, cure.ApplyTo(options));
                return read.Questions.Any(question => question is { IsMinor: false, Key: not "copies" })
                    ? read.Readings.Select(cure.Then)
                    : [cure];
            }
            catch (InvalidInputException error)
            {
                return cures > 1 && error.Detail is Doubt { Readings.Count: > 0 } next
                    ? next.Readings.SelectMany(further => Following(cure.Then(further), cures - 1))
                    : [cure];
            }
        }
    }

    private static void AddRules(Intake intake)
    {
        ReadOptions options = intake.Options;
        InstanceBuilder builder = intake.Builder;
        builder.Answers.Line = 0;
        builder.Add(
            new DivisionRules
            {
                Spare = options.Spare,
                EvenLoads = options.EvenLoads,
                EvenItems = options.EvenItems,
                Rescale = options.Rescale,
                WorstOff = options.WorstOff,
                EnvyFree = options.EnvyFree,
            }
        );
        builder.Further.DefaultMinCopies = options.MinCopies ?? 0;
        builder.Further.DefaultOptional = options.Optional;
        SlotTimes.Apply(intake);
        new RuleOptions(intake).Apply();
        intake.Shares.Apply();
        intake.AlreadyDone.Apply();
        MoneyOptions.Apply(intake);
        if (!options.FitsEveryone && Cautions.OnSeats(intake) is { } seats)
            intake.Ask(seats);
    }

    private static Intake Take(Source source, ReadOptions options)
    {
        bool isJson = source.IsJson;
        bool isPrefLib = !isJson && PrefLib.Recognises(source);
        if (options.Sheet is not null && !source.IsWorkbook)
            throw new InvalidInputException("--sheet is for workbooks, and this is a text file. Leave it out.");
        if (
            (isJson || isPrefLib)
            && (
                options.Transpose
                || options.Layout != TableLayout.Detect
                || options.Columns.Count > 0
                || options.HeaderRow is not null
                || options.HeaderRows is not null
                || options.SkipRows.Count > 0
                || options.Separator is not null
                || options.NoChoice.Count > 0
                || options.Numbers == NumberMeaning.Lower
            )
        )
            throw new InvalidInputException(
                "--transpose, --layout, --column, --header-row and the other options on rows and cells are for tables, and this is not one. Leave them out."
            );
        if (isJson && (options.Top is not null || options.Numbers == NumberMeaning.Ranks || options.Scores.Count > 0))
            throw new InvalidInputException(
                "--top, --ranks and --score are for tables and PrefLib files. Instance JSON says itself what its wishes are."
            );
        if (options.Clock is not (null or 12 or 24))
            throw new InvalidInputException($"--clock is {options.Clock}. Give 12 or 24.");
        if (options.Separator is '"' or '\n' or '\r' or '\0' or > '\x7F')
            throw new InvalidInputException(
                "--separator cannot be a quote, a line end or a letter beyond ASCII. Give one such as ; or tab."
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
            : isJson ? InstanceJson.Read(source, new Intake(options) { StatesCopies = true })
            : isPrefLib ? PrefLib.Read(source, new Intake(options))
            : TableReader.Read(new CsvTable(source, options.Separator), options);
        if (source.Assumption is { } assumption)
            intake.Ask(assumption);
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
                Detail = Doubt.Asking(
                    "sheet",
                    [.. sheets.Select(sheet => ($"the wishes are on the sheet {Words.Quote(sheet.Name)}", sheet.Name))]
                ) with
                {
                    Options = [.. sheets.Select(sheet => sheet.Name)],
                },
            };
        Intake intake = only.Read(sheet => TableReader.Read(sheet, options));
        intake.Note($"Read the sheet {Words.Quote(only.Name)}; no other holds a table.");
        return intake;
    }
}
