namespace Evenhand.Drawing;

/// <summary>Who waits for each full item: whoever chose it and could take it, if need be in place of a lesser one.</summary>
internal static class Waiting
{
    /// <summary>For a lawful allocation that has been changed since its draw.</summary>
    public static WaitingList[] Lists(Allocation allocation, IEnumerable<int> agentsInOrder, long seed)
    {
        Instance instance = allocation.Instance;
        int[] order = [.. agentsInOrder.Select(agent => instance.Groups.Of[agent]).Distinct()];
        return Lists(Picks.Of(allocation), new RankedWishes(instance, new Lots(instance, seed)), order, NamesOfGroups(instance));
    }

    public static WaitingList[] Lists(Picks picks, RankedWishes wishes, int[] order, string[][] names)
    {
        Instance instance = picks.Instance;
        var waiting = new List<string>?[instance.ItemCount];
        foreach (int group in order)
        foreach (int item in wishes[group])
        {
            if (!WouldTake(picks, wishes, group, item))
                continue;
            foreach (int each in instance.Groups.LinkedWith(item) ?? new ReadOnlySpan<int>(in item))
                (waiting[each] ??= []).AddRange(names[group]);
        }
        return
        [
            .. Enumerable
                .Range(0, instance.ItemCount)
                .Where(item => picks.IsFull(item) && picks.Sums[item] > 0)
                .Select(item => new WaitingList(instance.Items[item], waiting[item] ?? [])),
        ];
    }

    /// <summary>Each group's members, by name so that the order of the rows decides nothing.</summary>
    public static string[][] NamesOfGroups(Instance instance) => Array.ConvertAll(instance.Groups.Members, members =>
        {
            string[] names = Array.ConvertAll(members, member => instance.Agents[member]);
            Array.Sort(names, StringComparer.Ordinal);
            return names;
        });

    private static bool WouldTake(Picks picks, RankedWishes wishes, int group, int item)
    {
        if (picks.FitsOwnRules(group, item))
            return true;
        IReadOnlyList<int> held = picks.HeldBy(group);
        for (int place = 0; place < held.Count; place++)
            if (wishes.WouldGiveUp(group, held[place], item) && picks.FitsOwnRulesInPlaceOf(group, item, held[place]))
                return true;
        return false;
    }
}
