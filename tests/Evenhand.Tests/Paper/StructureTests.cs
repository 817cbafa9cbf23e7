using System.Numerics;
using Evenhand.Paper;

namespace Evenhand.Tests.Paper;

/// <summary>The paper's structural claims, on random instances in its own setting.</summary>
public class StructureTests
{
    private static readonly TwoValues[] Ratios = [new(2, 1), new(3, 1), new(3, 2), new(3, 2), new(4, 3), new(5, 3), new(5, 4)];

    [Fact]
    public void Balance_keeps_its_invariants_and_matches_the_solver() =>
        Cases.ForAll(
            1500,
            random => Cases.Ticks(random, Ratios, mostAgents: 6, mostItems: 18),
            drawn =>
            {
                Allocation before = Balance.SplitWanted(drawn.Instance);
                HashSet<int> givers = [],
                    moved = [];
                Allocation end = Balance.Run(before, now =>
                {
                    decimal poorest = drawn.EachAgent.Min(now.ValueOf);
                    Assert.All(drawn.EachAgent.Where(agent => now.Unwanted(agent) > 0), agent =>
                        Assert.True(now.ValueOf(agent) <= poorest + drawn.Ratio.Small)
                    );
                    foreach (Transfer move in new TransformationGraph(before, now).Edges)
                    {
                        Assert.Equal(0, before.Unwanted(move.From));
                        Assert.DoesNotContain(move.To, givers);
                        Assert.DoesNotContain(before.ItemsOf(move.From), item => drawn.Wants[move.To][item]);
                        Assert.True(moved.Add(move.Item));
                        givers.Add(move.From);
                    }
                    before = now;
                });
                var incumbent = new Search.Incumbent(drawn.Instance, new SolveOptions(), Running.Deadline.None);
                TwoValue.TwoValueApprox.Run(incumbent);
                Assert.Equal(drawn.EachAgent.Select(end.ValueOf).Order(), drawn.EachAgent.Select(incumbent.Best.ValueOf).Order());
            }
        );

    [Fact]
    public void Balance_takes_any_non_wasteful_start_and_refuses_others()
    {
        Instance instance = Files.Read("name,a,b,c,d,e\nAna,x,x,x,x,\nBen,x,x,,,").Instance;
        Allocation end = Balance.Run(
            Allocation.Create(
                instance,
                [
                    [0, 1, 2, 3],
                    [],
                ]
            )
        );
        Assert.Equal((4, 5), (end.ValueOf(0), end.ValueOf(1)));
        Assert.Throws<ArgumentException>(() =>
            Balance.Run(
                Allocation.Create(
                    instance,
                    [
                        [0, 1, 2],
                        [],
                    ]
                )
            )
        );
        Assert.Throws<ArgumentException>(() =>
            Balance.Run(
                Allocation.Create(
                    instance,
                    [
                        [0, 1, 2],
                        [3],
                    ]
                )
            )
        );
    }

    [Fact]
    public void Phase_1_Lorenz_dominates_every_non_wasteful_allocation() =>
        Cases.ForAll(
            300,
            random => Cases.Ticks(random, Ratios, mostItems: 7),
            drawn =>
            {
                int[] ours = [.. Balance.SplitWanted(drawn.Instance).Wanted.Order()];
                foreach (
                    int[] owners in Assignments(drawn, item => drawn.EachAgent.Where(agent => drawn.Wants[agent][item]).DefaultIfEmpty(-1))
                )
                {
                    int[] theirs = [.. drawn.EachAgent.Select(agent => owners.Count(owner => owner == agent)).Order()];
                    Assert.True(drawn.EachAgent.All(poorest => ours[..(poorest + 1)].Sum() >= theirs[..(poorest + 1)].Sum()));
                }
            }
        );

