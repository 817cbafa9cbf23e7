using Evenhand.Bundles;
using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Programs;
using Evenhand.Running;
using Evenhand.Storage;

namespace Evenhand.Planning;

/// <summary>
/// Answers the questions that come before welfare: is there a lawful allocation, and which is best for an <see cref="Aim"/>? It
/// tries the cheapest means first: a flow that ignores some rules, then negotiation, then an integer program if it has a solver.
/// </summary>
internal sealed class Planner(IProgramSolver? solver, Deadline deadline)
{
    /// <summary>The nodes that a question gets when its answer is not vital.</summary>
    public const long FewNodes = 300;

    private const double FirstPenalty = 0.02;
    private const double LastPenalty = 300;
    private const int Sweeps = 40;

    public Deadline Deadline { get; } = deadline;

    /// <summary>Any lawful allocation that hands out at least so many copies.</summary>
    public Plan Find(Instance instance, int? copies, long nodes = FewNodes)
    {
        if (!instance.Rules.HasFurtherRules)
            return Completed(instance) is { } completed && completed.Bundles.Edges >= (copies ?? 0)
                ? new Plan(completed, IsProven: true)
                : Plan.Impossible;
        var economy = new Economy(instance, copies);
        Plan relaxed = RelaxedFlow.Solve(economy, Aim.Any, Deadline);
        if (relaxed.Allocation is null || relaxed.Allocation.IsLawful())
            return relaxed;
        return
            Negotiate(economy, new double[economy.Rows.Length], served: 0, seed: 0) is { } agreed && agreed.Bundles.Edges >= (copies ?? 0)
            ? new Plan(agreed, IsProven: true)
            : Search(economy, Aim.Any, null, nodes);
    }

    /// <summary>The best for an aim, or at least the lawful allocation that is known.</summary>
    public Plan Optimise(Economy economy, Aim aim, Allocation known)
    {
        Allocation? relaxed = aim.Even?.GoesBySize(economy.Instance) == true ? null : RelaxedFlow.Solve(economy, aim, Deadline).Allocation;
        return relaxed is not null && relaxed.IsLawful() && relaxed.Bundles.Edges == (economy.Copies ?? relaxed.Bundles.Edges)
            ? new Plan(relaxed, IsProven: true)
            : Search(economy, aim, known, FewNodes);
    }

    /// <summary>A lawful allocation as near as negotiation comes to the economy's copies and so many served, or null.</summary>
    public Allocation? Negotiate(Economy economy, double[] prices, int served, int seed)
    {
        // A place among the served must pay even where all values are below 1.
        double lowest = economy
            .Choosers.SelectMany(chooser =>
                chooser.Values.Zip(chooser.Weights, (values, weight) => weight * Math.Log(values.DefaultIfEmpty().Max()))
            )
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .Min();
        var negotiation = new Negotiation(economy, prices, served, Math.Min(0, lowest) - 3, aimIsReachable: false, seed);
        return negotiation.Run(FirstPenalty, LastPenalty, Sweeps * (1 + seed % 8), () => Deadline.GraceHasPassed) is { } bundles
            ? economy.ToAllocation(bundles)
            : null;
    }

    /// <summary>Asks the solver, if there is one and the program fits.</summary>
    public Plan Search(Economy economy, Aim aim, Allocation? known, long nodes)
    {
        try
        {
            if (solver is null || Deadline.GraceHasPassed)
                return new Plan(known, IsProven: false);
            solver.RequireRoom(economy.Entries);
            ChoiceModel model = AimModel.Of(economy, aim, known, Deadline);
            Outcome outcome = solver.Solve(model.Program, Deadline, nodes);
            if (outcome.Values is null)
                return new Plan(known, outcome.Finished && known is null);
            Allocation found = economy.ToAllocation(model.Read(outcome));
            return found.IsLawful() ? new Plan(found, outcome.Finished) : new Plan(known, IsProven: false);
        }
        catch (SearchAbandonedException)
        {
            return new Plan(known, IsProven: false);
        }
    }

    /// <summary>No lawful allocation gives more agents a positive value than this.</summary>
    public int MostServed(Economy economy)
    {
        const double Noise = 1e-3;
        int everyone = economy.Instance.AgentCount;
        try
        {
            solver?.RequireRoom(economy.Instance.Wishes.Edges + everyone);
            double bound = solver?.Solve(ServingCeiling.Of(economy, Deadline), Deadline, FewNodes).Bound ?? everyone;
            return bound >= 0 ? (int)Math.Min(everyone, bound + Noise) : everyone;
        }
        catch (SearchAbandonedException)
        {
            return everyone;
        }
    }

    /// <summary>Under the flow rules alone: an allocation with the most copies, or null if the minimums cannot be met.</summary>
    public static Allocation? Completed(Instance instance)
    {
        try
        {
            Shortage.RefuseTheObvious(instance);
            return Finishing.Complete(new Allocation(instance, Adjacency.Empty(instance.AgentCount)), polishing: null);
        }
        catch (UnmeetableRulesException)
        {
            return null;
        }
    }
}
