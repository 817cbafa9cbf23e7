using Evenhand.Benchmarks.Harness;
using Google.OrTools.Graph;

namespace Evenhand.Benchmarks.Peers;

/// <summary>OR-Tools on a plain sum over pairs, as conference systems run it. Only the solve is timed, and gains are rounded to six places.</summary>
internal static class MatchingPeers
{
    private const double Unit = 1e6;

    /// <summary>The highest sum among the largest flows, within the maximums and the copies.</summary>
    public static (double Seconds, double Sum) Flow(Instance instance, Func<double, double> gainOf)
    {
        using var flow = new MinCostFlow();
        int agents = instance.AgentCount;
        foreach ((int agent, int item, long cost) in Arcs(instance, gainOf))
            flow.AddArcWithCapacityAndUnitCost(agent, agents + item, 1, cost);
        int sink = agents + instance.ItemCount;
        for (int item = 0; item < instance.ItemCount; item++)
            flow.AddArcWithCapacityAndUnitCost(agents + item, sink, instance.Rules.Copies[item], 0);
        for (int agent = 0; agent < agents; agent++)
            flow.SetNodeSupply(agent, instance.Rules.MaxItems[agent]);
        flow.SetNodeSupply(sink, -instance.Rules.MaxItems.Sum());
        bool fillsEveryone = instance.Wishes.Edges == (long)agents * instance.ItemCount;
        (double seconds, MinCostFlowBase.Status status) = Bench.Time(() => fillsEveryone ? flow.Solve() : flow.SolveMaxFlowWithMinCost());
        Bench.Require(status == MinCostFlowBase.Status.OPTIMAL, "the flow to be optimal");
        return (seconds, -flow.OptimalCost() / Unit);
    }

    /// <summary>The highest sum of a perfect matching.</summary>
    public static (double Seconds, double Sum) Assignment(Instance instance, Func<double, double> gainOf)
    {
        using var assignment = new LinearSumAssignment();
        foreach ((int agent, int item, long cost) in Arcs(instance, gainOf))
            assignment.AddArcWithCost(agent, item, cost);
        (double seconds, LinearSumAssignment.Status status) = Bench.Time(assignment.Solve);
        Bench.Require(status == LinearSumAssignment.Status.OPTIMAL, "the assignment to be optimal");
        return (seconds, -assignment.OptimalCost() / Unit);
    }

    private static IEnumerable<(int Agent, int Item, long Cost)> Arcs(Instance instance, Func<double, double> gainOf) =>
        instance
            .Wishes.Pairs()
            .Select((pair, edge) => (pair.Row, pair.Target, -(long)Math.Round(Unit * gainOf((double)instance.Valuation.Listed[edge]))));
}
