using System.Runtime.InteropServices;
using Evenhand.Fairness;

namespace Evenhand;

/// <summary>Copies of an item that nobody gets.</summary>
public sealed class Leftover
{
    internal const string Spare = "spare";

    private Leftover(string item, int copies, string reason) => (Item, Copies, Reason) = (item, copies, reason);

    /// <summary>The item's name.</summary>
    public string Item { get; }

    /// <summary>How many copies are left.</summary>
    public int Copies { get; }

    /// <summary>The cause, for people to read.</summary>
    public string Reason { get; }

    internal static List<Leftover> Of(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        Rules rules = instance.Rules;
        List<Leftover> leftovers = [];
        if (!rules.HasCopies && allocation.Score.Copies == instance.ItemCount && rules.TotalSupply == instance.ItemCount)
            return leftovers;

        var obstacles = new Obstacles(allocation);
        List<int> withRoom = [];
        for (int agent = 0; agent < instance.AgentCount; agent++)
            if (allocation.Bundles.Degree(agent) < rules.Room(agent))
                withRoom.Add(agent);
        for (int item = 0; item < instance.ItemCount; item++)
        {
            int given = allocation.Holders.Degree(item);
            if (given < rules.Copies[item])
                leftovers.Add(new Leftover(instance.ItemNames[item], rules.Copies[item] - given, Cause(item, given)));
        }
        return leftovers;

        string Cause(int item, int given)
        {
            int takers = rules.Takers(item);
            if (obstacles.WhyCancelled(item) is { } cancelled)
                return $"it is cancelled, as {cancelled}";
            if (rules.Spare)
                return Spare;
            if (takers == 0)
                return rules.OnlyWanted
                    ? "nobody wants it, and only wanted items may be given"
                    : "nobody may take it: it is a conflict for everyone";
            if (takers <= given)
                return $"only {Words.People(takers)} may take it, and nobody holds two copies";
            string? obstacle = null;
            foreach (int agent in rules.OnlyWanted ? instance.Valuation.Wanters[item] : CollectionsMarshal.AsSpan(withRoom))
            {
                if (
                    allocation.Bundles.Degree(agent) >= rules.Room(agent)
                    || !rules.Allows(agent, item)
                    || allocation.Bundles.Contains(agent, item)
                )
                    continue;
                if (obstacles.To(new Step(agent, item, Gets: true)) is not { } why)
                    return $"it was not handed out, though {instance.AgentNames[agent]} could take it";
                obstacle ??= why;
            }
            return obstacle is null
                ? $"everyone {(given > 0 ? "else " : "")}who may take it already has the most items allowed"
                : $"a rule stops everyone who has room; for one, {obstacle}";
        }
    }
}
