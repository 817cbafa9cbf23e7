using Evenhand.Placement;

namespace Evenhand.Fairness;

/// <summary>
/// What an agent may be told: how its items stand, and one reason for the best item that it missed. It draws only on that agent's
/// own answers, the rules, the allocation and its own places in a draw. It names nobody, and quotes no limit, since a limit's name may name people.
/// </summary>
internal sealed class PrivateExplanation(Allocation allocation, Turns? turns = null)
{
    private const int MostWordsOfAName = 14;
    private const int MostRanks = 4;
    private const int MostWaits = 3;

    private readonly Instance _instance = allocation.Instance;
    private readonly Rules _rules = allocation.Instance.Rules;
    private readonly Wishlists _wishlists = new(allocation.Instance);
    private readonly OwnShares _shares = new(allocation);
    private readonly OwnAmounts _amounts = new(allocation);
    private readonly Obstacles _obstacles = new(allocation);

    public IEnumerable<string> For(int agent) => new[] { Standing(agent), Missed(agent), Turn(agent), Waits(agent) }.OfType<string>();

    /// <summary>Whoever bids for everything has asked for nothing, and is answered by the payment.</summary>
    public string? Missed(int agent)
    {
        if (_instance.Requests.Amounts is not null)
            return null;
        int best = _wishlists.MissedBy(agent, allocation.Bundles).FirstOrDefault(item => !IsAlternative(agent, item), -1);
        if (best < 0)
            return null;
        string asked = allocation.ItemsOf(agent).Any(item => _wishlists.Wants(agent, item)) ? "also asked" : "asked";
        return $"You {asked} for {Name(best)}{Rank(agent, best)}, but {Reason(agent, best)}.";
    }

    public string? Turn(int agent) =>
        turns is null
            ? null
            : $"You were {turns.Describe(agent)} in the draw, whose seed was {turns.Seed.ToString(CultureInfo.InvariantCulture)}.";

    public string? Waits(int agent)
    {
        string[] places =
        [
            .. (turns?.WaitsOf(agent) ?? [])
                .OrderByDescending(wait => _wishlists.Score(agent, wait.Item))
                .Select(wait => $"number {Words.Number(wait.Place)} for {Name(wait.Item)}"),
        ];
        return places.Length == 0
            ? null
            : $"On the waiting {(places.Length == 1 ? "list" : "lists")} you are {Words.List(places, MostWaits)}.";
    }

    public string? Standing(int agent)
    {
        if (OwnAmounts.Apply(_instance))
            return allocation.Bundles.Degree(agent) == 0 ? null : $"Your part is {_amounts.Describe(agent, "your")}.";
        if (_wishlists.ChosenBy(agent).IsEmpty)
            return "You did not ask for anything in particular.";
        if (_wishlists.KindOf(agent) != AnswerKind.Ranks)
            return $"You have {_shares.Describe(agent, "you", "your")}.";
        int[] ranks =
        [
            .. allocation.ItemsOf(agent).Select(item => _wishlists.RankOf(agent, item)).Where(rank => rank > 0).Distinct().Order(),
        ];
        return ranks.Length == 0
            ? "You have none of your choices."
            : $"You have your {Words.List(Array.ConvertAll(ranks, Words.Ordinal), MostRanks)} {(ranks.Length == 1 ? "choice" : "choices")}.";
    }

    /// <summary>Of two items with one rank that exclude each other, such as two runs of an activity, either meets the wish.</summary>
    private bool IsAlternative(int agent, int item) =>
        _wishlists.RankOf(agent, item) is > 0 and int rank
        && allocation.ItemsOf(agent).Any(own => _wishlists.RankOf(agent, own) == rank && OwnRule(agent, item, [own]) is not null);

    private string Rank(int agent, int item) =>
        _wishlists.RankOf(agent, item) is > 0 and int rank ? $", your {Words.Ordinal(rank)} choice" : "";

    private string Reason(int agent, int item)
    {
        int[] holders = allocation.Holders[item].ToArray();
        int places = _rules.Copies[item];
        ILookup<bool, int> isLesser = allocation
            .ItemsOf(agent)
            .ToLookup(own => _wishlists.Score(agent, own) < _wishlists.Score(agent, item) && !_rules.IsFixed(agent, own));
        if (places == 0)
            return "it was not available";
        if (holders.Length == 0 && _rules.Stated.IsOptional(item))
            return "it was cancelled";
        if (OwnRule(agent, item, [.. isLesser[false]]) is { } rule)
            return rule;
        if (holders.Length < places)
            return WhyNotTaken(agent, item, isLesser[true]);
        if (holders.All(holder => _rules.IsFixed(holder, item)))
            return places == 1 ? "it was promised beforehand" : "its places were promised beforehand";
        return places == 1
            ? "it could go to only one person, and went to someone else"
            : $"its {Words.Number(places)} places went to others";
    }

    /// <summary>A maximum that keeps the item from the agent even if it gave up every lesser one.</summary>
    private string? OwnRule(int agent, int item, int[] kept)
    {
        if (kept.Length >= _rules.MaxItems[agent])
            return "you already have as many as you may get";
        int[] bundle = [.. kept, item];
        IReadOnlyList<BoundedSum> caps = _rules.HasFurtherRules ? _rules.SideConstraints.OwnBy(agent) : [];
        if (caps.FirstOrDefault(cap => Lawfulness.Sum(cap, bundle) > cap.Max) is not { } broken)
            return null;
        string others = Words.List([.. kept.Intersect(broken.Items).Select(Name)], 1);
        return broken.Limit < 0 ? $"it is at the same time as {others}"
            : others.Length == 0 ? "the rules do not allow it for you"
            : $"the rules do not allow it as well as {others}";
    }

    private string WhyNotTaken(int agent, int item, IEnumerable<int> lesser)
    {
        Drawback[] drawbacks =
        [
            .. Obstacles
                .WaysToTake(agent, item, lesser)
                .Where(way => _obstacles.To(way) is null)
                .Select(way => Drawbacks.ByTheRules(allocation, way)),
        ];
        return drawbacks.Length == 0 ? "simply giving it to you would break one of the rules"
            : drawbacks.Contains(Drawback.None) ? "did not get it, though it has room: ask the organiser"
            : drawbacks.Contains(Drawback.UndoesEarlier) ? "you keep what you had before"
            : !drawbacks.Contains(Drawback.BendsRules) ? "moving you there would fill the places less evenly"
            : !drawbacks.Contains(Drawback.WidensFills) ? "simply giving it to you would bend one of the rules"
            : "giving it to you would bend a rule, or fill the places less evenly";
    }

    /// <summary>A long name is cut, so that a slip stays short. A bare number would read as a count.</summary>
    private string Name(int item)
    {
        if (_instance.Items[item].All(char.IsAsciiDigit))
            return $"number {_instance.Items[item]}";
        string[] words = _instance.Items[item].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', words.Take(MostWordsOfAName)) + (words.Length > MostWordsOfAName ? "…" : "");
    }
}
