using Evenhand.Placement;
using Evenhand.Programs;
using Evenhand.Search;
using Row = Evenhand.Programs.IntegerProgram.Row;

namespace Evenhand.Exact.Counts;

/// <summary>
/// The flow rules as variables and rows, for the count model to build on: a flow for each wish, and a count of other items for
/// each agent. The others come from one pool and are placed afterwards; only where that fails do they get flows too.
/// </summary>
internal sealed class Assignment
{
    private readonly Incumbent _incumbent;
    private readonly Instance _instance;
    private readonly bool _wholeFlows;
    private readonly List<(int Agent, int Item, int Variable)> _otherFlows = [];

    public Assignment(IntegerProgram program, Incumbent incumbent, bool wholeFlows, bool spellOutOthers)
    {
        _incumbent = incumbent;
        _instance = incumbent.Instance;
        _wholeFlows = wholeFlows || spellOutOthers;
        Rules rules = _instance.Rules;
        Allocation best = incumbent.Best;
        Wishes = new int[_instance.Wishes.Edges];
        Others = new int[_instance.AgentCount];
        var supply = new Row?[_instance.ItemCount];
        Row total = program.Equal(best.Score.Copies);
        for (int agent = 0; agent < Others.Length; agent++)
        {
            int count = program.Add(rules.MinItems[agent], rules.Room(agent), whole: false);
            Others[agent] = program.Add(0, rules.Others(agent), _wholeFlows);
            (program.Hints[count], program.Hints[Others[agent]]) = (best.Bundles.Degree(agent), best.Unwanted(agent));
            total.Plus(count);
            Row held = program.Equal(0).Plus(count, -1).Plus(Others[agent]);
            for (int edge = _instance.Wishes.Start[agent]; edge < _instance.Wishes.Start[agent + 1]; edge++)
                Wishes[edge] = Flow(agent, _instance.Wishes.Targets[edge], held);
            if (!spellOutOthers)
                continue;
            Row others = program.Equal(0).Plus(Others[agent], -1);
            for (int item = 0; item < supply.Length; item++)
                if (rules.IsOther(agent, item))
                    _otherFlows.Add((agent, item, Flow(agent, item, others)));
        }

        int Flow(int agent, int item, Row row)
        {
            int flow = program.Add(0, 1, _wholeFlows);
            program.Hints[flow] = best.Bundles.Contains(agent, item) ? 1 : 0;
            (supply[item] ??= program.AtMost(rules.Supply[item])).Plus(flow);
            row.Plus(flow);
            return flow;
        }
    }

    /// <summary>The variable for each agent's count of items that it does not want.</summary>
    public int[] Others { get; }

    private int[] Wishes { get; }

    public static long Size(Instance instance, bool spellOutOthers) =>
        instance.Wishes.Edges
        + Enumerable.Range(0, instance.AgentCount).Sum(agent => 2L + (spellOutOthers ? instance.Rules.Others(agent) : 0));

    /// <summary>An agent's wishes, with their variables.</summary>
    public IEnumerable<(int Edge, int Variable)> WishesOf(int agent) =>
        Enumerable.Range(_instance.Wishes.Start[agent], _instance.Wishes.Degree(agent)).Select(edge => (edge, Wishes[edge]));

    /// <summary>Turns a solution into a lawful allocation and offers it. Returns whether the pooled items could be placed as counted.</summary>
    public bool Offer(Outcome outcome)
    {
        int[] further = Array.ConvertAll(Others, outcome.Whole);
        Holdings holdings = _wholeFlows ? Read(outcome, further) : Reflow(outcome);
        _incumbent.Offer(Completion.Place(holdings, further, _incumbent.Deadline, out bool placed));
        return placed;
    }

    private Holdings Read(Outcome outcome, int[] further)
    {
        var holdings = new Holdings(_instance);
        for (int agent = 0; agent < further.Length; agent++)
            foreach ((int edge, int _) in WishesOf(agent).Where(wish => outcome.Whole(wish.Variable) == 1))
                holdings.Give(agent, _instance.Wishes.Targets[edge]);
        foreach ((int agent, int item, int _) in _otherFlows.Where(flow => outcome.Whole(flow.Variable) == 1))
        {
            holdings.Give(agent, item);
            further[agent]--;
        }
        return holdings;
    }

    /// <summary>Whole counts that a fractional flow meets are also met by a whole one.</summary>
    private Holdings Reflow(Outcome outcome)
    {
        var flow = new WishFlow(_instance);
        flow.Reach(
            [
                .. Enumerable
                    .Range(0, Others.Length)
                    .Select(agent => (int)Math.Round(WishesOf(agent).Sum(wish => outcome.Values![wish.Variable]))),
            ],
            () => _incumbent.Deadline.GraceHasPassed
        );
        return flow.ToHoldings(flow.Loads);
    }
}
