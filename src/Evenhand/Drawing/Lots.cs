using Evenhand.Storage;

namespace Evenhand.Drawing;

/// <summary>
/// What a seed decides. Each lot comes from the seed and a name alone, so neither the order of the rows nor a drop-out changes
/// anyone's place among the others. Saved draws are replayed from these, so the arithmetic must never change.
/// </summary>
internal sealed class Lots(Instance instance, long seed)
{
    private readonly ulong[] _ofAgents = Hashes(instance.AgentNames, Mix((ulong)seed));
    private readonly ulong[] _ofItems = Hashes(instance.ItemNames, Mix(~(ulong)seed));

    public long Seed => seed;

    /// <summary>The groups in the order in which they pick. Those of an earlier draw keep their order, and newcomers follow.</summary>
    public int[] Order()
    {
        DrawTerms terms = instance.DrawTerms;
        int[] earlierPlaces = new int[instance.AgentCount];
        Array.Fill(earlierPlaces, int.MaxValue - 1);
        foreach ((int place, int agent) in (terms.EarlierSeed == seed ? terms.EarlierOrder : []).Index())
            earlierPlaces[agent] = place;
        foreach (int agent in terms.Newcomers)
            earlierPlaces[agent] = int.MaxValue;

        int[] order = Adjacency.Range(instance.Groups.Count);
        Array.Sort(Array.ConvertAll(order, group => KeyOf(group, earlierPlaces)), order);
        return order;
    }

    /// <summary>Settles a group's tie between items: the lowest goes first.</summary>
    public ulong OfPair(int group, int item) => Mix(OfGroup(group) ^ _ofItems[item]);

    public ulong OfItem(int item) => _ofItems[item];

    /// <summary>FNV-1a over each name, salted and then mixed.</summary>
    private static ulong[] Hashes(NameTable names, ulong salt)
    {
        ulong[] hashes = new ulong[names.Count];
        for (int index = 0; index < hashes.Length; index++)
        {
            ulong hash = 0xCBF29CE484222325;
            foreach (char letter in names.Span(index))
                hash = (hash ^ letter) * 0x100000001B3;
            hashes[index] = Mix(Mix(hash) + salt);
        }
        return hashes;
    }

    private static ulong Mix(ulong value) => new SplitMix((long)value).Next();

    private ulong OfGroup(int group)
    {
        ulong sum = 0;
        foreach (int member in instance.Groups.Members[group])
            sum += _ofAgents[member];
        return sum;
    }

    /// <summary>
    /// The lot is -ln(u) / tickets (Efraimidis and Spirakis, 2006), which orders people as drawing tickets from an urn would. A
    /// group has one lot, its members' mean tickets and their lowest priority, so nobody gains a rank by joining a friend.
    /// </summary>
    private Key KeyOf(int group, int[] earlierPlaces)
    {
        int[] members = instance.Groups.Members[group];
        int earlierPlace = int.MaxValue;
        decimal priority = decimal.MaxValue;
        double tickets = 0;
        foreach (int member in members)
        {
            earlierPlace = Math.Min(earlierPlace, earlierPlaces[member]);
            priority = Math.Min(priority, instance.DrawTerms.Priorities.GetValueOrDefault(member));
            tickets += instance.Weights[member] / members.Length;
        }
        double uniform = ((OfGroup(group) >> 11) + 1) / (double)(1UL << 53);
        return new Key(earlierPlace, priority, -Math.Log(uniform) / tickets);
    }

    private readonly record struct Key(int EarlierPlace, decimal Priority, double Lot) : IComparable<Key>
    {
        public int CompareTo(Key other) =>
            EarlierPlace != other.EarlierPlace ? EarlierPlace.CompareTo(other.EarlierPlace)
            : Priority != other.Priority ? other.Priority.CompareTo(Priority)
            : Lot.CompareTo(other.Lot);
    }
}
