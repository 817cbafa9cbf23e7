using Evenhand.Exact.Bundles;
using Evenhand.Exact.Solvers;
using Evenhand.Pricing;
using Evenhand.Programs;
using Evenhand.Running;

namespace Evenhand.Benchmarks.Peers;

/// <summary>
/// The model that other tools use, for whole values: a binary for each agent and item, a row for each rule, and every secant of
/// ln. It is told how many copies go out and how many agents are served, which spares it two solves.
/// </summary>
internal static class SecantPeer
{
    /// <summary>The bound on logProduct, and whether it was proven to be the optimum in time.</summary>
    public static (double LogProduct, bool Proven) Solve(Allocation optimum, TimeSpan limit)
    {
        var deadline = new Deadline(limit, CancellationToken.None);
        Instance instance = optimum.Instance;
        var decomposition = new Decomposition(instance, instance.Rules.Spare ? null : optimum.Score.Copies);
        var program = new IntegerProgram(Deadline.None);
        var model = new MasterModel(decomposition, program);
        IntegerProgram.Row served = program.Equal(optimum.AgentsWithValue);
        foreach ((int index, Subproblem subproblem) in decomposition.Subproblems.Index())
        {
            Func<int, double, int> add = model.AddCompact(index);
            int[] gets = [.. subproblem.Items.Select((_, entry) => add(entry, 0))];
            for (int member = 0; member < subproblem.Members.Length; member++)
                if ((subproblem.Servable >> member & 1) == 1)
                    served.Plus(AddLogarithm(program, subproblem, member, gets));
        }

        // Our tighter tolerance would only slow the peer down.
        Outcome outcome = (OrTools.Default with { Settings = OrTools.Sound }).Solve(program, deadline);
        return (outcome.Bound, outcome.Finished);
    }

    /// <summary>Returns the variable that says whether the member is served.</summary>
    private static int AddLogarithm(IntegerProgram program, Subproblem subproblem, int member, int[] gets)
    {
        double step = subproblem.Steps[member] > 0 ? subproblem.Steps[member] : 1;
        double weight = subproblem.Weights[member];
        double[] values = Array.ConvertAll(subproblem.Values[member], value => Math.Round(value / step));
        double most = values.OrderDescending().Take(subproblem.Max).Sum();
        int isServed = program.Add(0, 1, whole: true, weight * Math.Log(step));
        int value = program.Add(0, most, whole: false);
        int log = program.Add(0, IntegerProgram.Infinity, whole: false, weight);
        IntegerProgram.Row sum = program.Equal(0).Plus(value, -1);
        foreach ((int variable, double worth) in gets.Zip(values))
            sum.Plus(variable, worth);
        program.AtMost(0).Plus(isServed).Plus(value, -1);
        program.AtMost(0).Plus(isServed, -most).Plus(value);
        for (double k = 1; k <= most; k += 2)
        {
            double slope = Math.Log(1 + 1 / k);
            program.AtMost(0).Plus(log).Plus(value, -slope).Plus(isServed, k * slope - Math.Log(k));
        }
        return isServed;
    }
}
