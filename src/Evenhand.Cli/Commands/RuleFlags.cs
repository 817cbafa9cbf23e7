using System.CommandLine;
using Evenhand.Formats;

namespace Evenhand.Cli.Commands;

/// <summary>The options that add rules and requests to whatever file is read.</summary>
internal sealed class RuleFlags(Command command)
{
    private readonly Option<string> _copies = command.Text("--copies", "N", "Copies or seats of each item that states none.");
    private readonly Option<string> _minCopies = command.Text(
        "--min-copies",
        "N",
        "The fewest people for each item that states no minimum."
    );
    private readonly Option<bool> _optional = command.Switch("--optional", "An item may be cancelled instead of reaching its minimum.");
    private readonly Option<bool> _spare = command.Switch("--spare", "Copies are seats that may stay empty, not work to do.");
    private readonly Option<string> _minItems = command.Text("--min-items", "N", "The fewest items for each person who states none.");
    private readonly Option<string> _maxItems = command.Text("--max-items", "N", "The most items for each person who states none.");
    private readonly Option<string> _minSize = command.Text(
        "--min-size",
        "N",
        "The least that each person's items add up to in size, such as credits."
    );
    private readonly Option<string> _maxSize = command.Text("--max-size", "N", "The most that each person's items add up to in size.");
    private readonly Option<string> _minHours = command.Text(
        "--min-hours",
        "N",
        "The fewest hours for each person, by the items' column hours or their times."
    );
    private readonly Option<string> _maxHours = command.Text("--max-hours", "N", "The most hours for each person.");
    private readonly Option<string> _rest = command.Text("--rest", "HOURS", "The least time between two of one person's items.");
    private readonly Option<bool> _onlyWanted = command.Switch("--only-wanted", "Give people only items that they want.");
    private readonly Option<bool> _evenLoads = command.Switch("--even-loads", "Give everyone nearly the same amount of work.");
    private readonly Option<bool> _evenItems = command.Switch("--even-items", "Fill the items as evenly as the rules allow.");
    private readonly Option<string[]> _even = command.Many(
        "--even",
        "WHAT,..",
        "Even out hours, size, a kind of item (weekend, night, shift=late, \"weekend hours\"), or each value of a column."
    );
    private readonly Option<string> _within = command.Text(
        "--within",
        "N",
        "How far from their level even hours or sizes may lie. Default: half the largest item."
    );
    private readonly Option<string> _carry = command.Text(
        "--carry",
        "RESULT",
        "Count what was done by the end of this JSON result towards the even sums, and let --rest, --max-run and --gap look back into it."
    );
    private readonly Option<string> _worstOff = command.Choice(
        "--worst-off",
        ["people", "items"],
        "Put the worst off first: nobody lower than need be, or the worst paper as good as can be."
    );
    private readonly Option<bool> _envyFree = command.Switch(
        "--envy-free",
        "Let nobody prefer another's items to their own, if that can be."
    );
    private readonly Option<bool> _costs = command.Switch(
        "--costs",
        "The numbers are burdens, all positive or all negative. The highest is made least."
    );
    private readonly Option<string> _money = command.Choice(
        "--money",
        ["appraisal", "values"],
        "Even things out by payments: by the items' column appraisal, or by people's own bids, which may be negative."
    );
    private readonly Option<string> _total = command.Text(
        "--total",
        "AMOUNT",
        "What the payments add up to: a rent or, if negative, cash to share out."
    );
    private readonly Option<string> _keep = command.Text("--keep", "RESULT", "Change as little of this earlier result as possible.");
    private readonly Option<bool> _rescale = command.Switch(
        "--rescale",
        "Make each person's best item worth 100 first, or their total cost the same."
    );
    private readonly Option<string[]> _onePer = command.Many(
        "--one-per",
        "COLUMN",
        "Nobody gets two items with one value in this column of the items, such as day."
    );
    private readonly Option<string[]> _notConsecutive = command.Many(
        "--not-consecutive",
        "WHAT",
        "Nobody gets two running: day, weekend, night, or any column."
    );
    private readonly Option<string[]> _maxRun = command.Many(
        "--max-run",
        "WHAT=N",
        "Nobody gets more than N running, as in day=5 or night=3."
    );
    private readonly Option<string[]> _gap = command.Many(
        "--gap",
        "WHAT=N",
        "At least N stay free between two of one person's, as in weekend=2."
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
    private readonly Option<string[]> _together = command.Many(
        "--together",
        "PEOPLE",
        "These people get the same items: Ana,Ben, or those with one value in a column."
    );
    private readonly Option<string[]> _apart = command.Many(
        "--apart",
        "PEOPLE",
        "No two of these get the same item: Ana,Ben, or those with one value in a column."
    );
    private readonly Option<string[]> _spread = command.Many(
        "--spread",
        "PEOPLE",
        "Spread these evenly over the items: role=senior, or each value of a column."
    );
    private readonly Option<string[]> _linked = command.Many(
        "--linked",
        "ITEMS",
        "These items stay together: P1,P2, or those with one value in a column."
    );
    private readonly Option<string[]> _fix = command.Many("--fix", "PERSON=ITEM", "This person gets this item in any case.");
    private readonly Option<string[]> _soft = command.Many(
        "--soft",
        "RULE",
        "This rule may bend, as little as can be. Name its option, as in rest, max-items or \"one-per day\", or a limit."
    );
    private readonly Option<string> _agents = command.Text(
        "--agents",
        "FILE",
        "A table of people: name, max, weight or share, priority, hours done, email, any tags."
    );
    private readonly Option<string> _items = command.Text(
        "--items",
        "FILE",
        "A table of items: name, copies, times, hours, appraisal, any tags."
    );
    private readonly Option<string> _limits = command.Text(
        "--limits",
        "FILE",
        "A table of limits: name, people, items, per, min, max, measure, soft, even and within."
    );
    private readonly Option<string> _conflicts = command.Text(
        "--conflicts",
        "FILE",
        "A list of pairs that are conflicts. In a third column, -1 is a conflict and 1 a fixed pair."
    );
    private readonly Option<string> _fixed = command.Text("--fixed", "FILE", "A list of pairs that are given in any case.");
    private readonly Option<string> _job = Job.AddOption(command);

    public string?[] Paths(ParseResult parsed) =>
        [.. new[] { _agents, _items, _limits, _keep, _carry, _conflicts, _fixed }.Select(option => parsed.GetValue(option))];

    public ReadOptions Read(ParseResult parsed) => Job.Named(parsed.GetValue(_job))?.FillIn(Stated(parsed)) ?? Stated(parsed);

    private ReadOptions Stated(ParseResult parsed) =>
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
            MinHours = parsed.Amount(_minHours),
            MaxHours = parsed.Amount(_maxHours),
            Rest = parsed.Amount(_rest),
            OnlyWanted = parsed.Has(_onlyWanted),
            EvenLoads = parsed.Has(_evenLoads),
            EvenItems = parsed.Has(_evenItems),
            Even = parsed.All(_even),
            Within = parsed.Amount(_within),
            CarryFile = parsed.GetValue(_carry),
            WorstOff = parsed.ChoiceOf(_worstOff) switch
            {
                "people" => WorstOff.Agents,
                "items" => WorstOff.Items,
                _ => WorstOff.None,
            },
            EnvyFree = parsed.Has(_envyFree),
            Costs = parsed.Has(_costs),
            Money = parsed.Has(_money) ? parsed.Named<MoneyBasis>(_money) : null,
            Total = parsed.SignedAmount(_total),
            KeepFile = parsed.GetValue(_keep),
            Rescale = parsed.Has(_rescale),
            OnePer = parsed.All(_onePer),
            NotConsecutive = parsed.All(_notConsecutive),
            MaxRun = parsed.All(_maxRun),
            Gap = parsed.All(_gap),
            MaxPer = parsed.All(_maxPer),
            EachNeeds = parsed.All(_eachNeeds),
            Together = parsed.All(_together),
            Apart = parsed.All(_apart),
            Spread = parsed.All(_spread),
            Linked = parsed.All(_linked),
            Fix = parsed.All(_fix),
            Soft = parsed.All(_soft),
            AgentsFile = parsed.GetValue(_agents),
            ItemsFile = parsed.GetValue(_items),
            LimitsFile = parsed.GetValue(_limits),
            ConflictsFile = parsed.GetValue(_conflicts),
            FixedFile = parsed.GetValue(_fixed),
        };
}
