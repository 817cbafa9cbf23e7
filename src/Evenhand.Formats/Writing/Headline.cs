using Evenhand.Fairness;
using Evenhand.Results;

namespace Evenhand.Formats.Writing;

/// <summary>What the organiser must know first: the outcome in the measure of the job, and then who or what needs attention.</summary>
internal sealed class Headline(Result result, Nouns nouns)
{
    private const int MostNamedShares = 4;

    private readonly Allocation _allocation = result.Allocation;
    private readonly Instance _instance = result.Allocation.Instance;
    private readonly Wishlists _wishlists = new(result.Allocation.Instance);

    private IEnumerable<int> Everyone => Enumerable.Range(0, _instance.AgentCount);

    /// <summary>Hours for a rota, choices where people ranked, burdens for chores, shares for an estate, and else numbers of items; then any payments.</summary>
    public string Sentence()
    {
        var amounts = new AmountHeadline(result, nouns);
        return Wording.Join(" ", OwnAmounts.AreBids(_instance) ? "" : OfTheItems(amounts.OfOwnNumbers()), amounts.OfPayments() ?? "");
    }

    private string OfTheItems(string? byOwnNumbers)
    {
        if (_allocation.Bundles.Edges == 0)
            return "Nobody gets anything.";
        string? choices = result.Choices.Count > 0 ? $"{Choices(result)}." : byOwnNumbers;
        if (RotaHours.Of(_allocation, nouns) is { } hours)
            return Wording.Join(" ", Spread(hours.ByPerson, RotaHours.Describe), choices ?? "");
        return choices
            ?? Shares()
            ?? Spread([.. Everyone.Select(agent => (double)_allocation.Bundles.Degree(agent))], count => nouns.OfItems((long)count));
    }

    /// <summary>Who got nothing that they chose, who did not answer, and what is uncovered or cancelled.</summary>
    public IEnumerable<(string Label, string Text)> Attention(int mostNames)
    {
        Rules rules = _instance.Rules;
        ILookup<bool, int> hasChosen = Everyone
            .Where(agent => !OwnAmounts.Apply(_instance) && _wishlists.Score(agent, _allocation.Bundles[agent]) == 0)
            .ToLookup(agent => _wishlists.Total(agent) > 0);
        ILookup<bool, Leftover> isCancelled = result.Unallocated.ToLookup(leftover =>
            _instance.ItemNames.IndexOf(leftover.Item) is var item && rules.Stated.IsOptional(item) && leftover.Copies == rules.Copies[item]
        );
        (string Label, string[] Names)[] lines =
        [
            ("Got nothing that they chose", Names(hasChosen[true])),
            ("Gave no wishes", Names(hasChosen[false].Where(agent => !(_instance.Preferences.Willing?.Degree(agent) > 0)))),
            (
                rules.HasCopies || rules.Stated.Times is not null ? "Uncovered" : "Goes to nobody",
                rules.Spare ? [] : [.. isCancelled[false].Select(Need)]
            ),
            ("Cancelled", [.. isCancelled[true].Select(leftover => leftover.Item)]),
        ];
        return lines.Where(line => line.Names.Length > 0).Select(line => (line.Label, Words.List(line.Names, mostNames)));

        string[] Names(IEnumerable<int> agents) => [.. agents.Select(agent => _instance.Agents[agent])];

        string Need(Leftover leftover) => rules.HasCopies ? $"{leftover.Item} needs {Words.Number(leftover.Copies)} more" : leftover.Item;
    }

    public static string Choices(Result result)
    {
        string[] parts =
        [
            .. result
                .Choices.Select((count, index) => (Count: Words.Number(count), Rank: Words.Ordinal(index + 1)))
                .Where(choice => choice.Count != "0")
                .Select(
                    (choice, place) => place == 0 ? $"{choice.Count} got their {choice.Rank} choice" : $"{choice.Count} their {choice.Rank}"
                ),
        ];
        int without = ChoiceCounts.WithoutAChoice(result.Allocation);
        string[] rest = without == 0 ? [] : [$"{Words.Number(without)} {(parts.Length == 0 ? "got " : "")}none of their choices"];
        return parts.Length + rest.Length == 0 ? "Nobody made a choice" : string.Join(", ", [.. parts, .. rest]);
    }

    /// <summary>"Everyone has 9 or 10 papers", or "5 people have 4 to 12 hours, and 1 has none".</summary>
    private string Spread(double[] loads, Func<double, string> withUnit)
    {
        int without = loads.Count(load => load == 0);
        double least = loads.Where(load => load > 0).Min();
        double most = loads.Max();
        bool areNeighbours = most == least + 1 && loads.All(double.IsInteger);
        string range =
            (RotaHours.Figure(least) == RotaHours.Figure(most) ? "" : $"{RotaHours.Figure(least)} {(areNeighbours ? "or" : "to")} ")
            + withUnit(most);
        int served = loads.Length - without;
        return without == 0
            ? $"Everyone has {range}."
            : $"{nouns.OfPeople(served)} {(served == 1 ? "has" : "have")} {range}, and {Words.Number(without)} {(without == 1 ? "has" : "have")} none.";
    }

    /// <summary>Null unless this is an estate: single things that are no work, for people who all answered in one way.</summary>
    private string? Shares()
    {
        if (
            nouns != Nouns.Plain
            || (_instance.Requests.EvenLoads && _instance.Money is null)
            || _instance.Rules.Stated.Times is not null
            || _instance.ItemCount < _instance.AgentCount
        )
            return null;
        Share[] shares =
        [
            .. Everyone
                .Select(agent => new Share(agent, _wishlists.Score(agent, _allocation.Bundles[agent]), _wishlists.Total(agent)))
                .Where(share => share.Total > 0),
        ];
        AnswerKind[] kinds = [.. shares.Select(share => _wishlists.KindOf(share.Agent)).Distinct()];
        bool areSingle = 2 * _instance.Rules.Copies.Count(copies => copies > 1) < _instance.ItemCount;
        if (kinds is not [AnswerKind kind] || !areSingle)
            return null;

        bool arePoints = kind == AnswerKind.Points;
        string measure = arePoints ? "By their own points" : "Of what they asked for";
        string equal =
            arePoints && !_instance.HasWeights && !_instance.Rules.HasCopies
                ? $"; an equal share is {Percentages.Of(1.0 / _instance.AgentCount)}"
                : "";
        if (shares.Length <= MostNamedShares)
            return $"{measure}, {Words.List([.. shares.Select((share, place) => Named(share, arePoints, place == 0))])}{equal}.";
        string least = Percentages.Of(shares.Min(share => share.Part));
        string most = Percentages.Of(shares.Max(share => share.Part));
        string who = shares.Length == _instance.AgentCount ? "everyone" : "everyone who chose";
        return $"{measure}, {who} has {(least == most ? least : $"{least} to {most}")}{equal}.";
    }

    private string Named(Share share, bool arePoints, bool isFirst)
    {
        string amount = arePoints ? Percentages.Of(share.Part) : $"{Words.Value(share.Held)} of {Words.Value(share.Total)}";
        string entitled =
            arePoints && _instance.HasWeights && !_instance.Rules.HasCopies
                ? $" (entitled to {Percentages.Of(_instance.Weights[share.Agent] / _instance.Weights.Sum())})"
                : "";
        return $"{_instance.Agents[share.Agent]} {(isFirst ? "has " : "")}{amount}{entitled}";
    }

    private readonly record struct Share(int Agent, decimal Held, decimal Total)
    {
        public double Part => (double)Held / (double)Total;
    }
}
