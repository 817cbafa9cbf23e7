using System.Text.RegularExpressions;

namespace Evenhand.Tests.Cli;

public sealed partial class ManualTests : Workspace
{
    [Theory]
    [InlineData("README.md", "", 5)]
    [InlineData("docs/guide.md", "examples", 18)]
    public void Every_command_in_a_page_runs_and_is_proven(string page, string folder, int count)
    {
        string root = Path.GetFullPath(Files.Example(".."));
        string[] commands = [.. Command().Matches(File.ReadAllText(Path.Join(root, page))).Select(match => match.Groups[1].Value)];
        Assert.Equal(count, commands.Length);
        foreach (string command in commands)
        {
            Ran ran = Run([.. Word().Matches(command).Select(word => Placed(word.Value.Trim('"'))), .. NoClock(command)]);
            Assert.True(ran.Code == 0, $"{command}: {ran.Error}");
            Assert.Contains(Verdict(command), ran.Output + ran.Error);
        }

        // Inputs are in the checkout, and whatever a command writes goes to the scratch folder.
        string Placed(string word) =>
            !Path.HasExtension(word) ? word
            : word.Contains('/') ? Path.Join(root, folder, word)
            : PathOf(word);
    }

    private static string[] NoClock(string command) => command.Split(' ')[0] is "solve" or "check" ? ["--time-limit", "0"] : [];

    private static string Verdict(string command) =>
        command.StartsWith("check", StringComparison.Ordinal) ? "verified"
        : command.Contains("--method draw") ? "The draw against the best division"
        : "optimal, proven";

    [GeneratedRegex(@"^evenhand ((?!serve)[^#\n]+)", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();
}
