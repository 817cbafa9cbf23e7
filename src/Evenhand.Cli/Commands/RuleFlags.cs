using System.CommandLine;
using Evenhand.Formats;

namespace Evenhand.Cli.Commands;

/// <summary>The options that add rules and requests to whatever file is read.</summary>
internal sealed class RuleFlags(Command command)
{
    private readonly Option<string> _copies = command.Text(
        "--copies",
        "N",
        "Copies of each item that states none of its own. Nobody gets two of one item."
    );
    private readonly Option<string> _minCopies = command.Text(
        "--min-copies",
        "N",
        "The fewest people for each item that states no minimum."
    );
    private readonly Option<bool> _optional = command.Switch("--optional", "An item may be cancelled instead of reaching its minimum.");
    private readonly Option<bool> _spare = command.Switch("--spare", "Copies are seats that may stay empty, not work that must be done.");
    private readonly Option<string> _minItems = command.Text("--min-items", "N", "The fewest items for each person who states no minimum.");
    private readonly Option<string> _maxItems = command.Text("--max-items", "N", "The most items for each person who states no maximum.");
    private readonly Option<string> _minSize = command.Text(
        "--min-size",
        "N",
        "The least that each person's items add up to in size, such as hours."
    );
    private readonly Option<string> _maxSize = command.Text(
        "--max-size",
        "N",
        "The most that each person's items add up to in size, such as hours."
    );
    private readonly Option<bool> _onlyWanted = command.Switch("--only-wanted", "Give people only items that they want.");
    private readonly Option<bool> _evenLoads = command.Switch(
        "--even-loads",
        "Give everyone as nearly the same amount of work as the rules allow."
    );
    private readonly Option<bool> _evenItems = command.Switch("--even-items", "Fill the items as evenly as the rules allow.");
    private readonly Option<string> _keep = command.Text("--keep", "RESULT", "Take away as little of this earlier result as possible.");
    private readonly Option<bool> _rescale = command.Switch("--rescale", "Make each person's best item worth 100 first.");
    private readonly Option<string[]> _onePer = command.Many(
        "--one-per",
        "COLUMN",
        "Nobody gets two items with one value in this column of the items, such as day."
    );
    private readonly Option<string[]> _notConsecutive = command.Many(
        "--not-consecutive",
        "COLUMN",
        "Nobody gets items with two values running, such as two days in a row."
    );
    private readonly Option<string[]> _maxPer = command.Many(
        "--max-per",
        "COLUMN=N",
        "At most N copies go out for each value in this column of the items, as in supervisor=3."
    );
    private readonly Option<string[]> _eachNeeds = command.Many(
        "--each-needs",
        "PEOPLE[:N]",
        "Every item goes to at least one, or N, of these people, as in role=senior."
    );
    private readonly Option<string[]> _together = command.Many("--together", "PEOPLE", "These people get the same items, as in Ana,Ben.");
    private readonly Option<string[]> _apart = command.Many(
        "--apart",
        "PEOPLE",
        "No two of these people get the same item, as in Ana,Ben."
    );
    private readonly Option<string[]> _fix = command.Many("--fix", "PERSON=ITEM", "This person gets this item in any case.");
    private readonly Option<string> _agents = command.Text(
        "--agents",
        "FILE",
        "A table of people: name, min, max, weight, max size, fixed, cannot, together, apart, and any tags."
    );
    private readonly Option<string> _items = command.Text(
        "--items",
        "FILE",
        "A table of items: name, copies, min, optional, size, times, and any tags."
    );
    private readonly Option<string> _limits = command.Text(
        "--limits",
        "FILE",
        "A table of limits: name, people, items, per, min, max and measure."
    );

    private readonly Option<string> _conflicts = command.Text(
        "--conflicts",
        "FILE",
        "A list of pairs that are conflicts. In a third column, -1 is a conflict and 1 a fixed pair."
    );
    private readonly Option<string> _fixed = command.Text("--fixed", "FILE", "A list of pairs that are given in any case.");

    public string?[] Paths(ParseResult parsed) =>
        [.. new[] { _agents, _items, _limits, _keep, _conflicts, _fixed }.Select(option => parsed.GetValue(option))];

    public ReadOptions Read(ParseResult parsed) =>
        new()
        {
            Copies = parsed.Count(_copies, SizeLimits.Copies),
            MinCopies = parsed.Count(_minCopies, SizeLimits.Copies),
            Optional = parsed.Has(_optional),
            Spare = parsed.Has(_spare),
            MinItems = parsed.Count(_minItems),
            MaxItems = parsed.Count(_maxItems),
            MinSize = parsed.Amount(_minSize),
            MaxSize = parsed.Amount(_maxSize),
            OnlyWanted = parsed.Has(_onlyWanted),
            EvenLoads = parsed.Has(_evenLoads),
            EvenItems = parsed.Has(_evenItems),
            KeepFile = parsed.GetValue(_keep),
            Rescale = parsed.Has(_rescale),
            OnePer = parsed.All(_onePer),
            NotConsecutive = parsed.All(_notConsecutive),
            MaxPer = parsed.All(_maxPer),
            EachNeeds = parsed.All(_eachNeeds),
            Together = parsed.All(_together),
            Apart = parsed.All(_apart),
            Fix = parsed.All(_fix),
            AgentsFile = parsed.GetValue(_agents),
            ItemsFile = parsed.GetValue(_items),
            LimitsFile = parsed.GetValue(_limits),
            ConflictsFile = parsed.GetValue(_conflicts),
            FixedFile = parsed.GetValue(_fixed),
        };
}
