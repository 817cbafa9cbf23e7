namespace Evenhand.Formats.SideTables;

/// <summary>How much each person's items may add up to in size. People with the same range share one limit.</summary>
internal sealed class SizeRanges
{
    private readonly Dictionary<int, decimal> _least = [];
    private readonly Dictionary<int, decimal> _most = [];

    public void SetLeast(int agent, decimal size) => _least[agent] = size;

    public void SetMost(int agent, decimal size) => _most[agent] = size;

    /// <summary>The given range is for those who state none of their own.</summary>
    public void AddTo(InstanceBuilder builder, decimal? least, decimal? most)
    {
        if (_least.Count + _most.Count == 0 && least is null && most is null)
            return;
        if (!builder.Further.HasSizes)
            throw new InvalidInputException(
                "there is a limit on size, but no item has a size. Add a column size or hours to the --items table."
            );
        IEnumerable<IGrouping<(decimal Least, decimal? Most), int>> ranges = Enumerable
            .Range(0, builder.Agents.Count)
            .GroupBy(agent => (_least.GetValueOrDefault(agent, least ?? 0), _most.TryGetValue(agent, out decimal own) ? own : most));
        foreach (IGrouping<(decimal Least, decimal? Most), int> same in ranges.Where(same => same.Key != (0, null)))
        {
            int[]? agents = same.Count() == builder.Agents.Count ? null : [.. same];
            builder.Further.Add(
                new IndexedLimit(IndexedLimit.TotalSize, agents, null, LimitScope.Agent, same.Key.Least, same.Key.Most, LimitMeasure.Size)
            );
        }
    }
}
