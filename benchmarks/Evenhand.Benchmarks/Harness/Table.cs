namespace Evenhand.Benchmarks.Harness;

/// <summary>Prints Markdown tables, ready for docs/performance.md.</summary>
internal static class Table
{
    public static void Head(params string[] names)
    {
        Row(names);
        Console.WriteLine($"|{string.Concat(Enumerable.Repeat("---|", names.Length))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Seconds(double seconds) => seconds < 1 ? $"{1000 * seconds:G3} ms" : $"{seconds:G3} s";

    public static string Ratio(double ratio) => ratio >= 100 ? $"{ratio:N0}" : $"{ratio:G2}";
}
