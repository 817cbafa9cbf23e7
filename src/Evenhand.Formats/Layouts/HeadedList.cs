using Evenhand.Formats.Reading;
using Evenhand.Formats.Roles;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>agent,item[,answer or value] under any usual headers and in any order. EasyChair's bids are one such list.</summary>
internal static class HeadedList
{
    public static Plan? Recognise(Page page)
    {
        Row header = page.Header;
        Dictionary<int, Role> roles = StatedRoles.Of(page.Options, header.Cells);
        int[] columns = [.. Enumerable.Range(0, header.Cells.Length).Where(column => header[column].Length > 0)];
        bool isStated =
            roles.Count(role => role.Value is Role.Item) == 1
            && !page.ColumnIs(roles.First(role => role.Value is Role.Item).Key, page.Intake.Labels.IsKnown);
        bool statesASheet =
            roles.Values.Count(role => role is Role.Answers) > 1 || roles.Values.Any(role => role is >= Role.Item and <= Role.Grid);
        bool hasChoices = header.Cells.Count(cell => cell.Length > 1 && Ordinals.InHeader(cell) > 0) > 1;
        if (!isStated && (page.Options.HeaderRow == 0 || statesASheet || hasChoices))
            return null;

        if (
            !roles.ContainsValue(Role.Name)
            && Find(Vocabulary.GivenName.Names) is >= 0 and int given
            && Find(Vocabulary.FamilyName.Names) is >= 0 and int family
        )
        {
            roles[given] = Role.Name;
            roles[family] = Role.Name;
        }
        int item = Claim(Role.Item, cell => Vocabulary.Item.Names(cell) && !IsRank(cell));
        int agent = Claim(
            Role.Name,
            cell => Vocabulary.Agent.Names(cell) && !cell.EndsWith("id", StringComparison.OrdinalIgnoreCase),
            Vocabulary.Agent.Names
        );
        if (agent < 0 && item >= 0)
            agent = Claim(Role.Name, Vocabulary.Email.Names);
        int answer = Claim(
            Role.Answers,
            Vocabulary.Answer.Names,
            cell => cell.Contains(' ') && cell.Split(' ').Any(Vocabulary.Answer.Has) && !cell.EndsWith(']'),
            IsRank
        );

        // One unusual header among usual ones is the missing role, unless it could be the only item of a grid.
        if (
            agent < 0 != item < 0
            && Open() is [int unnamed]
            && page.Body.Any(row => row[unnamed].Length > 0)
            && (answer >= 0 || IsKnownToBeAList(page, Math.Max(agent, item)))
        )
        {
            roles[unnamed] = agent < 0 ? Role.Name : Role.Item;
            (agent, item) = agent < 0 ? (unnamed, item) : (agent, unnamed);
        }
        if (agent < 0 || item < 0 || (!isStated && IsASheet(page, agent, item, answer, Open().Length)))
            return null;

        List<Row> body = [.. page.Body];
        foreach (int column in Open())
            if (SideRole(new Sample(page, column, header[column], body)) is { } role)
                roles[column] = role;
        if (answer < 0 && Open() is [int only])
            roles[only] = Role.Answers;
        if (Array.FindAll(Open(), column => page.ColumnIs(column, page.IsAnswer) || !roles.ContainsValue(Role.Answers)) is [int rival, ..])
            throw page.Error(
                    $"a list has a person, an item and an answer, and {Words.Quote(header[rival])} is a further column. Give --column {StatedRoles.Selector([rival])}=skip, or =answers if it holds the answers.",
                    header.Line,
                    rival
                )
                .With(new Doubt(Columns: Finished()));
        return new ListPlan(
            header.Find("|member #|".Names) >= 0 ? "EasyChair bids" : "a list",
            page.Options.HeaderRow == 0 ? null : header,
            Finished()
        );

        int[] Open() => [.. columns.Where(column => !roles.ContainsKey(column))];

        int Find(Func<string, bool> names) => Open().FirstOrDefault(column => names(SideRoles.Spaced(header[column])), -1);

        int Claim(Role role, params Func<string, bool>[] tests)
        {
            if (!roles.ContainsValue(role) && tests.Select(Find).FirstOrDefault(column => column >= 0, -1) is >= 0 and int found)
                roles[found] = role;
            return roles.ContainsValue(role) ? roles.First(each => each.Value == role).Key : -1;
        }

        // "Choice" heads a rank where another column holds the items.
        bool IsRank(string cell) => "|choice|wish|".Has(cell) && header.Cells.Count(Vocabulary.Item.Names) > 1;

        Column[] Finished() =>
            [.. columns.Select(column => new Column(column, header[column], roles.GetValueOrDefault(column, Role.Skip)))];
    }

    /// <summary>A grid names each row once, so a name that comes again and again shows a list.</summary>
    private static bool IsKnownToBeAList(Page page, int nameColumn) =>
        page.Options.Layout == TableLayout.List
        || (
            page.Body.CountBy(row => row[nameColumn]).Any(name => name.Key.Length > 0 && name.Value > 1)
            && !page.Body.All(row => row.Cells.Index().All(cell => cell.Index == nameColumn || page.Intake.Labels.IsKnown(cell.Item)))
        );

    /// <summary>"Name,Paper,Pen" heads a grid, "Name,Room,Mon,Tue" has a tag, and "Name,Choice" may list several items in a cell.</summary>
    private static bool IsASheet(Page page, int agent, int item, int answer, int otherColumns)
    {
        if (page.Options.Layout == TableLayout.List)
            return false;
        bool isForm = page.Header.Find(Vocabulary.Time.Names) >= 0;
        var lists = new CellLists([.. page.Body.Select(row => row[item])]);
        bool repeats = IsKnownToBeAList(page, agent);
        if (answer < 0 && lists.AreShared && (isForm || !repeats))
            return true;
        if (repeats && !(isForm && otherColumns > 2))
            return false;
        bool hasOtherWishes =
            Enumerable
                .Range(0, page.Header.Cells.Length)
                .Count(column =>
                    column != agent
                    && column != item
                    && column != answer
                    && page.ColumnIs(column, page.IsAnswer)
                    && SideRole(new Sample(page, column, page.Header[column], [.. page.Body])) is null
                ) > 1;
        return hasOtherWishes || (answer < 0 && otherColumns > 0 && (isForm || page.Body.All(row => page.IsAnswer(row[item]))));
    }

    private static Role? SideRole(Sample column) =>
        (SideRoles.Bookkeeping(column) ?? SideRoles.ByHeader(column)) switch
        {
            Role.Id when Vocabulary.Id.Names(column.Header) && column.Header.Length <= 2 => Role.Skip,
            Role.Id or Role.Tag when Vocabulary.Agent.Names(SideRoles.Spaced(column.Header)) => Role.Id,
            Role.Id when !Vocabulary.Id.Names(column.Header) => Role.Skip,
            Role role and (Role.Id or Role.Email) => role,
            Role.Time or Role.Skip or Role.Tag => Role.Skip,
            _ => "|title|track|".Names(column.Header) ? Role.Skip : null,
        };
}
