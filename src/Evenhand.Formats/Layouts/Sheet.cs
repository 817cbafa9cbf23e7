using Evenhand.Formats.Reading;
using Evenhand.Formats.Roles;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>Any table with one person a row, or one a column. Whatever no other layout claims is read as this.</summary>
internal static class Sheet
{
    public static Plan Recognise(Page page)
    {
        List<Row> all = page.Table.All;
        (int top, int first) = FindHeader(page);
        int width = all.Skip(top).Max(row => Array.FindLastIndex(row.Cells, cell => cell.Length > 0)) + 1;
        List<Row> headers = all[top..first];
        string[] names =
            headers.Count > 1
                ? Stack(headers, 0, width)
                : [.. Enumerable.Range(0, width).Select(column => headers.Count == 0 ? "" : headers[0][column])];

        // Joined exports repeat their header, and a row of dashes only underlines one.
        List<Row> rows = all[first..];
        rows.RemoveAll(row =>
            headers.Exists(header => row.Cells.SequenceEqual(header.Cells)) || row.Cells.All(cell => !cell.AsSpan().ContainsAnyExcept('-'))
        );
        Row[] ruleRows =
        [
            .. all.Take(top).Where(row => row.Filled > 1 && RuleRows.KindOf(row[row.First], row.Cells.Skip(row.First + 1)) is not null),
        ];
        SheetPlan plan = Guess(page, names, headers.Count == 0 ? 0 : headers[^1].Line, rows);
        if (plan.Columns.Count < 2)
            throw page.Error(
                "this is not a table of wishes: it has a single column. Give a grid with items across and one person a row, a list headed agent,item, instance JSON or a PrefLib file.",
                all[top].Line
            );
        Row[] titles = [.. all.Take(top).Except(ruleRows)];
        page.SkipTitles(titles);
        if (page.Options is { Layout: not TableLayout.Grid, HeaderRow: null } && headers.Count > 0)
            RefuseDoubts(page, plan);
        return plan with { Rows = [.. ruleRows, .. rows], Title = string.Join(' ', titles.SelectMany(row => row.Cells)) };
    }

    public static SheetPlan Guess(
        Page page,
        IReadOnlyList<string> headers,
        int headerLine,
        List<Row> rows,
        Dictionary<int, Role>? known = null
    )
    {
        var guesser = new RoleGuesser(
            page,
            headers,
            rows.FindAll(row => RuleRows.KindOf(row[row.First], row.Cells.Skip(row.First + 1)) is null),
            known ?? []
        );
        bool isAcross = page.Options.Transpose || guesser.HasPeopleAcross;
        List<Column> columns = isAcross ? guesser.WithPeopleAcross() : guesser.WithPeopleDown();
        if (headerLine == 0)
            columns = columns.ConvertAll(column => column with { Subject = column.Title });
        string form = columns.IndexOf(Role.Time) >= 0 ? "a form" : "a table";
        string kind = columns.Find(column => column.HoldsWishes) switch
        {
            { Role: Role.Choice or Role.Ranking } => $"{form} of ranked choices",
            { Role: Role.Ticks or Role.Grid } => $"{form} with ticked items",
            { } column when form == "a form" && column.Subject != column.Header => "a form with a column for each item",
            _ => "a grid",
        };
        return new SheetPlan(kind + (isAcross ? " with people across" : ""), headerLine, columns, rows) { IsAcross = isAcross };
    }

    /// <summary>Names columns after several header rows. A merged cell stands for the empty ones to its right.</summary>
    public static string[] Stack(List<Row> headers, int firstColumn, int width, string joint = " ")
    {
        string[] names = [.. Enumerable.Repeat("", width)];
        string[] current = [.. Enumerable.Repeat("", headers.Count)];
        for (int column = firstColumn; column < width; column++)
        {
            int changed = headers.FindIndex(header => header[column].Length > 0);
            for (int level = changed; level >= 0 && level < current.Length; level++)
                current[level] = level > 0 && headers[level][column] == headers[level - 1][column] ? "" : headers[level][column];
            names[column] = changed < 0 ? "" : string.Join(joint, current.Where(part => part.Length > 0));
        }
        return names;
    }

