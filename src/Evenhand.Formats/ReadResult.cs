using Evenhand.Formats.Reading;
using Evenhand.Formats.Tagging;

namespace Evenhand.Formats;

/// <summary>An instance, and how its file was understood.</summary>
public sealed class ReadResult
{
    private readonly Func<IReadOnlyList<PossibleReading>>? _layouts;

    internal ReadResult(Instance instance, string summary, IReadOnlyList<string> notes, Doubt doubt, Intake intake)
    {
        Instance = instance;
        Summary = summary;
        Notes = notes;
        Doubt = doubt;
        Questions = intake.Questions;
        Warnings = intake.Warnings;
        AgentTags = intake.AgentTags;
        ItemTags = intake.ItemTags;
        _layouts = intake.OtherLayouts;
    }

    /// <summary>The instance.</summary>
    public Instance Instance { get; }

    /// <summary>One line that says how the file was read. Show it to the user.</summary>
    public string Summary { get; }

    /// <summary>One person's wishes as they were read, for the user to hold against the file.</summary>
    public string Says => Example.Of(Instance);

    /// <summary>The warnings, and then what was skipped or assumed, a sentence or two each.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Where the file may well mean something else. Each names the options that settle it.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The plausible readings, of which the first is this one.</summary>
    public IReadOnlyList<PossibleReading> Readings => field ??= ListReadings();

    /// <summary>The choices that were made, for the user to change.</summary>
    internal Doubt Doubt { get; }

    internal IReadOnlyList<Question> Questions { get; }

    internal Tags AgentTags { get; }

    internal Tags ItemTags { get; }

    /// <summary>The table's layouts and senses, and this one again with each other answer to a question that reading raised.</summary>
    private List<PossibleReading> ListReadings()
    {
        IReadOnlyList<PossibleReading> layouts = _layouts?.Invoke() is [_, ..] found ? found : [new PossibleReading(Says, [])];
        Question[] further = [.. Questions.Where(question => question.Key is not ("layout" or "numbers" or "no" or "tick" or "copies"))];
        return PossibleReading.Distinct([
            new PossibleReading(layouts[0].Says, [.. layouts[0].Settings, .. Confirming(null)]),
            .. Others(further.Where(ComesFirst)),
            .. layouts.Skip(1),
            .. Others(further.Where(question => !ComesFirst(question))),
        ]);

        // Another clock changes no wish.
        static bool ComesFirst(Question question) => question is { IsMinor: false, Key: not "clock" };

        IEnumerable<Setting> Confirming(string? except) =>
            further
                .Where(question => question.Key != except)
                .SelectMany(question => question.Answers)
                .Where(answer => answer.IsTaken)
                .SelectMany(answer => answer.Settings);

        IEnumerable<PossibleReading> Others(IEnumerable<Question> questions) =>
            from question in questions
            from answer in question.Answers
            where !answer.IsTaken
            select new PossibleReading(
                $"{question.Problem} But {answer.Condition}.",
                question.Key == "separator" ? answer.Settings : [.. layouts[0].Settings, .. Confirming(question.Key), .. answer.Settings]
            );
    }
}
