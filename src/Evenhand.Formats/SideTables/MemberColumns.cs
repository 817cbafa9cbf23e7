using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;
using Evenhand.Formats.Tagging;

namespace Evenhand.Formats.SideTables;

/// <summary>Finds the header of an --agents or --items table, and the role of each column. The names are where those of the wishes are.</summary>
internal sealed class MemberColumns
{
    public const string Name = "name";
    public const string Skip = "skip";

    private const string Tag = "tag";
    private const int PreviewRows = 3;

    /// <summary>Roles that are tags under a name which <see cref="Times.StartsAndEnds"/> looks for.</summary>
    private static readonly string[] PartsOfATime = ["day", "start", "end"];

    private readonly OpenTable _open;
    private readonly Members _members;
    private readonly Dictionary<int, string> _stated;
    private readonly int[] _names;
    private readonly RuleColumn?[] _rules;

    public MemberColumns(OpenTable open, Members members, string path)
    {
        _open = open;
        _members = members;
        string[] roles = [Name, .. members.Rules.Select(rule => rule.Name), .. members.Table == "items" ? PartsOfATime : [], Tag, Skip];
        _stated = SideFile.StatedRoles(open, members.Table, roles);
        Header = FindHeader();
        Rows = open.Table.All.FindAll(row => row.Line > (Header?.Line ?? 0));
        Roles =
        [
            .. Enumerable.Range(0, open.Table.All.Max(row => row.Cells.Length)).Select(column => _stated.GetValueOrDefault(column, Tag)),
        ];
        _names = _stated.ContainsValue(Name) ? [.. _stated.Keys.Where(column => _stated[column] == Name).Order()] : FindNames();
        foreach (int column in _names)
            Roles[column] = Name;
        if (Header is null)
            MarkByPlace(path);
        else
            MarkByHeader(Header, path);
        _rules =
        [
            .. Roles.Select(
                (role, column) => Array.Find(members.Rules, rule => rule.Name == role)?.Under(Header?[column] ?? "", open.Intake)
            ),
        ];
        open.Intake.SideTable = new SidePreview(
            roles,
            [.. Roles.Select((role, column) => (Header?[column] ?? "", role))],
            [.. Rows.Take(PreviewRows)]
        );
    }

    public Row? Header { get; }

    public List<Row> Rows { get; }

    /// <summary>A column that was taken for a rule by its cells alone, and by which a table of limits may still select.</summary>
    public int? AlsoATag { get; private set; }

    public string[] Roles { get; }

    /// <summary>The columns that are tags.</summary>
    public IEnumerable<int> Tags =>
        Enumerable
            .Range(0, Roles.Length)
            .Where(column => Roles[column] == Tag && TagName(column).Length > 0 && !Vocabulary.Remark.Names(TagName(column)));

    /// <summary>The columns that may tell two rows of one name apart, with times first.</summary>
    public IEnumerable<int> Describing =>
        Enumerable.Range(0, Roles.Length).Where(column => Roles[column] == "times" || PartsOfATime.Contains(Roles[column])).Concat(Tags);

    private IEnumerable<int> Open =>
        Enumerable.Range(0, Roles.Length).Where(column => Roles[column] == Tag && !_stated.ContainsKey(column));

    public string NameIn(Row row) => string.Join(' ', _names.Select(column => row[column])).Trim();

    public RuleColumn? RuleOf(int column) => _rules[column];

    /// <summary>Empty for numbers that have no header and no place among the rules.</summary>
    public string TagName(int column) =>
        PartsOfATime.Contains(Roles[column]) ? Roles[column]
        : Header?[column] is { Length: > 0 } header ? header
        : _stated.ContainsKey(column) || (Header is null && !HoldsNumbers(column)) ? $"column {column + 1}"
        : "";

    /// <summary>A misspelt rule must not pass for a tag.</summary>
    public void RefuseDoubtfulHeaders()
    {
        foreach (int column in Open.Where(column => Header?[column].Length > 0 && !IsIdHeader(Header[column])))
        {
            string header = Header![column];
            if (
                Array.Find(_members.Rules, rule => !rule.MayBeATag && (rule.Headers.Names(header) || rule.Headers.Nearly(header))) is
                { } meant
            )
                throw _open.Error(
                    $"{Words.Quote(header)} is not a known column, or stands twice. Keep one column headed {meant.Name}, or give {Setting.Typed([Stating(column, Tag)])} if this one is no rule.",
                    Header.Line,
                    column
                );
        }
    }

