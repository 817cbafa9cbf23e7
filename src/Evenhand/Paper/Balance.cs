using System.Numerics;
using Evenhand.Running;
using Evenhand.Storage;
using Evenhand.TwoValue;

namespace Evenhand.Paper;

/// <summary>Algorithm 2 of Akrami et al., item by item. The solvers use a faster form that only holds after phase 1.</summary>
public static class Balance
{
    /// <summary>Phase 1 alone: the most even split of the wanted items, which the paper calls O.</summary>
    /// <exception cref="ArgumentException">The instance has general values, or rules other than conflicts.</exception>
    public static Allocation SplitWanted(Instance instance)
    {
        RequirePaperSetting(instance);
        var split = new EvenSplit(instance.Valuation, Deadline.None);
        return new Allocation(instance, Adjacency.GroupBy(split.Owners, instance.AgentCount));
    }

    /// <summary>Phases 2 and 3: adds the items that nobody wants, then moves items from the richest to the poorest while that helps.</summary>
    /// <param name="start">A non-wasteful allocation: each wanted item is with one agent who wants it, and no other item is given.</param>
    /// <param name="onStep">Shown the allocation after each item is added or moved.</param>
    /// <remarks>Conflicts are respected: each item goes to the poorest agent who may take it.</remarks>
    /// <exception cref="ArgumentException">The start is wasteful, or the instance has general values or rules other than conflicts.</exception>
    public static Allocation Run(Allocation start, Action<Allocation>? onStep = null)
    {
        ArgumentNullException.ThrowIfNull(start);
        Instance instance = start.Instance;
        RequirePaperSetting(instance);
        for (int item = 0; item < instance.ItemCount; item++)
        {
            ReadOnlySpan<int> holders = start.Holders[item];
            if (
                holders.Length != Math.Min(1, instance.Valuation.Wanters.Degree(item))
                || (holders.Length == 1 && !instance.Wishes.Contains(holders[0], item))
            )
                throw new ArgumentException(
                    $"The start is wasteful at {Words.Quote(instance.Items[item])}. Give each wanted item to one agent who wants it, and no other item.",
                    nameof(start)
                );
        }

        var state = new State(start);
        for (int item = 0; item < instance.ItemCount; item++)
            if (start.Holders.Degree(item) == 0 && state.GiveToPoorest(item))
                onStep?.Invoke(state.ToAllocation());
        while (state.MoveFromRichestToPoorest())
            onStep?.Invoke(state.ToAllocation());
        return state.ToAllocation();
    }

    private static void RequirePaperSetting(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        if (!instance.IsPlainButForConflicts)
            throw new ArgumentException(
                "The paper's phases need two values, single copies, equal weights and no limits. Use FastSolver for other instances.",
                nameof(instance)
            );
    }

    private sealed class State
    {
        private readonly Instance _instance;
        private readonly TwoValues _ratio;
        private readonly List<int>[] _bundles;
        private readonly Int128[] _values;
        private readonly SortedSet<(Int128 Value, int Agent)> _byValue = [];

        public State(Allocation start)
        {
            _instance = start.Instance;
            _ratio = start.Instance.Valuation.Ratio!;
            _bundles = [.. Enumerable.Range(0, _instance.AgentCount).Select(agent => start.ItemsOf(agent).ToList())];
            _values = Array.ConvertAll(_bundles, bundle => (Int128)bundle.Count * _ratio.WholeBig);
            for (int agent = 0; agent < _values.Length; agent++)
                _byValue.Add((_values[agent], agent));
        }

        public Allocation ToAllocation() => Allocation.Create(_instance, _bundles);

        public bool GiveToPoorest(int item)
        {
            foreach ((_, int agent) in _byValue)
            {
                if (!_instance.Rules.Allows(agent, item))
                    continue;
                Give(agent, item);
                return true;
            }
            return false;
        }

        /// <summary>From an uneven start the poorest may want some of the richest's items, so the move that helps most is made.</summary>
        public bool MoveFromRichestToPoorest()
        {
            (Int128 richValue, int rich) = _byValue.Max;
            (Int128 poorValue, int poor) = _byValue.Min;
            if (rich == poor)
                return false;
            List<int> bundle = _bundles[rich];
            BigInteger best = (BigInteger)richValue * poorValue;
            int chosen = -1;
            (long, long) tried = (-1, -1);
            for (int i = bundle.Count - 1; i >= 0; i--)
            {
                (long lost, long gained) = (Worth(rich, bundle[i]), Worth(poor, bundle[i]));
                if ((lost, gained) == tried || !_instance.Rules.Allows(poor, bundle[i]))
                    continue;
                tried = (lost, gained);
                BigInteger product = (BigInteger)(richValue - lost) * (poorValue + gained);
                if (product > best)
                    (best, chosen) = (product, i);
            }
            if (chosen < 0)
                return false;
            int item = bundle[chosen];
            bundle.RemoveAt(chosen);
            Change(rich, -Worth(rich, item));
            Give(poor, item);
            return true;
        }

        private long Worth(int agent, int item) => _instance.Wishes.Contains(agent, item) ? _ratio.WholeBig : _ratio.WholeSmall;

        private void Give(int agent, int item)
        {
            _bundles[agent].Add(item);
            Change(agent, Worth(agent, item));
        }

        private void Change(int agent, long by)
        {
            _byValue.Remove((_values[agent], agent));
            _byValue.Add((_values[agent] += by, agent));
        }
    }
}
