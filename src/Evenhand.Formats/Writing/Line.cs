namespace Evenhand.Formats.Writing;

/// <summary>A row of the CSV and the workbook. The person is empty for a leftover, and the item for someone who gets nothing.</summary>
internal sealed record Line(string Person, string Item, decimal? Value, string Wanted, string Note)
{
    public static IEnumerable<Line> ByPerson(Result result)
    {
        Allocation allocation = result.Allocation;
        for (int agent = 0; agent < allocation.Instance.AgentCount; agent++)
        {
            if (allocation.Bundles.Degree(agent) == 0)
                yield return new Line(allocation.Instance.Agents[agent], "", null, "", "gets nothing");
            foreach (int item in allocation.ItemsOf(agent))
                yield return Given(allocation.Instance, agent, item);
        }
        foreach (Line line in LeftOver(result))
            yield return line;
    }

    public static IEnumerable<Line> ByItem(Result result) =>
        Enumerable
            .Range(0, result.Allocation.Instance.ItemCount)
            .SelectMany(item => result.Allocation.Holders[item].ToArray().Select(agent => Given(result.Allocation.Instance, agent, item)))
            .Concat(LeftOver(result));

    private static Line Given(Instance instance, int agent, int item) =>
        new(
            instance.Agents[agent],
            instance.Items[item],
            instance.ValueOf(agent, item),
            instance.Wishes.Contains(agent, item) ? "yes" : "no",
            ""
        );

    private static IEnumerable<Line> LeftOver(Result result) =>
        result.Unallocated.Select(leftover => new Line(
            "",
            leftover.Item,
            null,
            "",
            $"{Words.Copies(leftover.Copies)} left over: {leftover.Reason}"
        ));
}
