using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Evenhand.Tests.Formats;

/// <summary>Whatever a message advises must work, and a listed reading must be the one that its options give.</summary>
public sealed partial class AdviceTests : Workspace
{
    /// <summary>Files that are no wishes, or whose cure is to change them.</summary>
    private static readonly string[] Incurable = ["nextcloud.html", "blocks-per-person-a.csv", "friend-columns.csv", "cases.json"];

    public static TheoryData<string> Fixtures =>
        [
            .. from folder in new[] { "tables", "exports", "needs" }
            from path in Directory.GetFiles(Files.Case(folder))
            where !Incurable.Contains(Path.GetFileName(path)) && !SideTable().IsMatch(Path.GetFileName(path))
            select $"{folder}/{Path.GetFileName(path)}",
        ];

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void Every_piece_of_advice_leads_to_a_reading_and_settles_its_question(string file)
    {
        string[] command = ["read", Files.Case(file)];
        foreach (string message in Run(command).Error.Split('\n').Where(line => line.Split(':')[0] is "warning" or "error"))
        {
            string[][] cures = Cures(message);
            Assert.NotEmpty(cures);
            foreach (string[] cure in cures)
                Assert.DoesNotContain(message, Follow([.. command, .. cure]).Error);
        }
    }

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void Each_listed_reading_is_reproduced_by_its_options(string file)
    {
        string[] command = ["read", Files.Case(file)];
        Ran plain = Run(command);
        Ran listing = Run([.. command, "--readings"]);
        Assert.True(listing.Code == 0 || plain.Code == 2, listing.Error);
        foreach ((int place, JsonNode reading) in listing.Code == 0 ? listing.Json.AsArray().Index() : [])
        {
            Ran ran = Run([.. command, .. reading["options"].AsArray().Select(word => (string)word)]);
            Assert.True(ran.Code == 0, ran.Error);
            Assert.Equal(place == 0 && plain.Code == 0, ran.Output == plain.Output);
            if (((string)reading["says"]).Contains(", for ") && Said().Match(ran.Error) is { Success: true } said)
                Assert.EndsWith(said.Groups[1].Value, (string)reading["says"]);
        }
    }

    /// <summary>One cure may bring up the next fault, as one unknown label after another does.</summary>
    private static Ran Follow(string[] command)
    {
        Ran ran = Run(command);
        for (int step = 0; ran.Code != 0 && step < 12 && Cures(ran.Error) is [string[] cure, ..]; step++)
            ran = Run(command = [.. command, .. cure]);
        Assert.True(ran.Code == 0, $"{string.Join(' ', command)}: {ran.Error}");
        return ran;
    }

    private static string[][] Cures(string message) =>
        [
            .. Advice()
                .Matches(message)
                .Select(advice => Word().Matches(advice.Groups[1].Value).Select(word => word.Value.Trim('"')).ToArray()),
        ];

    [GeneratedRegex(
        @"(?:[Gg]ive|as in|or|,) ((?:--(?:ranks|points|transpose|lower-is-better|ignore-times) ?|--[a-z-]+ (?:""[^""]*""|(?!or |if )[^ ""]*[^ "".,;]) ?)+)"
    )]
    private static partial Regex Advice();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"For example, ([^\r\n]*)")]
    private static partial Regex Said();

    [GeneratedRegex(
        @"^(seats|cabins|calendar|before|estate-dollars|twelve|ends?-|times?-|hotcrp-p[ac]|easychair-(comm|rev|sub))|-(agents|conflicts|items|max-papers|days|shifts|history|sizes)\."
    )]
    private static partial Regex SideTable();
}
