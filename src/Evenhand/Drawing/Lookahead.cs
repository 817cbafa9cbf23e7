using Evenhand.Diagnosis;
using Evenhand.Programs;
using Evenhand.Running;
using Evenhand.Search;
using Evenhand.Solving;
using Evenhand.Storage;

namespace Evenhand.Drawing;

/// <summary>
/// Admits a pick only if the hard rules can still be met, and always holds a completion that shows it. The question is NP-hard,
/// so it goes from cheap to dear: the maximums, the flow, a local search, and a probe. Their budgets count work and not time,
/// so a replay decides alike. A pick that none of them decides is refused.
/// </summary>
internal sealed class Lookahead
{
    private const int Stalls = 60;
    private const int StallsInAHurry = 8;
    private const long WorkInVainAtLeisure = 2_000_000;
    private const long WorkInVainInAHurry = 5_000_000;
    private const long WorkOfProbes = 2000 * Deadline.Millisecond;
    private const long ProbeWorkAPair = 50;
    private const long LeastProbeWork = Deadline.Millisecond;

    private readonly Instance _instance;
    private readonly Deadline _deadline;
    private readonly FlowWitness? _flow;
    private readonly RowWitness? _rows;
    private readonly Dictionary<int[], bool> _refusals = new(Adjacency.SameRow); // by KindOf; true if proven
    private readonly HashSet<(int Group, int Item)> _undecided = [];
    private long _workInVain;
    private long _probeWork;

    private Lookahead(Picks picks, Deadline deadline)
    {
        Picks = picks;
        _instance = picks.Instance;
        _deadline = deadline;
        _flow = _instance.Rules.Stated.HasMinimums ? new FlowWitness(picks, deadline) : null;
        _rows = _flow is { IsExact: false } ? new RowWitness(picks, deadline) : null;
    }

    public Picks Picks { get; }

    /// <summary>How many picks were refused without a proof.</summary>
    public int Undecided => _undecided.Count(pair => !Picks.Holds(pair.Group, pair.Item));

    /// <summary>Starts from the fixed pairs. Null if the rules cannot be met or, unless it insists, if no way to meet them was found.</summary>
    public static Lookahead? Start(Instance instance, Deadline deadline, bool insists)
    {
        var picks = new Picks(instance);
        for (int group = 0; instance.Rules.Stated.Fixed is not null && group < instance.Groups.Count; group++)
            foreach (int item in instance.Groups.LeadsOf(instance.Groups.FixedOf(group)))
            {
                if (!picks.Fits(group, item))
                    return null;
                picks.Add(group, item);
            }
        var lookahead = new Lookahead(picks, deadline);
        return lookahead.TryComplete(insists) ? lookahead : null;
    }

    public bool TryPick(int group, int item)
    {
        if (!Picks.Fits(group, item) || _flow?.RulesOut(group, item) == true)
            return false;
        _deadline.RequireTimeToDraw();
        if (_refusals.Count > 0 && _refusals.GetValueOrDefault(KindOf(group, item)))
            return false;
        Picks.Add(group, item);
        bool? isPossible = _flow?.TryAdd(group, item) == false ? false : IsPossibleByRows(group, item);
        if (isPossible == true)
            return true;
        Picks.Remove(group, item);
        _flow!.Undo();
        if (_rows is not null)
            _refusals[KindOf(group, item)] = isPossible is not null;
        if (isPossible is null)
            _undecided.Add((group, item));
        return false;
    }

    /// <summary>Gives a group an item in place of one that it holds, or changes nothing.</summary>
    public bool TryExchange(int group, int item, int held)
    {
        if (!Picks.FitsInPlaceOf(group, item, held))
            return false;
        Picks.Remove(group, held);
        _flow?.Loosen(group, held);
        _rows?.Loosen(group, held);
        _refusals.Clear();
        if (TryPick(group, item))
            return true;

        // The pair is still loose in both completions, so this cannot fail.
        TryPick(group, held);
        return false;
    }

    private bool TryComplete(bool insists)
    {
        if (_flow?.TryStart() == false)
            return false;
        return _rows?.TryStart(Stalls) != false || (Probe() ?? (insists && Search()));
    }

    private bool? IsPossibleByRows(int group, int item)
    {
        if (_rows is null)
            return true;
        bool wasUndecided = _refusals.Count > 0 && _refusals.ContainsKey(KindOf(group, item));
        long before = _rows.Work;
        if (_rows.TryAdd(group, item, StallsFor(wasUndecided)))
            return true;
        _workInVain += _rows.Work - before;
        return wasUndecided ? null : Probe();
    }

    /// <summary>The more that failed repairs have cost, the sooner a repair gives up.</summary>
    private int StallsFor(bool wasUndecided) =>
        _workInVain > WorkInVainInAHurry ? 1
        : _workInVain > WorkInVainAtLeisure || wasUndecided ? StallsInAHurry
        : Stalls;

    /// <summary>The same for two picks that the rules cannot tell apart: exchanging their groups turns a completion of one into one of the other.</summary>
    private int[] KindOf(int group, int item)
    {
        Rules rules = _instance.Rules;
        List<int> kind = [item, .. Picks.HeldBy(group).Where(held => held != item).Order()];
        foreach (int member in _instance.Groups.Members[group])
        {
            kind.AddRange([-1, _instance.Matrix.ClassOf[member], rules.MinItems[member], rules.MaxItems[member]]);
            kind.AddRange((rules.OnlyWanted ? _instance.Wishes : rules.Conflicts)[member]);
        }
        return [.. kind];
    }

    private bool? Probe()
    {
        long least = LeastProbeWork + ProbeWorkAPair * _instance.AgentCount * _instance.ItemCount;
        if (_probeWork + least > WorkOfProbes)
            return null;
        Deadline meter = _deadline.Fork();
        Incumbent probed = new Feasibility(PlainSearch.Solver, meter).Probe(WithThePicksFixed());
        _probeWork += least + meter.Work;
        return Adopt(probed);
    }

    /// <summary>Goes on until it knows, or the time is up.</summary>
    private bool Search()
    {
        var options = new SolveOptions();
        var incumbent = new Incumbent(WithThePicksFixed().WithUnitWeights(), options, _deadline);
        var portfolio = new Portfolio(incumbent, options);
        foreach (IEnumerable<Func<Subsolver>> methods in new[] { Methods.Opening, Methods.Fast })
        {
            portfolio.Add(methods);
            portfolio.Run(lanes: 1, () => incumbent.HasAnswer);
        }
        portfolio.Release();
        return Adopt(incumbent) ?? throw new NoAnswerYetException(wasCancelled: false);
    }

    private bool? Adopt(Incumbent incumbent)
    {
        _deadline.RequireTimeToDraw();
        if (!incumbent.HasAnswer)
            return incumbent.IsInfeasible ? false : null;
        _rows!.Restart(incumbent.Best.Bundles);
        return true;
    }

    private Instance WithThePicksFixed() => _instance.With(_instance.Rules.Stated with { Fixed = Picks.Bundles(), Spare = true });
}

internal static class DrawDeadline
{
    /// <summary>Half a draw could not be replayed, so it is no result.</summary>
    public static void RequireTimeToDraw(this Deadline deadline)
    {
        if (deadline.HasPassed)
            throw new NoAnswerYetException(
                deadline.WasCancelled,
                deadline.WasCancelled
                    ? "Stopped before the draw was finished, so there is no result."
                    : "Time ran out before the draw was finished, so there is no result. Allow more time (--time-limit); the same seed gives the same draw."
            );
    }
}
