namespace Evenhand;

/// <summary>Those who would rather have a full item, in the order of a draw.</summary>
public sealed class WaitingList
{
    internal WaitingList(string item, IReadOnlyList<string> agents) => (Item, Agents) = (item, agents);

    /// <summary>The item's name.</summary>
    public string Item { get; }

    /// <summary>The agents' names, the next in line first.</summary>
    public IReadOnlyList<string> Agents { get; }
}
