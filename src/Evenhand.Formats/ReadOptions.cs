namespace Evenhand.Formats;

/// <summary>How a table is laid out, for files that leave it open.</summary>
public enum TableLayout
{
    /// <summary>Recognise it by its content.</summary>
    Detect,

    /// <summary>Items across and one agent a row.</summary>
    Grid,

    /// <summary>One agent and item a row.</summary>
    List,
}

/// <summary>What the numbers in a table are.</summary>
public enum NumberMeaning
{
    /// <summary>Ranks if a header says so, and otherwise points, with a warning if they look like ranks.</summary>
    Detect,

    /// <summary>1 is best. A PrefLib ranking, and a list in one cell, keep their order too.</summary>
    Ranks,

    /// <summary>The highest is best.</summary>
    Points,

    /// <summary>The lowest is best. Each number is taken from the sum of the lowest and the highest.</summary>
    Lower,
}

/// <summary>What becomes of negative values.</summary>
public enum Negatives
{
    /// <summary>They are an error.</summary>
    Refuse,

    /// <summary>All values are raised alike, so that the lowest is 0.</summary>
    Shift,

    /// <summary>They count as 0, and lose ties.</summary>
    Zero,

    /// <summary>They are conflicts.</summary>
    Conflict,
}

/// <summary>What two rows with one name are.</summary>
public enum SameName
{
    /// <summary>Two people if their ids differ; otherwise a second answer in a form, and elsewhere an error.</summary>
    Detect,

    /// <summary>One person, whose later row counts.</summary>
    Later,

    /// <summary>Two people.</summary>
    Separate,
}

/// <summary>How to read a file, and the rules to add to it. Each option is the command's flag of the same name.</summary>
public sealed record ReadOptions
{
    /// <summary>What wanted and other items are worth, in place of the file's own pair or 2:1.</summary>
    public TwoValues? Values { get; init; }

    /// <summary>Labels that mean wanted. "blank" stands for an empty cell.</summary>
    public IReadOnlyList<string> Want { get; init; } = [];

    /// <summary>Labels that mean acceptable.</summary>
    public IReadOnlyList<string> Accept { get; init; } = [];

    /// <summary>Labels that mean acceptable, and that win ties.</summary>
    public IReadOnlyList<string> Willing { get; init; } = [];

    /// <summary>Labels that mean acceptable, and that lose ties.</summary>
    public IReadOnlyList<string> Reluctant { get; init; } = [];

    /// <summary>Labels that mean a conflict.</summary>
    public IReadOnlyList<string> Conflict { get; init; } = [];

    /// <summary>Points for labels, in place of wanted and acceptable.</summary>
    public IReadOnlyDictionary<string, decimal> Scores { get; init; } = new Dictionary<string, decimal>();

    /// <summary>Whether a table's numbers are ranks or points.</summary>
    public NumberMeaning Numbers { get; init; }

    /// <summary>What becomes of negative values.</summary>
    public Negatives Negatives { get; init; }

    /// <summary>Roles for columns, by header, letter or range, such as "Class=tag" or "C:F=choice".</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The number of the row with the headers, or 0 if there is none.</summary>
    public int? HeaderRow { get; init; }

    /// <summary>How many rows the header has, from <see cref="HeaderRow"/> down.</summary>
    public int? HeaderRows { get; init; }

    /// <summary>Rows to leave out, by number or range, such as "3", "7:9" or "40:". "0" keeps those that look like headings or remarks.</summary>
    public IReadOnlyList<string> SkipRows { get; init; } = [];

    /// <summary>What parts the cells of a text file.</summary>
    public char? Separator { get; init; }

    /// <summary>Texts or numbers that stand for a blank, such as "undecided", or 99 for "not ranked".</summary>
    public IReadOnlyList<string> NoChoice { get; init; } = [];

    /// <summary>Whether chosen items that differ only in case, spaces or a full stop are different items.</summary>
    public bool KeepSpellings { get; init; }

    /// <summary>Whether people, and a list's items, that differ only as Odile and ODILE do are one. Otherwise they are two, with a warning.</summary>
    public bool MergeSpellings { get; init; }

    /// <summary>12 if hours before 7 without am or pm are in the afternoon, and 24 if they are not.</summary>
    public int? Clock { get; init; }

    /// <summary>Roles for the columns of side tables, such as "items:B=copies" or "agents:Pupil=name".</summary>
    public IReadOnlyList<string> SideColumns { get; init; } = [];

    /// <summary>What two rows with one name are.</summary>
    public SameName SameName { get; init; }

    /// <summary>Whether days and hours in the items' names are no more than names.</summary>
    public bool IgnoreTimes { get; init; }

    /// <summary>How many of the first ranks of a ranking are wanted.</summary>
    public int? Top { get; init; }

    /// <summary>Swaps agents and items in a table.</summary>
    public bool Transpose { get; init; }

    /// <summary>The sheet of a workbook to read.</summary>
    public string? Sheet { get; init; }

    /// <summary>The layout of a table.</summary>
    public TableLayout Layout { get; init; }

    /// <summary>The encoding of a text file without a byte-order mark, such as windows-1250.</summary>
    public string? Encoding { get; init; }

    /// <summary>Whether '.' or ',' marks decimals, where a number such as 1,234 leaves that open.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The copies of each item that states none of its own.</summary>
    public int? Copies { get; init; }

    /// <summary>The minimum of each agent that states none of its own.</summary>
    public int? MinItems { get; init; }

    /// <summary>The maximum of each agent that states none of its own.</summary>
    public int? MaxItems { get; init; }

    /// <summary>Whether agents may only get items that they want.</summary>
    public bool OnlyWanted { get; init; }

    /// <summary>The path of a table of people, with their rules and tags.</summary>
    public string? AgentsFile { get; init; }

