using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Text;

/// <summary>PrefLib's categorical (.cat) and ranking (.soc, .soi, .toc, .toi) files: "# KEY: value" headers, then "count: group,group,...".</summary>
internal sealed class PrefLib
{
    private readonly Intake _intake;
    private readonly Dictionary<string, Header> _headers = [];
    private readonly List<Ballot> _ballots = [];

    private PrefLib(Intake intake) => _intake = intake;

    public static bool Recognises(Source source) => OldPrefLib.Recognises(source) || HasHeaders(source);

    private static bool HasHeaders(Source source) =>
        source.Head.AsSpan().TrimStart().StartsWith('#')
        && (
            source.Head.Contains("NUMBER ALTERNATIVES", StringComparison.OrdinalIgnoreCase)
            || source.Head.Contains("ALTERNATIVE NAME", StringComparison.OrdinalIgnoreCase)
        );

    public static Intake Read(Source source, Intake intake)
    {
        var file = new PrefLib(intake);
        IEnumerable<(int, string)> lines = LineEndReader.Lines(source);
        foreach ((int line, string text) in HasHeaders(source) ? lines : OldPrefLib.Modernised(lines))
            file.Parse(text.AsSpan().Trim(), line);
        file.Interpret();
        return intake;
    }

    private static InvalidInputException Error(string problem, int line) => new(problem, $"line {line}");

    private void Parse(ReadOnlySpan<char> text, int line)
    {
        if (text.IsEmpty)
            return;
        int colon = text.IndexOf(':');
        if (text[0] != '#')
        {
            _ballots.Add(Ballot.Parse(text, line));
        }
        else if (
            colon > 0
            && text[1..colon].Trim().ToString().Replace('\u00A0', ' ').ToUpperInvariant() is var key
            && !_headers.TryAdd(key, new Header(text[(colon + 1)..].Trim().ToString(), line))
            && key.Contains(" NAME ", StringComparison.Ordinal)
        )
        {
            throw Error($"{key} also stands at line {_headers[key].Line}. Remove one of the two.", line);
        }
    }

    private void Interpret()
    {
        int items = Count("NUMBER ALTERNATIVES") ?? Named("ALTERNATIVE NAME");
        int categories = Count("NUMBER CATEGORIES") ?? Named("CATEGORY NAME");
        string type = _headers.GetValueOrDefault("DATA TYPE")?.Value.ToLowerInvariant() ?? (categories > 0 ? "cat" : "toi");
        if (type is not ("cat" or "soc" or "soi" or "toc" or "toi"))
            throw Error(
                $"PrefLib data of type {Words.Quote(type)} holds no wishes. Give a cat, soc, soi, toc or toi file.",
                _headers["DATA TYPE"].Line
            );
        bool isRanking = type != "cat";
        RequireSensibleSize(items, isRanking);
        _intake.Kind = isRanking ? "PrefLib rankings" : "PrefLib categories";
        NameItems(items);

        Label[] labels = isRanking ? [] : CategoryLabels(categories);
        if (_intake.Options.Scores.Count > 0)
            _intake.Builder.Answers.EveryoneGivesValues();
        bool keepsOrder = isRanking && _intake.Options is { Numbers: NumberMeaning.Ranks, Top: null };
        int wantedRanks = isRanking && !keepsOrder ? WantedRanks(items) : 0;
        int[] seenOn = new int[items];
        foreach (Ballot ballot in _ballots)
        {
            if (!isRanking && ballot.Groups != categories)
                throw Error(
                    $"this line has {Words.Count(ballot.Groups, "group")}, and there are {categories} categories. Give one for each, with {{}} for an empty one.",
                    ballot.Line
                );
            foreach (int id in ballot.Ids)
            {
                if (id < 1 || id > items)
                    throw Error($"there is no alternative {id}. They are numbered from 1 to {items}.", ballot.Line);
                if (seenOn[id - 1] == ballot.Line)
                    throw Error($"alternative {id} stands twice on this line. Remove one.", ballot.Line);
                seenOn[id - 1] = ballot.Line;
            }
            for (int repeat = 0; repeat < ballot.Count; repeat++)
            {
                int agent = _intake.Builder.AddAgent("Voter " + (_intake.Builder.Agents.Count + 1).ToString(CultureInfo.InvariantCulture));
                for (int group = 0; group < ballot.Groups; group++)
                {
                    foreach (int id in keepsOrder ? ballot.Group(group) : [])
                        _intake.Rank(agent, id - 1, group + 1);
                    Label? label =
                        !isRanking ? labels[group]
                        : group < wantedRanks ? Label.Wanted
                        : null;
                    foreach (int id in label is null or { Meaning: Meaning.Acceptable, Leaning: 0 } ? [] : ballot.Group(group))
                        _intake.Take(agent, id - 1, label!);
                }
                for (int item = 0; !isRanking && ballot.Ids.Length < items && item < items; item++)
                    if (seenOn[item] != ballot.Line)
                        _intake.Take(agent, item, Label.Conflict);
            }
        }
    }

