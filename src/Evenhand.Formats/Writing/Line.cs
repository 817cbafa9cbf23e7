using Evenhand.Fairness;

namespace Evenhand.Formats.Writing;

/// <summary>A row of the CSV and the workbook. The agent is -1 for a leftover, and the item -1 for someone who gets nothing.</summary>
internal sealed record Line(int Agent, int Item, string Note = "")
{
    public static IEnumerable<Line> ByPerson(Result result)
    {
        Allocation allocation = result.Allocation;
        return Enumerable
            .Range(0, allocation.Instance.AgentCount)
            .SelectMany(agent => allocation.ItemsOf(agent).Select(item => new Line(agent, item)).DefaultIfEmpty(Unserved(agent)))
            .Concat(LeftOver(result));
    }

    /// <summary>Each item's people, with what is left of it; and last whoever gets nothing.</summary>
    public static IEnumerable<Line> ByItem(Result result)
    {
        Allocation allocation = result.Allocation;
        ILookup<int, Line> leftOver = LeftOver(result).ToLookup(line => line.Item);
        return Enumerable
            .Range(0, allocation.Instance.ItemCount)
            .SelectMany(item => allocation.Holders[item].ToArray().Select(agent => new Line(agent, item)).Concat(leftOver[item]))
            .Concat(
                Enumerable.Range(0, allocation.Instance.AgentCount).Where(agent => allocation.Bundles.Degree(agent) == 0).Select(Unserved)
            );
    }

    /// <summary>The columns of these rows. Those after the note are there only if the instance has such things, or the tags are asked for.</summary>
    public static List<Field> Fields(Instance instance, bool byItem, IReadOnlyList<string> tags)
    {
        var wishlists = new Wishlists(instance);
        Field person = new("person", 26, line => line.Agent < 0 ? "" : instance.Agents[line.Agent]);
        Field item = new("item", 40, line => line.Item < 0 ? "" : instance.Items[line.Item]);
        List<Field> fields =
        [
            byItem ? item : person,
            byItem ? person : item,
            OfPair("value", line => Words.Value(instance.ValueOf(line.Agent, line.Item))) with
            {
                IsNumber = true,
            },
            OfPair("wanted", line => wishlists.Score(line.Agent, line.Item) > 0 ? "yes" : "no"),
            new("note", 30, line => line.Note),
        ];
        if (instance.Preferences.Ranking is { } ranking)
            fields.Add(
                OfPair("choice", line => ranking.Of(line.Agent, line.Item) is > 0 and int rank ? $"{rank}" : "") with
                {
                    IsNumber = true,
                }
            );
        if (instance.Rules.Stated.Times is { } times)
            fields.Add(
                new Field("times", 30, line => line.Item < 0 ? "" : string.Join("; ", times[line.Item].Select(period => period.Text)))
            );
        if (instance.Contacts.Values.Any(contact => contact.Id.Length > 0))
            fields.Add(new Field("id", 14, line => instance.ContactOf(line.Agent).Id));
        if (instance.Contacts.Values.Any(contact => contact.Email.Length > 0))
            fields.Add(new Field("email", 32, line => instance.ContactOf(line.Agent).Email));
        fields.AddRange(
            tags.Where(instance.AgentTags.Has).Select(tag => new Field(tag, 14, line => instance.AgentTags.Of(line.Agent, tag)))
        );
        fields.AddRange(tags.Where(instance.ItemTags.Has).Select(tag => new Field(tag, 14, line => instance.ItemTags.Of(line.Item, tag))));
        return fields;

        static Field OfPair(string name, Func<Line, string> text) =>
            new(name, 10, line => line.Agent < 0 || line.Item < 0 ? "" : text(line));
    }

    private static Line Unserved(int agent) => new(agent, -1, "gets nothing");

    private static IEnumerable<Line> LeftOver(Result result) =>
        result.Unallocated.Select(leftover => new Line(
            -1,
            result.Allocation.Instance.ItemNames.IndexOf(leftover.Item),
            $"{Words.Copies(leftover.Copies)} left over: {leftover.Reason}"
        ));
}

/// <summary>A column of <see cref="Line"/>s, with its width in a workbook.</summary>
internal sealed record Field(string Name, int Width, Func<Line, string> TextOf)
{
    public bool IsNumber { get; init; }
}
