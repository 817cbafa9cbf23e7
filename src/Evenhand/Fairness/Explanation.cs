namespace Evenhand.Fairness;

/// <summary>Each agent's outcome in plain words. For a missed wish it names the real cause: a rule, a tie, or another's greater loss.</summary>
internal sealed class Explanation(Allocation allocation, DerivedRules derived)
{
    private const int MostMissedItems = 25;
    private const int MostTried = 12;

    private readonly Instance _instance = allocation.Instance;
    private readonly Obstacles _obstacles = new(allocation, derived);

    public List<string> For(int agent, int? envied)
    {
        string name = _instance.Agents[agent];
        List<string> sentences = [WhatTheyGot(agent)];
        if (_instance.Rules.Terms.FixedOf(agent).ToArray() is [_, ..] placed)
            sentences.Add(
                $"{Words.List([.. placed.Select(item => _instance.Items[item])])} {(placed.Length == 1 ? "was" : "were")} fixed beforehand."
            );
        sentences.Add(envied is { } other ? WhomTheyEnvy(agent, other) : $"{name} envies nobody.");
        int[] missed =
        [
            .. _instance
                .Wishes[agent]
                .ToArray()
                .Where(item => IsMissed(agent, item))
                .OrderByDescending(item => _instance.Valuation.Of(agent, item)),
        ];
        sentences.AddRange(missed.Take(MostMissedItems).Select(item => WhatBecameOf(agent, item)));
        if (missed.Length > MostMissedItems)
            sentences.Add($"{name} also missed {Words.Count(missed.Length - MostMissedItems, "more wanted item")}.");
        return sentences;
    }

    /// <summary>Someone whose hands are full of better items misses nothing by a lesser one.</summary>
    private bool IsMissed(int agent, int item) =>
        !allocation.Bundles.Contains(agent, item)
        && (
            allocation.Bundles.Degree(agent) < Math.Max(1, _instance.Rules.MaxItems[agent])
            || allocation.ItemsOf(agent).Any(own => _instance.Valuation.Of(agent, own) <= _instance.Valuation.Of(agent, item))
        );

    private string WhatTheyGot(int agent)
    {
        string name = _instance.Agents[agent];
        int wishes = _instance.Wishes.Degree(agent);
        if (_instance.Preferences.Ranking is { } ranking && ranking.Ranked.Degree(agent) > 0 && allocation.Bundles.Degree(agent) > 0)
        {
            IEnumerable<string> choices = allocation
                .ItemsOf(agent)
                .Select(item =>
                    $"{_instance.Items[item]} ({(ranking.Of(agent, item) is > 0 and int rank ? $"their {Words.Ordinal(rank)} choice" : "not one of their choices")})"
                );
            return $"{name} gets {Words.List([.. choices], 20)}.";
        }
        string got =
            allocation.Bundles.Degree(agent) == 0
                ? $"{name} gets nothing"
                : $"{name} gets {Words.List(allocation.ItemNamesOf(agent), 20)}, worth {Words.Rounded(allocation.ValueOf(agent))} to them";
        return wishes == 0 ? $"{got}, and asked for nothing."
            : allocation.Wanted[agent] == wishes ? $"{got}: all that they wanted."
            : wishes == 1 ? $"{got}, and missed the one item they wanted."
            : $"{got}: {allocation.Wanted[agent]} of the {Words.Number(wishes)} items they wanted.";
    }

    private string WhomTheyEnvy(int agent, int other)
    {
        int[] usable = new Viewer(allocation).BestPart(agent, allocation.Bundles[other], allocation.Bundles[agent]);
        decimal worth = usable.Sum(item => _instance.Valuation.Of(agent, item));
        decimal withoutBest = worth - _instance.Valuation.Of(agent, usable[0]);
        bool ends = !FairnessCheck.Exceeds(
            (double)withoutBest / _instance.Weights[other],
            (double)allocation.ValueOf(agent) / _instance.Weights[agent]
        );
        string shares = _instance.Weights[agent] == _instance.Weights[other] ? "" : ", given their shares,";
        return $"{_instance.Agents[agent]}{shares} envies {_instance.Agents[other]}, whose items would be worth {Words.Rounded(worth)} to them"
            + (ends ? $"; without {_instance.Items[usable[0]]}, that envy would end." : ".");
    }

