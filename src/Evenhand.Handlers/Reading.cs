using System.Text.Json;
using Evenhand.Formats;
using Evenhand.Formats.Json;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tagging;

namespace Evenhand.Handlers;

/// <summary>Reads uploads and the instances in requests, with the same readers as files.</summary>
internal static class Reading
{
    private const string InstanceName = "the instance";

    /// <summary>A request is small, so what it may stand for is too.</summary>
    public static SizeLimits Limits { get; } =
        new()
        {
            DeclaredNames = 100_000,
            DeclaredPairs = 2_000_000,
            RuledPairs = 20_000_000,
            OpenPairs = 4_000_000,
            Cells = 20_000_000,
            UnpackedBytes = 200_000_000,
            Cure = "The page and the server set it lower than the evenhand command does, so use the command.",
        };

    public static Instance Instance(Stream body) =>
        Source.Read(body, InstanceName, null, source =>
            InstanceJson.Read(source, new Intake(new ReadOptions { Limits = Limits })).Finish().Instance
        );

    /// <summary>Any file of wishes.</summary>
    public static Reply Read(Query query, Stream body)
    {
        string? numbers = query.Choice("numbers", "ranks", "points", "lower", "costs", "money");
        var options = new ReadOptions
        {
            Limits = Limits,
            Want = query.All("want"),
            Accept = query.All("accept"),
            Willing = query.All("willing"),
            Reluctant = query.All("reluctant"),
            Conflict = query.All("conflict"),
            Scores = LabelScores.Parse(query.All("score")),
            Numbers = Enum.TryParse(numbers, ignoreCase: true, out NumberMeaning meaning) ? meaning : default,
            Costs = numbers == "costs",
            Money = numbers == "money" ? MoneyBasis.Values : null,
            Negatives = query.Named<Negatives>("negatives", "shift", "zero", "conflict"),
            Top = query.Number<int>("top"),
            Columns = query.All("column"),
            HeaderRow = query.Number<int>("headerRow"),
            HeaderRows = query.Number<int>("headerRows"),
            SkipRows = query.All("skipRows"),
            Separator = Separators.Named(query.Text("separator")),
            NoChoice = query.All("noChoice"),
            KeepSpellings = query.Choice("spellings", "merge", "keep") == "keep",
            MergeSpellings = query.Choice("spellings", "merge", "keep") == "merge",
            Clock = query.Number<int>("clock"),
            Copies = query.Number<int>("copies"),
            SameName = query.Named<SameName>("sameName", "later", "separate"),
            IgnoreTimes = query.Choice("ignoreTimes", "true", "false") == "true",
            Transpose = query.Choice("transpose", "true", "false") == "true",
            Sheet = query.Text("sheet"),
            Layout = query.Named<TableLayout>("layout", "grid", "list"),
            Encoding = query.Text("encoding"),
            DecimalMark = query.Choice("decimalMark", ".", ",")?[0],
        };
        string name = query.Text("name") ?? "the file";
        bool listsReadings = query.Choice("readings", "true", "false") == "true";
        query.RefuseOthers();
        return Describe(InstanceReader.Read(body, name, options), listsReadings);
    }

    /// <summary>An instance with a side table applied to it: {"instance", "file"}, where the file is in base64.</summary>
    public static Reply Add(Query query, Stream body)
    {
        string? table = query.Choice("table", "items", "agents", "conflicts", "limits", "keep");
        string name = query.Text("name") ?? "the file";
        var stated = new ReadOptions
        {
            Limits = Limits,
            SideColumns = query.All("sideColumn"),
            Clock = query.Number<int>("clock"),
            IgnoreTimes = query.Choice("ignoreTimes", "true", "false") == "true",
            Encoding = query.Text("encoding"),
        };
        query.RefuseOthers();
        using var request = new Envelope(body, """{"instance": {...}, "file": "base64"}""");
        byte[] file = request.Bytes("file");
        ReadOptions options = stated with { OpenFile = _ => new MemoryStream(file) };
        options = table switch
        {
            "items" => options with { ItemsFile = name },
            "agents" => options with { AgentsFile = name },
            "conflicts" => options with { ConflictsFile = name },
            "limits" => options with { LimitsFile = name },
            "keep" => options with { KeepFile = name },
            _ => throw new Problem(400, "table is missing. Give one of items, agents, conflicts, limits, keep."),
        };
        using var instance = new MemoryStream(request.Required("instance"));
        return Describe(InstanceReader.Read(instance, InstanceName, options));
    }

    private static Reply Describe(ReadResult read, bool listsReadings = false) =>
        Reply.Json(json =>
        {
            json.WriteStartObject();
            json.WriteString("summary", read.Summary);
            json.WriteTexts("notes", read.Notes);
            json.WriteString("says", read.Says);
            json.WriteQuestions(read.Questions);
            json.WriteDoubt(listsReadings ? read.Doubt with { Readings = read.Readings } : read.Doubt);
            WriteTags("agentTags", read.AgentTags, json);
            WriteTags("itemTags", read.ItemTags, json);
            json.WritePropertyName("instance");
            InstanceWriter.Write(read.Instance, json);
            json.WriteEndObject();
        });

    private static void WriteTags(string key, Tags tags, Utf8JsonWriter json)
    {
        json.WriteStartObject(key);
        foreach ((string header, IEnumerable<string> cells) in tags.Columns)
            json.WriteTexts(header, cells);
        json.WriteEndObject();
    }
}
