namespace Evenhand;

/// <summary>How one agent's items differ from those of the answer that was to be kept.</summary>
public sealed class Change
{
    private Change(string agent, IReadOnlyList<string> lost, IReadOnlyList<string> gained)
    {
        Agent = agent;
        Lost = lost;
        Gained = gained;
    }

    /// <summary>The agent's name.</summary>
    public string Agent { get; }

    /// <summary>The names of the items that it no longer has, of those that still exist.</summary>
    public IReadOnlyList<string> Lost { get; }

    /// <summary>The names of its new items.</summary>
    public IReadOnlyList<string> Gained { get; }

    internal static List<Change> Of(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        List<Change> changes = [];
        for (int agent = 0; agent < instance.Requests.Earlier?.Rows; agent++)
        {
            string[] before = Array.ConvertAll(instance.Requests.Earlier[agent].ToArray(), item => instance.Items[item]);
            IReadOnlyList<string> after = allocation.ItemNamesOf(agent);
            if (!before.SequenceEqual(after))
                changes.Add(new Change(instance.Agents[agent], [.. before.Except(after)], [.. after.Except(before)]));
        }
        return changes;
    }
}
