namespace Evenhand.Fairness;

/// <summary>Each agent's outcome in plain words, for the organiser: it names other people, and draws on their answers.</summary>
internal sealed class Explanation(Allocation allocation, Turns? turns)
{
    private const int MostMissedItems = 25;
    private const int MostNamed = 20;

    private readonly Instance _instance = allocation.Instance;
    private readonly Wishlists _wishlists = new(allocation.Instance);
    private readonly OwnShares _shares = new(allocation);
    private readonly MissedItems _missed = new(allocation, turns);
    private readonly OwnAmounts _amounts = new(allocation);
    private readonly Viewer _viewer = new(allocation);

    public List<string> For(int agent, int? envied)
    {
        string name = _instance.Agents[agent];
        List<string> sentences = [WhatTheyGot(agent)];
        if (_instance.Rules.Stated.FixedOf(agent).ToArray() is [_, ..] placed)
            sentences.Add(
                $"{Words.List([.. placed.Select(item => _instance.Items[item])])} {(placed.Length == 1 ? "was" : "were")} fixed beforehand."
            );
        if (turns is not null)
            sentences.Add($"{name} was {turns.Describe(agent)} in the draw.");
        if (Settlement.Of(allocation) is { } settlement)
            sentences.Add($"{name} {Settlement.Describe(settlement.Pays[agent])}.");

        // Envy by shifted values need not be envy by anyone's own.
        if (_instance.Preferences.Shift == 0)
            sentences.Add(envied is { } other ? WhomTheyEnvy(agent, other) : $"{name} envies nobody.");
        int[] missed = _wishlists.MissedBy(agent, allocation.Bundles);
        sentences.AddRange(missed.Take(MostMissedItems).Select(item => _missed.WhatBecameOf(agent, item)));
        if (missed.Length > MostMissedItems)
            sentences.Add($"{name} also missed {Words.Count(missed.Length - MostMissedItems, "more wanted item")}.");
        return sentences;
    }

    private string WhatTheyGot(int agent)
    {
        bool hasChosen = !_wishlists.ChosenBy(agent).IsEmpty;
        bool ranks = hasChosen && _wishlists.KindOf(agent) == AnswerKind.Ranks;
        string[] items =
        [
            .. allocation
                .ItemsOf(agent)
                .Select(item => _instance.Items[item] + (ranks ? $" ({_wishlists.DescribeRank(agent, item)})" : "")),
        ];
        string got = $"{_instance.Agents[agent]} gets {(items.Length == 0 ? "nothing" : Words.List(items, MostNamed))}";
        return OwnAmounts.Apply(_instance) ? (items.Length == 0 ? $"{got}." : $"{got}: {_amounts.Describe(agent, "their")}.")
            : !hasChosen ? $"{got}, and asked for nothing."
            : ranks || items.Length == 0 ? $"{got}."
            : $"{got}: {_shares.Describe(agent, "they", "their")}.";
    }

    /// <summary>With one item gone, others of the bundle may take its place in the view, so the view is worked out anew.</summary>
    private string WhomTheyEnvy(int agent, int other)
    {
        int[] theirs = allocation.Bundles[other].ToArray();
        string shares = _instance.Weights[agent] == _instance.Weights[other] ? "" : ", given their shares,";
        string envies = $"{_instance.Agents[agent]}{shares} envies {_instance.Agents[other]}";
        if (_instance.Requests.Amounts is { } amounts)
        {
            string amount = OwnAmounts.Show(_instance, theirs.Sum(item => amounts.Of(agent, item)));
            return amounts.AreCosts
                ? $"{envies}, whose part would be a burden of {amount} to them."
                : $"{envies}, whose part is worth {amount} to them, and who {Settlement.Describe(Settlement.Of(allocation)!.Pays[other])}.";
        }
        int[] seen = _viewer.BestPart(agent, theirs, allocation.Bundles[agent]);
        double rest = _viewer.Of(agent, Array.FindAll(theirs, item => item != seen[0])).Whole;
        bool ends = !FairnessCheck.Exceeds(rest / _instance.Weights[other], (double)allocation.ValueOf(agent) / _instance.Weights[agent]);
        string worth =
            _wishlists.KindOf(agent) == AnswerKind.Points
                ? $", whose items would give them {Percentages.Of((double)_wishlists.Score(agent, seen) / (double)_wishlists.Total(agent))} of their points"
                : "";
        return envies + worth + (ends && theirs.Length > 1 ? $"; without {_instance.Items[seen[0]]}, that envy would end." : ".");
    }
}
