using Evenhand.Exact;
using Evenhand.Formats;
using Evenhand.Generation;
using Evenhand.Paper;
using Google.OrTools.Graph;

namespace Evenhand.Tests.Solving;

public class TwoValueApproxTests
{
    [Fact]
    public void Is_optimal_when_small_divides_big_or_is_zero() =>
        Cases.ForAll(
            1000,
            random => Cases.Ticks(random, Cases.WholeRatios, mostItems: 9),
            drawn =>
            {
                Result result = FastSolver.Solve(drawn.Instance);
                Assert.Equal(drawn.Optimum.Served, result.Allocation.AgentsWithValue);
                Assert.Equal(drawn.Optimum.LogProduct, result.Allocation.LogProduct, 1e-9);
                Assert.Equal(drawn.Items >= drawn.Agents || drawn.Ratio.Small == 0 ? Proof.Theorem : Proof.Prices, result.Proof);
                Assert.Equal(result.Allocation.LogProduct, result.PriceBound, 1e-9);
            }
        );

    [Fact]
    public void Is_within_the_papers_factor_at_other_ratios() =>
        Cases.ForAll(
            1000,
            random => Cases.Ticks(random, Cases.OtherRatios, mostItems: 9),
            drawn =>
            {
                Result result = FastSolver.Solve(drawn.Instance);
                Assert.Equal(drawn.Optimum.Served, result.Allocation.AgentsWithValue);
                Assert.True(1.0345 * result.NashWelfare >= drawn.Optimum.NashWelfare);
                Assert.NotEqual(Proof.Theorem, result.Proof);
            }
        );

    [Fact]
    public void Example_1_gives_7_and_5_fast_and_6_and_6_exactly()
    {
        Instance instance = InstanceReader.ReadFile(Files.Example("paper-example-1.json")).Instance;
        Result fast = FastSolver.Solve(instance),
            exact = ExactSolver.Solve(instance);
        Assert.Equal((7, 5, Status.Feasible), (fast.Allocation.ValueOf(0), fast.Allocation.ValueOf(1), fast.Status));
        Assert.Equal(6, fast.UpperBound, 1e-9);
        Assert.Equal((6, 6, Status.Optimal), (exact.Allocation.ValueOf(0), exact.Allocation.ValueOf(1), exact.Status));
    }

    [Fact]
    public void Does_not_stall_while_two_agents_hold_nothing()
    {
        Allocation allocation = FastSolver.Solve(Files.Read("name,a,b,c\nAna,x,x,x\nBen,,,\nCleo,,,").Instance).Allocation;
        Assert.Equal([1, 1, 1], Enumerable.Range(0, 3).Select(agent => allocation.ItemsOf(agent).Count));
    }

    [Fact]
    public void Spreads_worthless_items_instead_of_piling_them_up()
    {
        Allocation allocation = FastSolver
            .Solve(Files.Read("name,a,b,c,d\nAna,,,,\nBen,,,,", new ReadOptions { Values = new TwoValues(1, 0) }).Instance)
            .Allocation;
        Assert.Equal([2, 2], Enumerable.Range(0, 2).Select(agent => allocation.ItemsOf(agent).Count));
    }

    [Theory]
    [InlineData(Family.Uniform)]
    [InlineData(Family.Skewed)]
    [InlineData(Family.Chain)]
    [InlineData(Family.Sparse)]
    [InlineData(Family.Nested)]
    [InlineData(Family.Popular)]
    public void Phase_1_is_as_even_as_a_min_cost_flow_and_its_prices_meet_it(Family family) => Cases.ForSeeds(25, random =>
        {
            Instance instance = new Generator(
                family,
                random.Next(1, 200),
                random.Next(900),
                random.Next(1, 5),
                random.GetItems(Cases.WholeRatios, 1)[0],
                random.Next()
            ).ToInstance();
            Allocation split = Balance.SplitWanted(instance);
            Assert.Equal(CheapestFlow(instance), split.Wanted.Sum(load => load * (load + 1L) / 2));
            Result result = FastSolver.Solve(instance);
            Assert.Equal(result.Allocation.LogProduct, result.PriceBound, 1e-8);
        });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Follows_a_path_as_long_as_the_instance(int maxItems)
    {
        InstanceBuilder builder = new Generator(Family.Path, 200_000).ToBuilder();
        builder.DefaultMaxItems = maxItems == 1 ? Rules.NoLimit : maxItems;
        Result result = FastSolver.Solve(builder.Build(), new SolveOptions { TimeLimit = TimeSpan.Zero });
        Assert.Equal((Status.Optimal, 2, 2), (result.Status, result.Fairness.LowestValue, result.Fairness.HighestValue));
    }

