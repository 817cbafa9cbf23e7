using Evenhand.Checking;
using Evenhand.Exact;
using Evenhand.Exact.Bundles;
using Evenhand.Exact.Solvers;
using Evenhand.Fairness;
using Evenhand.Formats;

namespace Evenhand.Tests.Solving;

/// <summary>Every mix of rules, held against enumeration.</summary>
public class FurtherRulesTests
{
    private static readonly SolveOptions Unlimited = new() { TimeLimit = TimeSpan.Zero };

    [Fact]
    public void The_exact_solver_proves_the_optimum() =>
        ForAll(2000, (drawn, random) => Hold(drawn, instance => ExactSolver.Solve(instance, Seeded(random)), mustProve: true));

    [Fact]
    public void The_fast_solver_is_lawful_and_honest() =>
        ForAll(1500, (drawn, random) => Hold(drawn, instance => FastSolver.Solve(instance, Seeded(random))));

    [Fact]
    public void A_solve_that_is_cut_short_is_lawful_and_honest() => ForAll(1000, (drawn, random) =>
        {
            using var stop = new CancellationTokenSource();
            int reports = random.Next(4);
            if (random.Next(3) == 0)
                stop.Cancel();
            var options = new SolveOptions { Progress = new Watcher(_ => stop.CancelAfter(reports-- <= 0 ? 0 : -1)) };
            Assert.True(
                Record.Exception(() => Hold(drawn, instance => ExactSolver.Solve(instance, options, stop.Token))) is var error
                    && error is null or NoAnswerYetException,
                $"{error}"
            );
        });

    // Prices settle nearly every tiny case first, so the integer program is also tried alone, from poor prices.
    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public void The_integer_program_values_no_allocation_too_low(int mostListed) => ForAll(300, (drawn, random) =>
        {
            if (drawn.Lawful.Count == 0)
                return;
            Outcome optimum = drawn.Optimum;
            Instance instance = drawn.ToInstance().WithUnitWeights();
            int[] worst = drawn
                .Lawful.Where(bundles =>
                    drawn.Score(bundles) is var score && (score.Copies, score.Served) == (optimum.Copies, optimum.Served)
                )
                .MinBy(drawn.Score);
            var incumbent = new Search.Incumbent(instance, Unlimited, Running.Deadline.None);
            incumbent.Offer(Allocation.Create(instance, worst.Select(drawn.ItemsOf)));
            var decomposition = new Pricing.Decomposition(instance, drawn.Spare ? null : optimum.Copies);
            double[] prices = [.. decomposition.Rows.Select((_, row) => decomposition.Allowed(row, random.NextDouble() - 0.3))];
            var lagrangian = new Pricing.Lagrangian(decomposition, prices, incumbent.Best.Score, incumbent.Deadline);
            var candidates = new Candidates(
                lagrangian,
                lagrangian.Bound - incumbent.Best.LogProduct + 1e-8,
                _ => mostListed,
                incumbent.Deadline
            );
            var whole = new IntegerMaster(incumbent, candidates, []);
            Programs.Outcome outcome = OrTools.Default.Solve(whole.Model.Program, incumbent.Deadline);

            double best = optimum.LogProduct / drawn.ToInstance().WeightUnit;
            Assert.InRange(lagrangian.Bound, best - 1e-9, double.MaxValue);

            // Bundles know nothing of linked items, so with those the program is only a relaxation.
            bool isRelaxed = drawn.Linked.Length > 1;
            Assert.True(isRelaxed || drawn.IsLawful(RuledCase.BundlesOf(decomposition.ToAllocation(whole.Model.Read(outcome)))));
            double excess =
                isRelaxed ? double.PositiveInfinity
                : mostListed > 0 ? 1e-9
                : 0.1;
            if (whole.IsWellScaled)
                Assert.InRange(whole.Model.Offset + outcome.Bound, best - 1e-9, best + excess);
        });

    [Fact]
    public void The_check_finds_a_broken_rule_exactly_when_there_is_one() => ForAll(3000, (drawn, random) =>
        {
            int[] bundles = drawn.Lawful.Count == 0 ? new int[drawn.Flow.Agents] : [.. drawn.Lawful[random.Next(drawn.Lawful.Count)]];
            for (int flips = random.Next(3); flips > 0 && drawn.Flow.Items > 0; flips--)
                bundles[random.Next(bundles.Length)] ^= 1 << random.Next(drawn.Flow.Items);
            Allocation allocation = Allocation.Create(drawn.ToInstance(), bundles.Select(drawn.ItemsOf));
            Assert.Equal(drawn.IsLawful(bundles), Checker.Check(new Claim(allocation))[0].Verdict == Verdict.Verified);
            Assert.Equal(drawn.IsLawful(bundles), Placement.Lawfulness.IsLawful(allocation));
        });

    [Fact]
    public void A_view_is_the_best_part_that_the_person_could_hold() => ForAll(1500, (drawn, random) =>
        {
            if (drawn.Lawful.Count == 0)
                return;
            int[] bundles = drawn.Lawful[random.Next(drawn.Lawful.Count)];
            decimal[] own = drawn.Score(bundles).Values;
            FairnessAudit audit = FairnessAudit.Of(Allocation.Create(drawn.ToInstance(), bundles.Select(drawn.ItemsOf)));
            Assert.Equal(
                drawn.Flow.EachAgent.Count(agent => drawn.Flow.EachAgent.Any(other => Envies(agent, other))),
                audit.EnvyFree.Failures
            );
            Assert.All(drawn.Flow.EachAgent, agent => Assert.NotEmpty(audit.Explain(agent)));

            bool Envies(int agent, int other) =>
                Enumerable
                    .Range(0, 1 << drawn.Flow.Items)
                    .Where(part => (part & ~bundles[other]) == 0 && drawn.MayHold(agent, part, minimums: false))
                    .Any(part =>
                        drawn.ItemsOf(part).Sum(item => drawn.Flow.Values[agent][item]) * drawn.Flow.Weights[agent]
                        > own[agent] * drawn.Flow.Weights[other]
                    );
        });

