namespace Evenhand.Ties;

/// <summary>
/// An agent's items of one value, and all the items that could take their place, those included. Both lists ascend. It keeps its
/// number of items, unless they are worthless and must go to someone: then it may hold from the least to the most.
/// </summary>
internal sealed record Slot(int Agent, int[] Held, int[] Items, int Least, int Most)
{
    private const int MostArcs = 4_000_000;

    /// <summary>The slots in which there is something to choose.</summary>
    public static List<Slot> AllOf(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        bool passesWorthless =
            !instance.Valuation.OthersCount && allocation.Wanted.Sum() < allocation.Bundles.Edges && instance.Preferences.HasLeanings;
        List<Slot> slots = [];
        List<(int Item, decimal Value)> movable = [];
        List<int> held = [];
        List<int> alike = [];
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            movable.Clear();
            foreach (int item in allocation.Bundles[agent])
                if (!instance.Rules.IsFixed(agent, item))
                    movable.Add((item, instance.Valuation.Of(agent, item)));
            if (passesWorthless)
                Add(agent, value: 0, mayVary: true);
            while (movable.Count > 0)
                Add(agent, movable[0].Value, mayVary: false);
        }
        return slots;

        void Add(int agent, decimal value, bool mayVary)
        {
            MoveOut(movable, value, held);
            alike.Clear();
            AddWishes(instance, agent, value, alike);
            if (value == instance.Valuation.OfOther(agent))
            {
                alike.AddRange(Unwanted(instance, agent, held));
                alike.Sort();
            }
            int others = allocation.Bundles.Degree(agent) - held.Count;
            int least = mayVary ? Math.Max(0, instance.Rules.MinItems[agent] - others) : held.Count;
            int most = mayVary ? Math.Min(alike.Count, instance.Rules.MaxItems[agent] - others) : held.Count;
            if (alike.Count > least && most > 0)
                slots.Add(new Slot(agent, [.. held], [.. alike], least, most));
        }
    }

    private static void MoveOut(List<(int Item, decimal Value)> movable, decimal value, List<int> held)
    {
        held.Clear();
        for (int place = 0; place < movable.Count; place++)
            if (movable[place].Value == value)
                held.Add(movable[place].Item);
            else
                movable[place - held.Count] = movable[place];
        movable.RemoveRange(movable.Count - held.Count, held.Count);
    }

    private static void AddWishes(Instance instance, int agent, decimal value, List<int> alike)
    {
        int[] items = instance.Wishes.Targets;
        for (int edge = instance.Wishes.Start[agent]; edge < instance.Wishes.Start[agent + 1]; edge++)
            if (instance.Valuation.OfWish(agent, edge) == value && !instance.Rules.IsFixed(agent, items[edge]))
                alike.Add(items[edge]);
    }

    /// <summary>Where every pair would be too many, each agent is offered a stretch of the items, and those that it is willing to take.</summary>
    private static IEnumerable<int> Unwanted(Instance instance, int agent, List<int> held)
    {
        int stretch = Math.Min(instance.ItemCount, MostArcs / instance.AgentCount);
        IEnumerable<int> items = Enumerable.Range(0, stretch);
        if (stretch < instance.ItemCount)
            items = items
                .Select(step => (int)(((long)agent * stretch + step) % instance.ItemCount))
                .Union([.. held, .. instance.Preferences.Willing is { } willing ? willing[agent] : []]);
        return items.Where(item => instance.Rules.IsOther(agent, item) && !instance.Rules.IsFixed(agent, item));
    }
}
