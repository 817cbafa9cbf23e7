using Evenhand.Formats;

namespace Evenhand.Tests.Formats;

public class RankFillerTests
{
    private static readonly ReadOptions Ranks = new() { Numbers = NumberMeaning.Ranks };

    [Theory]
    [InlineData("Ana,1,2,20,20,20\nBen,20,1,2,20,20", "20")]
    [InlineData("Ana,1,2,3,4,99\nBen,2,1,4,3,5", "99")]
    [InlineData("Ana,1,2,5,5,5\nBen,5,1,2,5,5", "5")]
    public void A_number_that_may_mean_not_ranked_is_doubted(string rows, string filler)
    {
        string table = $"Name,a,b,c,d,e\n{rows}";
        Assert.Contains($"give --no-choice {filler}.", Assert.Single(Files.Read(table, Ranks).Warnings));
        Assert.Empty(Files.Read(table, Ranks with { NoChoice = [filler] }).Warnings);
        Assert.Empty(Files.Read(table, Ranks with { NoChoice = ["blank"] }).Warnings);
    }

    [Theory]
    [InlineData("Ana,1,2,3,4,5\nBen,5,4,3,2,1")]
    [InlineData("Ana,1,2,3,3,5\nBen,5,3,3,2,1")]
    public void A_last_rank_is_not(string rows) => Assert.Empty(Files.Read($"Name,a,b,c,d,e\n{rows}", Ranks).Warnings);
}
