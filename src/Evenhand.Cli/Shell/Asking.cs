using Evenhand.Formats;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Writing;

namespace Evenhand.Cli.Shell;

/// <summary>Puts the questions that a file raises to whoever is at the terminal.</summary>
internal static class Asking
{
    /// <summary>The answer to the first question that has not been asked; null if there is none, or nobody answers.</summary>
    public static PossibleReading? Next(Terminal terminal, IEnumerable<Question> questions, HashSet<string> asked)
    {
        if (
            questions.FirstOrDefault(each => each is { IsMinor: false, Answers.Length: > 1 } && asked.Add(each.Problem)) is not { } question
        )
            return null;
        Setting[]? settings = question.Key == "copies" ? AskSeats(terminal, question) : AskWhich(terminal, question);
        if (settings is null)
            return null;
        terminal.Say($"Next time, give {Setting.Typed(settings)}");
        return new PossibleReading(question.Problem, settings);
    }

    private static Setting[]? AskSeats(Terminal terminal, Question question) =>
        Number(terminal.Ask($"{PlainText.Safe(question.Problem)}\nHow many seats has each item? ")) is { } seats
            ? [Setting.Of("copies", seats)]
            : null;

    /// <summary>Yes and no stand for the first answer and the second.</summary>
    private static Setting[]? AskWhich(Terminal terminal, Question question)
    {
        IEnumerable<string> lines = question.Answers.Select((answer, place) => $"  {place + 1}. {Question.Sentence(answer.Condition)}");
        string? reply = terminal.Ask(
            string.Join('\n', lines.Prepend(question.Problem).Select(line => PlainText.Safe(line))) + "\nWhich is right? "
        );
        int? chosen = reply switch
        {
            ['y' or 'Y', ..] => 1,
            ['n' or 'N', ..] => 2,
            _ => Number(reply),
        };
        return question.Answers.ElementAtOrDefault(chosen - 1 ?? -1)?.Settings;
    }

    private static int? Number(string? reply) =>
        int.TryParse(reply, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
}
