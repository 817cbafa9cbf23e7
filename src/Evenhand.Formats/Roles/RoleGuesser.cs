using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Roles;

/// <summary>
/// Gives a role to each column of a table with one person a row. What the user states comes first. Then the shape of the cells
/// counts before the words of a header, so that other languages work.
/// </summary>
internal sealed class RoleGuesser
{
    private const int SampledRows = 300;

    /// <summary>More different words than this are no scale of answers.</summary>
    private const int LongestScale = 7;

    private const int ShortSerial = 4;
    private const int FewestSlots = 3;
    private const int LongestLabel = 16;

    private readonly Page _page;
    private readonly List<Row> _rows;
    private readonly List<Sample> _columns;

    public RoleGuesser(Page page, IReadOnlyList<string> headers, List<Row> rows, Dictionary<int, Role> known)
    {
        _page = page;
        _rows = [.. rows.Take(SampledRows)];
        Dictionary<int, Role> stated = StatedRoles.Of(page.Options, headers);
        _columns =
        [
            .. headers
                .Select(
                    (header, index) =>
                        new Sample(page, index, header, _rows)
                        {
                            Role = stated.TryGetValue(index, out Role role) || known.TryGetValue(index, out role) ? role : null,
                        }
                )
                .Where(column => column.Header.Length > 0 || !column.IsEmpty || rows.Exists(row => row[column.Index].Length > 0)),
        ];
        foreach (Sample column in _columns.Where(column => column.Role is Role.Item))
            column.Role = Role.Answers;
    }

    private Sample[] Open => [.. _columns.Where(column => column.Role is null)];

    private bool IsLiteral => _page.Options.Layout == TableLayout.Grid;

    /// <summary>Whether the rows are days, hours or ranks, so that the people must be across.</summary>
    public bool HasPeopleAcross =>
        !IsLiteral
        && _columns.Find(column => !column.IsEmpty && !Vocabulary.Serial.Names(column.Header)) is { Role: null, Cells.Length: > 1 } first
        && !Vocabulary.Agent.Names(first.Header)
        && SideRoles.Bookkeeping(first) is null
        && (first.MostAre(SlotName.IsOne) || AreRanks(first))
        && !_columns.Exists(column => column != first && (Vocabulary.Agent.Names(column.Header) || SlotName.IsOne(column.Header)));

    public List<Column> WithPeopleDown()
    {
        if (_columns is [{ Role: null, Header: "", Distinct.Count: 1, Cells.Length: > 1 } constant, { AreAnswers: false }, ..])
            constant.Role = Role.Skip;
        if (!IsLiteral)
            TakeChoicesByHeader();
        Assign(SideRoles.Bookkeeping);
        bool isForm = Has(Role.Time);

        // The ID of Microsoft Forms counts answers, not people.
        if (isForm && _columns[0] is { Role: Role.Id, Header.Length: 2 } serial && serial.Are(cell => cell.Length <= ShortSerial))
            serial.Role = Role.Skip;
        if (!IsLiteral)
            Assign(column => column == _columns[0] && SideRoles.ByHeader(column) is not Role.Id ? null : SideRoles.ByHeader(column));
        Assign(column => isForm && column.IsEmpty && (Vocabulary.Agent.Names(column.Header) || IsQuizColumn(column)) ? Role.Skip : null);
        bool isBareMatrix = _page.Options.HeaderRow == 0 && _columns[0] is { AreAnswers: true, AreUnique: false };
        if (!Has(Role.Name) && !isBareMatrix)
            Give(Role.Name, PeopleColumns.Of(_columns, isForm));
        if (!IsLiteral)
            TakeWishes(isForm);
        return Finish();
    }

    public List<Column> WithPeopleAcross()
    {
        bool areRanks = _columns.Find(column => !column.IsEmpty) is { } first && AreRanks(first);
        Assign(column => SideRoles.Bookkeeping(column) is Role.Skip ? Role.Skip : null);
        if (!Has(Role.Name))
            Give(Role.Name, areRanks ? [_columns.Find(column => !column.IsEmpty)!] : PeopleColumns.OfItems(_columns));
        if (areRanks)
            Give(Role.Choice, Open);

        // Max and Min are people too.
        Assign(column => column.Header is "Max" or "Min" || IsLiteral ? null : SideRoles.ByHeader(column));
        Assign(column => Vocabulary.Size.Names(column.Header) || Vocabulary.Times.Names(column.Header) ? Role.Tag : null);
        if (!IsLiteral)
        {
            TakeTextBesideAnswers();
            TakeOddColumns();
        }
        return Finish();
    }

    private static bool AreRanks(Sample column) => column.Are(cell => Ordinals.InCell(cell) > 0);

    private static bool IsQuizColumn(Sample column) =>
        column.Header.Split(" - ") is ["Points" or "Feedback", _, ..] or ["Total points" or "Quiz feedback"];

    private static bool IsQuestion(Sample column) =>
        column.Header.TrimEnd('*', ' ').EndsWith('?') || column.Header.StartsWith("I ", StringComparison.Ordinal);

