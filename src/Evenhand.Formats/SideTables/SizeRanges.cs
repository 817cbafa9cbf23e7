using Evenhand.Formats.Reading;
using Evenhand.Formats.Tagging;

namespace Evenhand.Formats.SideTables;

/// <summary>How much each person's items may add up to in size or in hours. People with the same range share one limit.</summary>
internal sealed class SizeRanges(Intake intake)
{
    private const string Hours = "|hours|duration|length|";

    private readonly List<OwnBound> _own = [];

    /// <summary>The header over the items' sizes, if an items table gave them.</summary>
    public string? SizeHeader { get; set; }

    private RulesBuilder Rules => intake.Builder.Further;

    public void Set(int agent, bool isHours, bool isMost, decimal amount) => _own.Add(new OwnBound(agent, isHours, isMost, amount));

    /// <summary>Hours are those of a column so headed, and else those of the times. Sizes and times stand in for each other where only one exists.</summary>
    public LimitMeasure MeasureOf(string word)
    {
        if (!Rules.HasSizes && !Rules.HasTimes)
            throw new InvalidInputException(
                $"there is a limit on {(Hours.Names(word) ? "hours" : "size")}, but no item has a size or times. Add a column size, hours or times to the --items table."
            );
        bool timesAreMeant = Hours.Names(word) && !Hours.Names(SizeHeader ?? "");
        return !Rules.HasSizes || (Rules.HasTimes && timesAreMeant) ? LimitMeasure.Hours : LimitMeasure.Size;
    }

    /// <summary>The options' ranges are for those who state none of their own.</summary>
    public void Add(SoftRules soft)
    {
        ReadOptions options = intake.Options;
        if (_own.Count > 0 || (options.MinSize ?? options.MaxSize ?? options.MinHours ?? options.MaxHours) is not null)
            Add(soft, options);
    }

    private void Add(SoftRules soft, ReadOptions options)
    {
        Dictionary<(int? Agent, LimitMeasure Measure, bool IsMost), decimal> bounds = [];
        HashSet<(LimitMeasure Measure, bool IsMost)> bending = [];
        Take(null, "size", isMost: false, options.MinSize);
        Take(null, "size", isMost: true, options.MaxSize);
        Take(null, "hours", isMost: false, options.MinHours);
        Take(null, "hours", isMost: true, options.MaxHours);

        // A column of hours has always spoken of the sizes that an instance brings with it.
        foreach ((int agent, bool isHours, bool isMost, decimal amount) in _own)
            Take(agent, isHours ? "hours" : "size", isMost, amount, bySize: SizeHeader is null && Rules.HasSizes);
        foreach (LimitMeasure measure in bounds.Keys.Select(key => key.Measure).Distinct().Order())
        {
            (bool leastBends, bool mostBends) = (bending.Contains((measure, false)), bending.Contains((measure, true)));
            if (leastBends == mostBends)
            {
                AddLimits(measure, mostBends, agent => (Bound(agent, measure, false) ?? 0, Bound(agent, measure, true)));
                continue;
            }
            AddLimits(measure, leastBends, agent => (Bound(agent, measure, false) ?? 0, null));
            AddLimits(measure, mostBends, agent => (0, Bound(agent, measure, true)));
        }

        void Take(int? agent, string word, bool isMost, decimal? amount, bool bySize = false)
        {
            if (amount is null)
                return;
            LimitMeasure measure = bySize ? LimitMeasure.Size : MeasureOf(word);
            bounds[(agent, measure, isMost)] = amount.Value;
            if (soft.Includes($"{(isMost ? "max" : "min")}-{word}", word))
                bending.Add((measure, isMost));
        }

        decimal? Bound(int agent, LimitMeasure measure, bool isMost) =>
            bounds.TryGetValue((agent, measure, isMost), out decimal bound) || bounds.TryGetValue((null, measure, isMost), out bound)
                ? bound
                : null;
    }

    private void AddLimits(LimitMeasure measure, bool isSoft, Func<int, (decimal Least, decimal? Most)> rangeOf)
    {
        int people = intake.Builder.Agents.Count;
        string name = measure == LimitMeasure.Size ? IndexedLimit.TotalSize : "total hours";
        foreach (
            IGrouping<(decimal Least, decimal? Most), int> same in Enumerable
                .Range(0, people)
                .GroupBy(rangeOf)
                .Where(same => same.Key != (0, null))
        )
        {
            int[]? agents = same.Count() == people ? null : [.. same];
            Rules.Add(new IndexedLimit(name, agents, null, LimitScope.Agent, same.Key.Least, same.Key.Most, measure) { IsSoft = isSoft });
        }
    }

    private sealed record OwnBound(int Agent, bool IsHours, bool IsMost, decimal Amount);
}
