using Evenhand.Formats.Sending;

namespace Evenhand.Formats.Writing;

/// <summary>Each person's hours in a rota, by the clock times of their items.</summary>
internal sealed class RotaHours
{
    private readonly bool _hasWeights;

    private RotaHours(Allocation allocation, Period[][] times)
    {
        _hasWeights = allocation.Instance.HasWeights;
        double[] ofItem = Array.ConvertAll(times, periods => periods.Sum(period => period.End - period.Start) / 3600.0);
        ByPerson =
        [
            .. Enumerable.Range(0, allocation.Instance.AgentCount).Select(agent => allocation.ItemsOf(agent).Sum(item => ofItem[item])),
        ];
        Average = ByPerson.Average();
    }

    public double[] ByPerson { get; }

    private double Average { get; }

    /// <summary>Null unless every item has hours, and the items are work: said so, or all to be covered, or to be shared evenly.</summary>
    public static RotaHours? Of(Allocation allocation, Nouns nouns)
    {
        Instance instance = allocation.Instance;
        bool isWork =
            nouns == Nouns.Shifts
            || instance.Requests.Amounts is { AreCosts: true }
            || (nouns == Nouns.Plain && (!instance.Rules.Spare || instance.Requests.EvenLoads));
        return
            isWork
            && instance.Rules.Stated.Times is { } times
            && times.All(periods => periods.Length > 0 && !periods.Any(Schedule.IsWholeDays))
            ? new RotaHours(allocation, times)
            : null;
    }

    public static string Figure(double hours) => hours.ToString("#,0.##", CultureInfo.InvariantCulture);

    public static string Describe(double hours) => $"{Figure(hours)} {(Figure(hours) == "1" ? "hour" : "hours")}";

    /// <summary>Whether the figure says the same again: it is the hours, or a size that was given in hours.</summary>
    public bool Repeats(PersonFigure figure) =>
        figure.Name is PersonFigure.Hours or PersonFigure.Size
        && ByPerson.Index().All(each => Figure(each.Item) == Figure((double)figure.Of(each.Index)));

    public string Sentence(int agent) =>
        $"That is {Describe(ByPerson[agent])}{(_hasWeights ? "" : $"; the average is {Figure(Math.Round(Average, 1))}")}.";
}
