using Evenhand.Checking;
using Evenhand.Exact;
using Google.OrTools.Graph;

namespace Evenhand.Tests.Solving;

/// <summary>Hundreds of people, where the auction, smoothing and the linear programs do the work, and enumeration cannot follow.</summary>
public class CrowdTests
{
    private static readonly SolveOptions Unlimited = new() { TimeLimit = TimeSpan.Zero };

    [Fact]
    public void Contested_seats_agree_with_a_min_cost_flow() => Cases.ForSeeds(40, random =>
        {
            const long ForBeingServed = 1L << 42;
            const double Unit = 1e9;
            (int pupils, int workshops) = (random.Next(50, 400), random.Next(3, 40));
            int[] seats = [.. Enumerable.Range(0, workshops).Select(_ => random.Next(3 * pupils / workshops))];
            Agent[] agents = People(
                random,
                pupils,
                workshops,
                wishes: 3,
                random.GetItems([3, 1000], 1)[0],
                min: 0,
                max: 1,
                weighted: false
            );
            Result result = FastSolver.Solve(
                Instance.CreateWithRules(Items(seats), agents, new DivisionRules { Spare = random.Next(2) == 0 })
            );

            using var flow = new MinCostFlow();
            int sink = pupils + workshops;
            foreach ((int pupil, Agent agent) in agents.Index())
            {
                flow.SetNodeSupply(pupil, 1);
                flow.AddArcWithCapacityAndUnitCost(pupil, sink, 1, ForBeingServed);
                foreach ((string item, decimal value) in agent.Values)
                    flow.AddArcWithCapacityAndUnitCost(pupil, pupils + Number(item), 1, -(long)(Unit * Math.Log((double)value)));
            }
            foreach ((int workshop, int count) in seats.Index())
                flow.AddArcWithCapacityAndUnitCost(pupils + workshop, sink, count, 0);
            flow.SetNodeSupply(sink, -pupils);
            Assert.Equal(MinCostFlowBase.Status.OPTIMAL, flow.Solve());

            long unserved = pupils - result.Allocation.AgentsWithValue;
            Assert.Equal(Status.Optimal, result.Status);
            Assert.Equal((unserved * ForBeingServed - flow.OptimalCost()) / Unit, result.Allocation.LogProduct, 1e-6);
        });

    [Fact]
    public void A_few_items_each_end_lawful_and_close_to_a_bound_that_the_checker_confirms() => Cases.ForSeeds(12, random =>
        {
            (int people, int items, int each) = (random.Next(200, 300), random.Next(60, 150), random.Next(2, 5));
            int[] copies = [.. Enumerable.Repeat(people * each / items + random.Next(3), items)];
            int wishes = random.GetItems([15, items], 1)[0];
            Agent[] agents = People(
                random,
                people,
                items,
                wishes,
                random.GetItems([5, 1000], 1)[0],
                random.Next(2),
                each,
                random.Next(2) == 0
            );
            Result result = FastSolver.Solve(
                Instance.CreateWithRules(Items(copies), agents, new DivisionRules { Spare = random.Next(2) == 0 })
            );
            Assert.InRange(result.Gap, 0, 0.005);
            Assert.DoesNotContain(Checker.Check(Claim.Of(result)), finding => finding.Verdict == Verdict.Failed);
        });

    [Fact]
    public void A_flow_alone_heeds_the_wishes_where_workshops_may_be_cancelled()
    {
        Instance instance = Instance.Create(
            Enumerable
                .Range(0, 10)
                .Select(item => new Item($"g{item}")
                {
                    Copies = 24,
                    MinCopies = 18,
                    Optional = true,
                }),
            People(new Random(1), 200, 10, wishes: 3, levels: 3, min: 1, max: 1, weighted: false)
        );
        Result result = FastSolver.Solve(
            instance,
            new SolveOptions { SwitchedOff = ["simulated annealing", "subgradient method", "pair model"] }
        );
        Assert.Equal(200, result.Allocation.AgentsWithValue);
    }

    [Fact]
    public void Friends_with_no_common_choice_cost_one_of_them_theirs()
    {
        const int Pairs = 40;
        Agent[] agents =
        [
            .. Enumerable
                .Range(0, 2 * Pairs)
                .Select(pupil => new Agent($"a{pupil}")
                {
                    Ranks =
                    [
                        [$"g{pupil}"],
                    ],
                    MinItems = 1,
                    MaxItems = 1,
                }),
        ];
        var rules = new DivisionRules { Spare = true, Together = [.. agents.Select(agent => agent.Name).Chunk(2)] };
        Result result = ExactSolver.Solve(Instance.CreateWithRules(Items([.. Enumerable.Repeat(2, 2 * Pairs)]), agents, rules), Unlimited);
        Assert.Equal((Status.Optimal, Pairs), (result.Status, result.Allocation.AgentsWithValue));
    }

    [Fact]
    public void A_senior_on_every_paper_is_proven_and_passes_the_check() => Cases.ForSeeds(3, random =>
        {
            const int Reviewers = 45;
            Agent[] agents =
            [
                .. People(random, Reviewers, 2 * Reviewers, wishes: 10, levels: 1, min: 0, max: null, weighted: false)
                    .Select(agent => new Agent(agent.Name) { Wants = [.. agent.Values.Keys] }),
            ];
            var seniors = new Limit
            {
                Agents = [.. agents.Take(Reviewers / 3).Select(agent => agent.Name)],
                Per = LimitScope.Item,
                Min = 1,
            };
            Item[] papers = Items([.. Enumerable.Repeat(3, 2 * Reviewers)]);
            Result result = ExactSolver.Solve(
                Instance.CreateWithRules(papers, agents, new DivisionRules { Limits = [seniors] }),
                Unlimited
            );
            Assert.Equal(Status.Optimal, result.Status);
            Assert.DoesNotContain(Checker.Check(Claim.Of(result)), finding => finding.Verdict == Verdict.Failed);
        });

    private static int Number(string item) => int.Parse(item[1..], CultureInfo.InvariantCulture);

    private static Item[] Items(int[] copies) => [.. copies.Select((count, item) => new Item($"g{item}") { Copies = count })];

    /// <summary>Items with low numbers are the popular ones.</summary>
    private static Agent[] People(Random random, int people, int items, int wishes, int levels, int min, int? max, bool weighted) =>
        [
            .. Enumerable
                .Range(0, people)
                .Select(agent => new Agent($"a{agent}")
                {
                    Values = Enumerable
                        .Range(0, items)
                        .OrderBy(item => random.NextDouble() * (item + 10))
                        .Take(wishes)
                        .ToDictionary(item => $"g{item}", _ => 1m + random.Next(levels)),
                    MinItems = min,
                    MaxItems = max,
                    Weight = weighted ? random.Next(1, 3) : 1,
                }),
        ];
}
