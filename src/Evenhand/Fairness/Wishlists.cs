using Evenhand.Storage;

namespace Evenhand.Fairness;

internal enum AnswerKind
{
    Ticks,
    Points,
    Ranks,
}

/// <summary>
/// What each agent asked for, in the terms in which it answered. The valuation cannot say that: it holds points as ticks, or
/// ticks and ranks as points, depending on everyone else's answers.
/// </summary>
internal sealed class Wishlists(Instance instance)
{
    private readonly Preferences _preferences = instance.Preferences;
    private readonly Valuation _values = instance.Preferences.Unscaled ?? instance.Valuation;

    public AnswerKind KindOf(int agent) =>
        _preferences.Ranking?.Lengths[agent] >= 0 ? AnswerKind.Ranks
        : _preferences.GaveValues?[agent] == true ? AnswerKind.Points
        : AnswerKind.Ticks;

    /// <summary>The items that the agent ticked, ranked or gave points to, ascending.</summary>
    public ReadOnlySpan<int> ChosenBy(int agent) =>
        KindOf(agent) switch
        {
            AnswerKind.Ranks => _preferences.Ranking!.Ranked[agent],
            AnswerKind.Points when _values.OthersCount => Allowed(agent),
            AnswerKind.Ticks when _preferences.GaveValues is not null => _preferences.Ticks is { } ticks ? ticks[agent] : [],
            _ => _values.Wishes[agent],
        };

    /// <summary>The item's points, 1 for a tick, or its place from the end of the agent's own ranking; 0 if it was not chosen.</summary>
    public decimal Score(int agent, int item) =>
        KindOf(agent) switch
        {
            AnswerKind.Ranks => RankOf(agent, item) is > 0 and int rank ? _preferences.Ranking!.Lengths[agent] + 1 - rank : 0,
            AnswerKind.Points => instance.Rules.Conflicts.Contains(agent, item) ? 0 : _values.Of(agent, item),
            _ => ChosenBy(agent).BinarySearch(item) >= 0 ? 1 : 0,
        };

    public decimal Score(int agent, ReadOnlySpan<int> items)
    {
        decimal sum = 0;
        foreach (int item in items)
            sum += Score(agent, item);
        return sum;
    }

    /// <summary>The score of all that the agent chose.</summary>
    public decimal Total(int agent) =>
        KindOf(agent) switch
        {
            AnswerKind.Ticks => ChosenBy(agent).Length,
            AnswerKind.Points when _values.Ratio is not null => _values.Wishes.Degree(agent) * _values.OfWish(agent, 0)
                + (instance.ItemCount - instance.Rules.Conflicts.Degree(agent) - _values.Wishes.Degree(agent)) * _values.OfOther(agent),
            _ => Score(agent, ChosenBy(agent)),
        };

    /// <summary>Whether the agent wants the item, by its numbers before any shift. No burden is wanted.</summary>
    public bool Wants(int agent, int item) =>
        OwnAmounts.Apply(instance) ? !OwnAmounts.AreBurdens(instance) && instance.OwnValueOf(agent, item) > 0 : Score(agent, item) > 0;

    /// <summary>From 1; 0 if the agent did not rank the item.</summary>
    public int RankOf(int agent, int item) => _preferences.Ranking?.Of(agent, item) ?? 0;

    /// <summary>"their second choice", or "an item that they did not choose".</summary>
    public string DescribeRank(int agent, int item) =>
        RankOf(agent, item) is > 0 and int rank ? $"their {Words.Ordinal(rank)} choice" : "an item that they did not choose";

    /// <summary>The chosen items that the agent lacks, best first. Someone whose hands are full of better items misses nothing by a lesser one.</summary>
    public int[] MissedBy(int agent, Adjacency bundles)
    {
        bool isFull = bundles.Degree(agent) >= Math.Max(1, instance.Rules.MaxItems[agent]);
        decimal least = isFull ? bundles[agent].ToArray().Min(item => Liking(agent, item)) : 0;
        int[] candidates = instance.Requests.Amounts is { } amounts ? amounts.Stated.Wishes[agent].ToArray() : ChosenBy(agent).ToArray();
        return
        [
            .. candidates
                .Where(item => !bundles.Contains(agent, item) && Wants(agent, item) && Liking(agent, item) >= least)
                .OrderByDescending(item => Liking(agent, item)),
        ];
    }

    /// <summary>Orders the agent's items: by their scores, or by its bids.</summary>
    public decimal Liking(int agent, int item) => instance.Requests.Amounts?.Of(agent, item) ?? Score(agent, item);

    private int[] Allowed(int agent) =>
        Array.FindAll(Adjacency.Range(instance.ItemCount), item => !instance.Rules.Conflicts.Contains(agent, item));
}
