using Evenhand.Placement;
using Evenhand.Programs;
using Evenhand.Results;
using Evenhand.Running;
using Evenhand.Search;
using Evenhand.Storage;

namespace Evenhand.Ties;

/// <summary>
/// Holds how many items of each positive value each agent has, and chooses which they are: fewest reluctant ones, then most willing ones,
/// then items filled evenly. A min-cost flow does that. Whoever it would put in breach of a further rule is left as they are, and
/// an integer program then finishes the job if it is small.
/// </summary>
internal sealed class TieFlow
{
    private const int MostRetries = 6;
    private const long FullItem = 1 << 20;
    private const long ForWilling = 4 * FullItem;
    private const int LongestPath = 1 << 17;
    private const int MostVariablesForFilling = 1500;
    private const int MostVariablesForLeanings = 60_000;

    private readonly Incumbent _incumbent;
    private readonly Allocation _start;
    private readonly Instance _instance;
    private readonly Rules _rules;

    private TieFlow(Incumbent incumbent, Allocation start)
    {
        _incumbent = incumbent;
        _start = start.For(incumbent.Restricted);
        _instance = _start.Instance;
        _rules = _instance.Rules;
    }

    public static Allocation Improve(Incumbent incumbent, Allocation start, IProgramSolver solver, Deadline deadline)
    {
        var ties = new TieFlow(incumbent, start);
        bool hasLeanings = start.Instance.Preferences.HasLeanings;
        bool isUneven = ties.IsUnevenlyFilled();
        List<Slot> slots = hasLeanings || isUneven ? Slot.AllOf(ties._start) : [];
        if (!slots.Exists(slot => isUneven || ties.CouldBeKinder(slot)))
            return start;

        HashSet<int> held = [.. start.Instance.Rules.Stated.Together.SelectMany(group => group)];
        Allocation best = start;
        for (
            int retry = 0;
            retry < MostRetries && ties.Flow(slots.FindAll(slot => !held.Contains(slot.Agent)), deadline) is { } flowed;
            retry++
        )
        {
            int[] offenders = ties._rules.HasFurtherRules ? [.. Lawfulness.Offenders(ties._instance, flowed.Bundles)] : [];
            bool isAsGood = offenders.Length == 0 && ties.KeepsTheLevels(flowed);
            if (isAsGood)
                best = flowed.For(start.Instance);
            if (isAsGood && held.Count == 0)
                return best;
            if (offenders.All(held.Contains))
                break;
            held.UnionWith(offenders);
        }
        int variables = start.Bundles.Edges + slots.Sum(slot => slot.Items.Length - slot.Held.Length);
        return variables <= (hasLeanings ? MostVariablesForLeanings : MostVariablesForFilling)
            ? ties.Search(slots, best, solver, deadline)
            : best;
    }

    /// <summary>The order of preference among tied allocations: lower is better.</summary>
    public static (int Reluctant, int Unwilling, double Unevenness) Merit(Allocation allocation) =>
        (
            ChoiceCounts.Leaning(allocation, -1),
            -ChoiceCounts.Leaning(allocation, 1),
            Math.Round(
                allocation
                    .Instance.Rules.Copies.Select((copies, item) => Math.Pow(allocation.Holders.Degree(item), 2) / Math.Max(1, copies))
                    .Sum(),
                9
            )
        );

    /// <summary>Whether some item with room is so much emptier than another that a move between them would even things out.</summary>
    private bool IsUnevenlyFilled()
    {
        if (!_rules.HasCopies || _start.Bundles.Edges == _rules.TotalSupply)
            return false;
        int[] items = Adjacency.Range(_instance.ItemCount);
        IEnumerable<long> next = items.Where(item => Given(item) < Capacity(item)).Select(item => FillCost(item, Given(item) + 1));
        return next.DefaultIfEmpty(long.MaxValue).Min()
            < items.Where(item => Given(item) > 0).Select(item => FillCost(item, Given(item))).DefaultIfEmpty().Max();
    }

    private int Given(int item) => _start.Holders.Degree(item);

    /// <summary>A cancelled item stays so.</summary>
    private int Capacity(int item) =>
        Given(item) == 0 && _rules.Stated.IsOptional(item) && _rules.Stated.MinCopiesOf(item) > 1 ? 0 : _rules.Supply[item];

    private long FillCost(int item, int count) => (2L * count - 1) * FullItem / _rules.Copies[item];

