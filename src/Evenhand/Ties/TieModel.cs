using Evenhand.Pairs;
using Evenhand.Programs;
using Evenhand.Running;
using Evenhand.Search;
using Row = Evenhand.Programs.IntegerProgram.Row;

namespace Evenhand.Ties;

/// <summary>What <see cref="TieFlow"/> asks of a flow, as a <see cref="PairModel"/> that heeds every rule and level.</summary>
internal static class TieModel
{
    private const long Work = 300 * Deadline.Millisecond;

    /// <summary>Null if the solver finds nothing.</summary>
    /// <exception cref="SearchAbandonedException">The solver cannot run.</exception>
    public static Allocation? Solve(Incumbent incumbent, List<Slot> slots, Allocation known, IProgramSolver solver, Deadline deadline)
    {
        solver.RequireRoom(slots.Sum(slot => slot.Items.Length));
        Instance instance = known.Instance;
        double[] losses = incumbent.Levels.Losses!;
        var model = new PairModel(incumbent.Objective, losses, known, deadline);
        ILookup<int, int> open = slots
            .SelectMany(slot => slot.Items, (slot, item) => (slot.Agent, item))
            .ToLookup(pair => pair.Agent, pair => pair.item);
        Row[] fills = [.. instance.Rules.Copies.Select(_ => model.Program.Equal(0))];
        Row total = model.Program.Equal(known.Bundles.Edges);
        double copies = known.Bundles.Edges + 1;
        foreach ((int group, int[] members) in instance.Groups.Members.Index())
        {
            model.Open(group, open[members[0]].Union(known.ItemsOf(members[0])).Order());
            foreach ((int item, int variable) in model.PairsOf(group))
            {
                model.Program.AddGain(
                    variable,
                    members.Sum(member => instance.Preferences.Leaning(member, item) is var leaning && leaning < 0 ? -copies : leaning)
                );
                fills[item].Plus(variable, members.Length);
                total.Plus(variable, members.Length);
            }
            foreach (int member in members)
                HoldValues(model, member, model.PairsOf(group));
        }
        model.AddRows(losses, new double[losses.Length]);

        // All the unevenness there can be costs less than one willing item.
        foreach ((int item, Row fill) in fills.Index())
        {
            for (int count = 1; count <= instance.Rules.Supply[item]; count++)
            {
                double cost = (2 * count - 1) / (copies * instance.Rules.Copies[item]);
                fill.Plus(model.Program.Add(0, 1, whole: false, -cost, hint: count <= known.Holders.Degree(item) ? 1 : 0), -1);
            }
        }
        return solver.SolveWithin(model.Program, deadline, Work) is { Values: not null } outcome ? model.Read(outcome) : null;
    }

    /// <summary>The agent keeps its number of items of each positive value.</summary>
    private static void HoldValues(PairModel model, int agent, IEnumerable<(int Item, int Variable)> pairs)
    {
        Allocation known = model.Known!;
        foreach (var alike in pairs.GroupBy(pair => known.Instance.Valuation.Of(agent, pair.Item)).Where(alike => alike.Key > 0))
            model
                .Program.Equal(alike.Count(pair => known.Bundles.Contains(agent, pair.Item)))
                .PlusEach(alike.Select(pair => pair.Variable));
    }
}
