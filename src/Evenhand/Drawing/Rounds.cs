namespace Evenhand.Drawing;

/// <summary>Turns in an order that goes back and forth.</summary>
internal static class Rounds
{
    /// <summary>Whoever passes is out, since picks only ever narrow what is possible.</summary>
    public static void Run(IEnumerable<int> order, Func<int, bool> takesATurn)
    {
        for (List<int> groups = [.. order]; groups.Count > 0; groups.Reverse())
            groups = [.. groups.Where(takesATurn)];
    }

    /// <summary>In turn, each group takes its best wish that leaves the rules meetable.</summary>
    public static void OfWishes(IEnumerable<int> order, RankedWishes wishes, Lookahead lookahead)
    {
        int[] tried = new int[lookahead.Picks.Instance.Groups.Count];
        Run(order, group =>
        {
            while (tried[group] < wishes[group].Length && lookahead.Picks.WithRoom.Contains(group))
                if (lookahead.TryPick(group, wishes[group][tried[group]++]))
                    return true;
            return false;
        });
    }
}
