using Evenhand.Drawing;
using Evenhand.Exact;
using Evenhand.Fairness;
using Evenhand.Formats;

namespace Evenhand.Tests.Fairness;

public class ExplanationTests
{
    [Fact]
    public void Every_statement_is_true_by_enumeration_and_every_kind_is_drawn()
    {
        HashSet<int> made = [];
        Cases.ForSeeds(6000, random =>
        {
            var drawn = new RuledCase(random);
            if (drawn.Lawful.Count == 0)
                return;
            var asked = new RequestedCase(drawn, random, mayHaveAmounts: false);
            int[] bundles = random.Next(3) == 0 ? drawn.Lawful.MaxBy(drawn.Score) : drawn.Lawful[random.Next(drawn.Lawful.Count)];
            Allocation allocation = Allocation.Create(asked.ToInstance(), bundles.Select(drawn.ItemsOf));
            int[] order = random.Next(6) == 0 ? [.. drawn.Flow.EachAgent.OrderBy(_ => random.Next())] : [];
            var result = new Result(allocation, Proof.None, 0)
            {
                Seed = 7,
                Order = Array.ConvertAll(order, agent => $"a{agent}"),
                WaitingLists = Waiting.Lists(allocation, order, 7),
            };
            var slips = new PrivateExplanation(allocation, result.Turns);
            foreach (int agent in drawn.Flow.EachAgent)
            foreach (string sentence in result.Fairness.Explain(agent).Concat(slips.For(agent)))
                made.UnionWith(new SentenceJudge(drawn, asked, bundles, result, agent).Judge(sentence));
        });
        Assert.Empty(SentenceJudge.Statements.Where((_, kind) => !made.Contains(kind)).Select(statement => statement.Pattern));
    }

    [Fact]
    public void No_trade_is_said_to_favour_the_one_who_missed_out_in_an_optimum() => Cases.ForAll(400, Cases.Any, drawn =>
        {
            if (drawn.Optimum is null)
                return;
            FairnessAudit audit = ExactSolver.Solve(drawn.Instance).Fairness;
            Assert.All(drawn.EachAgent, agent =>
                Assert.DoesNotMatch(
                    $@"greater loss is a{agent}'s|would cost a\d nothing|break no rule",
                    string.Join(' ', audit.Explain(agent))
                )
            );
        });

    [Theory]
    [InlineData("explain-envy-would-end", "Ana envies Ben, whose items would give them 53% of their points.")]
    [InlineData("explain-asked-for-nothing", "B gets u: 57% of their points; an equal share is 50%.")]
    [InlineData("explain-asked-for-nothing", "D gets v: 50% of their points; an equal share is 50%.")]
    [InlineData(
        "cancelled-false-cause",
        "judo was cancelled, as the limit \"a senior\" cannot be met for it: nobody whom it counts may take it."
    )]
    public void What_was_once_false_is_now_true(string name, string sentence)
    {
        Instance instance = InstanceReader.ReadFile(Files.Case($"claims/{name}.json")).Instance;
        Assert.Contains(sentence, Enumerable.Range(0, instance.AgentCount).SelectMany(ExactSolver.Solve(instance).Fairness.Explain));
    }

    [Fact]
    public void Ranks_are_told_as_ranks()
    {
        Instance instance = Instance.Create(
            [new("clay"), new("film"), new("judo")],
            [
                new Agent("Ana")
                {
                    Ranks =
                    [
                        ["clay"],
                        ["film"],
                        ["judo"],
                    ],
                    MaxItems = 1,
                },
                new Agent("Ben")
                {
                    Ranks =
                    [
                        ["clay"],
                        ["judo"],
                        ["film"],
                    ],
                    MaxItems = 1,
                },
            ]
        );
        Allocation allocation = Allocation.Create(
            instance,
            [
                [1],
                [0],
            ]
        );
        Assert.Equal(
            "clay went to Ben. Swapping film for it with Ben would give Ben their third choice in place of their first choice: the greater loss is Ben's.",
            FairnessAudit.Of(allocation).Explain(0)[^1]
        );
        Assert.Equal(
            [
                "You have your second choice.",
                "You also asked for clay, your first choice, but it could go to only one person, and went to someone else.",
            ],
            new PrivateExplanation(allocation).For(0)
        );
        Assert.Equal(["You have your first choice."], new PrivateExplanation(allocation).For(1));
    }
}