    [Fact]
    public void The_reachability_lemmas_hold_for_an_optimum_closest_to_phase_1()
    {
        int gainers = 0,
            losers = 0;
        Cases.ForAll(
            900,
            random => Cases.Ticks(random, Ratios, mostAgents: 3, mostItems: 7),
            drawn =>
            {
                if (drawn.Items < drawn.Agents)
                    return;
                Allocation split = Balance.SplitWanted(drawn.Instance);
                int[] owners = Assignments(drawn, _ => drawn.EachAgent)
                    .MaxBy(each => (Product(drawn, each), drawn.EachItem.Count(item => split.Bundles.Contains(each[item], item))));
                Allocation optimum = Allocation.Create(
                    drawn.Instance,
                    drawn.EachAgent.Select(agent => drawn.EachItem.Where(item => owners[item] == agent))
                );
                var graph = new TransformationGraph(optimum, split);
                int More(int agent) => optimum.Wanted[agent] - split.Wanted[agent];

                Assert.DoesNotContain(graph.BalancingPaths(), path => path.Kind is PathKind.SS or PathKind.BS || path.IsCycle);
                foreach (int agent in drawn.EachAgent.Where(agent => More(agent) > 0))
                {
                    gainers++;
                    Assert.Contains(graph.BalancingPaths(from: agent, kind: PathKind.BB), path => More(path.To) < 0);
                }
                foreach (int agent in drawn.EachAgent.Where(agent => More(agent) < 0))
                {
                    losers++;
                    Assert.Contains(graph.BalancingPaths(to: agent), path => path.Kind == PathKind.SB || More(path.From) > 0);
                }
            }
        );
        Assert.True(gainers > 5 && losers > gainers);
    }

    /// <summary>The method behind the figure in docs/paper.md.</summary>
    [Fact]
    public void The_worst_ratio_over_all_small_instances_is_Example_1_at_7_to_5()
    {
        double worst = 1;
        foreach ((int agents, int mostItems) in new[] { (2, 12), (3, 7) })
        {
            for (int items = agents; items <= mostItems; items++)
            {
                foreach (int[] wanters in Multisets(1 << agents, items))
                {
                    HashSet<(int Big, int Counts)> reachable = [(0, 0)];
                    foreach (int mask in wanters)
                        reachable =
                        [
                            .. reachable.SelectMany(state =>
                                Enumerable
                                    .Range(0, agents)
                                    .Select(agent => (state.Big + ((mask >> agent & 1) << 4 * agent), state.Counts + (1 << 4 * agent)))
                            ),
                        ];
                    foreach (TwoValues ratio in Coprime(7))
                        worst = Math.Max(worst, Best(reachable, agents, ratio) / Fast(wanters, agents, ratio));
                }
            }
        }
        Assert.InRange(worst, 1.01418, 1.0345);
        Assert.Equal(Math.Sqrt(14.0 * 15 / (12 * 17)), worst, 1e-12);

        static double Best(HashSet<(int Big, int Counts)> reachable, int agents, TwoValues ratio)
        {
            long best = 0;
            foreach ((int big, int counts) in reachable)
            {
                long product = 1;
                for (int shift = 0; shift < 4 * agents; shift += 4)
                    product *= (big >> shift & 15) * (ratio.WholeBig - ratio.WholeSmall) + (counts >> shift & 15) * ratio.WholeSmall;
                best = Math.Max(best, product);
            }
            return Math.Pow(best, 1.0 / agents);
        }

        static double Fast(int[] wanters, int agents, TwoValues ratio) =>
            FastSolver
                .Solve(
                    Instance.Create(
                        wanters.Select((_, item) => new Item($"{item}")),
                        Enumerable
                            .Range(0, agents)
                            .Select(agent => new Agent($"{agent}")
                            {
                                Wants = [.. wanters.Index().Where(each => (each.Item >> agent & 1) == 1).Select(each => $"{each.Index}")],
                            }),
                        ratio
                    )
                )
                .NashWelfare;
    }

    private static IEnumerable<TwoValues> Coprime(int mostBig) =>
        from big in Enumerable.Range(3, mostBig - 2)
        from small in Enumerable.Range(2, big - 2)
        where BigInteger.GreatestCommonDivisor(big, small) == 1
        select new TwoValues(big, small);

    private static IEnumerable<int[]> Multisets(int kinds, int size) =>
        size == 0
            ?
            [
                [],
            ]
            : Enumerable.Range(0, kinds).SelectMany(top => Multisets(top + 1, size - 1).Select(rest => (int[])[.. rest, top]));

    private static decimal Product(Case drawn, int[] owners) =>
        drawn.EachAgent.Aggregate(1m, (product, agent) =>
            product * drawn.EachItem.Where(item => owners[item] == agent).Sum(item => drawn.Values[agent][item])
        );

    private static IEnumerable<int[]> Assignments(Case drawn, Func<int, IEnumerable<int>> takers) =>
        drawn.EachItem.Aggregate(
            (IEnumerable<int[]>)
                [
                    [],
                ],
            (partial, item) => partial.SelectMany(owners => takers(item).Select(agent => (int[])[.. owners, agent]))
        );
}
