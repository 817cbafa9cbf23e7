using Evenhand.Exact;
using Evenhand.Fairness;
using Evenhand.Formats;

namespace Evenhand.Tests.Fairness;

public class FairnessAuditTests
{
    private static readonly TwoValues[] Ratios = [new(2, 1), new(1, 0), new(1, 1), new(3, 2), new(0.5m, 0.3m)];

    [Fact]
    public void Agrees_with_a_naive_audit_on_random_allocations() => Cases.ForSeeds(3000, random =>
        {
            Case drawn =
                random.Next(3) > 0 ? Cases.Ticks(random, Ratios, With.AllRules, 7, 14) : Cases.Points(random, With.AllRules, 6, 12);
            List<int>[] bundles = [.. drawn.EachAgent.Select(_ => new List<int>())];
            foreach (int item in drawn.EachItem)
            foreach (
                int agent in drawn.EachAgent.OrderBy(_ => random.Next()).Take(drawn.Copies[item]).Where(agent => drawn.Allows(agent, item))
            )
                bundles[agent].Add(item);
            FairnessAudit audit = FairnessAudit.Of(Allocation.Create(drawn.Instance, bundles));

            decimal[] own = [.. drawn.EachAgent.Select(agent => bundles[agent].Sum(item => drawn.Values[agent][item]))];
            Assert.Equal((own.Min(), own.Max(), own.Sum()), (audit.LowestValue, audit.HighestValue, audit.TotalValue));
            Envy(audit.EnvyFree, seen => seen);
            Envy(audit.EF1, seen => seen.Skip(1));
            Envy(audit.EFX, seen => seen.SkipLast(1));
            Share(audit.Proportional, _ => 0);
            Share(audit.Prop1, agent => Seen(agent, drawn.EachItem.Except(bundles[agent]), 1).Sum());

            decimal[] Seen(int agent, IEnumerable<int> items, int? most) =>
                [
                    .. items
                        .Where(item => drawn.Allows(agent, item))
                        .Select(item => drawn.Values[agent][item])
                        .Where(value => value > 0)
                        .OrderDescending()
                        .Take(most ?? drawn.Items),
                ];

            void Envy(FairnessCheck check, Func<decimal[], IEnumerable<decimal>> counted)
            {
                bool Envies(int agent, int other) =>
                    counted(Seen(agent, bundles[other], drawn.Max[agent])).Sum() * drawn.Weights[agent] > own[agent] * drawn.Weights[other];
                Assert.Equal(drawn.EachAgent.Count(agent => drawn.EachAgent.Any(other => Envies(agent, other))), check.Failures);
                Assert.True(check.Holds || Envies(check.Agent[1] - '0', check.Other[1] - '0'));
            }

            void Share(FairnessCheck check, Func<int, decimal> extra)
            {
                decimal total = drawn.Weights.Sum();
                Assert.Equal(
                    check.Failures,
                    drawn.EachAgent.Count(agent =>
                        total * (own[agent] + extra(agent))
                        < Math.Min(
                            total * Seen(agent, drawn.EachItem, drawn.Max[agent]).Sum(),
                            drawn
                                .EachItem.Where(item => drawn.Allows(agent, item))
                                .Sum(item => drawn.Values[agent][item] * Math.Min(total, drawn.Copies[item] * drawn.Weights[agent]))
                        )
                    )
                );
            }
        });

    [Fact]
    public void Optima_of_plain_two_value_instances_are_EFX() =>
        Cases.ForAll(
            600,
            random => Cases.Ticks(random, Cases.AllRatios, mostAgents: 6, mostItems: 16),
            drawn => Assert.True(ExactSolver.Solve(drawn.Instance).Fairness.EFX.Holds)
        );

    [Fact]
    public void Pareto_optimal_is_only_said_where_no_allocation_dominates() => Cases.ForAll(500, Cases.Any, drawn =>
        {
            if (drawn.Optimum is null || ExactSolver.Solve(drawn.Instance) is not { Fairness.ParetoOptimal: true } result)
                return;
            decimal[] own = drawn.Judge(result.Allocation).Values;
            Assert.DoesNotContain(drawn.Outcomes(), other =>
                other.Values.Sum() > own.Sum() && drawn.EachAgent.All(agent => other.Values[agent] >= own[agent])
            );
        });

    [Fact]
    public void Explains_items_envy_and_missed_wishes()
    {
        Instance instance = Files
            .Read("name,piano,clock,lamp\nAna,x,x,\nBen,x,,", new ReadOptions { Values = new TwoValues(3, 1) })
            .Instance;
        Assert.Equal(
            [
                "Ana gets clock: 1 of the 2 that they asked for; an equal share of those is 1.",
                "Ana envies Ben; without piano, that envy would end.",
                "piano went to Ben. Moving it from Ben would cost Ben 75% of their total, and going without costs Ana 50%: the greater loss is Ben's.",
            ],
            FairnessAudit
                .Of(
                    Allocation.Create(
                        instance,
                        [
                            [1],
                            [0, 2],
                        ]
                    )
                )
                .Explain(0)
        );
    }
}
