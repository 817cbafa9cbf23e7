using Evenhand.Formats.Ruling;

namespace Evenhand.Formats.Reading;

/// <summary>The last stage of reading: takes names and answers from a layout, and makes the instance and the account of how it was read.</summary>
internal sealed class Intake(ReadOptions options)
{
    private readonly List<string> _notes = [];

    public ReadOptions Options { get; } = options;

    public InstanceBuilder Builder { get; } = new() { Limits = options.Limits };

    public Tags AgentTags => field ??= new Tags(Builder.Agents, "people", "--agents");

    public Tags ItemTags => field ??= new Tags(Builder.Items, "items", "--items");

    public SizeRanges SizeRanges { get; } = new();

    public Labels Labels { get; } = new(options);

    /// <summary>What the file was recognised as, such as "a grid".</summary>
    public string Kind { get; set; } = "";

    /// <summary>What makes an item wanted, for files that have no labels.</summary>
    public string WantedMeans { get; set; } = "listed";

    public void Note(string note) => _notes.Add(note);

    public void NoteLookAlikes()
    {
        if (LookAlikes.Warning(Builder.Agents, "people") is { } people)
            Note(people);
        if (LookAlikes.Warning(Builder.Items, "items") is { } items)
            Note(items);
    }

    public void NoteGone(IEnumerable<string> names)
    {
        if (names.Distinct().ToArray() is [_, ..] gone)
            Note($"The earlier result names {Words.List(gone)}, no longer here. That part of it is ignored.");
    }

    public void Take(int agent, int item, Label label)
    {
        Answers answers = Builder.Answers;
        if (label.Meaning == Meaning.Wanted)
            answers.Want(agent, item);
        else if (label.Meaning == Meaning.Conflict)
            answers.Forbid(agent, item);
        else if (label.Meaning == Meaning.Fixed)
            answers.Fix(agent, item);
        else if (answers.Line != 0)
            answers.Accept(agent, item);
        if (label.Leaning != 0)
            answers.Lean(agent, item, isWilling: label.Leaning > 0);
    }

    public ReadResult Finish()
    {
        Labels.RequireAllKnown();
        if (Options.Values is not null && !Builder.Answers.HasTicks(Builder.Agents.Count))
            throw new InvalidInputException(
                "--values prices ticks, and this file gives its own values. Leave it out, or make the numbers labels with --want and --accept."
            );
        if (Labels.Unused is { Count: > 0 } unused)
            Note(
                $"{Words.List(unused)} {(unused.Count == 1 ? "is not a label" : "are not labels")} in this file, so naming {(unused.Count == 1 ? "it" : "them")} changed nothing."
            );
        Builder.Values = Options.Values ?? Builder.Values;
        Builder.OnlyWanted |= Options.OnlyWanted;
        (Builder.DefaultCopies, Builder.DefaultMinItems, Builder.DefaultMaxItems) = (
            Options.Copies ?? 1,
            Options.MinItems ?? 0,
            Options.MaxItems ?? Rules.NoLimit
        );
        Builder.ItemsMayBeWork |= Labels.Found.Count > 0 && !Builder.Answers.AreValues;
        Instance instance = Builder.Build();
        return new ReadResult(instance, Summary(instance), _notes, Builder.Answers.AreValues ? [] : Labels.Found);
    }

    private string Summary(Instance instance)
    {
        Rules rules = instance.Rules;
        var line = new StringBuilder($"Read as {Kind}: {Words.People(instance.AgentCount)}, {Words.Count(instance.ItemCount, "item")}");
        if (rules.HasCopies)
            line.Append(" (").Append(Words.Copies(rules.Copies.Sum(copies => (long)copies))).Append(')');
        if (Builder.Answers.AreRanks)
        {
            line.Append("; ranked, best first");
        }
        else if (Builder.Answers.AreValues)
        {
            line.Append(
                instance.Valuation.Ratio is { } ratio
                    ? $"; numbers are values, in each row {ratio.WholeBig}:{ratio.WholeSmall}"
                    : "; numbers are values"
            );
        }
        else
        {
            line.Append("; ")
                .Append(Meanings(Meaning.Wanted) ?? (Labels.Found.Count == 0 ? WantedMeans : "nothing"))
                .Append(" = wanted (")
                .Append(Words.Value(Builder.Values.Big))
                .Append(')');
            if ((Meanings(Meaning.Acceptable) ?? (Labels.IsPoll ? null : "the rest")) is { } acceptable)
                line.Append("; ")
                    .Append(acceptable)
                    .Append(rules.OnlyWanted ? " = never given" : $" = acceptable ({Words.Value(Builder.Values.Small)})");
        }
        if (Meanings(Meaning.Conflict) is { } conflicts)
            line.Append("; ").Append(conflicts).Append(" = conflict");
        return line.Append("; ").AppendJoin(", ", RuleCounts(rules.Terms)).ToString();
    }

    private static IEnumerable<string> RuleCounts(Terms terms)
    {
        yield return Words.Count(terms.Conflicts.Edges, "conflict");
        if (terms.Fixed is { } placed)
            yield return $"{Words.Number(placed.Edges)} fixed";
        if (terms.Times?.Count(times => times.Length > 0) is { } timed)
            yield return $"{Words.Count(timed, "item")} with times";
        if (terms.MinCopies?.Count(least => least > 0) is { } needy)
            yield return $"{Words.Count(needy, "item")} with a minimum";
        if (terms.Limits.Count > 0)
            yield return Words.Count(terms.Limits.Count, "limit");
        if (terms.Together.Count > 0)
            yield return $"{Words.Count(terms.Together.Count, "group")} together";
    }

    private string? Meanings(Meaning meaning) =>
        Labels.Found.FindAll(label => label.Meaning == meaning) is { Count: > 0 } labels
            ? string.Join(", ", labels.ConvertAll(label => label.Text))
            : null;
}
