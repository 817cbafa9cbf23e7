namespace Evenhand.Fairness;

/// <summary>One agent's outcome in plain words.</summary>
internal static class Explanation
{
    private const int MostMissedItems = 25;

    public static List<string> For(Allocation allocation, int agent, int? envied)
    {
        Instance instance = allocation.Instance;
        string name = instance.Agents[agent];
        List<string> sentences =
        [
            WhatTheyGot(allocation, agent),
            envied is { } other ? WhomTheyEnvy(allocation, agent, other) : $"{name} envies nobody.",
        ];
        int[] missed =
        [
            .. instance
                .Wishes[agent]
                .ToArray()
                .Where(item => !allocation.Bundles.Contains(agent, item))
                .OrderByDescending(item => instance.Valuation.Of(agent, item)),
        ];
        sentences.AddRange(missed.Take(MostMissedItems).Select(item => WhatBecameOf(allocation, agent, item)));
        if (missed.Length > MostMissedItems)
            sentences.Add($"{name} also missed {Words.Count(missed.Length - MostMissedItems, "more wanted item")}.");
        return sentences;
    }

    private static string WhatTheyGot(Allocation allocation, int agent)
    {
        string name = allocation.Instance.Agents[agent];
        int wishes = allocation.Instance.Wishes.Degree(agent);
        string got =
            allocation.Bundles.Degree(agent) == 0
                ? $"{name} gets nothing"
                : $"{name} gets {Words.List(allocation.ItemNamesOf(agent), 20)}, worth {Words.Value(allocation.ValueOf(agent))} to them";
        return wishes == 0 ? $"{got}, and asked for nothing."
            : allocation.Wanted[agent] == wishes ? $"{got}: all that they wanted."
            : wishes == 1 ? $"{got}, and missed the one item they wanted."
            : $"{got}: {allocation.Wanted[agent]} of the {Words.Number(wishes)} items they wanted.";
    }

    private static string WhomTheyEnvy(Allocation allocation, int agent, int other)
    {
        Instance instance = allocation.Instance;
        int[] usable =
        [
            .. allocation
                .ItemsOf(other)
                .Where(item => instance.Rules.Allows(agent, item))
                .OrderByDescending(item => instance.Valuation.Of(agent, item))
                .Take(instance.Rules.MaxItems[agent]),
        ];
        decimal worth = usable.Sum(item => instance.Valuation.Of(agent, item)),
            withoutBest = worth - instance.Valuation.Of(agent, usable[0]);
        bool ends = !FairnessCheck.Exceeds(
            (double)withoutBest / instance.Weights[other],
            (double)allocation.ValueOf(agent) / instance.Weights[agent]
        );
        string shares = instance.Weights[agent] == instance.Weights[other] ? "" : ", given their shares,";
        return $"{instance.Agents[agent]}{shares} envies {instance.Agents[other]}, whose items would be worth {Words.Value(worth)} to them"
            + (ends ? $"; without {instance.Items[usable[0]]}, that envy would end." : ".");
    }

    private static string WhatBecameOf(Allocation allocation, int agent, int item)
    {
        Instance instance = allocation.Instance;
        string name = instance.Agents[agent],
            itemName = instance.Items[item];
        bool isFull = allocation.Bundles.Degree(agent) >= instance.Rules.MaxItems[agent];
        int[] holders = allocation.Holders[item].ToArray();
        if (holders.Length == 0)
            return $"{itemName} went to nobody{(isFull ? $", and {name} already has the most items allowed" : "")}.";

        int holder = holders.MaxBy(other => instance.Weights[other] * Math.Log(Remaining(other)));
        decimal own = allocation.ValueOf(agent),
            theirs = allocation.ValueOf(holder);
        decimal ownAfter = own + instance.Valuation.Of(agent, item),
            theirsAfter = theirs - instance.Valuation.Of(holder, item);
        double change =
            instance.Weights[agent] * Math.Log((double)ownAfter / (own == 0 ? 1 : (double)own))
            + instance.Weights[holder] * (theirsAfter == 0 ? -Math.Log(theirs == 0 ? 1 : (double)theirs) : Math.Log(Remaining(holder)));
        int served = (own == 0 ? 1 : 0) - (theirs > 0 && theirsAfter == 0 ? 1 : 0);
        string verdict =
            isFull ? $"but {name} already has the most items allowed"
            : allocation.Bundles.Degree(holder) <= instance.Rules.MinItems[holder]
                ? $"but {instance.Agents[holder]} would then have too few items"
            : served < 0 ? "leaving them with nothing of value"
            : served > 0 || change > 1e-12 ? "which would be better overall"
            : change < -1e-12 ? "a loss that outweighs the gain"
            : "which would be no better overall";
        return $"{itemName} went to {Words.List([.. holders.Select(other => instance.Agents[other])], 4)}. Moving it would take {name} from {Words.Value(own)} to {Words.Value(ownAfter)}"
            + $" and {instance.Agents[holder]} from {Words.Value(theirs)} to {Words.Value(theirsAfter)}, {verdict}.";

        double Remaining(int other) =>
            allocation.ValueOf(other) is > 0 and decimal value ? (double)((value - instance.Valuation.Of(other, item)) / value) : 1;
    }
}
