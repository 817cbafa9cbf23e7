namespace Evenhand.Paper;

/// <summary>Whether a path's first item is big or small for its giver, and its last for its taker.</summary>
public enum PathKind
{
    /// <summary>Big to big.</summary>
    BB,

    /// <summary>Big to small.</summary>
    BS,

    /// <summary>Small to big.</summary>
    SB,

    /// <summary>Small to small.</summary>
    SS,
}

/// <summary>A chain of transfers in which every agent along the way takes an item worth just what it gives.</summary>
public sealed class BalancingPath
{
    internal BalancingPath(IEnumerable<Transfer> transfers) => Transfers = [.. transfers];

    /// <summary>The transfers, in order.</summary>
    public IReadOnlyList<Transfer> Transfers { get; }

    /// <summary>The agent who gives first.</summary>
    public int From => Transfers[0].From;

    /// <summary>The agent who takes last.</summary>
    public int To => Transfers[^1].To;

    /// <summary>What the path's ends give and take.</summary>
    public PathKind Kind =>
        Transfers[0].IsBigForGiver
            ? (Transfers[^1].IsBigForTaker ? PathKind.BB : PathKind.BS)
            : (Transfers[^1].IsBigForTaker ? PathKind.SB : PathKind.SS);

    /// <summary>Whether it ends where it starts and changes nobody's value. The paper's balancing cycles are those of kind BB.</summary>
    public bool IsCycle => Transfers[0].Tail == Transfers[^1].Head;

    /// <summary>Trades the items along the path.</summary>
    /// <exception cref="ArgumentException">A giver does not hold its item, or a taker holds it already.</exception>
    public Allocation Trade(Allocation allocation)
    {
        ArgumentNullException.ThrowIfNull(allocation);
        HashSet<int>[] bundles =
        [
            .. Enumerable.Range(0, allocation.Instance.AgentCount).Select(agent => allocation.ItemsOf(agent).ToHashSet()),
        ];
        foreach (Transfer transfer in Transfers)
        {
            if (!bundles[transfer.From].Remove(transfer.Item) || !bundles[transfer.To].Add(transfer.Item))
                throw new ArgumentException(
                    $"{allocation.Instance.Items[transfer.Item]} is not where this path starts it.",
                    nameof(allocation)
                );
        }
        return Allocation.Create(allocation.Instance, bundles);
    }
}
