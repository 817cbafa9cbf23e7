namespace Evenhand.Formats.Writing;

/// <summary>A row for each item given, for each person with nothing, and for each item left over. Excel needs the byte-order mark to see UTF-8.</summary>
internal static class ResultCsv
{
    public static void Write(Result result, Stream stream)
    {
        using StreamWriter writer = PlainText.Open(stream);
        writer.Write("\uFEFFperson,item,value,wanted,note\r\n");
        foreach (Line line in Line.ByPerson(result))
            writer.Write(
                $"{Cell(line.Person)},{Cell(line.Item)},{(line.Value is { } value ? Words.Value(value) : "")},{line.Wanted},{Cell(line.Note)}\r\n"
            );
    }

    /// <summary>Whether a spreadsheet would run the text as a formula, or take its apostrophe for a guard.</summary>
    public static bool NeedsGuard(ReadOnlySpan<char> text) => text.TrimStart() is ['=' or '+' or '-' or '@' or '\'', ..];

    private static string Cell(string name)
    {
        string text = string.Concat(name.Where(letter => !char.IsControl(letter) || letter == '\n'));
        if (NeedsGuard(text))
            text = "'" + text;
        return text.AsSpan().ContainsAny("\",;\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
