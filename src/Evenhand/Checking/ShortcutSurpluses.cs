using Evenhand.Storage;

namespace Evenhand.Checking;

/// <summary>An agent's best surplus without a value and with one, under the flow rules, where no search is needed.</summary>
internal sealed class ShortcutSurpluses(Instance instance, double[] prices, int[] byPrice)
{
    private const double None = double.NegativeInfinity;

    private readonly Rules _rules = instance.Rules;

    /// <summary>With two values the best bundle is some cheapest wanted items and some cheapest others.</summary>
    public double[] WithTwoValues(int agent)
    {
        double big = (double)instance.Valuation.OfWish(agent, 0);
        double small = (double)instance.Valuation.OfOther(agent);
        double weight = instance.Weights[agent];
        int min = _rules.MinItems[agent];
        int max = _rules.MaxItems[agent];
        List<double> others = [0];
        foreach (int item in _rules.OnlyWanted ? [] : byPrice)
        {
            // Beyond the minimum, an item that costs more than it could add is never taken, nor is any dearer one.
            int held = others.Count - 1;
            if (held == max || (held >= Math.Max(1, min) && prices[item] >= (small == 0 ? 0 : weight / held)))
                break;
            if (_rules.IsOther(agent, item))
                others.Add(others[^1] + prices[item]);
        }

        double[] wanted = Array.ConvertAll(instance.Wishes[agent].ToArray(), item => prices[item]);
        Array.Sort(wanted);
        double served = None;
        double idle = None;
        double paid = 0;
        for (int b = 0; b <= Math.Min(wanted.Length, max); b++)
        {
            if (b > Math.Max(1, min) && wanted[b - 1] >= weight / (b - 1))
                break;
            paid += b == 0 ? 0 : wanted[b - 1];
            int low = Math.Max(0, min - b);
            int high = Math.Min(others.Count - 1, max - b);
            if (b == 0 && low <= high)
                idle =
                    small == 0 ? Peak(s => -others[s], low, high)
                    : low == 0 ? 0
                    : None;
            if (b == 0)
                low = small == 0 ? int.MaxValue : Math.Max(low, 1);
            if (low <= high)
                served = Math.Max(served, Peak(s => weight * Math.Log(b * big + s * small) - others[s], low, high) - paid);
        }
        return [idle, served];
    }

    private static double Peak(Func<int, double> concave, int low, int high)
    {
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (concave(middle + 1) > concave(middle))
                low = middle + 1;
            else
                high = middle;
        }
        return concave(low);
    }

    /// <summary>A bound for general values, in which the agent may split items and any worthless one costs the lowest price.</summary>
    public double[] WithSplitItems(int agent)
    {
        int min = _rules.MinItems[agent];
        int max = _rules.MaxItems[agent];
        int others = _rules.Others(agent);
        int[] wishes = instance.Wishes[agent].ToArray();
        double[] values = Array.ConvertAll(wishes, item => (double)instance.ValueOf(agent, item));
        double cheapest = prices.Length == 0 ? 0 : prices[byPrice[0]];
        double weight = instance.Weights[agent];
        if (wishes.Length == 0 || max == 0)
            return [Worthless(0), None];

        // The bound is convex in the logarithm of the pace.
        double low = Math.Log(weight / values.Sum());
        double high = Math.Log(weight / values.Min());
        int[] contenders = Undominated(wishes, values, max);
        while (high - low > 1e-11)
        {
            double left = low + (high - low) * 0.49;
            double right = low + (high - low) * 0.51;
            if (AtPace(Math.Exp(left)) < AtPace(Math.Exp(right)))
                high = right;
            else
                low = left;
        }
        return [Worthless(0), AtPace(Math.Exp(low))];

        double Worthless(int held) =>
            min - held > others ? None : -cheapest * (cheapest < 0 ? Math.Min(others, max - held) : Math.Max(0, min - held));

        double AtPace(double pace)
        {
            double best = None;
            double net = 0;
            int held = 0;
            foreach (double next in contenders.Select(wish => pace * values[wish] - prices[wishes[wish]]).OrderDescending().Take(max))
                best = Math.Max(best, (net += next) + Worthless(++held));
            return best + weight * (Math.Log(weight / pace) - 1);
        }
    }

    /// <summary>The wishes that fewer than so many others match in both price and value. No other is among the best so many at any pace.</summary>
    private int[] Undominated(int[] wishes, double[] values, int most)
    {
        int[] order = Adjacency.Range(wishes.Length);
        Array.Sort(Array.ConvertAll(wishes, item => prices[item]), order);
        PriorityQueue<int, double> highest = new();
        return Array.FindAll(order, wish =>
        {
            if (highest.Count == most)
                return highest.EnqueueDequeue(wish, values[wish]) != wish;
            highest.Enqueue(wish, values[wish]);
            return true;
        });
    }
}
