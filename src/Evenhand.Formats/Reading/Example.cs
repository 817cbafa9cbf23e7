namespace Evenhand.Formats.Reading;

/// <summary>Says a reading back in one person's own wishes, which an organiser can hold against the file at a glance.</summary>
internal static class Example
{
    private const int MostPeople = 50;
    private const int MostItems = 3;

    public static string Of(Instance instance)
    {
        if (instance.Requests.Amounts is { } amounts)
            return MoneyOptions.Example(instance, amounts);
        int agent = Enumerable
            .Range(0, Math.Min(MostPeople, instance.AgentCount))
            .MaxBy(each => Math.Min(2, instance.Wishes.Degree(each)) + Math.Min(1, instance.Rules.Conflicts.Degree(each)));
        int[] wishes = [.. instance.Wishes[agent].ToArray().OrderByDescending(item => instance.ValueOf(agent, item))];
        int[] conflicts = instance.Rules.Conflicts[agent].ToArray();
        bool areRanks = instance.Preferences.Ranking is not null;
        bool areTicks = !areRanks && instance.Valuation is { Ratio: not null, Scales: null };
        string wanted =
            wishes.Length == 0 ? "wants nothing in particular"
            : areTicks ? $"wants {Names(instance, wishes)}"
            : string.Concat(wishes.Take(MostItems).Select(InOrder));
        string refused = conflicts.Length == 0 ? "" : $"; cannot have {Names(instance, conflicts)}";
        bool hasOthers = areTicks && wishes.Length + conflicts.Length < instance.ItemCount && !instance.Rules.OnlyWanted;
        return $"{instance.Agents[agent]}: {wanted}{refused}{(hasOthers ? "; would take any other" : "")}.";

        string InOrder(int item, int place)
        {
            decimal value = instance.ValueOf(agent, item);
            string lead =
                place == 0 ? "first "
                : value == instance.ValueOf(agent, wishes[place - 1]) ? " or "
                : ", then ";
            return $"{lead}{Name(instance, item)}{(areRanks ? "" : $" ({Words.Rounded(value - instance.Preferences.Shift)})")}";
        }
    }

    /// <summary>The first and the last, which show where the wishes begin and end.</summary>
    public static string Items(Instance instance) =>
        instance.ItemCount switch
        {
            0 => "no items",
            <= MostItems => Names(instance, [.. Enumerable.Range(0, instance.ItemCount)]),
            _ => $"the items from {Name(instance, 0)} to {Name(instance, instance.ItemCount - 1)}",
        };

    private static string Name(Instance instance, int item) => Words.Quote(instance.Items[item])[1..^1];

    private static string Names(Instance instance, int[] items) =>
        Words.List([.. items.Select((item, place) => place < MostItems ? Name(instance, item) : "")], MostItems);
}
