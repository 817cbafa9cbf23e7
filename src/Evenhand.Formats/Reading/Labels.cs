using Evenhand.Formats.Tables;
using Evenhand.Storage;

namespace Evenhand.Formats.Reading;

internal enum Meaning
{
    Unknown,
    Wanted,
    Acceptable,
    Conflict,
    Fixed,
}

/// <summary>An answer as the file first spelt it, and what it was taken to mean. An acceptable one leans 1 if willing, and -1 if reluctant.</summary>
internal sealed record Label(string Text, Meaning Meaning, int Leaning = 0)
{
    /// <summary>What it is worth, if an option says so.</summary>
    public decimal? Points { get; init; }

    public static Label Wanted { get; } = new("", Meaning.Wanted);

    public static Label Conflict { get; } = new("", Meaning.Conflict);
}

/// <summary>Gives labels their meanings, and remembers which ones the file used.</summary>
internal sealed class Labels
{
    private const int MostUnknown = 30;

    private readonly Dictionary<string, Label> _moved = [];
    private readonly Dictionary<string, Label> _found = [];
    private readonly NameTable _spellings = new("different answers", 100_000);
    private readonly List<Label> _bySpelling = [];
    private readonly HashSet<string> _noChoices;
    private readonly bool _needPoints;
    private string? _firstUnknownPlace;
    private int _unknown;

    public Labels(ReadOptions options)
    {
        Move(options.Want, Meaning.Wanted);
        Move(options.Accept, Meaning.Acceptable);
        Move(options.Willing, Meaning.Acceptable, leaning: 1);
        Move(options.Reluctant, Meaning.Acceptable, leaning: -1);
        Move(options.Conflict, Meaning.Conflict);
        foreach ((string text, decimal points) in options.Scores)
        {
            if (!_moved.TryAdd(Key(text), new Label(text, points > 0 ? Meaning.Wanted : Meaning.Acceptable) { Points = points }))
                throw new InvalidInputException($"the label {Words.Quote(text)} is given two meanings. Name it only once.");
        }
        _noChoices = [.. options.NoChoice.Select(Vocabulary.Fold)];
        _needPoints = options.Scores.Count > 0;
    }

    /// <summary>Whether "available" is the keenest answer that the file has.</summary>
    public bool AvailableIsBest { get; set; } = true;

    /// <summary>In an availability poll, no and no answer mean "I cannot".</summary>
    public bool IsPoll { get; set; }

    /// <summary>Whether the question asks what people cannot do, so that a tick is a conflict.</summary>
    public bool TicksForbid { get; set; }

    public List<Label> Found => [.. _found.Values];

    /// <summary>Labels that an option names and the file never uses.</summary>
    public List<string> Unused
    {
        get
        {
            List<string> unused = [];
            foreach ((string key, Label label) in _moved)
                if (!_found.ContainsKey(key))
                    unused.Add(Words.Quote(label.Text));
            return unused;
        }
    }

    public bool IsMoved(ReadOnlySpan<char> text) => _moved.Count > 0 && _moved.ContainsKey(Key(text.ToString()));

    /// <summary>Whether an option says that this text stands for a blank.</summary>
    public bool IsNoChoice(ReadOnlySpan<char> text) => _noChoices.Count > 0 && _noChoices.Contains(Vocabulary.Fold(text.ToString()));

    public bool IsKnown(string text) => MeaningOf(text) != Meaning.Unknown || IsNoChoice(text);

    /// <summary>The label for a spelling that has been seen before.</summary>
    public Label? Recall(ReadOnlySpan<char> text) => _spellings.IndexOf(text) is >= 0 and int index ? _bySpelling[index] : null;

    /// <summary>Takes note of a new spelling. Unknown ones are gathered, so that one error can list them all.</summary>
    public Label Learn(string text, string place, Meaning? meaning = null)
    {
        if (!_found.TryGetValue(Key(text), out Label? label))
        {
            Meaning meant = meaning is { } given && !IsMoved(text) ? given : MeaningOf(text);
            decimal? points = _moved.GetValueOrDefault(Key(text))?.Points;
            bool lacksPoints =
                _needPoints
                && points is null
                && meant is Meaning.Wanted or Meaning.Acceptable
                && !Vocabulary.Neutral.Has(text)
                && text != "zero";
            label = new Label(
                text.Length == 0 ? "blank" : text,
                lacksPoints ? Meaning.Unknown : meant,
                meant == Meaning.Acceptable ? LeaningOf(text)
                    : meant == Meaning.Wanted && IsKeenest(text) ? 1
                    : 0
            )
            {
                Points = points,
            };
            _found[Key(text)] = label;
            if (label.Meaning == Meaning.Unknown)
                _firstUnknownPlace ??= place;
            if (label.Meaning == Meaning.Unknown && ++_unknown == MostUnknown)
                RequireAllKnown();
        }
        if (_spellings.Intern(text) == _bySpelling.Count)
            _bySpelling.Add(label);
        return label;
    }

