namespace Evenhand.Fairness;

/// <summary>One fairness property: whether it holds and, if not, a case that shows it.</summary>
public sealed class FairnessCheck
{
    private readonly Instance _instance;
    private int _agent = -1;
    private int _other = -1;

    internal FairnessCheck(Instance instance) => _instance = instance;

    /// <summary>Whether the property holds for every agent.</summary>
    public bool Holds => Failures == 0;

    /// <summary>For how many agents it fails.</summary>
    public int Failures { get; private set; }

    /// <summary>The name of the first agent for whom it fails.</summary>
    public string? Agent => _agent < 0 ? null : _instance.Agents[_agent];

    /// <summary>For the envy properties, the name of an agent whom <see cref="Agent"/> envies.</summary>
    public string? Other => _other < 0 ? null : _instance.Agents[_other];

    internal void Fail(int agent, int other = -1)
    {
        if (Failures++ == 0)
            (_agent, _other) = (agent, other);
    }

    /// <summary>Values are compared as doubles, in which equal sums can differ in the last places.</summary>
    internal static bool Exceeds(double value, double other) => value > other * (1 + 1e-12);
}
