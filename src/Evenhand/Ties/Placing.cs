using Evenhand.Placement;
using Evenhand.Planning;
using Evenhand.Pricing;
using Evenhand.Programs;
using Evenhand.Results;
using Evenhand.Running;
using Evenhand.Storage;
using Row = Evenhand.Programs.IntegerProgram.Row;

namespace Evenhand.Ties;

/// <summary>
/// Holds how many items of each value each agent has, and chooses which they are: fewest reluctant ones, then most willing ones,
/// then items filled evenly. A min-cost flow does that. Whoever it would put in breach of a further rule is left as they are, and
/// an integer program then finishes the job if it is small.
/// </summary>
internal sealed class Placing
{
    private const int MostRetries = 6;
    private const long FullItem = 1 << 20;
    private const long ForWilling = 4 * FullItem;
    private const int LongestPath = 1 << 17;
    private const int MostVariablesForFilling = 1500;
    private const int MostVariablesForLeanings = 60_000;

    private readonly Allocation _start;
    private readonly Instance _instance;
    private readonly Rules _rules;

    private Placing(Allocation start)
    {
        _start = start;
        _instance = start.Instance;
        _rules = _instance.Rules;
    }

    public static Allocation Improve(Allocation start, IProgramSolver solver, Deadline deadline)
    {
        var placing = new Placing(start);
        bool hasLeanings = start.Instance.Preferences.HasLeanings;
        bool isUneven = placing.IsUnevenlyFilled();
        List<Slot> slots = hasLeanings || isUneven ? Slot.AllOf(start) : [];
        if (!slots.Exists(slot => isUneven || placing.CouldBeKinder(slot)))
            return start;

        HashSet<int> held = [.. start.Instance.Rules.Terms.Together.SelectMany(group => group)];
        Allocation best = start;
        for (
            int retry = 0;
            retry < MostRetries && placing.Flow(slots.FindAll(slot => !held.Contains(slot.Agent)), deadline) is { } flowed;
            retry++
        )
        {
            int[] offenders = start.Instance.Rules.HasFurtherRules ? [.. Lawfulness.Offenders(start.Instance, flowed.Bundles)] : [];
            if (offenders.Length == 0 && held.Count == 0)
                return flowed;
            if (offenders.Length == 0)
                best = flowed;
            if (offenders.All(held.Contains))
                break;
            held.UnionWith(offenders);
        }
        int variables = start.Bundles.Edges + slots.Sum(slot => slot.Items.Length - slot.Held.Length);
        return variables <= (hasLeanings ? MostVariablesForLeanings : MostVariablesForFilling)
            ? placing.Search(slots, best, solver, deadline)
            : best;
    }

