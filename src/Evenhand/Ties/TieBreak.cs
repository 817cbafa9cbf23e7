using Evenhand.Placement;
using Evenhand.Programs;
using Evenhand.Results;
using Evenhand.Running;
using Evenhand.Storage;

namespace Evenhand.Ties;

/// <summary>Chooses among the allocations that are as good as the best one. No step runs where it has nothing to decide.</summary>
internal static class TieBreak
{
    public static Allocation Settle(Standing standing, IProgramSolver solver)
    {
        Deadline deadline = standing.Deadline.ForFinishing();
        Allocation settled = Placing.Improve(WithoutNeedless(standing.Best), solver, deadline);
        return WithoutNeedless(EnvyFreeTwin.Find(standing, settled) ?? settled);
    }

    /// <summary>Where copies are spare, takes back each worthless one that no rule needs.</summary>
    public static Allocation WithoutNeedless(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        if (!instance.Rules.Spare || allocation.Wanted.Sum() == allocation.Bundles.Edges)
            return allocation;
        var trimming = new Trimming(allocation);
        while (trimming.TakeBackOnce()) { }
        return new Allocation(instance, Adjacency.Of(trimming.Bundles));
    }

    private sealed class Trimming(Allocation allocation)
    {
        private readonly Instance _instance = allocation.Instance;
        private readonly Rules _rules = allocation.Instance.Rules;
        private readonly long[] _sharedSums = Lawfulness.SharedSums(allocation.Instance.Rules, allocation.Bundles);
        private readonly List<int>[] _holders =
        [
            .. Enumerable.Range(0, allocation.Instance.ItemCount).Select(item => allocation.Holders[item].ToArray().ToList()),
        ];

        public List<int>[] Bundles { get; } =
        [.. Enumerable.Range(0, allocation.Instance.AgentCount).Select(agent => allocation.ItemsOf(agent).ToList())];

        /// <summary>Tries to cancel each item, and then to take it from each holder and their group. Returns whether anything went.</summary>
        public bool TakeBackOnce()
        {
            bool changed = false;
            for (int item = 0; item < _holders.Length; item++)
            {
                changed |= _holders[item].Count > 0 && TryTake(item, [.. _holders[item]]);
                foreach (int holder in _holders[item].Where(holder => _instance.Valuation.Of(holder, item) == 0).ToArray())
                    changed |=
                        _holders[item].Contains(holder)
                        && TryTake(item, _rules.Terms.Together.FirstOrDefault(group => group.Contains(holder)) ?? [holder]);
            }
            return changed;
        }

        private bool TryTake(int item, int[] agents)
        {
            int left = _holders[item].Count - agents.Length;
            bool cancels = left == 0 && _rules.Terms.IsOptional(item);
            if ((left < _rules.Terms.MinCopiesOf(item) && !cancels) || !agents.All(agent => CanSpare(agent, item)))
                return false;
            KeyValuePair<int, long>[] losses =
            [
                .. agents
                    .SelectMany(agent =>
                        _rules
                            .Caps.SharedBy(agent)
                            .Select(cap => (cap, amount: Lawfulness.Sum(_rules, _rules.Caps.Shared[cap], agent, [item])))
                    )
                    .Where(loss => loss.amount > 0)
                    .AggregateBy(loss => loss.cap, 0L, (sum, loss) => sum + loss.amount),
            ];
            if (
                losses.Any(loss =>
                    _rules.Caps.Shared[loss.Key] is var cap
                    && _sharedSums[loss.Key] - loss.Value < cap.Min
                    && !(cancels && cap.Item == item)
                )
            )
                return false;

            foreach ((int cap, long amount) in losses)
                _sharedSums[cap] -= amount;
            foreach (int agent in agents)
            {
                Bundles[agent].Remove(item);
                _holders[item].Remove(agent);
            }
            return true;
        }

        private bool CanSpare(int agent, int item) =>
            _instance.Valuation.Of(agent, item) == 0
            && Lawfulness.ObeysOwnRules(_rules, agent, [.. Bundles[agent].Where(own => own != item)]);
    }
}