    /// <summary>The places of the first header row and of the first row below the header, which are one if there is no header.</summary>
    private static (int Top, int First) FindHeader(Page page)
    {
        List<Row> head = page.Table.Head;
        int header = page.HeaderIndex;
        if (page.Options.HeaderRow is { } stated)
            return (header, stated == 0 ? header : header + 1);

        // Rows of choices are ragged, so one of them can pass for a header, and those above it for titles.
        int choices = head.Take(header + 1).ToList().FindIndex(row => HoldsChoices(page, row));
        if (choices >= 0)
            return choices > 0 && head[choices - 1].Filled > 1 ? (choices - 1, choices) : (choices, choices);
        if (header + 2 < head.Count && IsSubheader(page, head[header], head[header + 1]))
            return (header, header + 2);
        return header > 0 && header + 1 < head.Count && head[header - 1].Filled > 1 && IsSubheader(page, head[header - 1], head[header])
            ? (header - 1, header + 1)
            : (header, header + 1);
    }

    private static bool HoldsChoices(Page page, Row row)
    {
        string[] texts = [.. row.Cells.Skip(row.First + 1).Where(cell => !page.IsAnswer(cell))];
        if (texts.Length < 2 || Vocabulary.Agent.Names(row[row.First]) || row.First > page.Table.Head.Min(other => other.First))
            return false;
        HashSet<string> below =
        [
            .. page
                .Table.Head.Where(other => other.Line > row.Line && !other.Cells.SequenceEqual(row.Cells))
                .SelectMany(other => other.Cells.Skip(row.First + 1)),
        ];
        return 2 * texts.Count(below.Contains) >= texts.Length;
    }

    /// <summary>Days over hours, say: the lower row has no answers, and either no name or the names of an upper row with gaps.</summary>
    private static bool IsSubheader(Page page, Row upper, Row lower)
    {
        int names = Math.Min(upper.First, lower.First);
        string[] cells = [.. lower.Cells.Skip(names + 1).Where(cell => cell.Length > 0)];
        Row? next = page.Table.Head.Find(row => row.Line > lower.Line);
        return cells.Length > 1
            && !cells.Any(page.IsAnswer)
            && (
                lower[names].Length == 0
                || lower[names] == upper[names]
                || (upper[names].Length == 0 && cells.Distinct().Count() < cells.Length)
            )
            && next is not null
            && next.Cells.Skip(names + 1).All(page.IsAnswer);
    }

    private static void RefuseDoubts(Page page, SheetPlan plan)
    {
        string corner = plan.Columns.FirstOrDefault(column => column.Role == Role.Name)?.Header ?? "";
        string[] items = [.. plan.Columns.With(Role.Answers).Select(column => column.Header)];
        if (corner.Length == 0 || items.Length == 0 || plan.IsAcross || Vocabulary.Agent.Names(SideRoles.Spaced(corner)))
            return;
        if (Vocabulary.Item.Names(corner))
            throw page.Error(
                    $"the first column is headed {Words.Quote(corner)}, so its rows may be items. Give --transpose if they are, or --layout grid if they are people.",
                    plan.HeaderLine
                )
                .With(new Doubt(Question: "transpose"));

        // Items may be numbered, but then the numbers rise, and they are seldom the very numbers below them.
        double[] numbers = [.. items.Select(Numbers.Roughly).OfType<double>()];
        bool rise = numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
        bool standBelow = items.All(item => plan.Rows.Take(3).All(row => row.Cells.Contains(item)));
        if (items.Length > 1 && items.All(page.IsAnswer) && (numbers.Length < items.Length || !rise || standBelow))
            throw page.Error(
                    $"the first row holds answers, not the names of items. Add a header row above it, or give --header-row 0 to number the items. If these are their names, give --header-row {plan.HeaderLine}.",
                    plan.HeaderLine
                )
                .With(new Doubt(Question: "headerRow"));
    }
}