    private static bool IsIdHeader(string header) => Vocabulary.Serial.Names(header);

    private Setting Stating(int column, string role)
    {
        bool isPlain =
            Header?[column] is [_, _, _, ..] header
            && !header.AsSpan().ContainsAny(":=,\"")
            && Header.Cells.Count(cell => cell == header) == 1;
        return new Setting("sideColumn", $"{_members.Table}:{(isPlain ? Header![column] : StatedRoles.Selector([column]))}={role}");
    }

    private bool IsNameHeader(string cell) =>
        _members.NameHeaders.Names(cell) || Vocabulary.NameOrFamilyName.Names(cell) || Vocabulary.GivenName.Names(cell);

    private bool HoldsNumbers(int column) =>
        2 * Rows.Count(row => Numbers.LooksLikeOne(row[column])) >= Rows.Count(row => row[column].Length > 0);

    /// <summary>A header uses a known word, or names nobody and has text where the rows below have numbers.</summary>
    private Row? FindHeader()
    {
        Row first = _open.Header;
        Row? worded = _open
            .Table.Head.Take(_open.HeaderIndex + 1)
            .FirstOrDefault(row =>
                row.Find(IsNameHeader) >= 0
                || (row.Filled > 1 && (IsIdHeader(row[0]) || _members.Rules.Any(rule => row.Cells.Skip(1).Any(rule.Headers.Names))))
            );
        bool standsOverNumbers = first
            .Cells.Index()
            .Any(cell =>
                cell.Item.Length > 0 && !Numbers.LooksLikeOne(cell.Item) && _open.ColumnIs(cell.Index, below => Numbers.LooksLikeOne(below))
            );
        bool isStatedByHeader = _open.Options.SideColumns.Any(text =>
            first.Cells.Any(cell => cell.Length > 2 && text.Contains($":{cell}=", StringComparison.OrdinalIgnoreCase))
        );
        return worded ?? ((standsOverNumbers || isStatedByHeader) && first.Cells.All(cell => _members.Tags.Find(cell) < 0) ? first : null);
    }

    /// <summary>The column that names most of the known ones; among equals, and for people in any case, one that is headed so.</summary>
    private int[] FindNames()
    {
        int[] open = [.. Open];
        if (Header is null || open.Length == 0)
            return [open.DefaultIfEmpty().MaxBy(Known)];
        int given = Header.Find(Vocabulary.GivenName.Names);
        int family = Header.Find(Vocabulary.FamilyName.Names);
        if (given >= 0 && family >= 0)
            return [given, family];
        int[] headed = Array.FindAll(open, column => IsNameHeader(Header[column]));
        int[] others = Array.FindAll(open, column =>
            !_members.Rules.Any(rule => rule.Name is not ("id" or "email") && rule.Headers.Names(Header[column]))
        );
        bool hasContact = _members.Table == "agents" && headed.Length > 0;
        int best = (hasContact ? headed : [.. headed, .. others]).DefaultIfEmpty().MaxBy(Known);

        // Where the chosen names repeat, they are activities, and another column may name their runs.
        return
        [
            _members.Table == "items" && Repeats(best)
                ? headed.FirstOrDefault(column => !Repeats(column) && !HoldsNumbers(column), best)
                : best,
        ];

        bool Repeats(int column) => Rows.DistinctBy(row => row[column]).Count() < Rows.Count;

        int Known(int column) => Rows.Take(1000).Select(row => row[column]).Distinct().Count(cell => _members.Tags.Find(cell) >= 0);
    }

