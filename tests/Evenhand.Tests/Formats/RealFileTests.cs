using Evenhand.Exact;
using Evenhand.Formats;

namespace Evenhand.Tests.Formats;

public class RealFileTests
{
    // The counts were taken from the files with separate scripts.
    [Theory]
    [InlineData("preflib/00037-00000003.csv", 667, 526, 6665, 2945)]
    [InlineData("preflib/00038-00000001.soi", 35, 61, 175, 0)]
    [InlineData("polls/framadate.csv", 5, 4, 11, 6)]
    [InlineData("polls/nextcloud.csv", 5, 9, 15, 29)]
    [InlineData("polls/doodle.xls", 5, 16, 37, 43)]
    [InlineData("lists/openreview-scores.csv", 10, 10, 100, 0)]
    [InlineData("preflib/00026-00000001.cat", 365, 16, 1056, 0)]
    [InlineData("preflib/00009-00000001.soc", 146, 9, 292, 0, 2)]
    public void Is_read_whole(string file, int agents, int items, int wishes, int conflicts, int? top = null)
    {
        Instance instance = InstanceReader.ReadFile(Files.Shared(file), new() { Top = top }).Instance;
        Assert.Equal(
            (agents, items, wishes, conflicts),
            (instance.Agents.Count, instance.Items.Count, instance.Wishes.Edges, instance.Rules.Conflicts.Edges)
        );
    }

    [Fact]
    public void The_CSV_and_the_cat_of_AAMAS_2021_agree()
    {
        Instance list = InstanceReader.ReadFile(Files.Shared("preflib/00037-00000003.csv")).Instance,
            cat = InstanceReader.ReadFile(Files.Shared("preflib/00037-00000003.cat")).Instance;
        Assert.Equal(Profiles(list), Profiles(cat));

        // The two files name reviewers differently, so each is known by its bids.
        static IEnumerable<string> Profiles(Instance instance) =>
            Enumerable
                .Range(0, instance.Agents.Count)
                .Select(agent =>
                    string.Join(
                        '|',
                        new[] { instance.Wishes, instance.Rules.Conflicts }.Select(pairs =>
                            string.Join(',', pairs[agent].ToArray().Select(item => instance.Items[item].Replace("Anon Paper ", "")).Order())
                        )
                    )
                )
                .Order();
    }

    [Fact]
    public void The_slot_that_nobody_can_take_is_named_and_no_No_is_overridden()
    {
        string path = Files.Shared("polls/framadate-unfillable.csv");
        Result result = ExactSolver.Solve(InstanceReader.ReadFile(path, new() { Copies = 2 }).Instance);
        Assert.Equal("2019-02-24 Spät", Assert.Single(result.Unallocated).Item);
        Assert.All(File.ReadLines(path).Skip(2).Index(), row =>
            Assert.All(result.Allocation.ItemsOf(row.Index), slot => Assert.NotEqual("\"No\"", row.Item.Split(',')[slot + 1]))
        );
    }
}
