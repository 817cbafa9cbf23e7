using System.Text.RegularExpressions;
using Evenhand.Exact;

namespace Evenhand.Tests.Solving;

/// <summary>A request is offered exactly when it would help, and costs what the offer says.</summary>
public class OfferTests
{
    private static readonly SolveOptions Offering = new() { TimeLimit = TimeSpan.Zero, MakesOffers = true };

    [Fact]
    public void A_better_worst_rank_is_offered_whenever_there_is_one()
    {
        const int Size = 6;
        int[][] matchings = [.. Owners(Size, Size).Where(owners => owners.Distinct().Count() == Size)];
        int offered = 0;
        Cases.ForSeeds(300, random =>
        {
            int[][] lists =
            [
                .. Enumerable
                    .Range(0, Size)
                    .Select(_ => Enumerable.Range(0, Size).OrderBy(item => item + 7 * random.NextDouble()).ToArray()),
            ];
            Instance Asking(WorstOff worstOff) =>
                Instance.CreateWithRules(
                    Items(Size),
                    lists.Select(
                        (list, agent) => new Agent($"a{agent}") { Ranks = [.. list.Select(item => new[] { $"g{item}" })], MaxItems = 1 }
                    ),
                    new DivisionRules { WorstOff = worstOff }
                );
            Result result = ExactSolver.Solve(Asking(WorstOff.None), Offering);
            int best = matchings.Min(owners => owners.Select((agent, item) => Array.IndexOf(lists[agent], item) + 1).Max());

            Assert.Equal(best < result.Choices.Count, result.Offers.Count > 0);
            if (result.Offers is not [(_, string text)])
                return;
            offered++;
            int cost = Regex.Match(text, @"a cost of (\d+)") is { Success: true } said
                ? int.Parse(said.Groups[1].Value, CultureInfo.InvariantCulture)
                : 0;
            Assert.Contains($"their {Words.Ordinal(best)} choice", text);
            Assert.Equal(Math.Max(0, result.Choices[0] - ExactSolver.Solve(Asking(WorstOff.Agents)).Choices[0]), cost);
        });
        Assert.InRange(offered, 3, int.MaxValue);
    }

    [Fact]
    public void A_division_without_envy_is_offered_whenever_there_is_one()
    {
        int offered = 0;
        Cases.ForSeeds(200, random =>
        {
            int[][] points = [.. Enumerable.Range(0, 3).Select(_ => Enumerable.Range(0, 6).Select(_ => random.Next(1, 40)).ToArray())];
            Result result = ExactSolver.Solve(
                Instance.Create(
                    Items(6),
                    points.Select(
                        (row, agent) =>
                            new Agent($"a{agent}")
                            {
                                Values = row.Index().ToDictionary(each => $"g{each.Index}", each => (decimal)each.Item),
                            }
                    )
                ),
                Offering
            );
            bool exists = Owners(3, 6)
                .Any(owners =>
                    points
                        .Index()
                        .All(each =>
                            Enumerable.Range(0, 3).All(other => Seen(each.Item, owners, other) <= Seen(each.Item, owners, each.Index))
                        )
                );
            Assert.Equal(exists && !result.Fairness.EnvyFree.Holds, result.Offers is [("envyFree", _)]);
            offered += result.Offers.Count;
        });
        Assert.InRange(offered, 3, int.MaxValue);

        static int Seen(int[] row, int[] owners, int holder) => row.Where((_, item) => owners[item] == holder).Sum();
    }

    [Theory]
    [InlineData("""  "envyFree": true """, "costs", "--envy-free")]
    [InlineData("""  "money": { "by": "values" } """, "costs", "negative value")]
    [InlineData("""  "spare": true """, "costs", "give minimums")]
    [InlineData("""  "spare": true, "worstOff": "items" """, "values", "--spare")]
    [InlineData("""  "money": { "by": "appraisal" } """, "values", "column appraisal")]
    [InlineData("""  "money": { "by": "values", "total": 0.005 } """, "values", "two decimals")]
    [InlineData("""  "money": { "by": "values" }, "worstOff": "agents" """, "values", "--worst-off")]
    [InlineData("""  "limits": [{ "measure": "hours", "max": 20 }] """, "values", "times")]
    public void A_mix_without_meaning_is_refused_with_its_cure(string keys, string numbers, string cure)
    {
        string json = $$"""{ {{keys}}, "items": ["a", "b"], "agents": [{ "name": "Ana", "{{numbers}}": { "a": 3, "b": 1 } }] }""";
        Assert.Contains(cure, Assert.Throws<InvalidInputException>(() => Files.Read(json)).Message);
    }

    private static IEnumerable<Item> Items(int count) => Enumerable.Range(0, count).Select(item => new Item($"g{item}"));

    /// <summary>Every way to give each item an owner.</summary>
    private static IEnumerable<int[]> Owners(int agents, int items) =>
        items == 0
            ?
            [
                [],
            ]
            : Owners(agents, items - 1).SelectMany(owners => Enumerable.Range(0, agents).Select(agent => (int[])[.. owners, agent]));
}
