using Evenhand.Bundles;
using Evenhand.Exact.Solvers;
using Evenhand.Pricing;
using Evenhand.Programs;
using Evenhand.Results;

namespace Evenhand.Exact.Bundles;

/// <summary>
/// The exact search for everything beyond the paper. A linear program finds the best prices. If a gap remains, an integer program
/// chooses among the bundles whose regret is within a limit. Any allocation that it leaves out lies more than that limit below the
/// price bound, so the limit widens until it reaches the gap, and that is a proof.
/// </summary>
internal sealed class BundleSearch(Standing standing, Engine engine)
{
    private const double LongBundle = 5;
    private const long WorkForPrices = 1_000_000_000;

    private static readonly string Settings = Environment.GetEnvironmentVariable("SC")?.Replace(";", "\n") ??
        "separating/maxrounds = 0\nseparating/maxroundsroot = 3\npresolving/maxrounds = 0\npresolving/maxrestarts = 0\nheuristics/alns/freq = -1\nheuristics/rins/freq = -1\nheuristics/rens/freq = -1\n";

    private readonly Dictionary<int, LogCurve> _curves = [];

    public void Run()
    {
        Economy? economy = standing.Survey?.Economy ?? Economies.First(standing);
        while (economy is not null && standing.IsOpen)
            economy = Search(FindPrices(Economies.Survey(standing, economy))) ? null : Economies.Fuller(standing, economy);
        if (standing.IsOpen)
            throw new SearchAbandonedException("The search found nothing better, but its arithmetic could not carry a proof.");
    }

    private Survey FindPrices(Survey survey)
    {
        engine.RequireRoom(survey.Economy.Rows.Length + 2L * standing.Best.Bundles.Edges + 8L * survey.Economy.Choosers.Length);
        bool hasLongBundles = standing.Best.Bundles.Edges >= LongBundle * survey.Economy.Choosers.Length;
        foreach (bool isCompact in hasLongBundles ? new[] { true, false } : [false])
        {
            if (!standing.IsOpen)
                break;
            standing.Begin(isCompact ? "pricing by flows" : "pricing by columns");
            using var master = new Master(standing, survey, isCompact);
            master.Run(hasLongBundles && !isCompact ? WorkForPrices / 10 : WorkForPrices);
            survey = master.Best;
            standing.Trace?.Invoke($"  gap {standing.LogGap:G4} at {standing.Deadline.Elapsed.TotalSeconds:F2}");
            if (standing.IsOpen)
                Bargaining.Negotiate(standing, survey, seed: 7);
        }
        return survey;
    }

    /// <summary>Returns false if the economy is a relaxation whose best answer cannot be completed.</summary>
    private bool Search(Survey survey)
    {
        standing.Begin("searching among near-best bundles");
        long budget = 1000 + 2L * survey.Economy.Choosers.Length;
        double proven = 0;
        long nodes = 200;
        while (standing.IsOpen)
        {
            Candidates candidates = Widest(survey, proven, budget);
            engine.RequireRoom(candidates.Size);
            if (!standing.IsOpen)
                break;
            var whole = new WholeModel(standing, candidates, _curves);
            bool coversTheGap = candidates.Limit >= Gap(survey);
            Outcome outcome = engine.Solve(whole.Model.Program, standing.Deadline, Settings + $"\nlimits/totalnodes = {nodes}\n");
            standing.Trace?.Invoke($"  limit {candidates.Limit:G3} size {candidates.Size} unlisted {candidates.Unlisted} finished {outcome.Finished} bound {survey.Bound - whole.Model.Offset - outcome.Bound:G4} gap {Gap(survey):G4} at {standing.Deadline.Elapsed.TotalSeconds:F2}");
            if (outcome.Values is null)
                break;

            int[][] bundles = whole.Model.Read(outcome);
            Allocation finished = Finishing.Offer(standing, survey.Economy, bundles);
            if (whole.IsWellScaled)
                standing.OfferSearchBound(Math.Max(whole.Model.Offset + outcome.Bound, survey.Bound - candidates.Limit));
            if (survey.Economy.ToAllocation(bundles).LogProduct > standing.Best.LogProduct + Tolerance.Proof)
                return false;
            bool isRefined = whole.Touch(bundles);
            if (outcome.Finished && coversTheGap && !isRefined && (candidates.Unlisted == 0 || budget > 1_000_000))
                break;
            if (outcome.Finished)
                proven = candidates.Limit;
            budget *= 3;
            nodes *= 4;
        }
        return true;
    }

    private double Gap(Survey survey) => survey.Bound - standing.Best.LogProduct + Tolerance.Proof / 2;

    /// <summary>The candidates for the widest limit, up to the gap, that keeps them within a budget.</summary>
    private Candidates Widest(Survey survey, double proven, long budget)
    {
        int[][] kinds = survey.Economy.Kinds;
        double gap = Gap(survey);
        for (double limit = gap; ; limit /= 2)
        {
            var candidates = new Candidates(survey, limit, kind => (int)Math.Min(200_000, 20 + 4 * budget * kinds[kind].Length / survey.Economy.Choosers.Length), standing.Deadline);
            if (candidates.Size <= budget || limit / 2 < Math.Max(1.5 * proven, gap / 200) || standing.Deadline.HasPassed)
                return candidates;
        }
    }
}
