using Evenhand.Exact.Solvers;
using Evenhand.Programs;
using Evenhand.Running;

namespace Evenhand.Benchmarks.Peers;

/// <summary>The model that other tools use, for whole values and at least as many items as agents: a binary for each agent and item, and every secant of ln.</summary>
internal static class SecantPeer
{
    /// <summary>The bound on logProduct, and whether it was proven to be the optimum in time.</summary>
    public static (double LogProduct, bool Proven) Solve(Instance instance, TimeSpan limit)
    {
        var deadline = new Deadline(limit, CancellationToken.None);
        var program = new IntegerProgram(Deadline.None);
        IntegerProgram.Row[] items = [.. instance.Rules.Supply.Select(supply => program.Equal(supply))];
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            int[] allowed = [.. Enumerable.Range(0, items.Length).Where(item => instance.Rules.Allows(agent, item))];
            double total = (double)allowed.Sum(item => instance.ValueOf(agent, item));
            int value = program.Add(1, total, whole: false),
                log = program.Add(0, IntegerProgram.Infinity, whole: false, gain: 1);
            IntegerProgram.Row sum = program.Equal(0).Plus(value, -1);
            foreach (int item in allowed)
            {
                int gets = program.Add(0, 1, whole: true);
                items[item].Plus(gets);
                sum.Plus(gets, (double)instance.ValueOf(agent, item));
            }
            for (double k = 1; k <= total; k += 2)
                program.AtMost(Math.Log(k) - k * Math.Log(1 + 1 / k)).Plus(log).Plus(value, -Math.Log(1 + 1 / k));
        }

        // Our tighter tolerance would only slow the peer down.
        Outcome outcome = (OrTools.Default with { Settings = OrTools.Sound }).Solve(program, deadline);
        return (outcome.Bound, outcome.Finished);
    }
}
