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

    /// <summary>The options that were given, with those that choose this reading.</summary>
    public ReadOptions ApplyTo(ReadOptions? options) =>
        Settings.Aggregate(options ?? new ReadOptions(), (so, setting) => setting.ApplyTo(so));
}
