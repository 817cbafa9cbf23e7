using Evenhand.Storage;

namespace Evenhand;

/// <summary>What the requests came to, a sentence each. The check compares these with a saved result's, so a released wording must stay.</summary>
internal sealed class RequestSentences(Allocation allocation, DerivedRules derived)
{
    private const int MostBands = 6;

    private readonly Instance _instance = allocation.Instance;
    private readonly Requests _requests = allocation.Instance.Requests;
    private readonly StatedRules _rules = allocation.Instance.Rules.Stated;

    public IEnumerable<string> All() =>
        new[] { OfSoftLimits(), OfLoads() }
            .Concat(derived.Even.Zip(_requests.Even, OfAnEvenLimit))
            .Concat([OfTheWorstOff(), OfFills(), OfKept(), OfEnvy(), OfAmounts()])
            .OfType<string>();

    /// <summary>The even ranges, with whoever lies outside theirs at their own load. A cancelled item has none, and is left out.</summary>
    private static Band[] AsTheyCame(Band[] bands, Func<int, decimal?> loadOf) =>
        [
            .. from band in bands.Select(band => band.AsEven)
            from member in band.Members
            let load = loadOf(member)
            where load is not null
            orderby member
            group member by load < band.Min || load > band.Max ? (Min: load.Value, Max: load.Value) : (band.Min, band.Max) into alike
            orderby alike.Count() descending
            select new Band(alike.Key.Min, alike.Key.Max, [.. alike]),
        ];

    private static string? Describe(string opening, Band[] bands, NameTable names, string one, string many)
    {
        if (bands.Length == 0)
            return null;
        IEnumerable<string> exceptions = bands
            .Skip(1)
            .Take(MostBands)
            .Select(band => $"; {Range(band)} for {Words.List([.. band.Members.Select(member => names[member])], 4)}");
        string more = bands.Length > MostBands + 1 ? $"; and {Words.Count(bands.Length - MostBands - 1, "more range")}" : "";
        return $"{opening} {Range(bands[0])} {(bands[0].Max == 1 ? one : many)} each{string.Concat(exceptions)}{more}.";

        static string Range(Band band) =>
            band.Min == band.Max
                ? Words.Rounded(band.Min)
                : $"{Words.Rounded(band.Min)} {(band.Max - band.Min == 1 ? "or" : "to")} {Words.Rounded(band.Max)}";
    }

    private string? OfSoftLimits() =>
        derived.Breach is null ? null
        : Breach.Of(allocation).Count is > 0 and int count ? $"Rules that may bend do so in {Words.Count(count, "place")}."
        : "No rule had to bend.";

    // Version 1.1 stated no distances, and gave its ranges as they stood.
    private string? OfLoads()
    {
        IndexedLimit limit = _requests.LoadsLimit(_rules);
        return OfAgents(
            limit,
            derived.LoadsDistance is null ? derived.Loads : AsTheyCame(derived.Loads, agent => allocation.SumOf(limit, agent))
        );
    }

    private string? OfFills() =>
        Describe(
            "Even items:",
            derived.FillsDistance is null ? derived.Fills : AsTheyCame(derived.Fills, item => Takers(item, _ => true)),
            _instance.ItemNames,
            "person",
            "people"
        );

    private string? OfAnEvenLimit(Band[] bands, IndexedLimit limit) =>
        limit.Per == LimitScope.Agent
            ? OfAgents(limit, AsTheyCame(bands, agent => allocation.SumOf(limit, agent)))
            : Describe(
                $"Even under {limit.Title}:",
                AsTheyCame(bands, item => Takers(item, limit.HasAgent)),
                _instance.ItemNames,
                "person",
                "people"
            );

    private string? OfAgents(IndexedLimit limit, Band[] bands)
    {
        string name = limit is { Items: not null, Family: not null } ? $"in {Words.Quote(limit.SumName)}" : limit.SumName;
        string opening = $"Even {name}{(limit.Start is null ? "" : ", given what was done before")}:";
        return limit.Measure switch
        {
            LimitMeasure.Count => Describe(opening, bands, _instance.AgentNames, "item", "items"),
            LimitMeasure.Size => Describe($"{opening} a total size of", bands, _instance.AgentNames, "for", "for"),
            _ => Describe(opening, bands, _instance.AgentNames, "hour", "hours"),
        };
    }

    private decimal? Takers(int item, Func<int, bool> counts) =>
        allocation.Holders.Degree(item) == 0 && _rules.IsOptional(item) ? null : allocation.Holders[item].ToArray().Count(counts);

    private string? OfKept() =>
        derived.Kept is not { } kept || _requests.Earlier is not { } earlier ? null
        : kept == earlier.Edges ? $"Kept: all {Words.Number(kept)} earlier assignments."
        : $"Kept: {Words.Number(kept)} of the {Words.Count(earlier.Edges, "earlier assignment")}.";

    private string? OfTheWorstOff()
    {
        if (_requests.WorstOff == WorstOff.Items)
            return allocation.LowestScore() is { } score ? $"Worst item first: the lowest total score is {Words.Rounded(score)}." : null;
        if (_requests.WorstOff == WorstOff.None || _requests.Amounts is not null)
            return null;
        string who =
            allocation.AgentsWithValue == _instance.AgentCount
                ? "nobody"
                : $"of the {Words.Number(allocation.AgentsWithValue)} who get something of value, nobody";
        bool goesByRank = _instance.Preferences.Ranking is { } ranking && !ranking.Lengths.Contains(-1) && allocation.Wanted.Max() == 1;
        return goesByRank
            ? $"Worst off first: {who} gets less than their {Words.Ordinal(allocation.Bundles.Pairs().Max(pair => _instance.Preferences.Ranking!.Of(pair.Row, pair.Target)))} choice."
            : $"Worst off first: {who} has less than {Words.Rounded(allocation.LowestValue())}.";
    }

    private string? OfEnvy() =>
        !_requests.EnvyFree ? null
        : allocation.HasEnvy() ? "Some envy remains."
        : "Nobody values another's items above their own.";

    private string? OfAmounts() =>
        _requests.Amounts switch
        {
            null => null,
            { AreCosts: false } => $"By people's own values, the items are worth {Words.Money(allocation.TotalAmount())} in all.",
            { IsRescaled: true } =>
                $"The highest burden is {Words.Value(decimal.Round(allocation.HighestBurden(), 1))}% of that person's own total{(_instance.HasWeights ? " for each share" : "")}.",
            _ =>
                $"The highest burden is {Words.Rounded(allocation.HighestBurden())}{(_instance.Weights.Any(weight => weight != 1) ? " for each share" : "")}, and all come to {Words.Rounded(allocation.TotalAmount())}.",
        };
}
