namespace Evenhand.Fairness;

/// <summary>One fairness property: whether it holds and, if not, a case that shows it.</summary>
public sealed class FairnessCheck
{
    private readonly Instance _instance;
    private readonly List<int> _failing = [];
    private int _other = -1;

    internal FairnessCheck(Instance instance) => _instance = instance;

    /// <summary>Whether the property holds for every agent.</summary>
    public bool Holds => Failures == 0;

    /// <summary>For how many agents it fails.</summary>
    public int Failures => _failing.Count;

    /// <summary>The name of the first agent for whom it fails.</summary>
    public string? Agent => Holds ? null : _instance.Agents[_failing[0]];

    /// <summary>For the envy properties, the name of an agent whom <see cref="Agent"/> envies.</summary>
    public string? Other => _other < 0 ? null : _instance.Agents[_other];

    /// <summary>Takes the agents in ascending order.</summary>
    internal void Fail(int agent, int other = -1)
    {
        if (Holds)
            _other = other;
        _failing.Add(agent);
    }

    internal bool FailsFor(int agent) => _failing.BinarySearch(agent) >= 0;

    internal static bool Exceeds(double value, double other) => value > other * (1 + Tolerance.Value);
}
