using Evenhand.Formats;
using SpreadCheetah;

namespace Evenhand.Tests.Support;

public static class Files
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Example(string name) => Path.Join(Root, "examples", name);

    /// <summary>A small input that an earlier version got wrong.</summary>
    public static string Case(string path) => Path.Join(Root, "tests", "Evenhand.Tests", "Cases", path);

    /// <summary>A file of the public data that can stand beside the checkout. Without it, the test is skipped.</summary>
    public static string Shared(string name)
    {
        string path = Path.GetFullPath(Path.Join(Root, "..", "shared", "data", name));
        Assert.SkipUnless(File.Exists(path), "The public data is not beside the checkout.");
        return path;
    }

    public static byte[] Bytes(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    public static string Text(Action<Stream> write) => Encoding.UTF8.GetString(Bytes(write));

    public static ReadResult Read(string text, ReadOptions options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static ReadResult Read(byte[] bytes, ReadOptions options = null) =>
        InstanceReader.Read(new MemoryStream(bytes), "input", options);

    /// <summary>An instance in one line: the items, then for each agent its wishes (+), values (=) and conflicts (-).</summary>
    public static string Describe(Instance instance) =>
        $"{string.Join(",", instance.Items)} | {DescribePeople(instance, item => instance.Items[item])}";

    public static string DescribePeople(Instance instance, Func<int, string> nameOf)
    {
        return string.Join(
            "; ",
            instance.Agents.Select((name, agent) => name + string.Concat(instance.Items.Select((_, item) => Pair(agent, item))))
        );

        string Pair(int agent, int item) =>
            instance.Rules.Conflicts.Contains(agent, item) ? $" -{nameOf(item)}"
            : instance.Valuation.Ratio is null && instance.ValueOf(agent, item) > 0
                ? $" {nameOf(item)}={Words.Value(instance.ValueOf(agent, item))}"
            : instance.Wishes.Contains(agent, item) ? $" +{nameOf(item)}"
            : "";
    }

    public static byte[] Workbook(params (string Name, object[][] Rows)[] sheets) =>
        Bytes(stream => WriteAsync(stream, sheets).GetAwaiter().GetResult());

    private static async Task WriteAsync(Stream stream, (string Name, object[][] Rows)[] sheets)
    {
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream);
        foreach ((string name, object[][] rows) in sheets)
        {
            await book.StartWorksheetAsync(name);
            foreach (object[] row in rows)
                await book.AddRowAsync(Array.ConvertAll(row, cell => cell switch
                        {
                            double number => new DataCell(number),
                            bool flag => new DataCell(flag),
                            _ => new DataCell((string)cell),
                        }));
        }
        await book.FinishAsync();
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Join(folder, "Evenhand.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
