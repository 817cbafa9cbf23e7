using Evenhand.Fairness;

namespace Evenhand.Formats.Writing;

/// <summary>A number that every output for the organiser shows beside each person: a sum that a rule counts, a turn or a payment.</summary>
internal sealed record PersonFigure(string Name, Func<int, decimal> Of)
{
    public const string Hours = "hours";
    public const string Size = "size";

    public bool IsMoney { get; init; }

    /// <summary>Whether it is named by the organiser's rules, and so could be called anything.</summary>
    public bool IsSum { get; init; }

    public static List<PersonFigure> AllOf(Result result)
    {
        Allocation allocation = result.Allocation;
        List<PersonFigure> figures = [.. Sums(allocation)];
        if (result.Turns is { } turns)
            figures.Add(new PersonFigure("turn", agent => turns.Of(agent)));
        if (Settlement.Of(allocation) is not { } settlement)
            return figures;
        if (settlement.Money.By == MoneyBasis.Appraisal)
            figures.Add(new PersonFigure("appraised", settlement.AppraisedOf) { IsMoney = true });
        if (settlement.Pays.Any(amount => amount > 0))
            figures.Add(new PersonFigure("pays", agent => Math.Max(0, settlement.Pays[agent])) { IsMoney = true });
        if (settlement.Pays.Any(amount => amount < 0))
            figures.Add(new PersonFigure("receives", agent => Math.Max(0, -settlement.Pays[agent])) { IsMoney = true });
        return figures;
    }

    public static PersonFigure OfSum(Allocation allocation, IndexedLimit limit) =>
        new(limit.SumName, agent => allocation.SumOf(limit, agent)) { IsSum = true };

    /// <summary>The sums that rules count and, where earlier work counts towards one, what it comes to with that.</summary>
    private static IEnumerable<PersonFigure> Sums(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        IEnumerable<PersonFigure> now = instance.ShownSums.Select(limit => OfSum(allocation, limit));
        IEnumerable<PersonFigure> inAll =
            from limit in ShownSums.EvenSums(instance.Rules.Stated, instance.Requests)
            where limit.Start is { Count: > 0 }
            select new PersonFigure($"{limit.SumName} with earlier", agent =>
                limit.Start!.GetValueOrDefault(agent) + allocation.SumOf(limit, agent)
            )
            {
                IsSum = true,
            };
        return now.Concat(inAll).DistinctBy(figure => figure.Name);
    }

    public string Heading => PlainText.Safe(Wording.Capitalised(Name));

    public string TextOf(int agent) => IsMoney ? (Of(agent) == 0 ? "" : Words.Money(Of(agent))) : Words.Rounded(Of(agent));

    /// <summary>"20 hours", "weekend: 2" or "pays 5.00".</summary>
    public string Describe(int agent) =>
        Name == Hours ? RotaHours.Describe((double)Of(agent)) : $"{Name}{(IsSum ? ": " : "\u00A0")}{TextOf(agent)}";
}
