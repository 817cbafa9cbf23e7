using Evenhand.Formats.Layouts;
using Evenhand.Formats.SideTables;
using Evenhand.Formats.Tagging;
using Evenhand.Formats.Times;

namespace Evenhand.Formats.Reading;

/// <summary>The last stage of reading: takes names and answers from a layout, and makes the instance and the account of how it was read.</summary>
internal sealed class Intake(ReadOptions options)
{
    private readonly List<string> _notes = [];

    public ReadOptions Options { get; } = options;

    public InstanceBuilder Builder { get; } =
        new()
        {
            Limits = options.Limits,
            AreCosts = options.Costs,
            Money = options.Money is { } basis ? new Money { By = basis } : null,
        };

    public Tags AgentTags => field ??= new Tags(Builder.Agents, Builder.AgentTags, "people", "--agents");

    public Tags ItemTags => field ??= new Tags(Builder.Items, Builder.ItemTags, "items", "--items");

    public Spellings AgentSpellings => field ??= new Spellings(this, "people");

    public Spellings ItemSpellings => field ??= new Spellings(this, "items");

    public SizeRanges SizeRanges => field ??= new SizeRanges(this);

    public AlreadyDone AlreadyDone => field ??= new AlreadyDone(this);

    public Shares Shares => field ??= new Shares(this);

    public Activities Activities => field ??= new Activities(this);

    /// <summary>Whether the file has a value below 0, and one above.</summary>
    public (bool Negative, bool Positive) Signs { get; private set; }

    public Labels Labels { get; } = new(options);

    /// <summary>What the file was recognised as, such as "a grid".</summary>
    public string Kind { get; set; } = "";

    /// <summary>What makes an item wanted, for files that have no labels.</summary>
    public string WantedMeans { get; set; } = "listed";

    /// <summary>The roles of a table's columns; empty for other files.</summary>
    public IReadOnlyList<Column> Columns { get; set; } = [];

    public Preview? Preview { get; set; }

    public bool NamesMayBeTimes { get; init; }

    public SidePreview? SideTable { get; set; }

    public StatedTimes Times { get; } = new();

    public RankFiller RankFiller { get; } = new();

    public Overrides Overrides { get; } = new();

    /// <summary>Whether a table gives any item its copies.</summary>
    public bool StatesCopies { get; set; }

    /// <summary>Answers about items that a side table may still add.</summary>
    public Action? AfterSideTables { get; set; }

    /// <summary>Lists a table's plausible readings. That takes trials, so it is done only on request.</summary>
    public Func<IReadOnlyList<PossibleReading>>? OtherLayouts { get; set; }

    public List<Question> Questions { get; } = [];

    public string[] Warnings => [.. Questions.Where(question => !question.IsMinor).Select(question => question.Text)];

    /// <summary>What an error asks, with all that is known of the table so far.</summary>
    public Doubt Doubt(InvalidInputException error)
    {
        Doubt doubt = error.Detail as Doubt ?? new Doubt();
        return doubt with { Columns = doubt.Columns ?? Columns, Preview = Preview };
    }

    /// <summary>A rank of 0 is none. With --top, the first ranks are simply wanted.</summary>
    public void Rank(int agent, int item, int rank)
    {
        if (rank > 0 && Options.Top is null)
        {
            Builder.Answers.EveryoneGivesValues();
            Builder.Answers.Rank(agent, item, rank);
        }
        else if (rank > 0 && rank <= Options.Top)
        {
            Builder.Answers.Want(agent, item);
        }
    }

    public void SeeValue(decimal number) => Signs = (Signs.Negative || Math.Sign(number) < 0, Signs.Positive || Math.Sign(number) > 0);

    /// <summary>Runs a reader on a side file.</summary>
    public T ReadSide<T>(string path, string? encoding, Func<Source, T> read)
    {
        using Stream stream = Options.OpenFile(path);
        return Source.Read(stream, path, encoding, read, Options.Limits);
    }

    public void SetContact(int agent, Contact contact)
    {
        Builder.SetContact(agent, contact);
        foreach (string alias in new[] { contact.Id, contact.Email }.Where(alias => alias.Length > 0))
            AgentTags.Alias(alias, agent);
    }

    public void Note(string note) => _notes.Add(note);

    public void Ask(Question question) => Questions.Add(question);

    public void AskFirst(IEnumerable<Question> questions) => Questions.InsertRange(0, questions);

    public bool Asks(string key) => Questions.Exists(question => question.Key == key);

    public void NoteGone(IEnumerable<string> names)
    {
        if (names.Distinct().ToArray() is [_, ..] gone)
            Note($"The earlier result names {Words.List(gone)}, no longer here. That part of it is ignored.");
    }

