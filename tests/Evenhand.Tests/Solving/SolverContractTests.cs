using Evenhand.Checking;
using Evenhand.Exact;

namespace Evenhand.Tests.Solving;

/// <summary>What every solver promises, whatever the instance, held against enumeration.</summary>
public abstract class SolverContract
{
    protected virtual bool AlwaysProves => false;

    [Theory]
    [InlineData(With.Nothing)]
    [InlineData(With.Conflicts)]
    [InlineData(With.Copies)]
    [InlineData(With.Limits)]
    [InlineData(With.Weights)]
    [InlineData(With.AllRules)]
    public void Keeps_its_promises_on_ticks(With rules) =>
        Cases.ForAll(
            rules == With.AllRules ? 600 : 200,
            random => Cases.Ticks(random, Cases.AllRatios, rules, 4, rules.HasFlag(With.Copies) ? 6 : 8),
            Hold
        );

    [Theory]
    [InlineData(With.Nothing)]
    [InlineData(With.AllRules)]
    public void Keeps_its_promises_on_points(With rules) => Cases.ForAll(300, random => Cases.Points(random, rules), Hold);

    [Fact]
    public void Keeps_its_promises_on_awkward_instances() => Cases.ForAll(2000, Cases.Awkward, Hold);

    [Theory]
    [InlineData(20391)] // someone wants only an item without copies
    [InlineData(5443)] // the heaviest weight is that of someone who can get nothing
    [InlineData(6901)] // everyone must get an item, so that the bound is flat in its price
    [InlineData(13963)] // the only one who can be served weighs 1e-10 of another
    [InlineData(28481)] // the same, where the heavy one wants only an item without copies
    [InlineData(49952)] // the same, where the answer falls short and the gap must say so
    public void Prices_stay_small_enough_to_add_up_exactly(int seed) => Hold(Cases.Awkward(new Random(seed)));

    protected abstract Result Solve(Instance instance);

    private void Hold(Case drawn)
    {
        if (drawn.Optimum is not { } optimum)
        {
            var refusal = Assert.Throws<UnmeetableRulesException>(() => Solve(drawn.Instance));
            foreach (int agent in drawn.EachAgent.Where(agent => !refusal.Agents.Contains($"a{agent}")))
                drawn.Min[agent] = 0;
            Assert.Empty(drawn.Outcomes());
            return;
        }

        Result result = Solve(drawn.Instance);
        Outcome got = drawn.Judge(result.Allocation);
        double unit = (double)drawn.Weights.Average();
        Assert.Equal(optimum.Copies, got.Copies);
        Assert.Equal(drawn.Copies.Sum() - got.Copies, result.Unallocated.Sum(leftover => leftover.Copies));
        Assert.Equal(got.Served, result.Allocation.AgentsWithValue);
        Assert.Equal(got.LogProduct, result.Allocation.LogProduct, 1e-10 * unit);
        Assert.Equal(got.NashWelfare, result.NashWelfare, 1e-11 * got.NashWelfare);
        // Where all who are served weigh next to nothing beside someone who is not, doubles cannot carry a proof.
        double servedWeight = drawn
            .EachAgent.Where(agent => result.Allocation.ValueOf(agent) > 0)
            .Sum(agent => (double)drawn.Weights[agent]);
        if (AlwaysProves && !(servedWeight > 0 && servedWeight < 2e-7 * (double)drawn.Weights.Max()))
            Assert.Equal(Status.Optimal, result.Status);
        if (result.Status == Status.Optimal)
            Assert.Equal((optimum.Served, true), (got.Served, got.LogProduct >= optimum.LogProduct - 1e-8 * unit));
        else
            Assert.True(
                result.UpperBound >= optimum.NashWelfare * (1 - 1e-12),
                $"The bound {result.UpperBound} is below {optimum.NashWelfare}."
            );
        if (got.Served == optimum.Served)
            Assert.True(
                result.PriceBound >= optimum.LogProduct - 1e-9 * unit,
                $"The prices' bound {result.PriceBound} is below {optimum.LogProduct}."
            );
        Assert.Empty(
            Checker
                .Check(Claim.Of(result))
                .Where(finding => finding.Verdict == Verdict.Failed)
                .Select(finding => $"{finding.Subject}: {finding.Text}")
        );
    }
}

public class FastSolverContractTests : SolverContract
{
    protected override Result Solve(Instance instance) => FastSolver.Solve(instance);
}

public class ExactSolverContractTests : SolverContract
{
    protected override bool AlwaysProves => true;

    protected override Result Solve(Instance instance) => ExactSolver.Solve(instance, new SolveOptions { TimeLimit = TimeSpan.Zero });
}

public class LotteryContractTests : SolverContract
{
    protected override Result Solve(Instance instance) => FastSolver.Solve(instance, new SolveOptions { Seed = 7 });
}

/// <summary>The exact solver, cancelled at one or another of its first reports.</summary>
public class CutShortContractTests : SolverContract
{
    protected override Result Solve(Instance instance)
    {
        using var stop = new CancellationTokenSource();
        int reports = instance.Wishes.Edges % 6;
        Result result = ExactSolver.Solve(
            instance,
            new SolveOptions
            {
                Progress = new Watcher(_ =>
                {
                    if (reports-- == 0)
                        stop.Cancel();
                }),
            },
            stop.Token
        );

        // The paper's phases are always finished.
        if (instance.Valuation.OthersCount)
            Assert.False(FastSolver.Solve(instance).Allocation.Score.Beats(result.Allocation.Score));
        return result;
    }
}

public sealed class Watcher(Action<SolveProgress> see) : IProgress<SolveProgress>
{
    public void Report(SolveProgress value) => see(value);
}
