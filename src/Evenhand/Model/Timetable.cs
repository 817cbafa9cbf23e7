using Evenhand.Storage;

namespace Evenhand;

/// <summary>Finds the sets of items that share a moment, by one sweep through time.</summary>
internal static class Timetable
{
    /// <summary>Two items clash exactly if some set holds both. Each set ascends. They come one by one, so that a caller can stop at a limit.</summary>
    public static IEnumerable<int[]> Clashes(Period[][] times)
    {
        var seen = new HashSet<int[]>(Adjacency.SameRow);
        SortedDictionary<int, int> running = [];
        bool grew = false;
        foreach ((long _, int change, int item) in Events(times).Order())
        {
            // Ends sort before starts, so touching periods never meet; a set is largest just before an end.
            if (change < 0 && grew && running.Count > 1)
            {
                int[] clash = [.. running.Keys];
                if (seen.Add(clash))
                    yield return clash;
            }
            grew = change > 0;
            running[item] = running.GetValueOrDefault(item) + change;
            if (running[item] == 0)
                running.Remove(item);
        }
    }

    /// <summary>How long an item lasts. A moment in two of its periods counts once.</summary>
    public static decimal HoursOf(Period[] periods)
    {
        long seconds = 0;
        long reached = long.MinValue;
        foreach (Period period in periods.OrderBy(period => period.Start))
        {
            seconds += Math.Max(0, period.End - Math.Max(period.Start, reached));
            reached = Math.Max(reached, period.End);
        }
        return (decimal)seconds / Period.Hour;
    }

    /// <summary>A weekly period is laid into two weeks in a row, for those that run past Sunday, and into the weeks around each dated one.</summary>
    private static IEnumerable<(long Moment, int Change, int Item)> Events(Period[][] times)
    {
        HashSet<long> weeks = [-3, -2];
        foreach (Period dated in times.SelectMany(periods => periods).Where(period => !period.IsWeekly))
            weeks.UnionWith([dated.Start / Period.Week - 1, dated.Start / Period.Week, dated.Start / Period.Week + 1]);
        foreach ((int item, Period[] periods) in times.Index())
        {
            foreach (Period period in periods)
            {
                foreach (long week in period.IsWeekly ? weeks : [0])
                {
                    yield return (week * Period.Week + period.Start, 1, item);
                    yield return (week * Period.Week + period.End, -1, item);
                }
            }
        }
    }
}
