using Evenhand.Storage;

namespace Evenhand.Pricing;

/// <summary>The least and the most that an agent can hold by its own rules, and those of its group. Where the search is cut, the range is wider.</summary>
internal readonly record struct LoadRange(long Least, long Most)
{
    private const int Effort = 500;
    private const double Rounding = 1e-6;

    public bool IsEmpty => Least > Most;

    /// <summary>Each agent's range, as a number of items or as a sum of their amounts.</summary>
    /// <param name="instance">Its requests are ignored.</param>
    /// <param name="amounts">What each item adds; null if each counts as 1.</param>
    /// <param name="onlyOfValue">Whether the most leaves out worthless items, as far as the least allows.</param>
    public static LoadRange[] Of(Instance instance, int[]? amounts, bool onlyOfValue)
    {
        Rules rules = instance.Rules;
        var ranges = new LoadRange[instance.AgentCount];
        var builder = new SubproblemBuilder(instance);
        var search = new BestBundle();
        bool allAreOpen = rules.Stated is { Fixed: null, Linked: [] } && !rules.Copies.Contains(0);
        onlyOfValue &= !instance.Valuation.OthersCount;
        foreach ((int group, int[] members) in instance.Groups.Members.Index())
        {
            bool countsSuffice =
                amounts is null
                && allAreOpen
                && members.Length == 1
                && (!rules.HasFurtherRules || rules.SideConstraints.OwnBy(members[0]).Count == 0);
            LoadRange range = countsSuffice
                ? ByCounts(instance, members[0], onlyOfValue)
                : BySearch(search, builder.Alone(members, OpenTo(instance, group)), amounts, onlyOfValue);
            foreach (int member in members)
                ranges[member] = range;
        }
        return ranges;
    }

    private static LoadRange ByCounts(Instance instance, int agent, bool onlyOfValue)
    {
        Rules rules = instance.Rules;
        int least = rules.MinItems[agent];
        int most = onlyOfValue ? Math.Max(least, instance.Wishes.Degree(agent)) : int.MaxValue;
        return new LoadRange(least, Math.Min(most, rules.Room(agent)));
    }

    private static LoadRange BySearch(BestBundle search, Subproblem subproblem, int[]? amounts, bool onlyOfValue)
    {
        subproblem.Servable = 0;
        double least = -Highest(entry => -Load(entry));
        double most = Highest(entry => onlyOfValue && Array.TrueForAll(subproblem.Values, values => values[entry] == 0) ? 0 : Load(entry));
        return double.IsFinite(least) && double.IsFinite(most)
            ? new LoadRange(
                (long)Math.Ceiling(least - Rounding),
                (long)Math.Floor(Math.Max(most, Math.Ceiling(least - Rounding)) + Rounding)
            )
            : new LoadRange(1, 0);

        double Load(int entry) => amounts?[subproblem.Items[entry]] ?? 1;

        double Highest(Func<int, double> gainOf)
        {
            Span<double> costs = search.CostsFor(subproblem);
            for (int entry = 0; entry < costs.Length; entry++)
                costs[entry] = -gainOf(entry);
            return search.Find(mask: 0, effort: Effort).Bound;
        }
    }

    private static int[] OpenTo(Instance instance, int group)
    {
        int[] items = instance.Rules.OnlyWanted ? [.. instance.Groups.WishesOf(group)] : Adjacency.Range(instance.ItemCount);
        return Array.FindAll(items, item => instance.Rules.Copies[item] > 0 && instance.Groups.MayTake(group, item));
    }
}