    /// <summary>A few bytes can ask for billions of pairs, so they are counted before any is made.</summary>
    private void RequireSensibleSize(int items, bool isRanking)
    {
        SizeLimits limits = _intake.Options.Limits;
        if (items - Named("ALTERNATIVE NAME") > limits.DeclaredNames)
            throw limits
                .Refusal("items that are counted but not named", limits.DeclaredNames)
                .Within($"line {_headers["NUMBER ALTERNATIVES"].Line}");
        long voters = 0;
        long unlisted = 0;
        foreach ((int before, Ballot ballot) in _ballots.Index())
        {
            voters += ballot.Count;
            unlisted += (long)ballot.Count * (isRanking ? ballot.Ids.Length : items) - ballot.Ids.Length;
            if (voters - before - 1 > limits.DeclaredNames)
                throw limits.Refusal("people who are counted but not listed", limits.DeclaredNames).Within($"line {ballot.Line}");
            if (unlisted > limits.DeclaredPairs)
                throw limits.Refusal("answers that are counted but not listed", limits.DeclaredPairs).Within($"line {ballot.Line}");
        }
        if (Count("NUMBER VOTERS") is { } stated && stated != voters)
            throw Error(
                $"the header says {Words.Count(stated, "voter")}, and the lines hold {Words.Number(voters)}. If no line is missing, correct the header.",
                _headers["NUMBER VOTERS"].Line
            );
        if (Named("ALTERNATIVE NAME") is > 0 and int named && named != items)
            throw Error(
                $"the header says {Words.Count(items, "alternative")}, and {Words.Number(named)} are named in order. Name each from 1 on, or correct the number.",
                _headers["NUMBER ALTERNATIVES"].Line
            );
    }

    private void NameItems(int items)
    {
        for (int id = 1; id <= items; id++)
        {
            Header? name = Numbered("ALTERNATIVE NAME", id);
            int index = _intake.Builder.Items.Intern(name is { Value.Length: > 0 } ? name.Value : $"Alternative {id}");
            if (index != id - 1)
                throw Error(
                    $"the name {Words.Quote(_intake.Builder.Items[index])} also stands at line {Numbered("ALTERNATIVE NAME", index + 1)!.Line}. Rename one of the two.",
                    name!.Line
                );
        }
    }

    private Label[] CategoryLabels(int categories)
    {
        if (_intake.Options.Top is not null || _intake.Options.Numbers == NumberMeaning.Ranks)
            throw new InvalidInputException(
                "--top and --ranks are for rankings, and this file has categories. Name them with --want or --score instead."
            );
        if (categories == 0 || Named("CATEGORY NAME") != categories)
            throw new InvalidInputException("the categories are not all named. Add a line such as \"# CATEGORY NAME 1: Yes\" for each.");
        var labels = new Label[categories];
        for (int category = 0; category < categories; category++)
        {
            Header name = Numbered("CATEGORY NAME", category + 1)!;
            labels[category] = _intake.Labels.Learn(name.Value, $"line {name.Line}");
        }
        _intake.Labels.RequireAllKnown();
        return labels;
    }

    private int WantedRanks(int items)
    {
        if (_intake.Options.Top is not { } top)
        {
            _intake.WantedMeans = "ranked";
            _intake.Ask(
                new Question(
                    "order",
                    "Every ranked item counts as wanted, whatever its rank.",
                    new Answer("the order counts", new Setting("numbers", "ranks"))
                )
                {
                    IsMinor = true,
                }
            );
            return _ballots.Count > 0 && _ballots.TrueForAll(ballot => ballot.Ids.Length == items)
                ? throw new InvalidInputException(
                    "everyone ranks every item, so nothing says which are wanted. Give --ranks to keep the order, or --top K to make the first K ranks wanted."
                )
                {
                    Detail = new Doubt(Question: "order"),
                }
                : int.MaxValue;
        }
        _intake.WantedMeans = top == 1 ? "the first rank" : $"the first {top} ranks";
        return top;
    }

    /// <summary>Some writers number the categories from 0.</summary>
    private Header? Numbered(string key, int number) =>
        _headers.GetValueOrDefault($"{key} {(key == "CATEGORY NAME" && _headers.ContainsKey("CATEGORY NAME 0") ? number - 1 : number)}");

    private int Named(string key)
    {
        int count = 0;
        while (Numbered(key, count + 1) is not null)
            count++;
        return count;
    }

    private int? Count(string key) =>
        _headers.GetValueOrDefault(key) is not { } header ? null
        : int.TryParse(header.Value, NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count
        : throw Error($"{key} is {Words.Quote(header.Value)}. Give a whole number within the limits.", header.Line);

    private sealed record Header(string Value, int Line);
}
