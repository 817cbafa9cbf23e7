namespace Evenhand.Formats.Reading;

/// <summary>Something that a file leaves open. A terminal and the page ask it, and a script gets it as a warning.</summary>
/// <param name="Key">The parameter of /api/read that it is about.</param>
/// <param name="Problem">What is open, and how it was read meanwhile.</param>
/// <param name="Answers">The ways to settle it.</param>
internal sealed record Question(string Key, string Problem, params Answer[] Answers)
{
    /// <summary>Whether the other answers are so unlikely that a note is enough.</summary>
    public bool IsMinor { get; init; }

    public static string Sentence(string words) => $"{char.ToUpperInvariant(words[0])}{words[1..]}.";

    public string Text =>
        Problem
        + string.Concat(
            Answers
                .Where(answer => !(IsMinor && answer.IsTaken))
                .Select(answer => $" If {answer.Condition}, give {Setting.Typed(answer.Settings)}.")
        );
}

/// <param name="Condition">What is then true, as in "1 is best".</param>
/// <param name="Settings">The options that say so.</param>
internal sealed record Answer(string Condition, params Setting[] Settings)
{
    /// <summary>Whether the file was read this way, so that the options only confirm it.</summary>
    public bool IsTaken { get; init; }

    /// <summary>As the cure for a refusal, with what the file then says if that is known.</summary>
    public PossibleReading AsCure(string says = "") =>
        new($"{Question.Sentence(Condition)} {says}".TrimEnd(), Settings) { Premise = Question.Sentence(Condition) };
}
