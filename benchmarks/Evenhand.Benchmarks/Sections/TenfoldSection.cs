using System.Text.Json.Nodes;
using Evenhand.Benchmarks.Harness;

namespace Evenhand.Benchmarks.Sections;

/// <summary>The rules and the readers through the whole command, at a usual size and at ten times that.</summary>
internal static class TenfoldSection
{
    private const int Pupils = 300;
    private const int Volunteers = 40;
    private const int Reviewers = 100;
    private const int Rows = 5000;

    public static void Run(Bench bench)
    {
        var sheets = new Sheets(bench);
        string[] places = ["--min-items", "1", "--max-items", "1", "--spare"];
        Table.Head("Rules", "People", "Time", "Memory", "Ending", "Time at ten times", "Memory", "Ending");
        Rules("At least 18, or cancelled", Pupils, size => [.. sheets.Workshops(size), .. places, "--min-copies", "18", "--optional"]);
        Rules("Friends together", Pupils, size => [.. sheets.Workshops(size, withFriends: true), .. places]);
        Rules("Even items", Pupils, size => [.. sheets.Workshops(size), .. places, "--even-items"]);
        Rules("Times, one a day, at most 14 hours", Volunteers, size => [.. sheets.Rota(size), "--one-per", "day", "--max-size", "14"]);
        Rules("Even loads", Reviewers, size => [.. sheets.Reviews(size), "--even-loads"]);
        Rules("A senior on every paper", Reviewers, size => [.. sheets.Reviews(size), "--each-needs", "role=senior"]);
        Rules("Keep that, with even loads", Reviewers, size => [.. Kept(size), "--even-loads"]);

        Console.WriteLine();
        Table.Head("Reader", "Rows", "Time", "Memory", "Time at ten times", "Memory");
        Reader("Choice columns", sheets.ChoiceColumns);
        Reader("A poll of 40 slots", sheets.Poll);
        Reader("OpenDocument", sheets.OpenDocument);

        string[] Kept(int size)
        {
            string[] job = sheets.Reviews(size);
            Child.Run(bench.Tool, ["solve", .. job, "--each-needs", "role=senior", "-o", bench.Scratch("earlier.json")]);
            return [.. job, "--keep", bench.Scratch("earlier.json")];
        }

        void Rules(string name, int people, Func<int, string[]> job) =>
            Table.Row([name, $"{people}", .. Solve(job(people)), .. Solve(job(10 * people))]);

        void Reader(string name, Func<int, string[]> file) =>
            Table.Row([name, Words.Number(Rows), .. Cost("read", file(Rows)), .. Cost("read", file(10 * Rows))]);

        string[] Solve(string[] arguments)
        {
            string[] cost = Cost("solve", arguments);
            JsonNode result = JsonNode.Parse(File.ReadAllText(bench.Scratch("out.json")))!;
            double gap = 1 - (double)result["nashWelfare"]! / (double)result["upperBound"]!;
            return [.. cost, (string?)result["status"] == "optimal" ? "proven" : $"within {Words.Percent(gap)}"];
        }

        string[] Cost(string command, string[] arguments)
        {
            Child ran = Child.Run(bench.Tool, [command, .. arguments, "-o", bench.Scratch("out.json")]);
            return [Table.Seconds(ran.Seconds), $"{ran.PeakBytes >> 20} MB"];
        }
    }
}
