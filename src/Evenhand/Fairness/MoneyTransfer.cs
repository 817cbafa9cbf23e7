namespace Evenhand;

/// <summary>An amount that one party hands to another.</summary>
public sealed class MoneyTransfer
{
    internal MoneyTransfer(string? from, string? to, decimal amount) => (From, To, Amount) = (from, to, amount);

    /// <summary>The name of the agent who pays; null for the cash that is shared out.</summary>
    public string? From { get; }

    /// <summary>The name of the agent who receives; null for whoever the total is owed to, such as a landlord.</summary>
    public string? To { get; }

    /// <summary>A positive amount, to the cent.</summary>
    public decimal Amount { get; }
}
