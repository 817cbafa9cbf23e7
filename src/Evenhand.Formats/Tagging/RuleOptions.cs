using Evenhand.Formats.Reading;
using Evenhand.Formats.SideTables;

namespace Evenhand.Formats.Tagging;

/// <summary>Turns the options that name people, items or tags into the instance's rules, once every table has been read.</summary>
internal sealed class RuleOptions(Intake intake)
{
    private readonly InstanceBuilder _builder = intake.Builder;
    private readonly ReadOptions _options = intake.Options;
    private readonly Tags _people = intake.AgentTags;
    private readonly Tags _things = intake.ItemTags;

    /// <summary>Whether a rule may go by a column with this header.</summary>
    public static bool MayUse(ReadOptions options, string header) =>
        options.LimitsFile is not null
        || new[]
        {
            options.OnePer,
            options.NotConsecutive,
            options.MaxPer,
            options.MaxRun,
            options.Gap,
            options.Linked,
            options.Even,
            options.EachNeeds,
            options.Together,
            options.Apart,
            options.Spread,
            options.Fix,
        }
            .SelectMany(texts => texts)
            .SelectMany(text => text.Split([',', ';', '='], StringSplitOptions.TrimEntries))
            .Contains(header, StringComparer.OrdinalIgnoreCase);