    /// <summary>The order of preference among tied allocations: lower is better.</summary>
    public static (int Reluctant, int Unwilling, double Unevenness) Merit(Allocation allocation) =>
        (
            Tallies.Leaning(allocation, -1),
            -Tallies.Leaning(allocation, 1),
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
        Given(item) == 0 && _rules.Terms.IsOptional(item) && _rules.Terms.MinCopiesOf(item) > 1 ? 0 : _rules.Supply[item];

    private long FillCost(int item, int count) => (2L * count - 1) * FullItem / _rules.Copies[item];

    private bool CouldBeKinder(Slot slot)
    {
        int[] leanings = Array.ConvertAll(slot.Items, item => _instance.Preferences.Leaning(slot.Agent, item));
        return leanings.OrderDescending().Take(slot.Held.Length).Sum()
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
        long[] gains =
        [
            .. slots.SelectMany(slot =>
                slot.Items.Select(item =>
                    _instance.Preferences.Leaning(slot.Agent, item) switch
                    {
                        > 0 => ForWilling,
                        < 0 => -forReluctant,
                        _ => 0,
                    }
                )
            ),
        ];
        var flow = new Transport(
            Adjacency.Of(slots.Select(slot => slot.Items)),
            gains,
            _instance.ItemCount,
            (taker, rank) => rank <= slots[taker].Held.Length ? 2 * forMinimum : -Transport.Closed,
            (item, rank) => SlotCost(item, staying[item] + rank)
        );
        if (!flow.Run(() => deadline.HasPassed) || slots.Where((slot, taker) => flow.Loads[taker] < slot.Held.Length).Any())
            return null;
        Adjacency before = _start.Bundles;
        int[] items = [.. before.Targets];
        foreach ((int taker, Slot slot) in slots.Index())
        foreach ((int old, int item) in slot.Held.Zip(flow.ItemsOf(taker)))
            items[before.Find(slot.Agent, old)] = item;
        foreach (int agent in slots.Select(slot => slot.Agent).Distinct())
            Array.Sort(items, before.Start[agent], before.Degree(agent));
        return new Allocation(_instance, new Adjacency(before.Start, items), _start.Wanted);

        long SlotCost(int item, int count) =>
            count > Capacity(item)
                ? Transport.Closed
                : FillCost(item, count) - (count <= _rules.Terms.MinCopiesOf(item) && Given(item) > 0 ? forMinimum : 0);
    }

    private Allocation Search(List<Slot> slots, Allocation known, IProgramSolver solver, Deadline deadline)
    {
        try
        {
            solver.RequireRoom(slots.Sum(slot => slot.Items.Length));
            var economy = new Economy(_instance, null, offersAll: true);
            ChoiceModel model = Model(economy, slots.ToLookup(slot => slot.Agent), known, deadline);
            Outcome outcome = solver.Solve(model.Program, deadline, Planner.FewNodes);
            Allocation? found = outcome.Values is null ? null : economy.ToAllocation(model.Read(outcome));
            return found is not null && found.IsLawful() && found.Score == known.Score && Merit(found).CompareTo(Merit(known)) < 0
                ? found
                : known;
        }
        catch (SearchAbandonedException)
        {
            return known;
        }
    }

    private ChoiceModel Model(Economy economy, ILookup<int, Slot> slots, Allocation known, Deadline deadline)
    {
        var model = new ChoiceModel(economy, new IntegerProgram(deadline), economy.BundlesOf(known));
        Row[] fills = [.. _rules.Copies.Select(_ => model.Program.Equal(0))];
        double copies = known.Bundles.Edges + 1;
        foreach ((int index, Chooser chooser) in economy.Choosers.Index())
        {
            HashSet<int> open = [.. slots[chooser.Members[0]].SelectMany(slot => slot.Items), .. known.ItemsOf(chooser.Members[0])];
            int[] entries = [.. Enumerable.Range(0, chooser.Items.Length).Where(entry => open.Contains(chooser.Items[entry]))];
            int[] variables = model.Spell(index, entries, entry =>
                chooser.Members.Sum(member =>
                    _instance.Preferences.Leaning(member, chooser.Items[entry]) is var leaning && leaning < 0 ? -copies : leaning
                )
            );
            foreach ((int entry, int variable) in entries.Zip(variables))
                fills[chooser.Items[entry]].Plus(variable, chooser.Members.Length);
            foreach ((int member, int agent) in chooser.Members.Index())
            {
                foreach (
                    IGrouping<double, (int Entry, int Variable)> alike in entries
                        .Zip(variables)
                        .GroupBy(each => chooser.Values[member][each.First])
                )
                {
                    Row count = model.Program.Equal(alike.Count(each => known.Bundles.Contains(agent, chooser.Items[each.Entry])));
                    foreach ((int _, int variable) in alike)
                        count.Plus(variable);
                }
            }
        }

        // All the unevenness there can be costs less than one willing item.
        foreach ((int item, Row fill) in fills.Index().Where(fill => _rules.Supply[fill.Index] > 0))
            AimModel.AddSquare(model, fill, _rules.Supply[item], 1 / (copies * _rules.Copies[item]), known.Holders.Degree(item));
        return model;
    }
}
