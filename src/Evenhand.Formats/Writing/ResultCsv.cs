namespace Evenhand.Formats.Writing;

/// <summary>A row for each item given, for each person with nothing, and for each item left over. Excel needs the byte-order mark to see UTF-8.</summary>
internal static class ResultCsv
{
    public static void Write(Result result, Stream stream, bool byItem)
    {
        using StreamWriter writer = PlainText.Open(stream);
        writer.NewLine = "\r\n";
        List<Field> fields = Line.Fields(result.Allocation.Instance, byItem);
        writer.WriteLine('\uFEFF' + string.Join(',', fields.Select(field => field.Name)));
        foreach (Line line in byItem ? Line.ByItem(result) : Line.ByPerson(result))
        {
            foreach (Field field in fields)
            {
                writer.Write(Cell(field.TextOf(line)));
                writer.Write(ReferenceEquals(field, fields[^1]) ? writer.NewLine : ",");
            }
        }
    }

    /// <summary>Whether a spreadsheet would run the text as a formula, or take its apostrophe for a guard.</summary>
    public static bool NeedsGuard(ReadOnlySpan<char> text) => text.TrimStart() is ['=' or '+' or '-' or '@' or '\'', ..];

    private static string Cell(string name)
    {
        string text = name.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? string.Concat(name.Where(letter => !char.IsControl(letter) || letter == '\n'))
            : name;
        if (NeedsGuard(text))
            text = "'" + text;
        return text.AsSpan().ContainsAny("\",;\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
