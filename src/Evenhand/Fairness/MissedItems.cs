namespace Evenhand.Fairness;

/// <summary>Tells the organiser what became of an item that an agent missed. It speaks of one move or swap, which it has tried.</summary>
internal sealed class MissedItems(Allocation allocation, Turns? turns)
{
    private const int MostTried = 12;
    private const int MostHoldersNamed = 4;

    private readonly Instance _instance = allocation.Instance;
    private readonly Wishlists _wishlists = new(allocation.Instance);
    private readonly Obstacles _obstacles = new(allocation);
    private readonly Dictionary<int, int> _choosers = [];

    private string Hard => _instance.Requests.Soft.Count > 0 ? "hard " : "";

    public string WhatBecameOf(int agent, int item)
    {
        string name = _instance.Items[item];
        int[] holders = allocation.Holders[item].ToArray();
        if (_obstacles.WhyCancelled(item) is { } cause)
            return $"{name} was cancelled, as {cause}.";
        if (holders.Length == 0)
            return $"{name} {(_instance.Rules.Stated.IsOptional(item) ? "was cancelled" : "went to nobody")}. {WhyNotTaken(agent, item)}";
        if (holders.Length < _instance.Rules.Copies[item])
            return $"{name} has room. {WhyNotTaken(agent, item)}";
        string went =
            holders.Length > MostHoldersNamed
                ? $"is full, with {Words.People(holders.Length)}"
                : $"went to {Words.List([.. holders.Select(other => _instance.Agents[other])])}";
        string? why =
            turns is not null ? Waiting(agent, item)
            : OwnAmounts.Apply(_instance) ? LowestBid(agent, item, holders)
            : WhyNotTraded(agent, item, holders);
        return why is null ? $"{name} {went}." : $"{name} {went}. {why}";
    }

    /// <summary>A draw weighs no trades.</summary>
    private string? Waiting(int agent, int item) =>
        turns!.DescribeWait(agent, item) is { } wait ? $"{_instance.Agents[agent]} is {wait}." : null;

    private string LowestBid(int agent, int item, int[] holders)
    {
        int holder = holders.MinBy(each => _instance.OwnValueOf(each, item));
        return $"It is worth {Amount(holder)} to {_instance.Agents[holder]}, and {Amount(agent)} to {_instance.Agents[agent]}.";

        string Amount(int of) => OwnAmounts.Show(_instance, _instance.OwnValueOf(of, item));
    }

    private int[] Lesser(int agent, int item) =>
        [
            .. allocation
                .ItemsOf(agent)
                .Where(own => Value(agent, own) < Value(agent, item))
                .OrderBy(own => Value(agent, own))
                .Take(MostTried),
        ];

    private bool IsFull(int agent) => allocation.Bundles.Degree(agent) >= _instance.Rules.MaxItems[agent];

    /// <summary>For someone whose hands are full, what stops a swap is the more telling obstacle.</summary>
    private string WhyNotTaken(int agent, int item)
    {
        Step[][] ways = [.. Obstacles.WaysToTake(agent, item, Lesser(agent, item))];
        Step[]? lawful = Array.Find(ways, way => _obstacles.To(way) is null);
        Step[] told = lawful ?? ways[IsFull(agent) && ways.Length > 1 ? 1 : 0];
        string taking = told.Length == 1 ? "Taking it" : $"Taking it in place of {_instance.Items[told[1].Item]}";
        return lawful is null ? $"{taking} is ruled out: {_obstacles.To(told)}." : $"{taking} would break no {Hard}rule.{Against(told)}";
    }

    private string WhyNotTraded(int agent, int item, int[] holders)
    {
        int[] lesser = Lesser(agent, item);
        Trade[] trades =
        [
            .. holders
                .OrderBy(holder => (double)Value(holder, item) / Math.Max((double)allocation.ValueOf(holder), double.Epsilon))
                .Take(MostTried)
                .SelectMany(holder =>
                    lesser
                        .Where(own => !allocation.Bundles.Contains(holder, own))
                        .Prepend(-1)
                        .Select(own => new Trade(agent, holder, item, own))
                )
                .OrderByDescending(Effect),
        ];
        if (trades.Take(MostTried * 2).FirstOrDefault(trade => _obstacles.To(trade.Steps) is null) is { } lawful)
            return Weigh(lawful, holders.Length);
        Trade told = Array.Find(trades, trade => trade.IsSwap == IsFull(agent) && _obstacles.To(trade.Steps) is not null) ?? trades[0];
        return $"{Describe(told)} is ruled out: {_obstacles.To(told.Steps)}.";
    }