    private bool Has(Role role) => _columns.Exists(column => column.Role == role);

    private static void Give(Role role, IEnumerable<Sample> columns)
    {
        foreach (Sample column in columns.ToArray())
            column.Role = role;
    }

    private void Assign(Func<Sample, Role?> guess)
    {
        foreach (Sample column in Open)
            column.Role = guess(column);
    }

    private void TakeChoicesByHeader()
    {
        Sample[] ranked = [.. Open.Where(column => Ordinals.InHeader(column.Header) > 0 && !column.Are(IsMark))];

        // "First" alone heads given names, and "Why is it your first choice?" asks for an essay.
        if (ranked is [var only] && !Ordinals.SpeakOfChoice(only.Header))
            return;
        if (ranked.DistinctBy(column => Ordinals.InHeader(column.Header)).Count() == 1 && ranked.Length > 1)
            return;
        Give(Role.Choice, ranked.Where(column => !IsRival(column)));

        bool IsMark(string cell) => !Numbers.LooksLikeOne(cell) && _page.Intake.Labels.IsKnown(cell) && cell.Length > 1;

        bool IsRival(Sample column) =>
            ranked.Any(other => other.Index < column.Index && Ordinals.InHeader(other.Header) == Ordinals.InHeader(column.Header))
            && !column.IsEmpty
            && !ranked.Any(other => other != column && other.Distinct.Overlaps(column.Distinct));
    }

    private void TakeWishes(bool isForm)
    {
        if (!_columns.Exists(column => column.Role is Role.Choice or Role.Ticks or Role.Ranking or Role.Grid or Role.Answers))
        {
            if (Open.Any(column => column.HasBrackets && !column.IsEmpty))
                TakeBracketed();
            else if (!TakeChoicesByShape() && !TakeCellLists(isForm))
                TakeAnswers(isForm);
        }
        else if (Has(Role.Answers))
        {
            TakeAnswers(isForm);
        }
        if (_columns.Exists(column => column.Role is Role.Choice or Role.Ticks or Role.Ranking or Role.Grid))
            Give(Role.Tag, Open);
    }

    private void TakeBracketed()
    {
        Give(Role.Tag, Open.Where(column => !column.HasBrackets));
        var lists = new CellLists([.. Open.SelectMany(column => column.Cells)]);
        bool areTicks = lists.HasSeveral ? lists.AreShared : lists.Pieces.All(SlotName.IsOne);
        if (areTicks && Open.Any(column => column.IsMostlyText))
            Give(Role.Grid, Open);
        else if (!TakeChoicesByShape())
            Give(Role.Answers, Open);
    }

    /// <summary>Columns of choices draw on the same names, and a row seldom names one twice. Columns of labels repeat within a row.</summary>
    private bool TakeChoicesByShape()
    {
        const double MostRepeats = 0.15;
        Sample[] texts = [.. Open.Where(column => column.IsMostlyText)];
        Sample[] sharing = Sharing(texts, column => column.Texts);
        if (sharing.Length < 2)
            return false;
        Sample[] run =
        [
            .. Open.Where(column =>
                column.Index >= sharing[0].Index
                && (column.IsMostlyText || column.IsEmpty)
                && (column.Index <= sharing[^1].Index || IsLike(column, sharing[^1]))
            ),
        ];
        string[][] rows = [.. _rows.Select(row => run.Select(column => row[column.Index]).Where(cell => cell.Length > 0).ToArray())];
        int repeats = rows.Sum(row => row.Length - row.Distinct().Count());
        int different = rows.SelectMany(row => row).Distinct().Count();
        bool areCounted = run.All(column => IsLike(column, run[0]) || Ordinals.SpeakOfChoice(column.Header) || column.Header.Length == 0);
        if (repeats > MostRepeats * rows.Sum(row => row.Length) || run.Any(column => SlotName.IsOne(column.Header)))
            return false;
        if (!areCounted && different <= Math.Max(LongestScale, run.Length))
            return false;
        Give(Role.Choice, run);
        return true;

        static bool IsLike(Sample one, Sample other) =>
            one.Header.Where(letter => !char.IsDigit(letter)).SequenceEqual(other.Header.Where(letter => !char.IsDigit(letter)));
    }

    private static Sample[] Sharing(Sample[] columns, Func<Sample, HashSet<string>> words)
    {
        HashSet<string> shared =
        [
            .. columns.SelectMany(words).CountBy(word => word).Where(word => word.Value > 1).Select(word => word.Key),
        ];
        return [.. columns.Where(column => words(column).Overlaps(shared))];
    }

