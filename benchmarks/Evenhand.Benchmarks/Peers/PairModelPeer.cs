using Evenhand.Exact.Solvers;
using Evenhand.Levels;
using Evenhand.Pairs;
using Evenhand.Programs;
using Evenhand.Running;

namespace Evenhand.Benchmarks.Peers;

/// <summary>
/// The plain pair model on HiGHS: a binary for every allowed pair, a row for every rule, and secants of ln, with no starting answer.
/// It is told the losses of our answer at every level, and must only match them, which spares it a solve for each.
/// </summary>
internal static class PairModelPeer
{
    /// <summary>The best allocation that it finds in time, and whether it proved that.</summary>
    public static (Allocation? Allocation, bool IsProven) Solve(Allocation ours, TimeSpan limit)
    {
        var deadline = new Deadline(limit, CancellationToken.None);
        Instance instance = ours.Instance;
        var objective = new Objective(instance);
        double[] losses = objective.Losses(ours);
        try
        {
            var model = new PairModel(objective, losses, ours, deadline);
            new Pooling(instance, model.Matrix, pools: false, listsWishes: true).AddTo(model);
            model.AddRows(losses, new double[losses.Length]);
            new Welfare(instance).AddTo(model);
            model.Program.Hints.Clear();
            Outcome outcome = HighsSearch.SolveAlone(model.Program, deadline, Environment.ProcessorCount);
            return (outcome.Values is null ? null : model.Read(outcome), outcome.Finished);
        }
        catch (SearchAbandonedException)
        {
            return (null, false);
        }
    }
}
