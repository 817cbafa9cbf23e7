using Evenhand.Exact;
using Evenhand.Exact.Solvers;
using Evenhand.Pairs;
using Evenhand.Programs;
using Evenhand.Running;
using Evenhand.Search;

namespace Evenhand.Tests.Solving;

/// <summary>The loop that runs the methods, and the methods on pairs at sizes that enumeration cannot reach.</summary>
public class PortfolioTests
{
    private static readonly SolveOptions Unlimited = new() { TimeLimit = TimeSpan.Zero };

    [Fact]
    public void Turns_are_merged_by_their_work_however_long_they_take()
    {
        List<string> TraceWith(int slowMethod)
        {
            List<string> trace = [];
            var options = new SolveOptions { Trace = trace.Add };
            var portfolio = new Portfolio(new Incumbent(Reviews(new Random(0), 4, 4), options, Deadline.None), options);
            portfolio.Add(
                new[] { 30, 70, 20 }.Select(
                    (work, index) => (Func<Subsolver>)(() => new Busy($"m{index}", work, index == slowMethod ? 15 : 0))
                )
            );
            portfolio.Run(lanes: 2);
            return trace;
        }

        List<string> first = TraceWith(slowMethod: 0);
        Assert.Equal(["m0", "m2", "m1"], first.Take(3).Select(line => line.Split(' ', ':')[1]));
        Assert.Equal(12, first.Count);
        Assert.Equal(first, TraceWith(slowMethod: 1));
        Assert.Equal(first, TraceWith(slowMethod: 2));
    }

    [Fact]
    public void An_answer_that_is_shared_early_arrives_by_its_work_however_long_that_takes()
    {
        Allocation answer = FastSolver.Solve(Reviews(new Random(0), 8, 8)).Allocation;
        string[] TraceWith(int sharerSleeps, int otherSleeps)
        {
            List<string> trace = [];
            var options = new SolveOptions { Trace = trace.Add };
            var portfolio = new Portfolio(new Incumbent(answer.Instance, options, Deadline.None), options);
            portfolio.Add([() => new Busy("sharer", 100, sharerSleeps) { Shared = answer }, () => new Busy("other", 20, otherSleeps)]);
            portfolio.Run(lanes: 2, () => trace.Count == 3);
            return [.. trace.Select(line => line.Split(',')[0])];
        }

        string[] expected = ["Method other: no gain.", "Method other: no gain.", "Method sharer: a first answer"];
        Assert.Equal(expected, TraceWith(sharerSleeps: 0, otherSleeps: 15));
        Assert.Equal(expected, TraceWith(sharerSleeps: 30, otherSleeps: 0));
    }

    [Fact]
    public void Pooled_pairs_are_placed_apart_though_the_model_leaves_that_out() => Cases.ForSeeds(2, random =>
        {
            string[] names = [.. Enumerable.Range(0, 300).Select(agent => $"a{agent}")];
            Instance instance = Instance.CreateWithRules(
                Enumerable.Range(0, 250).Select(item => new Item($"g{item}") { Copies = 4 }),
                names.Select(name => new Agent(name) { MaxItems = 4, Conflicts = [$"g{random.Next(250)}"] }),
                new DivisionRules
                {
                    Limits =
                    [
                        .. names
                            .Chunk(3)
                            .Select(colleagues => new Limit
                            {
                                Agents = colleagues,
                                Per = LimitScope.Item,
                                Max = 1,
                            }),
                    ],
                }
            );
            var model = new PairModel(new Levels.Objective(instance), [0, 0], known: null, Deadline.None);
            var pooling = new Pooling(instance, model.Matrix, pools: true, listsWishes: false);
            pooling.AddTo(model);
            model.AddRows([0, double.PositiveInfinity], [0, 0]);
            Allocation placed = pooling.Read(
                model,
                OrTools.Default.SolveWithin(model.Program, Deadline.None, long.MaxValue / 2),
                Deadline.None
            );
            Assert.InRange(pooling.Variables, 1, 600);
            Assert.Equal(1000, placed.Bundles.Edges);
            Assert.All(Enumerable.Range(0, 250), item => Assert.Distinct(placed.Holders[item].ToArray().Select(agent => agent / 3)));
        });

    [Fact]
    public void The_trace_says_what_each_method_gained_and_repeats_with_the_answer() => Cases.ForSeeds(3, random =>
        {
            Instance instance = Reviews(random, 24, 40);
            (string Trace, string Bundles) Solve()
            {
                List<string> trace = [];
                Result result = ExactSolver.Solve(instance, new SolveOptions { TimeLimit = TimeSpan.Zero, Trace = trace.Add });
                Assert.Equal(Status.Optimal, result.Status);
                return (string.Join('\n', trace), string.Join(',', result.Allocation.Bundles.Pairs()));
            }

            (string Trace, string Bundles) first = Solve();
            Assert.Matches("Method [a-z ]+: a first answer, with Nash welfare", first.Trace);
            Assert.Equal(first, Solve());
        });

