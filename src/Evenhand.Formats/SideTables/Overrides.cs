namespace Evenhand.Formats.SideTables;

/// <summary>The conflicts and fixed pairs that an organiser states. They win over whatever people answered.</summary>
internal sealed class Overrides
{
    private readonly HashSet<(int Agent, int Item)> _conflicts = [];
    private readonly HashSet<(int Agent, int Item)> _fixed = [];
    private readonly Dictionary<int, int> _struck = [];

    public void Forbid(int agent, int item)
    {
        if (_conflicts.Add((agent, item)))
            _struck[agent] = StruckFrom(agent) + 1;
    }

    public void Fix(int agent, int item) => _fixed.Add((agent, item));

    public void RepeatConflicts(int item, int other) =>
        _conflicts.UnionWith([.. _conflicts.Where(pair => pair.Item == item).Select(pair => (pair.Agent, other))]);

    public int StruckFrom(int agent) => _struck.GetValueOrDefault(agent);

    public void ApplyTo(Answers answers)
    {
        if (_fixed.Count > 0)
            answers.Allow(_fixed);
        if (_conflicts.Count > 0)
            answers.Withdraw(_conflicts);
        foreach ((int agent, int item) in _conflicts)
            answers.Forbid(agent, item);
        foreach ((int agent, int item) in _fixed)
            answers.Fix(agent, item);
    }
}