    /// <summary>The path of a table of items, with their rules and tags.</summary>
    public string? ItemsFile { get; init; }

    /// <summary>The path of a list of pairs that are conflicts. In a third column, -1 is a conflict, 1 a fixed pair and 0 neither.</summary>
    public string? ConflictsFile { get; init; }

    /// <summary>The path of a list of pairs that are given in any case.</summary>
    public string? FixedFile { get; init; }

    /// <summary>The path of a table of limits.</summary>
    public string? LimitsFile { get; init; }

    /// <summary>The path of an earlier result, of whose pairs as few as possible are taken away.</summary>
    public string? KeepFile { get; init; }

    /// <summary>The fewest copies that must go out of each item that states no minimum.</summary>
    public int? MinCopies { get; init; }

    /// <summary>Whether an item that does not say may be cancelled instead.</summary>
    public bool Optional { get; init; }

    /// <summary>The least that the sizes of each agent's items add up to, where it states none.</summary>
    public decimal? MinSize { get; init; }

    /// <summary>The most that the sizes of each agent's items add up to, where it states none.</summary>
    public decimal? MaxSize { get; init; }

    /// <summary>The fewest hours that each agent's items add up to, where it states none.</summary>
    public decimal? MinHours { get; init; }

    /// <summary>The most hours that each agent's items add up to, where it states none.</summary>
    public decimal? MaxHours { get; init; }

    /// <summary>The fewest hours between two of one agent's items.</summary>
    public decimal? Rest { get; init; }

    /// <summary>Tags or kinds of the items with a number, such as "day=5" or "night=3": nobody gets more of them running.</summary>
    public IReadOnlyList<string> MaxRun { get; init; } = [];

    /// <summary>Tags or kinds of the items with a number, such as "week=2": so many stay free between two of one agent's.</summary>
    public IReadOnlyList<string> Gap { get; init; } = [];

    /// <summary>What is to be even among agents: "hours", "size", a kind of the items such as "weekend", or each value of a tag.</summary>
    public IReadOnlyList<string> Even { get; init; } = [];

    /// <inheritdoc cref="Limit.Within"/>
    public decimal? Within { get; init; }

    /// <summary>The path of an earlier result in JSON. What each agent had done by its end counts towards the even sums.</summary>
    public string? CarryFile { get; init; }

    /// <summary>Rules that may bend, each by its flag, such as "not-consecutive" or "one-per day", or by its name.</summary>
    public IReadOnlyList<string> Soft { get; init; } = [];

    /// <summary>Items, such as "left chair,right chair", of which an agent gets all or none; or a tag whose values make such sets.</summary>
    public IReadOnlyList<string> Linked { get; init; } = [];

    /// <summary>People, such as "role=senior", who are spread evenly over the items; or a tag, for each of its values.</summary>
    public IReadOnlyList<string> Spread { get; init; } = [];

    /// <summary>Tags of the items, such as "day": nobody gets two items with one value of it.</summary>
    public IReadOnlyList<string> OnePer { get; init; } = [];

    /// <summary>Tags of the items, such as "day": nobody gets items with two values that follow each other.</summary>
    public IReadOnlyList<string> NotConsecutive { get; init; } = [];

    /// <summary>Tags of the items with a number, such as "supervisor=3": at most so many copies go out for each value.</summary>
    public IReadOnlyList<string> MaxPer { get; init; } = [];

    /// <summary>People, such as "role=senior" or "role=senior:2", of whom every item needs one, or that many.</summary>
    public IReadOnlyList<string> EachNeeds { get; init; } = [];

    /// <summary>People, such as "Ana,Ben", who get the same items; or a tag whose values make such groups.</summary>
    public IReadOnlyList<string> Together { get; init; } = [];

    /// <summary>People, such as "Ana,Ben", no two of whom get the same item; or a tag, for those with each of its values.</summary>
    public IReadOnlyList<string> Apart { get; init; } = [];

    /// <summary>Pairs, such as "Ana=piano", that are given in any case.</summary>
    public IReadOnlyList<string> Fix { get; init; } = [];

    /// <inheritdoc cref="DivisionRules.Spare"/>
    public bool Spare { get; init; }

    /// <inheritdoc cref="DivisionRules.EvenLoads"/>
    public bool EvenLoads { get; init; }

    /// <inheritdoc cref="DivisionRules.EvenItems"/>
    public bool EvenItems { get; init; }

    /// <inheritdoc cref="DivisionRules.Rescale"/>
    public bool Rescale { get; init; }

    /// <inheritdoc cref="DivisionRules.WorstOff"/>
    public WorstOff WorstOff { get; init; }

    /// <inheritdoc cref="DivisionRules.EnvyFree"/>
    public bool EnvyFree { get; init; }

    /// <summary>Whether the numbers are burdens. They may be all positive or all negative.</summary>
    public bool Costs { get; init; }

    /// <summary>What payments go by, if there are to be any.</summary>
    public MoneyBasis? Money { get; init; }

    /// <inheritdoc cref="Evenhand.Money.Total"/>
    public decimal? Total { get; init; }

    /// <summary>Whether items that state no copies get just enough for everyone.</summary>
    internal bool FitsEveryone { get; init; }

    /// <summary>The fewest items that a job gives each person, where <see cref="MinItems"/> is not set.</summary>
    internal int JobMinItems { get; init; }

    /// <summary>Whether the items are to go by a draw.</summary>
    internal bool IsForDraw { get; init; }

    /// <summary>Opens the side files that the options name.</summary>
    internal Func<string, Stream> OpenFile { get; init; } = Reading.Source.OpenFile;

    internal SizeLimits Limits { get; init; } = SizeLimits.Default;
}
