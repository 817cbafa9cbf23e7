namespace Evenhand.Fairness;

/// <summary>Where each agent stood in a draw: in its order, and on its waiting lists. Places count from 1.</summary>
internal sealed class Turns
{
    private readonly int[] _turns;
    private readonly ILookup<int, (int Item, int Place)> _waits;

    public Turns(Instance instance, long seed, IEnumerable<string> order, IEnumerable<(string Item, IReadOnlyList<string> Agents)> lists)
    {
        Seed = seed;
        _turns = new int[instance.AgentCount];
        foreach ((int index, string name) in order.Index())
            _turns[instance.AgentNames.IndexOf(name)] = index + 1;
        _waits = lists
            .SelectMany(list => list.Agents.Select((name, index) => (Name: name, Wait: (instance.ItemNames.IndexOf(list.Item), index + 1))))
            .ToLookup(each => instance.AgentNames.IndexOf(each.Name), each => each.Wait);
    }

    public long Seed { get; }

    public int Of(int agent) => _turns[agent];

    public IEnumerable<(int Item, int Place)> WaitsOf(int agent) => _waits[agent];

    /// <summary>"number 3 of 20".</summary>
    public string Describe(int agent) => $"number {Words.Number(_turns[agent])} of {Words.Number(_turns.Length)}";

    /// <summary>"number 2 on its waiting list"; null if the agent does not wait for the item.</summary>
    public string? DescribeWait(int agent, int item) =>
        _waits[agent]
            .Where(wait => wait.Item == item)
            .Select(wait => $"number {Words.Number(wait.Place)} on its waiting list")
            .FirstOrDefault();
}