    /// <summary>Saved results price limits by their places, so the order of the released options must stay.</summary>
    public void Apply()
    {
        var soft = new SoftRules(_options.Soft);
        if (_options.LimitsFile is { } limits)
            LimitsTable.Read(limits, intake);
        intake.SizeRanges.Add(soft);
        Each("--one-per", _options.OnePer, tag => Add(new TagRule(TagRuleKind.OnePer) { Tag = _things.Require(tag) }));
        Each("--not-consecutive", _options.NotConsecutive, what => AddSequence(TagRuleKind.MaxRun, what, 1));
        Each("--max-per", _options.MaxPer, MaxPer);
        Each("--each-needs", _options.EachNeeds, EachNeeds);
        Each("--together", _options.Together, Together);
        Each("--apart", _options.Apart, Apart);
        Each("--fix", _options.Fix, Fix);
        Each("--max-run", _options.MaxRun, text => AddSequence(TagRuleKind.MaxRun, text));
        Each("--gap", _options.Gap, text => AddSequence(TagRuleKind.Gap, text));
        if (_options.Rest is { } rest)
            Each("--rest", [Words.Value(rest)], _ => Add(new TagRule(TagRuleKind.Rest) { Min = rest }));
        Each("--linked", _options.Linked, Link);
        Each("--spread", _options.Spread, text => Add(AmongPeople(TagRuleKind.Spread, text)));
        Each("--even", [.. _options.Even.SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries))], Even);
        if (_options.Within is not null && !_builder.Further.TagRules.Exists(rule => rule.Within is not null))
            throw new InvalidInputException(
                "--within says how even hours or sizes must be. Give --even hours or --even size too, or leave it out."
            );
        intake.Activities.AddRule();
        ItemCounts.Apply(intake, soft);
        soft.ApplyTo(_builder.Further);
        NoteUnusedColumns();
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

    private static (string Text, int? Number) Split(string text, char separator) =>
        text.LastIndexOf(separator) is > 0 and int at
        && int.TryParse(text[(at + 1)..], NumberStyles.AllowLeadingWhite, CultureInfo.InvariantCulture, out int number)
            ? (text[..at].Trim(), number)
            : (text, null);

    private void Add(TagRule rule)
    {
        TagRuleCheck.Require(rule);
        _builder.Further.TagRules.Add(rule);
    }

    /// <summary>A word for a whole column, as "day" is, or else for some of the items, as "nights" and "shift=night" are.</summary>
    private (string? Tag, string[]? Items) TagOrItems(string what, bool prefersItems)
    {
        string word = what.EndsWith('s') && !IsKnown(what) && IsKnown(what[..^1]) ? what[..^1] : what;

        // The user's own kind "weekend" wins over the calendar's.
        if (_things.Ticked(word) is { } ticked)
            return (null, _things.HasValue(word) ? [word] : ticked);
        bool isColumn = _things.Has(word) && !(prefersItems && _things.HasValue(word));
        bool isUnknown = !IsKnown(word) && !word.AsSpan().ContainsAny("=;,");
        return isColumn || isUnknown ? (_things.Require(word), null) : (null, _things.Selectors(word));

        bool IsKnown(string text) => _things.Has(text) || _things.HasValue(text);
    }

    private void AddSequence(TagRuleKind kind, string text)
    {
        if (Split(text.All(char.IsAsciiDigit) ? $"{CalendarTags.Day}={text}" : text, '=') is not (string what, int count))
            throw new InvalidInputException("write a column or a kind of the items, and a whole number, as in day=3 or night=3.");
        AddSequence(kind, what, count);
    }

    /// <summary>Items of one kind follow each other by their days, and weekends by their weeks.</summary>
    private void AddSequence(TagRuleKind kind, string what, int count)
    {
        (string? tag, string[]? items) = TagOrItems(what, prefersItems: false);
        bool areWeekends = what.Contains(CalendarTags.Weekend, StringComparison.OrdinalIgnoreCase);
        Add(
            new TagRule(kind)
            {
                Tag = tag ?? _things.Require(areWeekends ? CalendarTags.Week : CalendarTags.Day),
                Items = items,
                Min = kind == TagRuleKind.Gap ? count : null,
                Max = kind == TagRuleKind.MaxRun ? count : null,
            }
        );
    }

    private void MaxPer(string text)
    {
        if (Split(text, '=') is not (string tag, int most))
            throw new InvalidInputException("write a column of the items and a whole number, as in supervisor=3.");
        Add(new TagRule(TagRuleKind.MaxPer) { Tag = _things.Require(tag), Max = most });
    }

    private void EachNeeds(string text)
    {
        (string who, int? least) = Split(text, ':');
        Add(AmongPeople(TagRuleKind.EachNeeds, who, least));
    }

    /// <summary>A rule on some people, or on those with each value of a column.</summary>
    private TagRule AmongPeople(TagRuleKind kind, string text, int? least = null)
    {
        if (_people.Has(text) && _people.Find(text) < 0 && _people.Ticked(text) is null)
            return new TagRule(kind) { Tag = _people.Require(text), Min = least };
        if (_people.Select(text).Length < 2 && kind != TagRuleKind.EachNeeds)
            throw new InvalidInputException("name at least two people, as in Ana,Ben.");
        return new TagRule(kind) { Agents = _people.Selectors(text), Min = least };
    }

    private void Apart(string text) => Add(AmongPeople(TagRuleKind.Apart, text));

    private void Together(string text)
    {
        if (_people.Has(text))
            Add(new TagRule(TagRuleKind.Together) { Tag = _people.Require(text) });
        else if (_things.Has(text))
            Link(text);
        else if (_people.Select(text) is [_, _, ..] group)
            _builder.Further.KeepTogether(group);
        else
            throw new InvalidInputException("name at least two people, as in Ana,Ben.");
    }

    private void Link(string text)
    {
        if (_things.Has(text) && _things.Ticked(text) is null)
            Add(new TagRule(TagRuleKind.Linked) { Tag = _things.Require(text) });
        else if (_things.Select(text) is [_, _, ..] set)
            _builder.Further.Link(set);
        else
            throw new InvalidInputException("name a column of the items, or at least two items, as in \"left chair,right chair\".");
    }

    /// <summary>"hours", "weekends", "shift" for each of its values, or "weekend hours".</summary>
    private void Even(string text)
    {
        if ("|loads|load|items|count|".Has(text) && !_things.Has(text))
        {
            _builder.Requests.EvenLoads = true;
            return;
        }
        string last = text[(text.LastIndexOf(' ') + 1)..];
        bool isMeasured = (Vocabulary.Size + "|sizes|").Has(last) && !_things.Has(text) && !_things.HasValue(text);
        string what = isMeasured ? text[..^last.Length].Trim() : text;
        (string? tag, string[]? items) = isMeasured && what.Length == 0 ? default : TagOrItems(what, prefersItems: true);
        LimitMeasure measure = isMeasured ? intake.SizeRanges.MeasureOf(last) : LimitMeasure.Count;

        // Results call a sum by its measure and its items' value, which say little where those are "size" and "x".
        bool needsName =
            (measure == LimitMeasure.Size && !last.StartsWith("size", StringComparison.OrdinalIgnoreCase))
            || (items ?? []).Any(selector => selector.Split('=') is [_, not TagTable.Yes and var mark] && Vocabulary.Yes.Has(mark));
        Add(
            new TagRule(TagRuleKind.Even)
            {
                Name =
                    !needsName ? null
                    : tag is null ? text
                    : last,
                Tag = tag,
                Items = items,
                Measure = measure,
                Within = isMeasured ? _options.Within : null,
            }
        );
    }

    private void Fix(string text)
    {
        if (text.Split('=', 2) is not [string who, string what])
            throw new InvalidInputException("write a person and an item, as in Ana=piano.");
        foreach (int agent in _people.Select(who))
        foreach (int item in _things.Select(what))
            _builder.Answers.Fix(agent, item);
    }

    private void NoteUnusedColumns()
    {
        foreach (TagRule rule in _people.Unused.Concat(_things.Unused).Any() ? _builder.Further.TagRules : [])
        {
            if (rule.Tag is { } tag)
                (rule.Kind >= TagRuleKind.EachNeeds ? _people : _things).MarkUsed(tag);
            foreach (string selector in rule.Agents ?? [])
                _people.MarkSelected(selector);
            foreach (string selector in rule.Items ?? [])
                _things.MarkSelected(selector);
        }
        if (_people.Unused.Concat(_things.Unused).Select(header => Words.Quote(header)).ToArray() is [_, ..] unused)
            intake.Note(
                $"No rule uses the {(unused.Length == 1 ? "column" : "columns")} {Words.List(unused)}. Options such as --one-per and --each-needs turn a column into limits."
            );
    }
}
