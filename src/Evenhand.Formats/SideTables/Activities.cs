using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;
using Evenhand.Storage;

namespace Evenhand.Formats.SideTables;

/// <summary>
/// People choose "Clay", and the items table lists it twice, as "Clay am" and "Clay pm". What they said of the activity then holds
/// for each of its runs, and nobody gets two of those.
/// </summary>
internal sealed class Activities(Intake intake)
{
    private const string OwnTag = "activity";

    private readonly List<(int First, int Other)> _repeats = [];
    private readonly HashSet<int> _added = [];
    private string? _tag;

    /// <summary>Makes each activity's runs items. Returns the name of each row's item.</summary>
    public Func<Row, string> AddRuns(MemberColumns columns, List<Row> rows, string path)
    {
        Func<Row, string> nameOf = columns.NameIn;
        Func<Row, string> activityOf = columns.NameIn;
        string tag = OwnTag;
        if (RunNames(columns, rows) is { } names)
        {
            nameOf = row => names[row.Line];
        }
        else if (ActivityColumn(columns, rows) is >= 0 and int column)
        {
            activityOf = row => row[column];
            tag = columns.TagName(column);
        }
        else
        {
            return nameOf;
        }
        IGrouping<string, Row>[] activities = [.. rows.GroupBy(activityOf).Where(runs => runs.Key.Length > 0)];
        Split([
            .. activities.Select(runs => (intake.ItemTags.Find(runs.Key), runs.Select(nameOf).ToArray())).Where(each => each.Item1 >= 0),
        ]);
        foreach (Row row in tag == OwnTag ? rows : [])
            intake.ItemTags.Set(tag, intake.Builder.Items.FindOrAdd(nameOf(row)), activityOf(row));
        intake.ItemTags.MarkUsed(tag);
        if (activities.Where(runs => runs.Count() > 1).Select(runs => runs.Key).ToArray() is [_, ..] repeated)
        {
            _tag = tag;
            intake.Note(
                $"In {path}, {Words.List(repeated)} {(repeated.Length == 1 ? "has" : "have")} several runs. A choice counts for any of them, and nobody gets two."
            );
        }
        return nameOf;
    }

    public void AddRule()
    {
        List<TagRule> rules = intake.Builder.Further.TagRules;
        if (_tag is not null && !rules.Exists(rule => rule is { Kind: TagRuleKind.OnePer, Agents: null, Items: null } && rule.Tag == _tag))
            rules.Add(new TagRule(TagRuleKind.OnePer) { Tag = _tag });
    }

    /// <summary>Gives every run the answers of its activity, once they are all in. An answer about the run itself stands.</summary>
    public void RepeatAnswers()
    {
        if (_repeats.Count == 0)
            return;
        Answers answers = intake.Builder.Answers;
        ILookup<int, int> runsOf = _repeats.ToLookup(pair => pair.First, pair => pair.Other);
        HashSet<int> runs = [.. _repeats.Select(pair => pair.Other)];
        HashSet<(int Agent, int Item)> answered = [];
        List<(int Agent, int Run, Action<int> Say)> repeated = [];
        answers.ForEach(
            (agent, item, say) =>
            {
                if (runs.Contains(item))
                    answered.Add((agent, item));
                repeated.AddRange(runsOf[item].Select(run => (agent, run, say)));
            }
        );

        // A run that the table added has only been given everyone's blank.
        HashSet<(int Agent, int Item)> blanks = [.. answered.Where(pair => _added.Contains(pair.Item))];
        answers.Withdraw(blanks);
        answers.Allow(blanks);
        answered.ExceptWith(blanks);
        foreach ((int _, int run, Action<int> say) in repeated.Where(each => !answered.Contains((each.Agent, each.Run))))
            say(run);
    }

    /// <summary>Where one name stands in several rows, a column such as the block or the time tells them apart: "Clay (am)".</summary>
    private static Dictionary<int, string>? RunNames(MemberColumns columns, List<Row> rows)
    {
        ILookup<string, Row> byName = rows.ToLookup(columns.NameIn);
        Row[] repeated = [.. rows.Where(row => byName[columns.NameIn(row)].Skip(1).Any())];
        int[] telling = [.. columns.Describing.Where(column => repeated.All(row => row[column].Length > 0))];
        int[]? chosen = telling
            .Select(column => new[] { column })
            .Append(telling)
            .FirstOrDefault(set => set.Length > 0 && repeated.DistinctBy(row => Named(row, set)).Count() == repeated.Length);
        return repeated.Length == 0 || chosen is null
            ? null
            : rows.ToDictionary(
                row => row.Line,
                row => byName[columns.NameIn(row)].Skip(1).Any() ? Named(row, chosen) : columns.NameIn(row)
            );

        string Named(Row row, int[] set) => $"{columns.NameIn(row)} ({string.Join(' ', set.Select(column => row[column]))})";
    }

    /// <summary>The tag with the most chosen names that have no row of their own, if it repeats one; or -1.</summary>
    private int ActivityColumn(MemberColumns columns, List<Row> rows)
    {
        HashSet<int> listed = [.. rows.Select(row => intake.ItemTags.Find(columns.NameIn(row))), -1];
        return columns
            .Tags.Select(column =>
                (
                    Column: column,
                    Items: rows.Select(row => intake.ItemTags.Find(row[column])).Where(item => !listed.Contains(item)).ToArray()
                )
            )
            .Where(each =>
                each.Items.Distinct().Count() < each.Items.Length && !rows.TrueForAll(row => row[each.Column].All(char.IsAsciiDigit))
            )
            .OrderByDescending(each => each.Items.Length)
            .Select(each => each.Column)
            .FirstOrDefault(-1);
    }

    /// <summary>The activity's item becomes a run that nobody named, and so keeps its place and its answers.</summary>
    private void Split((int Item, string[] Runs)[] activities)
    {
        NameTable items = intake.Builder.Items;
        string[] names = [.. items];
        foreach ((int item, string[] runs) in activities.Where(each => !each.Runs.Any(run => intake.ItemTags.Find(run) == each.Item)))
            names[item] = Array.Find(runs, run => intake.ItemTags.Find(run) < 0)
                ?? throw new InvalidInputException(
                    $"people name {Words.Quote(names[item])}, and also each of its runs. Have the wishes name either the activity or its runs."
                );
        items.Clear();
        foreach (string name in names)
            if (items.Intern(name) != items.Count - 1)
                throw new InvalidInputException($"the name {Words.Quote(name)} stands twice. Rename or remove one of the two.");
        foreach ((int item, string[] runs) in activities)
        foreach (int run in runs.Select(name => items.FindOrAdd(name)).Where(run => run != item))
        {
            _repeats.Add((item, run));
            intake.Overrides.RepeatConflicts(item, run);
            foreach ((string tag, string value) in run < names.Length ? [] : intake.Builder.ItemTags.Of(item))
                intake.ItemTags.Set(tag, run, value);
            if (run >= names.Length)
                _added.Add(run);
        }
    }
}