    private void MarkByPlace(string path)
    {
        var rules = new Queue<RuleColumn>(_members.Rules.Take(_members.Unheaded).Where(rule => !_stated.ContainsValue(rule.Name)));
        foreach (int column in Open.Where(column => column > _names[0]).ToArray())
        {
            if (HoldsNumbers(column) && rules.TryDequeue(out RuleColumn? rule))
                Roles[column] = rule.Name;
            else if (_members.Table == "agents" && Rows.Exists(row => CellText.IsEmail(row[column])))
                Roles[column] = "email";
        }
        if (Roles is [Name, "min"] && _stated.Count == 0 && _members.Unheaded > 1)
            _open.Intake.Ask(
                new Question(
                    "sideColumn",
                    $"{path} has no header, so its numbers are read as minimums.",
                    new Answer("they are maximums", Stating(1, "max")),
                    new Answer("they are minimums", Stating(1, "min")) { IsTaken = true }
                )
            );
    }

    /// <summary>Days with hours are the items' times under any header, as under "Hours" or "Horaire".</summary>
    private void MarkTimesByCells(Row header, string path)
    {
        if (
            _open.Options.IgnoreTimes
            || Roles.Contains("times")
            || header.Cells.Any((Vocabulary.Times + Vocabulary.Start).Names)
            || Open.Where(HoldsTimes).ToArray() is not [int times]
        )
            return;
        Roles[times] = "times";
        AlsoATag = _open.Options.LimitsFile is null ? null : times;
        _open.Intake.Ask(
            new Question(
                "sideColumn",
                $"{path}: the column {Words.Quote(header[times])} is read as each item's times.",
                new Answer("it is something else", Stating(times, Tag))
            )
            {
                IsMinor = true,
            }
        );

        bool HoldsTimes(int column) =>
            !RuleOptions.MayUse(_open.Options with { LimitsFile = null }, header[column])
            && Rows.Exists(row => row[column].Length > 0)
            && Rows.TrueForAll(row =>
                row[column] is var cell && (cell.Length == 0 || (SlotName.HasHours(cell) && Times.StatedTimes.Readable(cell) is not null))
            );
    }

    private void MarkByHeader(Row header, string path)
    {
        if (_members.Table == "items")
            MarkTimesByCells(header, path);
        foreach (RuleColumn rule in _members.Rules.Where(rule => !_stated.ContainsValue(rule.Name)))
        {
            IEnumerable<int> fitting = Open.Where(column => rule.Fits(header[column], Rows.Select(row => row[column])))
                .OrderBy(column => !RuleColumn.Appraisal.Names(header[column]));
            foreach (int column in rule.Name == AlreadyDone.Role ? fitting : fitting.Take(1))
                Roles[column] = rule.Name;
        }
        if (_members.Table != "items" || Roles.Contains("copies") || _open.Options.Copies is not null)
            return;
        int[] counts = [.. Open.Where(column => MayBeSeats(header[column], column))];
        if (
            (Array.FindAll(counts, column => Vocabulary.SpeaksOfSeats(header[column])) is [_, ..] worded ? worded : counts)
            is not [int seats]
        )
            return;
        Roles[seats] = "copies";
        _open.Intake.Ask(
            new Question(
                "sideColumn",
                $"{path}: the numbers under {Words.Quote(header[seats])} are read as each item's seats.",
                new Answer("they are something else", Stating(seats, Tag)),
                new Answer("they are the seats", Stating(seats, "copies")) { IsTaken = true }
            )
            {
                IsMinor = Vocabulary.SpeaksOfSeats(header[seats]),
            }
        );
    }

    /// <summary>Whole numbers of about the people's order of size, which neither count the rows nor serve a rule as a tag.</summary>
    private bool MayBeSeats(string header, int column)
    {
        const int MostSeatsEach = 20;
        double[] numbers = [.. Rows.Select(row => Numbers.Roughly(row[column]) ?? -1)];
        if (numbers.Length == 0 || numbers.Any(number => number < 0 || number % 1 != 0) || header.Length == 0)
            return false;
        bool countsUp =
            numbers[0] <= 1 && numbers[^1] > numbers[0] && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second - pair.First is 0 or 1);
        int people = _open.Intake.Builder.Agents.Count;
        return Vocabulary.SpeaksOfSeats(header)
            || (
                !RuleOptions.MayUse(_open.Options, header)
                && !countsUp
                && !IsIdHeader(header)
                && !Vocabulary.Trait.Names(header)
                && !"|room|week|day|block|period|price|value|cost|".Names(header)
                && people > numbers.Length
                && numbers.Sum() <= MostSeatsEach * people
            );
    }
}
