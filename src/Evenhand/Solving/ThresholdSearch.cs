using Evenhand.Levels;
using Evenhand.Pairs;
using Evenhand.Search;

namespace Evenhand.Solving;

/// <summary>
/// The threshold method for bottleneck problems (Edmonds and Fulkerson, 1970). It picks a loss between a level's floor and its
/// best, and asks for an allocation that keeps those thresholds. Where they come to plain rules, the opening methods answer
/// either way. Otherwise simulated annealing mends the best allocation, and a failure only makes the next step smaller.
/// </summary>
internal sealed class ThresholdSearch : Subsolver
{
    // The smallest step is tried so often, each time four times as long.
    private const int LastTries = 4;

    private readonly Dictionary<int, Attempts> _attempts = [];

    public override string Name => "threshold search";

    public override string Activity => "helping the worst off";

    public override bool KnowsLevels => true;

    public override bool Applies(Incumbent incumbent) => incumbent.HasAnswer && NextLevel(incumbent) is not null;

    public override void Run(Incumbent incumbent, long budget)
    {
        int level = NextLevel(incumbent)!.Value;
        Attempts attempts = AttemptsAt(incumbent, level);
        double[] best = incumbent.Levels.Losses!;
        double step = Math.Max(1, Math.Floor((best[level] - incumbent.Levels.Floor(level)) * attempts.Share));
        double[] aim = incumbent.Objective.FreeFrom(
            level + 1,
            [.. best[..level], best[level] - step, .. incumbent.Levels.Hoped()[(level + 1)..]]
        );
        bool isRuledOut = incumbent.Objective.Levels[level].Restricts && Probe(incumbent, level, aim);
        if (isRuledOut)
            incumbent.Levels.Raise(level, aim[level] + 1, best, bySearch: true);
        else if (!IsReached())
            Annealer.Reach(incumbent, aim, level, effort: 1 << 2 * attempts.Failures);

        if (isRuledOut || IsReached())
            _attempts[level] = attempts with { Share = Math.Min(0.5, 2 * attempts.Share) };
        else
            _attempts[level] = step > 1 ? attempts with { Share = attempts.Share / 4 } : attempts with { Failures = attempts.Failures + 1 };

        bool IsReached() => Objective.Compare(incumbent.Levels.Losses.AsSpan(..(level + 1)), aim.AsSpan(..(level + 1))) <= 0;
    }

    /// <summary>Solves under the plain rules that the aim implies. Returns whether that proves it out of reach.</summary>
    private static bool Probe(Incumbent incumbent, int level, double[] aim)
    {
        var options = new SolveOptions();
        var probe = new Incumbent(incumbent.Objective.Derive(aim, level + 1).ApplyTo(incumbent.Instance), options, incumbent.Deadline);
        var portfolio = new Portfolio(probe, options);
        portfolio.Add(Methods.Opening);
        try
        {
            portfolio.Run(lanes: 1, () => IsOutOfReach() || (probe.HasAnswer && probe.Levels.AreMet));
        }
        catch (UnmeetableRulesException)
        {
            return true;
        }
        if (probe.HasAnswer)
            incumbent.Offer(probe.Best.For(incumbent.Instance));
        return IsOutOfReach();

        bool IsOutOfReach()
        {
            int? most = probe.Objective.CopiesAt(probe.Levels.Hoped());
            int? needed = incumbent.Objective.CopiesAt(aim);
            return probe.IsInfeasible || most < needed || ((most is null || most == needed) && probe.Levels.Hoped()[^1] > aim[level - 1]);
        }
    }

    private int? NextLevel(Incumbent incumbent)
    {
        for (int level = 0; level < incumbent.Objective.Served; level++)
            if (
                incumbent.Objective.Levels[level] is Bottleneck
                && incumbent.Levels.Losses![level] > incumbent.Levels.Floor(level)
                && AttemptsAt(incumbent, level).Failures < LastTries
            )
                return level;
        return null;
    }

    /// <summary>What has been tried no longer counts once the level, or one above it, has improved.</summary>
    private Attempts AttemptsAt(Incumbent incumbent, int level)
    {
        double[] losses = incumbent.Levels.Losses![..(level + 1)];
        return !_attempts.TryGetValue(level, out Attempts? known) || known.Losses.AsSpan().CommonPrefixLength(losses) < level
                ? new Attempts(losses, Share: 1, Failures: 0)
            : known.Losses[level] == losses[level] ? known
            : new Attempts(losses, known.Share, Failures: 0);
    }

    /// <summary>At these best losses: the share of the way to the floor that the next step goes, and how often the smallest step has failed.</summary>
    private sealed record Attempts(double[] Losses, double Share, int Failures);
}
