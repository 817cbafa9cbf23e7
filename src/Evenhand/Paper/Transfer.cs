namespace Evenhand.Paper;

/// <summary>An edge of a transformation graph: an item that one agent has in the first allocation and another in the second.</summary>
public sealed class Transfer
{
    internal Transfer(Instance instance, int item, int from, int to)
    {
        Item = item;
        From = from;
        To = to;
        IsBigForGiver = instance.Wishes.Contains(from, item);
        IsBigForTaker = instance.Wishes.Contains(to, item);
        Tail = new Junction(from, instance.Valuation.Of(from, item));
        Head = new Junction(to, instance.Valuation.Of(to, item));
    }

    /// <summary>The item's number.</summary>
    public int Item { get; }

    /// <summary>The number of the agent who gives it.</summary>
    public int From { get; }

    /// <summary>The number of the agent who takes it.</summary>
    public int To { get; }

    /// <summary>Whether the giver wants the item.</summary>
    public bool IsBigForGiver { get; }

    /// <summary>Whether the taker wants the item.</summary>
    public bool IsBigForTaker { get; }

    internal Junction Tail { get; }

    internal Junction Head { get; }
}

/// <summary>An agent and a value. A balancing path passes through an agent only within one junction.</summary>
internal sealed record Junction(int Agent, decimal Value);
