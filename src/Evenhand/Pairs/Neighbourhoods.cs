using Evenhand.Storage;

namespace Evenhand.Pairs;

/// <summary>Draws parts of an allocation that hang together, as the items that each of some groups may take or give up.</summary>
internal sealed class Neighbourhoods(Allocation current, ConstraintMatrix matrix, SplitMix random)
{
    // Beside its wishes, a group is offered about so many other items, or an item so many other takers.
    private const int Strangers = 12;
    private const int MostWishes = 40;

    private readonly Instance _instance = current.Instance;
    private readonly Groups _groups = current.Instance.Groups;

    /// <summary>People who hold each other's wishes, with about so many pairs. They may take what any of them holds, and what is left over.</summary>
    public Dictionary<int, HashSet<int>> OfPeople(int size)
    {
        HashSet<int> pool =
        [
            .. Enumerable.Range(0, _instance.ItemCount).Where(item => current.Holders.Degree(item) < _instance.Rules.Supply[item]),
        ];
        List<int> people = [];
        Dictionary<int, HashSet<int>> free = [];
        for (int count = 2; free.Values.Sum(items => items.Count) < size && people.Count < _groups.Count; count += 1 + count / 4)
        {
            for (int tries = 0; people.Count < Math.Min(count, _groups.Count); tries++)
            {
                int group =
                    people.Count == 0 || tries > 20 * count ? random.Below(_groups.Count) : Rival(people[random.Below(people.Count)]);
                if (people.Contains(group))
                    continue;
                people.Add(group);
                pool.UnionWith(Held(group));
            }
            int[] offered = [.. pool];
            free = people.ToDictionary(group => group, group => Offers(group, pool, offered));
        }
        return free;
    }

    /// <summary>Items under the same narrow limits, such as the shifts of days that follow each other, with their holders and other takers.</summary>
    public Dictionary<int, HashSet<int>> OfItems(int size)
    {
        List<int> items = [];
        Dictionary<int, HashSet<int>> free = [];
        for (int pairs = 0, tries = 0; pairs < size && items.Count < _instance.ItemCount; tries++)
        {
            int item =
                items.Count == 0 || tries > 20 * items.Count
                    ? random.Below(_instance.ItemCount)
                    : Neighbour(items[random.Below(items.Count)]);
            if (items.Contains(item))
                continue;
            items.Add(item);
            foreach (int group in Takers(item, [.. free.Keys]))
            {
                free.TryAdd(group, []);
                free[group].Add(item);
                pairs++;
            }
        }
        return free;
    }

    private int[] Held(int group) => current.Bundles[_groups.Members[group][0]].ToArray();

    private int Rival(int group)
    {
        ReadOnlySpan<int> holders = GoodWish(_groups.Members[group][0]) is >= 0 and int wish ? current.Holders[wish] : [];
        return holders.IsEmpty ? random.Below(_groups.Count) : _groups.Of[holders[random.Below(holders.Length)]];
    }

    /// <summary>The best of a few wishes; -1 if it has none.</summary>
    private int GoodWish(int agent) =>
        _instance.Wishes.Degree(agent) == 0
            ? -1
            : Some(_instance.Wishes[agent].ToArray(), 1 + _instance.Wishes.Degree(agent) / MostWishes)
                .MaxBy(item => _instance.Valuation.Of(agent, item));

    private HashSet<int> Offers(int group, HashSet<int> pool, int[] offered)
    {
        int agent = _groups.Members[group][0];
        int[] held = Held(group);
        IEnumerable<int> wishes = Some([.. _groups.WishesOf(group).Where(pool.Contains)], int.MaxValue)
            .OrderByDescending(item => _instance.Valuation.Of(agent, item))
            .Take(MostWishes + 4 * held.Length);
        IEnumerable<int> kept = _groups.ListedIn(_instance.Requests.Earlier, group).Where(pool.Contains);
        return [.. held.Concat(wishes).Concat(kept).Concat(Some(offered, Strangers)).Where(item => _groups.MayTake(group, item))];
    }

    private IEnumerable<int> Takers(int item, int[] freed)
    {
        IEnumerable<int> wanters = Some(_instance.Valuation.Wanters[item].ToArray(), int.MaxValue)
            .OrderByDescending(agent => _instance.Valuation.Of(agent, item))
            .Take(MostWishes + 2 * current.Holders.Degree(item));
        return current
            .Holders[item]
            .ToArray()
            .Concat(wanters)
            .Select(agent => _groups.Of[agent])
            .Union(Some(freed, Strangers))
            .Where(group => _groups.MayTake(group, item));
    }

    /// <summary>Another item under a narrow limit of some holder's own or, if there is none, a wish of that holder.</summary>
    private int Neighbour(int item)
    {
        ReadOnlySpan<int> holders = current.Holders[item];
        int agent = holders.IsEmpty ? random.Below(_instance.AgentCount) : holders[random.Below(holders.Length)];
        int[][] limits =
        [
            .. matrix
                .Column(agent, item, new Term[matrix.LongestColumn])
                .ToArray()
                .Select(term => matrix.Rows[term.Row])
                .Where(row => row is { Agent: >= 0, Limit.Items.Length: > 1 } && 4 * row.Limit.Items.Length <= _instance.ItemCount)
                .Select(row => row.Limit!.Items!),
        ];
        if (limits.Length > 0)
            return Some(Some(limits, 2).MinBy(items => items.Length)!, 1)[0];
        return GoodWish(agent) is >= 0 and int wish ? wish : random.Below(_instance.ItemCount);
    }

    /// <summary>At most so many, drawn in a random order.</summary>
    private T[] Some<T>(T[] all, int most)
    {
        T[] shuffled = [.. all];
        int count = Math.Min(most, all.Length);
        for (int place = 0; place < count; place++)
        {
            int drawn = place + random.Below(all.Length - place);
            (shuffled[place], shuffled[drawn]) = (shuffled[drawn], shuffled[place]);
        }
        return shuffled[..count];
    }
}