    private bool CouldBeKinder(Slot slot)
    {
        int[] leanings = Array.ConvertAll(slot.Items, item => _instance.Preferences.Leaning(slot.Agent, item));
        return leanings.OrderDescending().Take(slot.Most).Where((leaning, place) => leaning > 0 || place < slot.Least).Sum()
            > slot.Held.Sum(item => _instance.Preferences.Leaning(slot.Agent, item));
    }

    private Allocation? Flow(List<Slot> slots, Deadline deadline)
    {
        int[] staying = [.. Enumerable.Range(0, _instance.ItemCount).Select(Given)];
        foreach (int item in slots.SelectMany(slot => slot.Held))
            staying[item]--;

        long path = 1 + Math.Min(LongestPath, Math.Min(slots.Count, _instance.ItemCount));
        long forReluctant = 2 * path * ForWilling;
        long forMinimum = 2 * path * forReluctant;

        // Takers of varying slots share out a fixed number of copies: those that they do not take go to one more item, which has room for just so many.
        int nowhere = _instance.ItemCount;
        int untaken = slots.Sum(slot => slot.Most - slot.Held.Length);
        (Adjacency arcs, long[] gains) = Arcs(slots, nowhere, forReluctant);
        var flow = new MinCostFlow(
            arcs,
            gains,
            nowhere + 1,
            (taker, rank) => rank <= slots[taker].Most ? 2 * forMinimum : -MinCostFlow.Closed,
            (item, rank) =>
                item < nowhere ? SlotCost(item, staying[item] + rank)
                : rank <= untaken ? -forMinimum
                : MinCostFlow.Closed
        );
        if (!flow.Run(() => deadline.HasPassed) || slots.Where((slot, taker) => flow.Loads[taker] < slot.Most).Any())
            return null;
        List<int>[] bundles = [.. Enumerable.Range(0, _instance.AgentCount).Select(agent => new List<int>(_start.ItemsOf(agent)))];
        foreach ((int taker, Slot slot) in slots.Index())
        {
            bundles[slot.Agent].RemoveAll(slot.Held.Contains);
            bundles[slot.Agent].AddRange(flow.ItemsOf(taker).Where(item => item < nowhere));
            bundles[slot.Agent].Sort();
        }
        return new Allocation(_instance, Adjacency.Of(bundles));

        long SlotCost(int item, int count) =>
            count > Capacity(item)
                ? MinCostFlow.Closed
                : FillCost(item, count) - (count <= _rules.Stated.MinCopiesOf(item) && Given(item) > 0 ? forMinimum : 0);
    }

    /// <summary>Each slot's items with their gains, and then an arc to nowhere for each place that it may leave empty.</summary>
    private (Adjacency Arcs, long[] Gains) Arcs(List<Slot> slots, int nowhere, long forReluctant)
    {
        int[] start = Adjacency.Offsets([.. slots.Select(slot => slot.Items.Length + slot.Most - slot.Least)]);
        int[] items = new int[start[^1]];
        long[] gains = new long[items.Length];
        long[] gainOfItem = new long[nowhere];
        Array.Fill(items, nowhere);
        for (int taker = 0; taker < slots.Count; taker++)
        {
            Slot slot = slots[taker];
            Note(slot.Agent, -forReluctant, ForWilling);
            slot.Items.CopyTo(items, start[taker]);
            for (int place = 0; place < slot.Items.Length; place++)
                gains[start[taker] + place] = gainOfItem[slot.Items[place]];
            Note(slot.Agent, 0, 0);
        }
        return (new Adjacency(start, items), gains);

        void Note(int agent, long ifReluctant, long ifWilling)
        {
            foreach (int item in _instance.Preferences.Reluctant is { } reluctant ? reluctant[agent] : [])
                gainOfItem[item] = ifReluctant;
            foreach (int item in _instance.Preferences.Willing is { } willing ? willing[agent] : [])
                gainOfItem[item] = ifWilling;
        }
    }

    private bool KeepsTheLevels(Allocation allocation) =>
        _incumbent.Objective.Losses(allocation.For(_incumbent.Instance)).SequenceEqual(_incumbent.Levels.Losses!);

    private Allocation Search(List<Slot> slots, Allocation known, IProgramSolver solver, Deadline deadline)
    {
        try
        {
            Allocation? found = TieModel.Solve(_incumbent, slots, known, solver, deadline);
            bool isAsGood = found is not null && found.IsLawful() && found.Score == known.Score && KeepsTheLevels(found);
            return isAsGood && Merit(found!).CompareTo(Merit(known)) < 0 ? found! : known;
        }
        catch (SearchAbandonedException)
        {
            return known;
        }
    }
}
