namespace Evenhand.Checking;

/// <summary>Whether two items share a moment, from their periods pair by pair.</summary>
internal sealed class Overlaps(StatedRules terms)
{
    public bool Clash(int one, int other)
    {
        foreach (Period first in terms.Times?[one] ?? [])
        foreach (Period second in terms.Times![other])
            if (Overlap(first, second))
                return true;
        return false;
    }

    /// <summary>A weekly period comes back every week, so then only the place in the week counts.</summary>
    private static bool Overlap(Period first, Period second)
    {
        if (!first.IsWeekly && !second.IsWeekly)
            return first.Start < second.End && second.Start < first.End;
        long later = ((second.Start - first.Start) % Period.Week + Period.Week) % Period.Week;
        return later < first.End - first.Start || Period.Week - later < second.End - second.Start;
    }
}
