using Evenhand.Fairness;

namespace Evenhand.Drawing;

/// <summary>
/// The items that each group chose and may take, best first. They are read from people's own answers, so nobody's list depends
/// on anyone else's. A group goes by the sum of its members' scores, and ties go by leaning and then by lot.
/// </summary>
internal sealed class RankedWishes
{
    private readonly Instance _instance;
    private readonly Wishlists _wishlists;
    private readonly Lots _lots;
    private readonly int[][] _ranked;

    public RankedWishes(Instance instance, Lots lots)
    {
        _instance = instance;
        _wishlists = new Wishlists(instance);
        _lots = lots;
        _ranked = new int[instance.Groups.Count][];
        List<int> chosen = [];
        for (int group = 0; group < _ranked.Length; group++)
            _ranked[group] = Rank(group, chosen);
    }

    public int[] this[int group] => _ranked[group];

    public decimal Score(int group, int item)
    {
        decimal sum = 0;
        foreach (int member in _instance.Groups.Members[group])
            sum += _wishlists.Score(member, _instance.Groups.LinkedWith(item) ?? new ReadOnlySpan<int>(in item));
        return sum;
    }

    /// <summary>1 if the group is willing on balance, -1 if it is reluctant, and otherwise 0.</summary>
    public int Leaning(int group, int item)
    {
        if (!_instance.Preferences.HasLeanings)
            return 0;
        int sum = 0;
        foreach (int member in _instance.Groups.Members[group])
        foreach (int each in _instance.Groups.LinkedWith(item) ?? new ReadOnlySpan<int>(in item))
            sum += _instance.Preferences.Leaning(member, each);
        return Math.Sign(sum);
    }

    /// <summary>Sorts the items in place, and returns them.</summary>
    public int[] BestFirst(int group, int[] items)
    {
        var keys = new Key[items.Length];
        for (int place = 0; place < items.Length; place++)
            keys[place] = new Key(Score(group, items[place]), Leaning(group, items[place]), _lots.OfPair(group, items[place]));
        Array.Sort(keys, items);
        return items;
    }

    public bool WouldGiveUp(int group, int held, int item) =>
        Score(group, held) < Score(group, item) && !_instance.Groups.IsFixed(group, held);

    private int[] Rank(int group, List<int> chosen)
    {
        Groups groups = _instance.Groups;
        chosen.Clear();
        foreach (int member in groups.Members[group])
        foreach (int item in _wishlists.ChosenBy(member))
            if (groups.MayTake(group, item))
                chosen.Add(groups.LeadOf(item));
        bool mayRepeat = groups.Members[group].Length > 1 || _instance.Rules.Stated.Linked.Count > 0;
        return BestFirst(group, mayRepeat ? [.. chosen.Distinct()] : [.. chosen]);
    }

    private readonly record struct Key(decimal Score, int Leaning, ulong Lot) : IComparable<Key>
    {
        public int CompareTo(Key other) =>
            Score != other.Score ? other.Score.CompareTo(Score)
            : Leaning != other.Leaning ? other.Leaning.CompareTo(Leaning)
            : Lot.CompareTo(other.Lot);
    }
}
