using Evenhand.Running;
using Evenhand.Storage;

namespace Evenhand.Placement;

/// <summary>Improves complete holdings by moving or swapping single items, within the flow rules, until no such step helps or the work is spent.</summary>
internal sealed class LocalSearch
{
    private const int MostPasses = 50;
    private const int MostSwapsTried = 64;
    private const long MostWork = 1_500_000;
    private const int MostHoldersTried = 16;

    private readonly Holdings _holdings;
    private readonly Instance _instance;
    private readonly List<int>[] _bundles;
    private readonly double[] _values;
    private long _work;

    public LocalSearch(Holdings holdings)
    {
        _holdings = holdings;
        _instance = holdings.Instance;
        Adjacency bundles = holdings.Bundles();
        _bundles = new List<int>[bundles.Rows];
        _values = new double[bundles.Rows];
        for (int agent = 0; agent < bundles.Rows; agent++)
        {
            _bundles[agent] = [.. bundles[agent]];
            Recount(agent);
        }
    }

    public void Run(Deadline deadline)
    {
        bool improved = true;
        for (int pass = 0; improved && pass < MostPasses; pass++)
        {
            improved = false;
            for (int agent = 0; agent < _values.Length && _work < MostWork && !deadline.GraceHasPassed; agent++)
                foreach (int item in _instance.Wishes[agent])
                    improved |= !_holdings.Holds(agent, item) && TryToGet(agent, item);
        }
    }

    private bool TryToGet(int agent, int item)
    {
        double worth = Worth(agent, item);
        if (_holdings.HasFree(item) && TrySwapWithLeftover(agent, item, worth))
            return true;
        int holders = _holdings.EndOfTaken(item) - _holdings.FirstSlot(item);
        for (int tried = 0; tried < Math.Min(holders, MostHoldersTried); tried++)
        {
            int slot = _holdings.FirstSlot(item) + (agent + tried) % holders;

            // By concavity, a step only helps if one of the items it moves is worth more at the margin to its new holder.
            int holder = _holdings.Holder(slot);
            double loss = Worth(holder, item);
            if (_instance.Weights[agent] * worth * _values[holder] < _instance.Weights[holder] * loss * _values[agent])
                continue;

            bool mayMove =
                _bundles[agent].Count < _instance.Rules.MaxItems[agent] && _bundles[holder].Count > _instance.Rules.MinItems[holder];
            double best = mayMove ? Improvement(agent, worth, holder, -loss) : 0;
            int given = -1;
            for (int i = 0; i < Math.Min(_bundles[agent].Count, MostSwapsTried); i++)
            {
                int own = _bundles[agent][i];
                double improvement = _holdings.MayTake(holder, own)
                    ? Improvement(agent, worth - Worth(agent, own), holder, Worth(holder, own) - loss)
                    : 0;
                if (improvement > best)
                    (best, given) = (improvement, own);
            }
            if (best <= 1e-12)
                continue;
            Move(item, holder, agent);
            if (given >= 0)
                Move(given, agent, holder);
            return true;
        }
        return false;
    }

    private bool TrySwapWithLeftover(int agent, int item, double worth)
    {
        if (_bundles[agent].Count == 0)
            return false;
        int worst = _bundles[agent].MinBy(own => Worth(agent, own));
        if (Worth(agent, worst) >= worth)
            return false;
        _holdings.Release(worst, _holdings.SlotOf(agent, worst));
        _holdings.Give(agent, item);
        _bundles[agent][_bundles[agent].IndexOf(worst)] = item;
        Recount(agent);
        return true;
    }

    private double Improvement(int first, double firstChange, int second, double secondChange)
    {
        (int firstServed, double firstGain) = Change(first, firstChange);
        (int secondServed, double secondGain) = Change(second, secondChange);
        return firstServed + secondServed == 0 ? firstGain + secondGain : (firstServed + secondServed) * double.MaxValue / 2;
    }

    private (int Served, double Gain) Change(int agent, double by)
    {
        // A value that all but cancels counts as lost, since rounding cannot tell; that only forgoes a poor step.
        double before = _values[agent];
        double after = before + by < 1e-9 * before ? 0 : before + by;
        return (
            Math.Sign(after) - Math.Sign(before),
            _instance.Weights[agent] * Math.Log((after > 0 ? after : 1) / (before > 0 ? before : 1))
        );
    }

    private void Move(int item, int from, int to)
    {
        _holdings.Pass(item, _holdings.SlotOf(from, item), to);
        _bundles[from].Remove(item);
        _bundles[to].Add(item);
        Recount(from);
        Recount(to);
    }

    private void Recount(int agent) => _values[agent] = _bundles[agent].Sum(item => Worth(agent, item));

    private double Worth(int agent, int item)
    {
        _work++;
        return (double)_instance.Valuation.Of(agent, item);
    }
}
