using System.CommandLine;
using System.Text.Json;
using Evenhand.Formats;
using Evenhand.Formats.Writing;

namespace Evenhand.Cli.Commands;

/// <summary>A kind of division with its usual rules and words, as the page's jobs.json defines it. That is read only when it is needed.</summary>
internal sealed class Job(string name, JsonElement definition)
{
    public const string Flag = "--job";

    public static Job[] All => field ??= Load();

    public string Name { get; } = name;

    /// <summary>The options that it stands for.</summary>
    public IEnumerable<string> Options =>
        Settings
            .Select(setting =>
                setting.Name switch
                {
                    "mode" => "",
                    "min" or "max" => $"--{setting.Name}-items {setting.Value}",
                    "evenLoads" => "--even-loads",
                    _ => setting.Value.ValueKind == JsonValueKind.True ? $"--{setting.Name}" : $"--{setting.Name} {setting.Value}",
                }
            )
            .Append(FitsEveryone ? "and seats for all" : "")
            .Where(option => option.Length > 0);

    private Nouns Nouns => new(Noun("person"), Noun("people"), Noun("item"), Noun("items"));

    private JsonElement.ObjectEnumerator Settings => definition.GetProperty("settings").EnumerateObject();

    private bool FitsEveryone => definition.TryGetProperty("fitsEveryone", out JsonElement fits) && fits.GetBoolean();

    public static Nouns NounsOf(ParseResult parsed) => Named(parsed.GetValue<string>(Flag))?.Nouns ?? Nouns.Plain;

    public static Option<string> AddOption(Command command)
    {
        Option<string> option = command.Text(Flag, "JOB", "The usual rules and words of a job. Other options win.");
        option.CompletionSources.Add(_ => All.Select(job => job.Name));
        return option;
    }

    /// <summary>Null for no name. "timetables" and "chore" will do too.</summary>
    public static Job? Named(string? text) =>
        text is null
            ? null
            : Array.Find(All, job => job.Name.TrimEnd('s').Equals(text.TrimEnd('s'), StringComparison.OrdinalIgnoreCase))
                ?? throw new InvalidInputException(
                    $"{Flag} is {Words.Quote(text)}. Give one of {string.Join(", ", All.Select(job => job.Name))}."
                );

    /// <summary>Adds what the user has left open, and nothing that contradicts what they said.</summary>
    public ReadOptions FillIn(ReadOptions stated) =>
        Settings.Aggregate(stated with { FitsEveryone = FitsEveryone }, (options, setting) => setting.Name switch
            {
                // The file says whether people tick, rank or give points.
                "mode" => options,
                "min" => options with { JobMinItems = Math.Min(setting.Value.GetInt32(), stated.MaxItems ?? int.MaxValue) },
                "max" => options with { MaxItems = stated.MaxItems ?? Math.Max(setting.Value.GetInt32(), stated.MinItems ?? 0) },
                "copies" => options with { Copies = stated.Copies ?? setting.Value.GetInt32() },
                "spare" => options with { Spare = stated.Spare || setting.Value.GetBoolean() },
                "evenLoads" => options with { EvenLoads = stated.EvenLoads || setting.Value.GetBoolean() },
                "costs" => options with { Costs = stated.Costs || (setting.Value.GetBoolean() && stated.Money != MoneyBasis.Values) },
                "money" when stated.Costs => options,
                "money" => options with { Money = stated.Money ?? Enum.Parse<MoneyBasis>(setting.Value.GetString()!, ignoreCase: true) },
                _ => throw new InvalidOperationException($"The command does not know the setting {setting.Name} of a job."),
            });

    private static Job[] Load()
    {
        System.Reflection.Assembly page = typeof(Web.Assets).Assembly;
        using Stream stream = page.GetManifestResourceStream(
            page.GetManifestResourceNames().Single(name => name.EndsWith("jobs.json", StringComparison.Ordinal))
        )!;
        using var jobs = JsonDocument.Parse(stream);
        return [.. jobs.RootElement.Clone().EnumerateObject().Select(job => new Job(job.Name, job.Value))];
    }

    private string Noun(string key) => definition.GetProperty("nouns").GetProperty(key).GetString()!;
}