    [Fact]
    public void Ties_go_to_the_fewest_reluctant_and_then_the_most_willing() => ForAll(1500, (drawn, _) =>
        {
            if (drawn.Lawful.Count == 0)
                return;
            int[] got = RuledCase.BundlesOf(ExactSolver.Solve(drawn.ToInstance(), Unlimited).Allocation);
            IEnumerable<int[]> alike = drawn.Lawful.Where(other =>
                RuledCase.Copies(other) == RuledCase.Copies(got)
                && drawn.Flow.EachAgent.All(agent => Values(agent, other).SequenceEqual(Values(agent, got)))
            );
            Assert.Equal(alike.Min(Merit), Merit(got));

            IEnumerable<decimal> Values(int agent, int[] bundles) =>
                drawn.ItemsOf(bundles[agent]).Select(item => drawn.Flow.Values[agent][item]).Where(value => value > 0).Order();

            (int, int) Merit(int[] bundles) => (Count(bundles, -1), -Count(bundles, 1));

            int Count(int[] bundles, int leaning) =>
                drawn.Flow.EachAgent.Sum(agent => drawn.ItemsOf(bundles[agent]).Count(item => drawn.Leanings[agent][item] == leaning));
        });

    [Fact]
    public void Instance_JSON_keeps_every_rule() => ForAll(300, (drawn, random) =>
        {
            string json = Json(drawn.ToInstance(random.Next(2) == 0, random.Next(2) == 0, drawn.Lawful.FirstOrDefault()));
            Assert.Equal(json, Json(Files.Read(json).Instance));
            Hold(drawn, instance => ExactSolver.Solve(Files.Read(Json(instance)).Instance, Unlimited), mustProve: true);
        });

    [Theory]
    [InlineData(4485)] // settling ties moves a needed copy to where it is needless
    [InlineData(10541)] // the bound is flat along a direction, in which prices can run off until rounding spoils it
    [InlineData(3093)] // prices stall, and the same linear program would be solved again and again
    public void Rare_draws_are_proven_too(int seed)
    {
        var random = new Random(seed);
        Hold(
            new RuledCase(random),
            instance => ExactSolver.Solve(instance, new SolveOptions { Seed = Seeded(random).Seed }),
            mustProve: true
        );
    }

    internal static string Json(Instance instance) => Files.Text(stream => InstanceWriter.WriteJson(instance, stream));

    internal static SolveOptions Seeded(Random random) =>
        new() { TimeLimit = TimeSpan.Zero, Seed = random.Next(3) == 0 ? random.Next() : null };

    internal static void ForAll(int count, Action<RuledCase, Random> test) => Cases.ForSeeds(count, random =>
        {
            var drawn = new RuledCase(random);
            if (Record.Exception(() => test(drawn, random)) is { } error)
                throw new InvalidOperationException(
                    string.Join(' ', Json(drawn.ToInstance()).Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)),
                    error
                );
        });

    private static void Hold(RuledCase drawn, Func<Instance, Result> solve, bool mustProve = false)
    {
        Instance instance = drawn.ToInstance();
        if (drawn.Optimum is not { } optimum)
        {
            Exception refusal = Record.Exception(() => solve(instance));
            Assert.IsType<UnmeetableRulesException>(refusal is NoAnswerYetException ? throw refusal : refusal);
            return;
        }

        Result result = solve(instance);
        int[] bundles = RuledCase.BundlesOf(result.Allocation);
        Outcome got = drawn.Score(bundles);
        Assert.True(drawn.IsLawful(bundles));
        Assert.True(result.Status == Status.Optimal || !mustProve, string.Join(' ', result.Notes));
        if (result.Status == Status.Optimal)
            Assert.Equal((optimum.Copies, optimum.Served, true), (got.Copies, got.Served, got.LogProduct >= optimum.LogProduct - 3e-8));
        else
            Assert.InRange(result.UpperBound, optimum.NashWelfare * (1 - 1e-11), double.MaxValue);
        if (drawn.Spare)
            Assert.DoesNotContain(
                drawn.Flow.EachAgent.SelectMany(agent => drawn.ItemsOf(bundles[agent]).Select(item => (agent, item))),
                pair => IsNeedless(pair.agent, pair.item)
            );
        if (result.Fairness.ParetoOptimal == true)
            Assert.DoesNotContain(drawn.Lawful.Select(drawn.Score), other =>
                other.Values.Sum() > got.Values.Sum() && other.Values.Zip(got.Values).All(pair => pair.First >= pair.Second)
            );
        AssertPasses(result, null);

        bool IsNeedless(int agent, int item) =>
            drawn.Flow.Values[agent][item] == 0
            && drawn.IsLawful([.. bundles.Select((bundle, owner) => owner == agent ? bundle & ~(1 << item) : bundle)]);
    }

    /// <summary>The result goes through its JSON, as it does on its way to the check command.</summary>
    internal static void AssertPasses(Result result, Result fresh)
    {
        byte[] json = Files.Bytes(stream => ResultWriter.Write(result, stream, ResultFormat.Json));
        IReadOnlyList<Finding> findings = Checker.Check(
            ResultReader.Read(new MemoryStream(json), "result", result.Allocation.Instance),
            fresh
        );
        Assert.True(
            findings.All(finding => finding.Verdict != Verdict.Failed),
            string.Join('\n', findings.Select(finding => $"{finding.Verdict} {finding.Subject}: {finding.Text}"))
        );
    }
}
