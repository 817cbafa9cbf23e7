using Evenhand.Formats.Reading;

namespace Evenhand.Formats;

/// <summary>One way to read a file, and the options that choose it.</summary>
public sealed class PossibleReading
{
    internal PossibleReading(string says, IEnumerable<Setting> settings)
    {
        Says = says;
        Settings = [.. settings.Distinct()];
    }

    /// <summary>What the file then says, in one person's wishes.</summary>
    public string Says { get; }

    /// <summary>The command's arguments that choose it, beside those that were given.</summary>
    public IReadOnlyList<string> Options => [.. Settings.SelectMany(setting => setting.Arguments)];

    internal IReadOnlyList<Setting> Settings { get; }

    /// <summary>If it cures a refusal, the sentence that says what is then true.</summary>
    internal string Premise { get; init; } = "";

    /// <summary>The options that were given, with those that choose this reading.</summary>
    public ReadOptions ApplyTo(ReadOptions? options) =>
        Settings.Aggregate(options ?? new ReadOptions(), (so, setting) => setting.ApplyTo(so));

    /// <summary>This cure together with a reading that it leads to.</summary>
    internal PossibleReading Then(PossibleReading next) =>
        new($"{Premise} {next.Says}".TrimStart(), [.. Settings, .. next.Settings]) { Premise = $"{Premise} {next.Premise}".Trim() };

    /// <summary>The first of those that have the same options.</summary>
    internal static List<PossibleReading> Distinct(IEnumerable<PossibleReading> readings) =>
        [
            .. readings.DistinctBy(reading =>
                string.Join('\n', reading.Settings.Select(setting => $"{setting.Key}={setting.Value}").Order(StringComparer.Ordinal))
            ),
        ];
}