    [Fact]
    public void Plenty_of_wishes_are_split_as_evenly_as_a_min_cost_flow_splits_them() => Cases.ForSeeds(60, random =>
        {
            (int agents, int items) = (random.Next(20, 80), random.Next(100, 400));
            int unwanted = random.Next(3) * random.Next(20);
            Instance instance = Instance.Create(
                Enumerable.Range(0, items).Select(item => new Item($"g{item}")),
                Enumerable
                    .Range(0, agents)
                    .Select(agent => new Agent($"a{agent}")
                    {
                        // A third of the people want only the first half, so the order of the items misleads.
                        Wants =
                        [
                            .. Enumerable
                                .Range(unwanted, (items - unwanted) / (agent % 3 == 0 ? 2 : 1))
                                .Where(_ => random.Next(3) > 0)
                                .Select(item => $"g{item}"),
                        ],
                    }),
                new TwoValues(1, 0)
            );
            Assert.Equal(CheapestFlow(instance), FastSolver.Solve(instance).Allocation.Wanted.Sum(load => load * (load + 1L) / 2));
        });

    [Fact]
    public void A_large_instance_has_the_same_wishes_from_both_sides()
    {
        Valuation valuation = new Generator(Family.Skewed, 3001, 250_001).ToInstance().Valuation;
        Assert.Equal(valuation.Wanters.Edges, valuation.Wishes.Edges);
        Assert.True(
            Enumerable.Range(0, 250_001).All(item => valuation.Wanters[item].ToArray().All(agent => valuation.Wishes.Contains(agent, item)))
        );
    }

    [Fact]
    public void A_seed_gives_every_row_its_chance_and_repeats_itself()
    {
        Instance instance = Files.Read("name,piano\nAna,x\nBen,x\nCleo,x").Instance;
        int Winner(int seed) => FastSolver.Solve(instance, new SolveOptions { Seed = seed }).Allocation.Holders[0][0];
        int[] winners = [.. Enumerable.Range(0, 600).Select(Winner)];
        Assert.All(Enumerable.Range(0, 3), agent => Assert.InRange(winners.Count(winner => winner == agent), 160, 240));
        Assert.Equal(winners, Enumerable.Range(0, 600).Select(Winner));
    }

    private static long CheapestFlow(Instance instance)
    {
        using var flow = new MinCostFlow();
        int agents = instance.Agents.Count,
            sink = agents + instance.Items.Count,
            wanted = 0;
        for (int agent = 0; agent < agents; agent++)
        {
            foreach ((int rank, int item) in instance.Wishes[agent].ToArray().Index())
            {
                flow.AddArcWithCapacityAndUnitCost(agents + item, agent, 1, 0);
                flow.AddArcWithCapacityAndUnitCost(agent, sink, 1, rank + 1);
            }
        }
        foreach (int item in instance.Wishes.Targets.Take(instance.Wishes.Edges).Distinct())
        {
            flow.SetNodeSupply(agents + item, 1);
            wanted++;
        }
        flow.SetNodeSupply(sink, -wanted);
        Assert.Equal(MinCostFlowBase.Status.OPTIMAL, flow.Solve());
        return flow.OptimalCost();
    }
}
