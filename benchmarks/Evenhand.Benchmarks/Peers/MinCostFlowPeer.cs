using Evenhand.Benchmarks.Harness;
using Google.OrTools.Graph;

namespace Evenhand.Benchmarks.Peers;

/// <summary>Phase 1 as OR-Tools' min-cost flow: an agent's k-th item costs k, so the cheapest flow is the most even split.</summary>
internal static class MinCostFlowPeer
{
    /// <summary>Only the solve is timed, not the building of the network.</summary>
    public static (double Seconds, long Cost) Solve(Instance instance)
    {
        using var flow = new MinCostFlow();
        int agents = instance.AgentCount;
        int sink = agents + instance.ItemCount;
        long supply = 0;
        for (int agent = 0; agent < agents; agent++)
        {
            foreach (int item in instance.Wishes[agent])
                flow.AddArcWithCapacityAndUnitCost(agents + item, agent, 1, 0);
            for (int rank = 1; rank <= Math.Min(instance.Wishes.Degree(agent), instance.Rules.MaxItems[agent]); rank++)
                flow.AddArcWithCapacityAndUnitCost(agent, sink, 1, rank);
        }
        for (int item = 0; item < instance.ItemCount; item++)
        {
            int copies = Math.Min(instance.Rules.Copies[item], instance.Valuation.Wanters.Degree(item));
            flow.SetNodeSupply(agents + item, copies);
            supply += copies;
        }
        flow.SetNodeSupply(sink, -supply);
        (double seconds, MinCostFlowBase.Status status) = Bench.Time(flow.Solve);
        Bench.Require(status == MinCostFlowBase.Status.OPTIMAL, "the flow to be optimal");
        return (seconds, flow.OptimalCost());
    }

    /// <summary>The same cost, of any loads. Equal costs mean equally even splits.</summary>
    public static long Cost(int[] loads) => loads.Sum(load => load * (load + 1L) / 2);
}