    private string WhatBecameOf(int agent, int item)
    {
        string itemName = _instance.Items[item];
        int[] holders = allocation.Holders[item].ToArray();
        if (_obstacles.WhyCancelled(item) is { } cancelled)
            return $"{itemName} was cancelled, as {cancelled}.";
        if (holders.Length < _instance.Rules.Copies[item] || holders.Length == 0)
        {
            string state = holders.Length == 0 ? "went to nobody" : "has room";
            return WhyNotTaken(agent, item) is { } why ? $"{itemName} {state}, but {why}." : $"{itemName} {state}.";
        }

        string went =
            $"{itemName} {(holders.Length > 4 ? $"is full, with {Words.People(holders.Length)}" : $"went to {Words.List([.. holders.Select(other => _instance.Agents[other])])}")}.";
        int[] likeliest = [.. holders.OrderByDescending(other => Effect(new Step(other, item, Gets: false))).Take(MostTried)];
        if (likeliest.Select(holder => Tie(agent, item, holder)).FirstOrDefault(tie => tie is not null) is { } tie)
            return $"{went} It is a tie: {Words.People(_instance.Valuation.Wanters.Degree(item))} wanted {(holders.Length == 1 ? "it" : $"its {Words.Number(holders.Length)} places")}, and {tie} would be no better overall.";
        return $"{went} {WhatMovingWouldDo(agent, item, likeliest.FirstOrDefault(holder => _obstacles.To(Move(item, holder, agent)) is null, likeliest[0]))}";
    }

    /// <summary>If the agent could not simply swap a lesser item for it, that is the more telling obstacle.</summary>
    private string? WhyNotTaken(int agent, int item)
    {
        Step take = new(agent, item, Gets: true);
        int[] lesser =
        [
            .. allocation.ItemsOf(agent).Where(own => _instance.Valuation.Of(agent, own) < _instance.Valuation.Of(agent, item)),
        ];
        bool isFull = allocation.Bundles.Degree(agent) >= _instance.Rules.MaxItems[agent];
        return (isFull && lesser is [int own, ..] ? _obstacles.To(take, new Step(agent, own, Gets: false)) : null) ?? _obstacles.To(take);
    }

    private static Step[] Move(int item, int from, int to) => [new(to, item, Gets: true), new(from, item, Gets: false)];

    /// <summary>A lawful move or swap with the holder that helps the agent and changes nothing overall, in words; or null.</summary>
    private string? Tie(int agent, int item, int holder)
    {
        if (IsTie(Move(item, holder, agent)))
            return $"moving it from {_instance.Agents[holder]}";
        foreach (int own in allocation.ItemsOf(agent).Take(MostTried))
        {
            bool helps =
                _instance.Valuation.Of(agent, own) < _instance.Valuation.Of(agent, item) && !allocation.Bundles.Contains(holder, own);
            if (helps && IsTie([.. Move(item, holder, agent), .. Move(own, agent, holder)]))
                return $"swapping {_instance.Items[own]} for it with {_instance.Agents[holder]}";
        }
        return null;

        bool IsTie(Step[] steps) =>
            Effect(steps) is (0, double change) && Math.Abs(change) <= Tolerance.Tie && _obstacles.To(steps) is null;
    }

    private string WhatMovingWouldDo(int agent, int item, int holder)
    {
        Step[] move = Move(item, holder, agent);
        (int served, double change) = Effect(move);
        string verdict =
            _obstacles.To(move) is { } why ? $"but {why}"
            : served < 0 ? "leaving them with nothing of value"
            : served > 0 || change > Tolerance.Proof ? "which would be better overall"
            : change < 0 ? "a loss that outweighs the gain"
            : "which would be no better overall";
        return $"Moving it would take {_instance.Agents[agent]} {FromTo(move[0])} and {_instance.Agents[holder]} {FromTo(move[1])}, {verdict}.";

        string FromTo(Step step) =>
            $"from {Words.Rounded(allocation.ValueOf(step.Agent))} to {Words.Rounded(ValueAfter(step.Agent, [step]))}";
    }

    private decimal ValueAfter(int agent, IEnumerable<Step> own) =>
        allocation.ValueOf(agent) + own.Sum(step => step.Sign * _instance.Valuation.Of(agent, step.Item));

    /// <summary>What the steps change in the number served, and in logProduct for weights that average 1.</summary>
    private (int Served, double LogProduct) Effect(params Step[] steps)
    {
        int served = 0;
        double change = 0;
        foreach (int agent in steps.Select(step => step.Agent).Distinct())
        {
            decimal before = allocation.ValueOf(agent);
            decimal after = ValueAfter(agent, steps.Where(step => step.Agent == agent));
            served += Math.Sign(after) - Math.Sign(before);
            change +=
                _instance.Weights[agent]
                / _instance.MeanWeight
                * Math.Log((after > 0 ? (double)after : 1) / (before > 0 ? (double)before : 1));
        }
        return (served, change);
    }
}