    /// <summary>Lists in a cell are the wishes unless there are columns of answers, other than a form's questions of yes or no.</summary>
    private bool TakeCellLists(bool isForm)
    {
        Sample[] texts = [.. Open.Where(column => column.IsMostlyText)];
        Dictionary<Sample, CellLists> lists = texts.ToDictionary(column => column, column => new CellLists(column.Cells));
        Sample[] listing = [.. texts.Where(column => lists[column].AreShared)];
        int answers = Open.Count(column => !column.IsEmpty && !column.IsMostlyText && !IsQuestion(column));
        if (answers > (listing.Length > 0 ? 1 : 0) || texts.Length == 0)
            return false;
        if (listing.Length == 0)
        {
            // Where everyone ticks one item, nothing but its being alone shows a column to be the wishes.
            bool isAlone = texts.Length == 1 && (isForm || texts[0].Distinct.Count > 1) && !Open.Any(column => column.AreAnswers);
            listing = isAlone
                ? texts
                : [.. texts.Where(column => isForm && lists[column].HasSeveral && Sharing(texts, each => each.Texts).Length == 0)];
        }
        if (
            listing.Length > 1
            && Sharing(texts, column => lists[column].Pieces) is { Length: > 1 } grid
            && listing.All(grid.Contains)
            && grid.All(column => SlotName.IsOne(column.Header))
        )
            Give(Role.Grid, [.. grid, .. Open.Where(column => SlotName.IsOne(column.Header))]);
        else if (listing is [var only])
            only.Role = lists[only].AreOrders || Scales.AsksForOrder(only.Header) ? Role.Ranking : Role.Ticks;
        else if (
            listing.Length > 1
            || (isForm && Sharing(texts, column => column.Texts).Length == 0 && !Open.Any(column => column.AreAnswers))
        )
            throw Undecided(listing.Length > 1 ? listing : texts);
        return _columns.Exists(column => column.Role is Role.Grid or Role.Ticks or Role.Ranking);
    }

    private InvalidInputException Undecided(Sample[] columns) =>
        new(
            $"the ticked items could be in any of the columns {Words.List([.. columns.Select(column => $"{Table.Letters(column.Index)} ({Words.Quote(column.Header)})")])}. Say which, as in --column {StatedRoles.Selector([columns[^1].Index])}=ticks.",
            _page.Table.Place(_page.Header.Line)
        )
        {
            Detail = new Doubt(Columns: Finish(Role.Tag)),
        };

    private void TakeAnswers(bool isForm)
    {
        TakeTextBesideAnswers();
        Give(
            Role.Tag,
            Open.Where(column => column.Header.Length == 0 && column.Index < _columns.FindIndex(each => each.Role is Role.Name))
        );
        if (2 * Open.Count(IsQuestion) < Open.Length && isForm)
            Give(Role.Tag, Open.Where(IsQuestion));
        TakeOddColumns();
    }

    private void TakeOddColumns()
    {
        Give(Role.Tag, OddColumns.NumbersAmongWords(Open));
        while (OddColumns.AtAnEdge(Open, _rows) is { } odd)
            odd.Role = Role.Tag;

        // After a run of days and then a tag, the days are over.
        Sample[] slots = [.. Open.Where(column => SlotName.IsOne(column.Header))];
        if (slots.Length >= FewestSlots && _columns.Find(column => column.Index > slots[^1].Index && column.Role is Role.Tag) is { } tag)
            Give(Role.Tag, Open.Where(column => column.Index > tag.Index));
    }

    /// <summary>Text is a tag unless other columns use the same words, or answers stand on both sides: then it is labels not yet known.</summary>
    private void TakeTextBesideAnswers()
    {
        Sample[] open = Open;
        bool hasSlots = open.Count(column => column.AreAnswers && SlotName.IsOne(column.Header)) >= FewestSlots;
        Sample[] sharing = hasSlots ? [] : Sharing(open, column => column.Texts);
        Sample[] items =
        [
            .. open.Where(column => !column.IsEmpty && (!column.IsMostlyText || sharing.Contains(column) || SlotName.IsOne(column.Header))),
        ];
        if (items.Length == 0)
            return;
        Give(
            Role.Tag,
            open.Except(items).Where(column => column.IsMostlyText && !column.Texts.Any(FailedCells.Shows) && IsNoLabel(column))
        );

        // A word or two in a column that is otherwise blank may well be a slip of the pen.
        bool IsNoLabel(Sample column) =>
            hasSlots
            || column.Header.Length == 0
            || column.Distinct.Count > LongestScale
            || (
                (column.Index < items[0].Index || column.Index > items[^1].Index)
                && (
                    IsQuestion(column)
                    || (_rows.Count > 1 && 2 * column.Cells.Length > _rows.Count)
                    || column.Texts.Any(text => text.Length > LongestLabel)
                )
            );
    }

    private List<Column> Finish(Role otherwise = Role.Answers)
    {
        // Two questions may ask about the same subjects, which then keep their questions.
        Sample[] bracketed = [.. _columns.Where(column => column.HasBrackets)];
        bool areUnique = bracketed.DistinctBy(Subject).Count() == bracketed.Length;
        return
        [
            .. _columns.Select(column => new Column(column.Index, column.Header, column.Role ?? otherwise)
            {
                Subject = column.HasBrackets && areUnique ? Subject(column) : column.Header,
            }),
        ];

        static string Subject(Sample column) => column.Header[(column.Header.IndexOf('[') + 1)..^1].Trim();
    }
}