    /// <summary>Each side's loss is a part of the larger of its two totals. Among equal weights, the product favours whoever would lose the greater part.</summary>
    private string Weigh(Trade trade, int places)
    {
        string agent = _instance.Agents[trade.Agent];
        string holder = _instance.Agents[trade.Holder];
        (decimal agentNow, decimal agentThen) = Totals(trade, trade.Agent);
        (decimal holderNow, decimal holderThen) = Totals(trade, trade.Holder);
        (int served, double change) = Effect(trade);
        string would = $"{Describe(trade)} would";
        if (holderThen >= holderNow)
            return $"{would} cost {holder} nothing.{Against(trade.Steps)}";
        if (served == 0 && Math.Abs(change) <= Tolerance.Tie)
            return $"It is a tie: {Words.People(Choosers(trade.Item))} wanted {(places == 1 ? "it" : $"its {Words.Number(places)} places")}. {would} help {agent} as much as it hurts {holder}.";
        if (holderThen == 0)
            return $"{would} leave {holder} with nothing of value.";

        (string loss, string lack) = Percentages.Of(1 - (double)holderThen / (double)holderNow, 1 - (double)agentNow / (double)agentThen);
        bool byRanks = trade.IsSwap && _wishlists.KindOf(trade.Holder) == AnswerKind.Ranks && allocation.Bundles.Degree(trade.Holder) == 1;
        string costs = byRanks
            ? $"give {holder} {_wishlists.DescribeRank(trade.Holder, trade.InReturn)} in place of {_wishlists.DescribeRank(trade.Holder, trade.Item)}"
            : $"cost {holder} {loss} of their total, and going without costs {agent} {lack}";
        bool favoursAgent = served > 0 || change > 0;
        string shares = served > 0 || _instance.Weights[trade.Agent] == _instance.Weights[trade.Holder] ? "" : "given their shares, ";
        return $"{would} {costs}: {shares}the greater loss is {(favoursAgent ? agent : holder)}'s.{(favoursAgent ? Against(trade.Steps) : "")}";
    }

    private string Describe(Trade trade) =>
        trade.IsSwap
            ? $"Swapping {_instance.Items[trade.InReturn]} for it with {_instance.Agents[trade.Holder]}"
            : $"Moving it from {_instance.Agents[trade.Holder]}";

    private string Against(Step[] steps) =>
        Drawbacks.Of(allocation, steps) switch
        {
            Drawback.UndoesEarlier => " But it would keep less of the earlier division.",
            Drawback.WidensLoads => " But it would leave their loads further apart.",
            Drawback.WidensSums => " But it would leave the two further apart in something that is to be even.",
            Drawback.BendsRules => " But the rules would have to bend more.",
            Drawback.LowersWorstOff => " But the worst off would have less.",
            Drawback.LowersWorstItem => " But the lowest total score of an item would fall.",
            Drawback.BringsEnvy => " But it would bring envy.",
            Drawback.WidensFills => " But it would leave the two less evenly filled.",
            _ => "",
        };

    private int Choosers(int item) =>
        _choosers.TryGetValue(item, out int count)
            ? count
            : _choosers[item] = Enumerable.Range(0, _instance.AgentCount).Count(agent => _wishlists.Score(agent, item) > 0);

    private decimal Value(int agent, int item) => _instance.ValueOf(agent, item);

    private (decimal Now, decimal Then) Totals(Trade trade, int agent)
    {
        decimal change = Value(agent, trade.Item) - (trade.IsSwap ? Value(agent, trade.InReturn) : 0);
        decimal now = allocation.ValueOf(agent);
        return (now, agent == trade.Agent ? now + change : now - change);
    }

    /// <summary>What the trade changes in the number served, and in logProduct for weights that average 1.</summary>
    private (int Served, double LogProduct) Effect(Trade trade)
    {
        int served = 0;
        double change = 0;
        foreach (int agent in (ReadOnlySpan<int>)[trade.Agent, trade.Holder])
        {
            (decimal now, decimal then) = Totals(trade, agent);
            served += Math.Sign(then) - Math.Sign(now);
            change +=
                _instance.Weights[agent] / _instance.MeanWeight * Math.Log((then > 0 ? (double)then : 1) / (now > 0 ? (double)now : 1));
        }
        return (served, change);
    }

    /// <summary>The agent gets the holder's item, and gives one in return unless that is -1.</summary>
    private sealed record Trade(int Agent, int Holder, int Item, int InReturn)
    {
        public bool IsSwap => InReturn >= 0;

        public Step[] Steps => IsSwap ? [.. Move(Item, Holder, Agent), .. Move(InReturn, Agent, Holder)] : Move(Item, Holder, Agent);

        private static Step[] Move(int item, int from, int to) => [new(to, item, Gets: true), new(from, item, Gets: false)];
    }
}
