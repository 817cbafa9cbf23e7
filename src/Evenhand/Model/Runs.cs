namespace Evenhand;

/// <summary>
/// The limits for a longest run, or a least gap, over the values of a tag. Numbers, weekdays, dates and weeks follow each other
/// where they differ by one, and other values in the order of the items. A limit counts items and not values, so it takes from
/// each value a set of items of which nobody can hold two.
/// </summary>
internal sealed class Runs
{
    private const int MostSetsOfAWindow = 1000;

    private readonly List<(long Position, string Value, List<List<int>> Exclusive)> _values = [];
    private readonly ILookup<long, (long Position, string Value, List<List<int>> Exclusive)> _byPosition;

    /// <param name="groups">Each value of the tag, with its items.</param>
    /// <param name="counted">The items that count; null for all.</param>
    /// <param name="areExclusive">Whether nobody can hold both of two items with one value.</param>
    public Runs(List<(string Value, int[] Members)> groups, int[]? counted, Func<int, int, bool> areExclusive)
    {
        bool arePositions = groups.TrueForAll(group => CalendarTags.Position(group.Value) is not null);
        foreach ((int index, (string value, int[] items)) in groups.Index())
            _values.Add(
                (
                    arePositions ? CalendarTags.Position(value)!.Value : index,
                    value,
                    Cliques(counted is null ? items : items.Intersect(counted), areExclusive)
                )
            );
        _byPosition = _values.ToLookup(value => value.Position);
    }

    public IEnumerable<(string? Detail, int[] Items, int Most)> Of(TagRule rule) =>
        _values.SelectMany(first => Patterns(rule).SelectMany(steps => Windows(first, steps)));

    /// <summary>For someone who had these dates in an earlier division: what would complete a pattern with them.</summary>
    public IEnumerable<(int[] Items, int Most)> After(TagRule rule, IReadOnlyList<string> dates)
    {
        HashSet<long> held = [.. dates.Select(date => CalendarTags.Position(date)!.Value)];
        return from steps in Patterns(rule)
            let offsets = steps.Prepend(0).ToArray()
            from start in held.SelectMany(position => offsets.Select(offset => position - offset)).Distinct()
            let open = offsets.Select(offset => start + offset).Where(position => !held.Contains(position)).ToArray()
            from first in open.Take(1).SelectMany(position => _byPosition[position])
            from window in Windows(first, [.. open.Skip(1).Select(position => (int)(position - first.Position))])
            select (window.Items, window.Most);
    }

    /// <summary>Each set of steps from a first value that nobody may hold in full.</summary>
    private static IEnumerable<int[]> Patterns(TagRule rule) =>
        rule.Kind == TagRuleKind.MaxRun
            ?
            [
                [.. Enumerable.Range(1, (int)rule.Max!.Value)],
            ]
            : Enumerable.Range(1, (int)rule.Min!.Value).Select(later => new[] { later });

    private static List<List<int>> Cliques(IEnumerable<int> items, Func<int, int, bool> areExclusive)
    {
        List<List<int>> cliques = [];
        foreach (int item in items)
        {
            if (cliques.Find(clique => clique.TrueForAll(other => areExclusive(item, other))) is { } fitting)
                fitting.Add(item);
            else
                cliques.Add([item]);
        }
        return cliques;
    }

    /// <summary>Nobody is to hold an item of the first value and of each of those so many steps later.</summary>
    private IEnumerable<(string? Detail, int[] Items, int Most)> Windows(
        (long Position, string Value, List<List<int>> Exclusive) first,
        int[] steps
    )
    {
        if (!steps.All(step => _byPosition.Contains(first.Position + step)))
            return [];
        List<int[]> sets = [.. first.Exclusive.Select(clique => clique.ToArray())];
        foreach (int step in steps)
        {
            sets =
            [
                .. from set in sets
                from next in _byPosition[first.Position + step]
                from clique in next.Exclusive
                select set.Concat(clique).ToArray(),
            ];
            if (steps.Length > 1 && sets.Count > MostSetsOfAWindow)
                throw new InvalidInputException(
                    $"someone may get several items of {Words.Quote(first.Value)}, which makes too many runs to rule out. Allow one for each such value (--one-per), or count only some items."
                );
        }
        string detail =
            $"{first.Value} {(steps.Length > 1 ? "to" : "and")} {_byPosition[first.Position + steps.LastOrDefault()].First().Value}";
        return sets.Select(set => ((string?)detail, set, steps.Length));
    }
}