    [Fact]
    public void Pooling_keeps_the_optimum_of_the_model_with_every_pair() => Cases.ForSeeds(6, random =>
        {
            Incumbent incumbent = Opened(Reviews(random, 20, 30));
            Assert.Equal(Optimum(pools: false).Bound, Optimum(pools: true).Bound, 1e-6);
            Assert.True(Optimum(pools: true).Variables < Optimum(pools: false).Variables / 2);

            (double Bound, long Variables) Optimum(bool pools)
            {
                var model = new PairModel(incumbent.Objective, incumbent.Levels.Losses, incumbent.Best, Deadline.None);
                var pooling = new Pooling(incumbent.Instance, model.Matrix, pools, listsWishes: true);
                pooling.AddTo(model);
                model.AddRows(incumbent.Levels.Losses, new double[incumbent.Levels.Losses.Length]);
                new Welfare(incumbent.Instance).AddTo(model);
                Programs.Outcome outcome = OrTools.Default.SolveWithin(model.Program, Deadline.None, long.MaxValue / 2);
                return (model.Offset + outcome.Bound, pooling.Variables);
            }
        });

    [Fact]
    public void The_fast_solver_heeds_the_wishes_under_rules_across_people()
    {
        Result result = FastSolver.Solve(Reviews(new Random(1), 300, 600), Unlimited);
        Assert.Equal((1800, null), (result.Allocation.Bundles.Edges, result.OpenLevel));
        Assert.InRange(result.Gap, 0, 0.03);
    }

    [Fact]
    public void Local_search_wins_back_the_wishes_that_a_search_for_a_level_ignored() => Cases.ForSeeds(3, random =>
        {
            Instance instance = Reviews(random, 40, 60);
            var run = new Evenhand.Solving.SolveRun(instance, Unlimited, OrTools.Default, default);
            run.Search(
                [() => new PairSearch(OrTools.Default, 1000 * Deadline.Millisecond, incumbent => !incumbent.Levels.AreMet)],
                lanes: 1
            );
            double[] losses = run.Incumbent.Levels.Losses;
            double blind = run.Incumbent.Best.NashWelfare;
            Annealer.Polish(run.Incumbent);
            double optimum = ExactSolver.Solve(instance, Unlimited).NashWelfare;
            Assert.Equal(losses, run.Incumbent.Levels.Losses);
            Assert.InRange(blind, 0, 0.8 * optimum);
            Assert.InRange(run.Incumbent.Best.NashWelfare, 0.97 * optimum, optimum * (1 + 1e-9));
        });

    [Fact]
    public void A_copy_in_doubt_is_named_and_does_not_widen_the_gap()
    {
        // No flow knows the limit on all shifts together.
        string[] times = ["Mon 00:00-06:00", "Mon 04:00-10:00", "Mon 08:00-14:00", "Mon 12:00-18:00"];
        Instance instance = Instance.CreateWithRules(
            times.Select((time, index) => new Item($"s{index}") { Times = [time] }),
            [new Agent("Ana") { Wants = ["s0", "s2"] }, new Agent("Ben") { Wants = ["s1"] }],
            new DivisionRules { Limits = [new Limit { Per = LimitScope.All, Max = 3 }] }
        );
        Result result = FastSolver.Solve(instance, new SolveOptions { SwitchedOff = ["pair model"] });
        Assert.Equal((Status.Feasible, "One more copy might be handed out."), (result.Status, result.OpenLevel));
        Assert.Equal(0, result.Gap, 1e-6);
        Assert.True(result.UpperBound > result.NashWelfare * 1.01);
    }

    private static Incumbent Opened(Instance instance)
    {
        var run = new Evenhand.Solving.SolveRun(instance, Unlimited, PlainSearch.Solver, default);
        run.Open();
        return run.Incumbent;
    }

    /// <summary>Three reviewers on each paper, one of them senior, with even loads and wishes that crowd on the first papers.</summary>
    private static Instance Reviews(Random random, int agents, int items) =>
        Instance.CreateWithRules(
            Enumerable.Range(0, items).Select(item => new Item($"g{item}") { Copies = 3 }),
            Enumerable
                .Range(0, agents)
                .Select(agent => new Agent($"a{agent}")
                {
                    Wants = [.. Enumerable.Range(0, 8).Select(_ => $"g{(int)(items * Math.Pow(random.NextDouble(), 1.5))}")],
                }),
            new DivisionRules
            {
                EvenLoads = true,
                Limits =
                [
                    new Limit
                    {
                        Agents = [.. Enumerable.Range(0, agents * 2 / 5).Select(agent => $"a{agent}")],
                        Per = LimitScope.Item,
                        Min = 1,
                    },
                ],
            }
        );

    /// <summary>Four turns of so much work, each of which takes so many milliseconds. Halfway through it may share an answer.</summary>
    private sealed class Busy(string name, long work, int milliseconds) : Subsolver
    {
        private int _turns;

        public Allocation Shared { get; init; }

        public override string Name => name;

        public override string Activity => name;

        public override bool KnowsLevels => true;

        public override bool Applies(Incumbent incumbent) => _turns < 4;

        public override void Run(Incumbent incumbent, long budget)
        {
            _turns++;
            Thread.Sleep(milliseconds);
            incumbent.Deadline.Spend(work / 2);
            if (Shared is not null)
                incumbent.Share(() => Shared);
            incumbent.Deadline.Spend(work / 2);
        }
    }
}
