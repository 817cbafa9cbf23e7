namespace Evenhand;

/// <summary>No allocation obeys every rule. The message says whose rules clash and what to change.</summary>
public sealed class UnmeetableRulesException : Exception
{
    internal UnmeetableRulesException(string message, IReadOnlyList<string> agents)
        : base(message) => Agents = agents;

    /// <summary>The people whom the clashing rules name. Where minimums alone clash, they do so even if nobody else gets anything.</summary>
    public IReadOnlyList<string> Agents { get; }
}