    public void RequireAllKnown()
    {
        if (_unknown == 0)
            return;
        string[] unknown = [.. _found.Values.Where(label => label.Meaning == Meaning.Unknown).Select(label => label.Text)];
        if (FailedCells.Shows(unknown[0]))
            throw FailedCells.Error(unknown[0]).Within(_firstUnknownPlace!);
        string found = Words.List([.. _found.Values.Select(label => Words.Quote(label.Text))], MostUnknown);
        string problem =
            _needPoints ? (unknown.Length == 1 ? "has no points" : "have no points")
            : unknown.Length == 1 ? "is not a known answer"
            : "are not known answers";
        throw new InvalidInputException(
            $"{Words.List([.. unknown.Select(text => Words.Quote(text))], MostUnknown)} {problem}. The labels found are {found}. Say what each means with --want, --accept or --conflict, or give each points, as in --score {Words.Quote($"{unknown[0]}=2")}. If the cells name items or hold no wishes, say so with --column.",
            _firstUnknownPlace
        )
        {
            Detail = new Doubt(Labels: Found),
        };
    }

    private static string Key(string text) => text.Length == 0 ? "blank" : Vocabulary.Fold(text);

    /// <summary>"Yes: perfect" is keener than "Yes".</summary>
    private static bool IsKeenest(string text) =>
        Vocabulary.Keenest.Has(text)
        || (
            text.Split([' ', ',', ':', '!', '(', ')', '-'], StringSplitOptions.RemoveEmptyEntries) is [_, string word]
            && Vocabulary.Stress.Has(word)
        );

    private Meaning MeaningOf(string text) =>
        _moved.TryGetValue(Key(text), out Label? moved) ? moved.Meaning
        : Vocabulary.Yes.Has(text) ? (TicksForbid ? Meaning.Conflict : Meaning.Wanted)
        : Vocabulary.Available.Has(text) ? (AvailableIsBest ? Meaning.Wanted : Meaning.Acceptable)
        : Vocabulary.No.Has(text) ? (IsPoll ? Meaning.Conflict : Meaning.Acceptable)
        : Vocabulary.Maybe.Has(text) || Vocabulary.IfNeedBe.Has(text) || Vocabulary.Reluctant.Has(text) ? Meaning.Acceptable
        : Vocabulary.Cannot.Has(text) ? Meaning.Conflict
        : Vocabulary.Fixed.Has(text) ? Meaning.Fixed
        : Opening(text) is { } word ? MeaningOf(word)
        : Meaning.Unknown;

    /// <summary>"Yes, gladly" is yes and "No: away" is no. A yes with a condition is a maybe.</summary>
    private static string? Opening(string text)
    {
        if (
            text.Split([',', ':', '!', '(', '-', '–'], 2, StringSplitOptions.TrimEntries) is not [{ Length: > 1 } word, string rest]
            || !word.All(char.IsLetter)
        )
            return null;
        bool hasCondition = rest.Split(' ').Any("|if|but|only|though|however|wenn|falls|aber|si|mais|pero|".Has);
        return "|yes|oui|ja|sí|".Has(word) ? (hasCondition ? "maybe" : word)
            : "|no|non|nein|maybe|".Has(word) && !hasCondition ? word
            : null;
    }

    private int LeaningOf(string text) =>
        _moved.GetValueOrDefault(Key(text)) is { Leaning: not 0 } moved ? moved.Leaning
        : Vocabulary.Neutral.Has(text) ? 0
        : Vocabulary.Maybe.Has(text) || Vocabulary.IfNeedBe.Has(text) ? 1
        : Vocabulary.No.Has(text) || Vocabulary.Reluctant.Has(text) ? -1
        : Opening(text) is { } word ? LeaningOf(word)
        : 0;

    private void Move(IReadOnlyList<string> labels, Meaning meaning, int leaning = 0)
    {
        foreach (string text in labels)
        {
            if (_moved.TryGetValue(Key(text), out Label? earlier) && (earlier.Meaning != meaning || earlier.Leaning * leaning < 0))
                throw new InvalidInputException(
                    $"the label {Words.Quote(text)} is given two meanings. Name it in only one of --want, --accept, --willing, --reluctant and --conflict."
                );
            _moved[Key(text)] = new Label(text, meaning, leaning);
        }
    }
}
