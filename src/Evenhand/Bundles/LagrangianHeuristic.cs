using Evenhand.Pricing;
using Evenhand.Search;

namespace Evenhand.Bundles;

/// <summary>
/// Closes the gap from both sides with no solver. Price steps lower the bound, and the penalty heuristic near those prices raises the
/// answer, which in turn tells the steps how far to go. The effort is counted in work, so it is the same on any machine.
/// </summary>
internal sealed class LagrangianHeuristic : Resumable
{
    private const int Rounds = 3;
    private const int StepsARound = 100;
    private const long WorkARound = 30_000_000;
    private const int MostSweeps = 60;
    private const int FewestSweeps = 12;
    private const double FirmPenalty = 100;

    // Once smoothing has left no more gap than this for each agent, this takes long and gains next to nothing.
    private const double LeftToSmoothing = 3e-4;

    public override string Name => "subgradient method";

    public override string Activity => "finding prices";

    /// <summary>Offers what the penalty heuristic near a Lagrangian's prices comes to. Returns false if handing out the worthless items spoilt it.</summary>
    public static bool Repair(Incumbent incumbent, Lagrangian lagrangian, int seed, int effort = 1)
    {
        Decomposition decomposition = lagrangian.Decomposition;

        // Under further rules, simulated annealing does better with so much work.
        long workOfASweep = lagrangian.Work * decomposition.Subproblems.Length / decomposition.Kinds.Length + 1;
        if (!decomposition.Instance.Rules.IsFlowButForSpare && FewestSweeps * workOfASweep > effort * WorkARound)
            return true;

        // The penalty runs from below a typical reduced cost to far above it and, if that is not enough, on to what a whole item adds.
        double perItem = incumbent.GainOfAnItem;
        double reducedCost = Math.Clamp(
            (lagrangian.Bound - incumbent.Best.LogProduct) / decomposition.Subproblems.Length,
            Tolerance.Proof * perItem,
            perItem / FirmPenalty
        );

        // How hot to start is a matter of luck, so the seeds take turns.
        reducedCost = Math.Min(perItem / FirmPenalty, reducedCost * Math.Pow(4, seed % 3));
        int sweeps = (int)Math.Clamp(effort * WorkARound / workOfASweep, FewestSweeps, effort * MostSweeps);
        var heuristic = new PenaltyHeuristic(decomposition, lagrangian.Prices, lagrangian.Counts.Served, lagrangian.Place, seed);
        int[][]? agreed = heuristic.Run(reducedCost / 4, FirmPenalty * reducedCost, sweeps, incumbent.Deadline)
            ?? heuristic.Run(FirmPenalty * reducedCost, 2 * perItem, FewestSweeps, incumbent.Deadline);
        if (incumbent.Deadline.HasPassed && agreed is null)
            return true;
        Allocation finished = FlowRepair.Offer(incumbent, decomposition, agreed ?? heuristic.Bundles, polish: true);
        if (agreed is null)
            return true;
        Allocation bare = decomposition.ToAllocation(agreed);
        return bare.AgentsWithValue != incumbent.Best.AgentsWithValue
            || (finished.AgentsWithValue >= bare.AgentsWithValue && finished.LogProduct >= bare.LogProduct - Tolerance.Proof);
    }

    protected override bool CanStart(Incumbent incumbent) =>
        incumbent.Lagrangian is { } lagrangian
        && !(EntropicSmoothing.Suits(lagrangian) && incumbent.LogGap < LeftToSmoothing * incumbent.Instance.AgentCount);

    protected override IEnumerable<Pause> Steps()
    {
        var steps = new Subgradient(Incumbent, Decompositions.Lagrangian(Incumbent, Incumbent.Lagrangian!.Decomposition));
        for (int round = 0; round < Rounds && GoesOn; round++)
        {
            steps.Run(round == 0 ? StepsARound / 2 : StepsARound, WorkARound);
            yield return default;
            if (
                GoesOn
                && !Repair(Incumbent, steps.Best, seed: round)
                && Decompositions.Fuller(Incumbent, steps.Best.Decomposition) is { } fuller
            )
                steps = new Subgradient(Incumbent, Decompositions.Lagrangian(Incumbent, fuller));
            yield return default;
        }
        if (GoesOn)
            steps.Run(StepsARound, WorkARound);
    }
}
