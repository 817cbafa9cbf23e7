namespace Evenhand.Formats.Reading;

/// <summary>One option that states part of a reading, by its name as a parameter of /api/read.</summary>
internal sealed record Setting(string Key, string Value)
{
    /// <summary>The same on the command line.</summary>
    public string[] Arguments =>
        Key switch
        {
            "numbers" => [Value == "lower" ? "--lower-is-better" : $"--{Value}"],
            "transpose" or "ignoreTimes" => [Flag],
            "want" or "accept" or "willing" or "reluctant" or "conflict" => [Flag, Value.Replace(",", @"\,", StringComparison.Ordinal)],
            _ => [Flag, Value],
        };

    private string Flag =>
        "--" + string.Concat(Key.Select(letter => char.IsUpper(letter) ? $"-{char.ToLowerInvariant(letter)}" : $"{letter}"));

    private int Number => int.Parse(Value, CultureInfo.InvariantCulture);

    public static Setting Of(string key, int number) => new(key, number.ToString(CultureInfo.InvariantCulture));

    /// <summary>Some settings as they are typed in a shell.</summary>
    public static string Typed(IEnumerable<Setting> settings) =>
        string.Join(
            ' ',
            settings
                .SelectMany(setting => setting.Arguments)
                .Select(word => word.All(letter => char.IsLetterOrDigit(letter) || "-_:=,./".Contains(letter)) ? word : $"\"{word}\"")
        );

    public ReadOptions ApplyTo(ReadOptions options) =>
        Key switch
        {
            "want" => options with { Want = [.. options.Want, Value] },
            "accept" => options with { Accept = [.. options.Accept, Value] },
            "willing" => options with { Willing = [.. options.Willing, Value] },
            "reluctant" => options with { Reluctant = [.. options.Reluctant, Value] },
            "conflict" => options with { Conflict = [.. options.Conflict, Value] },
            "column" => options with { Columns = [.. options.Columns, Value] },
            "sideColumn" => options with { SideColumns = [.. options.SideColumns, Value] },
            "skipRows" => options with { SkipRows = [.. options.SkipRows, Value] },
            "noChoice" => options with { NoChoice = [.. options.NoChoice, Value] },
            "numbers" => options with { Numbers = Enum.Parse<NumberMeaning>(Value, ignoreCase: true) },
            "layout" => options with { Layout = Enum.Parse<TableLayout>(Value, ignoreCase: true) },
            "negatives" => options with { Negatives = Enum.Parse<Negatives>(Value, ignoreCase: true) },
            "sameName" => options with { SameName = Enum.Parse<SameName>(Value, ignoreCase: true) },
            "spellings" => options with { KeepSpellings = Value == "keep", MergeSpellings = Value == "merge" },
            "transpose" => options with { Transpose = true },
            "ignoreTimes" => options with { IgnoreTimes = true },
            "headerRow" => options with { HeaderRow = Number },
            "headerRows" => options with { HeaderRows = Number },
            "clock" => options with { Clock = Number },
            "copies" => options with { Copies = Number },
            "top" => options with { Top = Number },
            "separator" => options with { Separator = Value[0] },
            "sheet" => options with { Sheet = Value },
            "encoding" => options with { Encoding = Value },
            _ => throw new InvalidOperationException($"There is no setting {Key}."),
        };
}
