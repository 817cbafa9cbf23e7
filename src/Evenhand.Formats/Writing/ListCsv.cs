using Evenhand.Generation;

namespace Evenhand.Formats.Writing;

/// <summary>Streams a generated instance as an agent,item list. Agents, and items that nobody wants, are declared on rows of their own.</summary>
internal static class ListCsv
{
    public static void Write(Generator generator, Stream stream)
    {
        using StreamWriter writer = PlainText.Open(stream);
        writer.WriteLine("agent,item");
        for (int agent = 0; agent < generator.Agents; agent++)
            WriteRow(writer, agent, "");
        int item = 0;
        foreach (List<int> wanters in generator.Wanters())
        {
            string name = $"g{item++}";
            if (wanters.Count == 0)
                writer.WriteLine("," + name);
            foreach (int agent in wanters)
                WriteRow(writer, agent, name);
        }
    }

    private static void WriteRow(StreamWriter writer, int agent, string item)
    {
        Span<char> row = stackalloc char[32];
        row.TryWrite(CultureInfo.InvariantCulture, $"a{agent},{item}\n", out int length);
        writer.Write(row[..length]);
    }
}