    public void Take(int agent, int item, Label label)
    {
        Answers answers = Builder.Answers;
        if (label.Points is { } points)
            answers.Value(agent, item, points);
        else if (label.Meaning == Meaning.Wanted)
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
        Builder.Answers.Line = 0;
        AfterSideTables?.Invoke();
        Activities.RepeatAnswers();
        Overrides.ApplyTo(Builder.Answers);
        AlreadyDone.LeaveRest();
        if (Options.Top is { } top && Columns.Count > 0)
            WantedMeans = top == 1 ? "the first rank" : $"the first {top} ranks";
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
        Builder.ItemsMayBeWork |= Labels.Found.Count > 0 && !Builder.Answers.AreValues && WantedMeans != NamedItems.LabelOfTicks;
        if (Options is { NoChoice: [], Top: null } && RankFiller.Doubt(Builder.Agents.Count, Builder.Items.Count) is { } filler)
            Ask(filler);
        string[] warnings = Warnings;
        Builder.Caution = warnings.Length == 0 ? null : string.Join(' ', warnings);
        Instance instance = Builder.Build();
        Question? open = Questions.Find(question => !question.IsMinor || question.Key == "order");
        var doubt = new Doubt(
            Builder.Answers.AreValues && Options.Scores.Count == 0 ? [] : Labels.Found,
            Columns,
            open?.Key,
            open?.Key == "no" ? [open.Answers[0].Settings[0].Value] : null
        )
        {
            Preview = Preview,
            SideTable = SideTable,
        };
        IEnumerable<string> minor = Questions.Where(question => question.IsMinor).Select(question => question.Text);
        return new ReadResult(
            instance,
            Summary(instance),
            [
                .. warnings,
                .. _notes,
                .. minor,
                .. MoneyOptions.OnBurdens(this),
                .. MoneyOptions.OnOddAmounts(instance),
                .. instance.Requests.Amounts is null ? Cautions.OnShortLists(this, instance) : [],
            ],
            doubt,
            this
        );
    }

    private string Summary(Instance instance)
    {
        Rules rules = instance.Rules;
        var line = new StringBuilder($"Read as {Kind}: {Words.People(instance.AgentCount)}, {Words.Count(instance.ItemCount, "item")}");
        if (rules.HasCopies)
            line.Append(" (").Append(Words.Copies(rules.Copies.Sum(copies => (long)copies))).Append(')');
        if (instance.Requests.Amounts is { } amounts)
        {
            line.Append(amounts.AreCosts ? "; numbers are burdens" : "; numbers are amounts of money");
        }
        else if (Builder.Answers.AreRanks)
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
        line.Append("; ").AppendJoin(", ", RuleCounts(instance));
        return Columns.Count == 0 ? line.ToString() : $"{line}. Columns: {Column.Describe(Columns)}";
    }

    private static IEnumerable<string> RuleCounts(Instance instance)
    {
        StatedRules terms = instance.Rules.Stated;
        yield return Words.Count(terms.Conflicts.Edges, "conflict");
        if (terms.Fixed is { } placed)
            yield return $"{Words.Number(placed.Edges)} fixed";
        if (terms.Times?.Count(times => times.Length > 0) is { } timed)
            yield return $"{Words.Count(timed, "item")} with times";
        if (terms.MinCopies?.Count(least => least > 0) is { } needy)
            yield return $"{Words.Count(needy, "item")} with a minimum";
        if (terms.Limits.Count > 0)
            yield return Words.Count(terms.Limits.Count, "limit");
        if (instance.Requests.Soft.Count > 0)
            yield return Words.Count(instance.Requests.Soft.Count, "soft limit");
        if (instance.Requests.Even.Count > 0)
            yield return Words.Count(instance.Requests.Even.Count, "even sum");
        if (terms.Linked.Count > 0)
            yield return $"{Words.Count(terms.Linked.Count, "set")} of linked items";
        if (terms.Together.Count > 0)
            yield return $"{Words.Count(terms.Together.Count, "group")} together";
        if (instance.Requests.WorstOff != WorstOff.None)
            yield return instance.Requests.WorstOff == WorstOff.Items ? "the worst item first" : "the worst off first";
        if (instance.Requests.EnvyFree)
            yield return "no envy if that can be";
        if (instance.Money is { } money)
            yield return $"payments by {(money.By == MoneyBasis.Appraisal ? "appraisal" : "people's values")}"
                + (
                    money.Total > 0 ? $" that add up to {Words.Money(money.Total)}"
                    : money.Total < 0 ? $" with {Words.Money(-money.Total)} in cash to share"
                    : ""
                );
    }

    private string? Meanings(Meaning meaning) =>
        Labels.Found.FindAll(label => label.Meaning == meaning) is { Count: > 0 } labels
            ? string.Join(", ", labels.ConvertAll(label => label.Text))
            : null;
}
