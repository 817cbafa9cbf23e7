using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Tagging;

/// <summary>Turns the options that name people, items or tags into rules, once every table has been read.</summary>
internal sealed class TagRules(Intake intake)
{
    private readonly InstanceBuilder _builder = intake.Builder;
    private readonly ReadOptions _options = intake.Options;

    public static void KeepApart(InstanceBuilder builder, int[] agents)
    {
        string names = Words.List([.. agents.Order().Select(agent => builder.Agents[agent])]);
        if (agents.Distinct().Count() < 2)
            throw new InvalidInputException($"only {builder.Agents[agents[0]]} is named. Name at least two people, as in Ana,Ben.");
        builder.Further.Add(new IndexedLimit($"{names} apart", agents, null, LimitScope.Item, 0, 1));
    }

    public void Apply()
    {
        if (_options.LimitsFile is { } limits)
            LimitsTable.Read(limits, intake);
        intake.SizeRanges.AddTo(_builder, _options.MinSize, _options.MaxSize);
        Each("--one-per", _options.OnePer, OnePer);
        Each("--not-consecutive", _options.NotConsecutive, NotConsecutive);
        Each("--max-per", _options.MaxPer, MaxPer);
        Each("--each-needs", _options.EachNeeds, EachNeeds);
        Each("--together", _options.Together, Together);
        Each("--apart", _options.Apart, text => KeepApart(_builder, intake.AgentTags.Select(text)));
        Each("--fix", _options.Fix, Fix);
        if (intake.AgentTags.Unused.Concat(intake.ItemTags.Unused).Select(header => Words.Quote(header)).ToArray() is [_, ..] unused)
            intake.Note(
                $"No rule uses the {(unused.Length == 1 ? "column" : "columns")} {Words.List(unused)}. Options such as --one-per and --each-needs turn a column into limits."
            );
    }

    private static void Each(string flag, IReadOnlyList<string> texts, Action<string> apply)
    {
        foreach (string text in texts)
        {
            try
            {
                apply(text);
            }
            catch (InvalidInputException error)
            {
                throw error.Within($"{flag} {text}");
            }
        }
    }

    /// <summary>Where a weekday, a date or a number stands among its kind; null for anything else.</summary>
    private static long? Position(string value) =>
        long.TryParse(value, CultureInfo.InvariantCulture, out long number) ? number : Period.TryParse(value)?.Start / Period.Day;

    private static (string Text, int? Number) Split(string text, char separator) =>
        text.LastIndexOf(separator) is > 0 and int at
        && int.TryParse(text[(at + 1)..], NumberStyles.AllowLeadingWhite, CultureInfo.InvariantCulture, out int number)
            ? (text[..at].Trim(), number)
            : (text, null);

    private void Limit(string name, int[] items, LimitScope per, int most) =>
        _builder.Further.Add(new IndexedLimit(name, null, items, per, 0, most));

    private void OnePer(string tag)
    {
        foreach ((string value, int[] items) in intake.ItemTags.Groups(tag).Where(group => group.Members.Length > 1))
            Limit($"one per {tag} ({value})", items, LimitScope.Agent, 1);
    }

    /// <summary>Weekdays, dates and numbers run on where they differ by one. Other values do so in the order of the items.</summary>
    private void NotConsecutive(string tag)
    {
        List<(string Value, int[] Members)> groups = intake.ItemTags.Groups(tag);
        bool arePositions = groups.TrueForAll(group => Position(group.Value) is not null);
        var byPosition = groups
            .Select((group, index) => (Position: arePositions ? Position(group.Value)!.Value : index, group.Value, group.Members))
            .ToLookup(group => group.Position);
        bool isOneEach = _options.OnePer.Any(other => Vocabulary.Fold(other) == Vocabulary.Fold(tag));
        foreach ((long position, string value, int[] items) in byPosition.SelectMany(same => same))
        {
            foreach ((long _, string next, int[] following) in byPosition[position + 1])
            {
                IEnumerable<int[]> sets = isOneEach
                    ?
                    [
                        [.. items, .. following],
                    ]
                    : items.SelectMany(item => following.Select(other => new[] { item, other }));
                foreach (int[] set in sets)
                    Limit($"not {value} and {next} running", set, LimitScope.Agent, 1);
            }
        }
    }

    private void MaxPer(string text)
    {
        if (Split(text, '=') is not (string tag, int most))
            throw new InvalidInputException("write a column of the items and a whole number, as in supervisor=3.");
        foreach ((string value, int[] items) in intake.ItemTags.Groups(tag))
            Limit($"at most {most} for {value}", items, LimitScope.All, most);
    }

    private void EachNeeds(string text)
    {
        (string who, int? least) = Split(text, ':');
        _builder.Further.Add(new IndexedLimit($"each needs {who}", intake.AgentTags.Select(who), null, LimitScope.Item, least ?? 1, null));
    }

    /// <summary>Names some people, or a tag whose every value makes a group.</summary>
    private void Together(string text)
    {
        IEnumerable<int[]> groups = intake.AgentTags.Has(text)
            ? intake.AgentTags.Groups(text).Select(group => group.Members)
            : [intake.AgentTags.Select(text)];
        if (!intake.AgentTags.Has(text) && groups.First().Length < 2)
            throw new InvalidInputException("name at least two people, as in Ana,Ben.");
        foreach (int[] group in groups)
            _builder.Further.KeepTogether(group);
    }

    private void Fix(string text)
    {
        if (text.Split('=', 2) is not [string who, string what])
            throw new InvalidInputException("write a person and an item, as in Ana=piano.");
        foreach (int agent in intake.AgentTags.Select(who))
        foreach (int item in intake.ItemTags.Select(what))
            _builder.Answers.Fix(agent, item);
    }
}
