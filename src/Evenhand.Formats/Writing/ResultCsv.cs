namespace Evenhand.Formats.Writing;

/// <summary>A row for each item given, for each person with nothing, and for each item left over. Excel needs the byte-order mark to see UTF-8.</summary>
internal static class ResultCsv
{
    public static void Write(Result result, Stream stream, bool byItem, IReadOnlyList<string> tags)
    {
        List<Field> fields = Line.Fields(result, byItem, tags);
        using StreamWriter writer = Open(stream, fields.Select(field => field.Name));
        foreach (Line line in byItem ? Line.ByItem(result) : Line.ByPerson(result))
        {
            foreach (Field field in fields)
            {
                writer.Write(field.IsNumber ? field.TextOf(line) : Cell(field.TextOf(line)));
                writer.Write(ReferenceEquals(field, fields[^1]) ? writer.NewLine : ",");
            }
        }
    }

    /// <summary>Starts a file with its header.</summary>
    public static StreamWriter Open(Stream stream, IEnumerable<string> headers)
    {
        StreamWriter writer = PlainText.Open(stream);
        writer.NewLine = "\r\n";
        writer.WriteLine('\uFEFF' + string.Join(',', headers.Select(Cell)));
        return writer;
    }

    /// <summary>Whether a spreadsheet would run the text as a formula, or take its apostrophe for a guard.</summary>
    public static bool NeedsGuard(ReadOnlySpan<char> text) => text.TrimStart() is ['=' or '+' or '-' or '@' or '\'', ..];

    public static string Cell(string name)
    {
        string text = name.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? string.Concat(name.Where(letter => !char.IsControl(letter) || letter == '\n'))
            : name;
        if (NeedsGuard(text))
            text = "'" + text;
        return text.AsSpan().ContainsAny("\",;\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
