using Evenhand.Fairness;

namespace Evenhand.Checking;

/// <summary>What a result says about money.</summary>
internal sealed class StatedPayments
{
    public Dictionary<int, decimal> Pays { get; } = [];

    public Dictionary<int, decimal> Appraised { get; } = [];

    /// <summary>The party without a name is -1.</summary>
    public List<(int From, int To, decimal Amount)>? Transfers { get; set; }

    public decimal? LargestEnvy { get; set; }

    public static StatedPayments Of(Allocation allocation)
    {
        var stated = new StatedPayments();
        if (Settlement.Of(allocation) is not { } settlement)
            return stated;
        foreach ((int agent, decimal amount) in settlement.Pays.Index())
            stated.Pays[agent] = amount;
        stated.Transfers = [.. settlement.Transfers.Select(each => (Party(each.From), Party(each.To), each.Amount))];
        stated.LargestEnvy = settlement.LargestEnvy;
        return stated;

        int Party(string? name) => name is null ? -1 : allocation.Instance.AgentNames.IndexOf(name);
    }
}
