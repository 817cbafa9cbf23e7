using Evenhand.Storage;

namespace Evenhand;

/// <summary>Recognises general values in which every agent's row is the same two values, up to that agent's scale.</summary>
internal static class TwoValueDetection
{
    /// <summary>The same values in 2-value form, or the valuation unchanged.</summary>
    public static Valuation Simplify(Valuation general, Adjacency conflicts)
    {
        int agents = general.Wishes.Rows;
        var rows = new AgentScale[agents];
        TwoValues? ratio = null;
        for (int agent = 0; agent < agents; agent++)
        {
            if (TwoValuesOf(general, conflicts, agent) is not { } row)
                return general;
            rows[agent] = row;
            if (row.Big == row.Small)
                continue;
            if (!TwoValues.CanReduce(row.Big, row.Small))
                return general;
            var own = new TwoValues(row.Big, row.Small);
            ratio ??= own;
            if (own.WholeBig != ratio.WholeBig || own.WholeSmall != ratio.WholeSmall)
                return general;
        }
        ratio ??= new TwoValues(rows.FirstOrDefault(row => row.Big > 0)?.Big ?? 1, 0);

        var wanted = new PairList();
        for (int agent = 0; agent < agents; agent++)
        {
            decimal top = rows[agent].Big;
            if (top == 0 && ratio.Small > 0)
                return general;
            if (top == rows[agent].Small)
                rows[agent] =
                    top == ratio.Small || top == ratio.Big
                        ? new(ratio.Big, ratio.Small)
                        : new(top, top / ratio.WholeBig * ratio.WholeSmall);
            for (int edge = general.Wishes.Start[agent]; edge < general.Wishes.Start[agent + 1]; edge++)
                if (general.Listed[edge] == rows[agent].Big)
                    wanted.Add(agent, general.Wishes.Targets[edge]);
        }
        (Adjacency wishes, Adjacency wanters) = wanted.BothWays(agents, general.Wanters.Rows);
        return new Valuation(wishes, wanters) { Ratio = ratio, Scales = rows.All(row => row.Big == ratio.Big) ? null : rows };
    }

    /// <summary>The highest and lowest value over the items an agent may take, or null if there is a third.</summary>
    private static AgentScale? TwoValuesOf(Valuation general, Adjacency conflicts, int agent)
    {
        ReadOnlySpan<decimal> listed = general.Listed.AsSpan(general.Wishes.Start[agent], general.Wishes.Degree(agent));
        bool hasZero = listed.IsEmpty || listed.Length + conflicts.Degree(agent) < general.Wanters.Rows;
        decimal high = 0;
        decimal low = hasZero ? 0 : decimal.MaxValue;
        foreach (decimal value in listed)
            (high, low) = (Math.Max(high, value), Math.Min(low, value));
        foreach (decimal value in listed)
            if (value != high && value != low)
                return null;
        return new AgentScale(high, low);
    }
}
