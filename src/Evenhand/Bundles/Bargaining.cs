using Evenhand.Pricing;
using Evenhand.Results;

namespace Evenhand.Bundles;

/// <summary>
/// Closes the gap from both sides with no solver. Price steps lower the bound, and negotiation near those prices raises the
/// answer, which in turn tells the steps how far to go. The effort is counted in work, so it is the same on any machine.
/// </summary>
internal static class Bargaining
{
    private const int Rounds = 3;
    private const int StepsARound = 100;
    private const long WorkARound = 30_000_000;
    private const int MostSweeps = 60;
    private const int FewestSweeps = 12;
    private const double FirmPenalty = 100;

    public static void Run(Standing standing, Economy economy)
    {
        standing.Begin("finding prices");
        var steps = new PriceSteps(standing, Economies.Survey(standing, economy));
        for (int round = 0; round < Rounds && standing.IsOpen; round++)
        {
            steps.Run(round == 0 ? StepsARound / 2 : StepsARound, WorkARound);
            if (
                standing.IsOpen
                && !Negotiate(standing, steps.Best, seed: round)
                && Economies.Fuller(standing, steps.Best.Economy) is { } fuller
            )
                steps = new PriceSteps(standing, Economies.Survey(standing, fuller));
        }
        if (standing.IsOpen)
            steps.Run(StepsARound, WorkARound);
    }

    /// <summary>Offers what negotiation near a survey's prices comes to. Returns false if handing out the worthless items spoilt it.</summary>
    public static bool Negotiate(Standing standing, Survey survey, int seed, int effort = 1)
    {
        Economy economy = survey.Economy;

        // The penalty runs from below a typical regret to far above it and, if that is not enough, on to what a whole item adds.
        double perItem = standing.GainOfAnItem;
        double regret = Math.Clamp(
            (survey.Bound - standing.Best.LogProduct) / economy.Choosers.Length,
            Tolerance.Proof * perItem,
            perItem / FirmPenalty
        );

        // How hot to start is a matter of luck, so the seeds take turns.
        regret = Math.Min(perItem / FirmPenalty, regret * Math.Pow(4, seed % 3));
        int sweeps = (int)
            Math.Clamp(
                effort * WorkARound / (survey.Work * economy.Choosers.Length / economy.Kinds.Length + 1),
                FewestSweeps,
                effort * MostSweeps
            );
        var negotiation = new Negotiation(economy, survey.Prices, survey.Counts.Served, survey.Place, aimIsReachable: true, seed);
        int[][]? agreed = negotiation.Run(regret / 4, FirmPenalty * regret, sweeps, () => standing.Deadline.HasPassed)
            ?? negotiation.Run(FirmPenalty * regret, 2 * perItem, FewestSweeps, () => standing.Deadline.HasPassed);
        if (standing.Deadline.HasPassed && agreed is null)
            return true;
        Allocation finished = Finishing.Offer(standing, economy, agreed ?? negotiation.Bundles, polish: true);
        if (agreed is null)
            return true;
        Allocation bare = economy.ToAllocation(agreed);
        return bare.AgentsWithValue != standing.Best.AgentsWithValue
            || (finished.AgentsWithValue >= bare.AgentsWithValue && finished.LogProduct >= bare.LogProduct - Tolerance.Proof);
    }
}
