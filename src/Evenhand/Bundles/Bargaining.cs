using Evenhand.Pricing;
using Evenhand.Search;

namespace Evenhand.Bundles;

/// <summary>
/// Closes the gap from both sides with no solver. Price steps lower the bound, and negotiation near those prices raises the
/// answer, which in turn tells the steps how far to go. The effort is counted in work, so it is the same on any machine.
/// </summary>
internal sealed class Bargaining : Resumable
{
    private const int Rounds = 3;
    private const int StepsARound = 100;
    private const long WorkARound = 30_000_000;
    private const int MostSweeps = 60;
    private const int FewestSweeps = 12;
    private const double FirmPenalty = 100;

    // Once cooling has left no more gap than this for each agent, this takes long and gains next to nothing.
    private const double LeftToCooling = 3e-4;

    public override string Name => "subgradient method";

    public override string Activity => "finding prices";

    /// <summary>Offers what negotiation near a survey's prices comes to. Returns false if handing out the worthless items spoilt it.</summary>
    public static bool Negotiate(Standing standing, Survey survey, int seed, int effort = 1)
    {
        Economy economy = survey.Economy;

        // Under further rules, simulated annealing does better with so much work.
        long workOfASweep = survey.Work * economy.Choosers.Length / economy.Kinds.Length + 1;
        if (!economy.Instance.Rules.IsFlowButForSpare && FewestSweeps * workOfASweep > effort * WorkARound)
            return true;

        // The penalty runs from below a typical regret to far above it and, if that is not enough, on to what a whole item adds.
        double perItem = standing.GainOfAnItem;
        double regret = Math.Clamp(
            (survey.Bound - standing.Best.LogProduct) / economy.Choosers.Length,
            Tolerance.Proof * perItem,
            perItem / FirmPenalty
        );

        // How hot to start is a matter of luck, so the seeds take turns.
        regret = Math.Min(perItem / FirmPenalty, regret * Math.Pow(4, seed % 3));
        int sweeps = (int)Math.Clamp(effort * WorkARound / workOfASweep, FewestSweeps, effort * MostSweeps);
        var negotiation = new Negotiation(economy, survey.Prices, survey.Counts.Served, survey.Place, seed);
        int[][]? agreed = negotiation.Run(regret / 4, FirmPenalty * regret, sweeps, standing.Deadline)
            ?? negotiation.Run(FirmPenalty * regret, 2 * perItem, FewestSweeps, standing.Deadline);
        if (standing.Deadline.HasPassed && agreed is null)
            return true;
        Allocation finished = Finishing.Offer(standing, economy, agreed ?? negotiation.Bundles, polish: true);
        if (agreed is null)
            return true;
        Allocation bare = economy.ToAllocation(agreed);
        return bare.AgentsWithValue != standing.Best.AgentsWithValue
            || (finished.AgentsWithValue >= bare.AgentsWithValue && finished.LogProduct >= bare.LogProduct - Tolerance.Proof);
    }

    protected override bool CanStart(Standing standing) =>
        standing.Survey is { } survey && !(Cooling.Suits(survey) && standing.LogGap < LeftToCooling * standing.Instance.AgentCount);

    protected override IEnumerable<Pause> Steps()
    {
        var steps = new PriceSteps(Standing, Economies.Survey(Standing, Standing.Survey!.Economy));
        for (int round = 0; round < Rounds && GoesOn; round++)
        {
            steps.Run(round == 0 ? StepsARound / 2 : StepsARound, WorkARound);
            yield return default;
            if (GoesOn && !Negotiate(Standing, steps.Best, seed: round) && Economies.Fuller(Standing, steps.Best.Economy) is { } fuller)
                steps = new PriceSteps(Standing, Economies.Survey(Standing, fuller));
            yield return default;
        }
        if (GoesOn)
            steps.Run(StepsARound, WorkARound);
    }
}
