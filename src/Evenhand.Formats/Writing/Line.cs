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
    public static List<Field> Fields(Result result, bool byItem, IReadOnlyList<string> tags)
    {
        Instance instance = result.Allocation.Instance;
        var wishlists = new Wishlists(instance);
        Field person = new("person", 26, line => line.Agent < 0 ? "" : instance.Agents[line.Agent]);
        Field item = new("item", 40, line => line.Item < 0 ? "" : instance.Items[line.Item]);
        List<Field> fields =
        [
            byItem ? item : person,
            byItem ? person : item,
            OfPair(Wording.ValueName(instance).ToLowerInvariant(), line => Words.Value(instance.OwnValueOf(line.Agent, line.Item))) with
            {
                IsNumber = true,
            },
        ];
        if (instance.Requests.Amounts is null)
            fields.Add(OfPair("wanted", line => wishlists.Wants(line.Agent, line.Item) ? "yes" : "no"));
        fields.Add(new Field("note", 30, line => line.Note));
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
        return [.. fields, .. OfTheOutcome(result)];

        static Field OfPair(string name, Func<Line, string> text) =>
            new(name, 10, line => line.Agent < 0 || line.Item < 0 ? "" : text(line));
    }

    /// <summary>What belongs to a person stands on their first row alone, so that a column can be added up. The seed stands on every row.</summary>
    private static IEnumerable<Field> OfTheOutcome(Result result)
    {
        Instance instance = result.Allocation.Instance;
        if (instance.Appraisals is { } appraisals)
            yield return new Field("appraisal", 12, line => line.Item < 0 ? "" : Words.Value(appraisals[line.Item])) { IsNumber = true };
        foreach (PersonFigure figure in PersonFigure.AllOf(result))
            yield return OfPerson(figure.IsSum ? $"total {figure.Name}" : figure.Name, 14, agent => Words.Value(figure.Of(agent))) with
            {
                IsNumber = true,
            };
        if (result.Breaches.Count > 0)
        {
            ILookup<string?, string> breaches = result.Breaches.ToLookup(breach => breach.Agent, breach => breach.Text);
            yield return OfPerson("rules bent", 40, agent => string.Join(' ', breaches[instance.Agents[agent]]));
        }
        if (result.Turns is { } turns)
            yield return OfPerson("waits for", 40, agent =>
                string.Join("; ", turns.WaitsOf(agent).Select(wait => $"{instance.Items[wait.Item]} (number {wait.Place})"))
            );
        if (result.Seed is { } seed)
            yield return new Field("seed", 14, _ => seed.ToString(CultureInfo.InvariantCulture));

        Field OfPerson(string name, int width, Func<int, string> text) => new(name, width, line => IsFirst(line) ? text(line.Agent) : "");

        bool IsFirst(Line line) => line.Agent >= 0 && (line.Item < 0 || result.Allocation.Bundles[line.Agent][0] == line.Item);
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
