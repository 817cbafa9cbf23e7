using System.Text.RegularExpressions;
using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Proposing;

/// <summary>A table's first rows under one frame, column by column. It is all that a proposer sees.</summary>
internal sealed partial class Sample
{
    private const int MostCells = 40_000;
    private const int FewestRows = 20;

    public Sample(OpenTable open, Frame frame)
    {
        Open = open;
        Frame = frame;
        List<Row> body = frame.Body(open).FindAll(row => RuleRows.KindOf(row) is null && !Vocabulary.Total.Names(row[row.First]));
        body = [.. body.Take(Math.Max(FewestRows, MostCells / frame.Headers.Length))];
        Rows = [.. body.Except(RuleRows.CountsAmongWords(open, body, Enumerable.Range(0, frame.Headers.Length)))];
        Dictionary<int, Role> stated = StatedRoles.Of(open.Options, frame.Headers);
        Columns =
        [
            .. frame
                .Headers.Concat(Enumerable.Repeat("", Math.Max(0, stated.Keys.DefaultIfEmpty().Max() + 1 - frame.Headers.Length)))
                .Index()
                .Where(each =>
                    each.Item.Length > 0
                    || stated.ContainsKey(each.Index)
                    || frame.Roles.GetValueOrDefault(each.Index) is Role.Name
                    || body.Exists(row => row[each.Index].Length > 0)
                )
                .Select(each => new ColumnSample(open, each.Index, each.Item, Rows)
                {
                    Stated = stated.TryGetValue(each.Index, out Role role) || frame.Roles.TryGetValue(each.Index, out role) ? role : null,
                }),
        ];
        First = Array.Find(Columns, column => !column.IsEmpty);
        Title = string.Join(' ', frame.Above(open.Table).SelectMany(row => row.Cells));
        if (Array.Exists(Columns, column => column.Stated is null))
            SideRoles.Mark(this);
        Free = Array.FindAll(Columns, column => column.Stated is null && column.SideRole is null);
    }

    public OpenTable Open { get; }

    public Frame Frame { get; }

    public ReadOptions Options => Open.Options;

    public List<Row> Rows { get; }

    public ColumnSample[] Columns { get; }

    /// <summary>The first column that holds anything.</summary>
    public ColumnSample? First { get; }

    /// <summary>The columns whose role is still open.</summary>
    public ColumnSample[] Free { get; }

    /// <summary>The columns that could tell one person's rows apart.</summary>
    public ColumnSample[] Periods => field ??= Array.FindAll(Free, column => PeriodProposer.MayBeOne(column, Rows.Count));

    /// <summary>The runs of columns in which nearly every row uses each rank once.</summary>
    public HashSet<ColumnSample> FullRankings => field ??= RankingRuns.In(this);

    /// <summary>What stands above the table.</summary>
    public string Title { get; }

    /// <summary>The entries of a key, such as "0 = never", wherever in the first rows they stand.</summary>
    public string[] Legend =>
        field ??= [
            .. from row in Open.Table.Head
            from cell in row.Cells
            where cell.Contains('=')
            from entry in LegendEntry().Matches(cell)
            select entry.Value,
        ];

    public bool IsForm => Array.Exists(Columns, column => (column.Stated ?? column.SideRole) is Role.Time);

    /// <summary>Whether nothing but numbers or nothing at all heads its columns, and its first column is like the second.</summary>
    public bool IsBareMatrix =>
        Columns is [var one, var other, ..]
        && Frame.Headers.All(header => header.Length == 0 || Numbers.LooksLikeOne(header))
        && (one.Header.Length > 0 || Frame.HeaderLine == 0)
        && (one.IsMostlyText ? one.MostAre(other.Texts.Contains) : !other.IsMostlyText);

    public ColumnSample[] Stated(Role role) => Array.FindAll(Columns, column => column.Stated == role);

    /// <summary>Whether the options leave it open that the table runs this way, with its wishes in columns of these roles.</summary>
    public bool Allows(Shape shape, params Role[] roles)
    {
        bool isShape =
            (Frame.Shape ?? shape) == shape
            && shape switch
            {
                Shape.Pairs => Options.Layout != TableLayout.Grid
                    && (Frame.Exporter is null || Frame.Shape is not null)
                    && Stated(Role.Answers).Length < 2,
                Shape.PeopleAcross => Options.Layout != TableLayout.List
                    && (Options.Transpose || (Options.Layout == TableLayout.Detect && Frame.Exporter is null)),
                _ => Options.Layout != TableLayout.List && !Options.Transpose,
            };

        // Given to columns of labels, the role "item" says that each is an item of a grid.
        bool statesAList = Stated(Role.Item) is [{ Kind: CellKind.Text or CellKind.Numbers }] && Options.Layout != TableLayout.Grid;
        return isShape
            && (shape == Shape.Pairs || !statesAList)
            && (shape == Shape.PeopleDown || Stated(Role.Period).Length == 0)
            && Columns.All(column => column.Stated is not (>= Role.Answers and <= Role.Grid) || roles.Contains(column.Stated.Value));
    }

    [GeneratedRegex(@"(?<![\w.-])[0-9]{1,3} ?= ?(1st|\p{L})[^,;=0-9]*")]
    private static partial Regex LegendEntry();
}
