namespace Evenhand.Formats.Report;

/// <summary>Bars for people's values: one each in a small group, and in a large one how many people have each value.</summary>
internal static class ValueChart
{
    private const int MostBars = 24;

    public static void Add(Allocation allocation, Html html)
    {
        Instance instance = allocation.Instance;
        decimal[] values = [.. Enumerable.Range(0, instance.AgentCount).Select(allocation.OwnValueOf)];
        List<Bar> bars =
            values.Length <= MostBars
                ? [.. values.Select((value, agent) => new Bar(instance.Agents[agent], (double)Math.Max(0, value), Words.Rounded(value)))]
                : Histogram(values);
        double longest = Math.Max(bars.Max(bar => bar.Length), double.Epsilon);
        html.Add($"<table class=\"chart\"><tbody>");
        foreach (Bar bar in bars)
        {
            html.Add($"<tr><th scope=\"row\">{bar.Label}</th><td class=\"track\"><svg height=\"16\" width=\"100%\" aria-hidden=\"true\">");
            html.Add($"<rect width=\"{100 * bar.Length / longest}%\" height=\"16\" rx=\"3\"/></svg></td><td>{bar.Figure}</td></tr>");
        }
        html.Add($"</tbody></table>");
    }

    private static List<Bar> Histogram(decimal[] values)
    {
        decimal lowest = values.Min();
        decimal width = (values.Max() - lowest) / 12;
        bool few = values.Distinct().Take(MostBars + 1).Count() <= MostBars || width == 0;
        return
        [
            .. values
                .GroupBy(value => few ? value : Math.Min(11, decimal.Floor((value - lowest) / width)))
                .OrderBy(group => group.Key)
                .Select(group => new Bar(
                    group.Min() == group.Max()
                        ? $"value {Words.Rounded(group.Min())}"
                        : $"{Words.Rounded(group.Min())} to {Words.Rounded(group.Max())}",
                    group.Count(),
                    Words.People(group.Count())
                )),
        ];
    }

    private sealed record Bar(string Label, double Length, string Figure);
}
