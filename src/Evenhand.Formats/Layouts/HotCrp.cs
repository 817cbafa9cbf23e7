using Evenhand.Formats.Reading;
using Evenhand.Formats.Roles;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>
/// HotCRP's review preferences, of the whole committee or of one member. A positive preference is wanted, and a negative one
/// reluctant. One of -100 or less is a conflict, and so is a mark in the column conflict or notes.
/// </summary>
internal sealed record HotCrp(int HeaderLine, IReadOnlyList<Column> Columns, int Conflict) : Plan("HotCRP preferences", HeaderLine, Columns)
{
    private const decimal ConflictPreference = -100;

    public static Plan? Recognise(Page page)
    {
        Row header = page.Header;
        int conflict = header.Find("|conflict|notes|".Names);
        bool hasNames = header.Find(Vocabulary.GivenName.Names) >= 0;
        Dictionary<int, Role> stated = StatedRoles.Of(page.Options, header.Cells);
        Column[] columns =
        [
            .. header.Cells.Select((cell, index) => new Column(index, cell, stated.GetValueOrDefault(index, RoleOf(cell, index)))),
        ];
        bool hasItsColumns =
            header.Find("|paper|".Names) >= 0 && header.Find(Vocabulary.Email.Names) >= 0 && header.Find("|preference|".Names) >= 0;
        return hasItsColumns && (conflict >= 0 || hasNames || header.Find("|title|".Names) >= 0)
            ? new HotCrp(header.Line, columns, conflict)
            : null;

        Role RoleOf(string cell, int index) =>
            "|paper|".Names(cell) ? Role.Item
            : "|preference|".Names(cell) ? Role.Answers
            : Vocabulary.Email.Names(cell) ? Role.Email
            : Vocabulary.GivenName.Names(cell) || Vocabulary.FamilyName.Names(cell) ? Role.Name
            : index == conflict ? Role.Cannot
            : Role.Skip;
    }

    public override void Read(Page page)
    {
        if (page.Options.Transpose)
            throw new InvalidInputException("--transpose does not apply to HotCRP preferences. Leave it out.");
        page.SkipTitles(page.HeaderIndex);
        Intake intake = page.Intake;
        Column[] names = Columns.Names();
        int email = Columns.IndexOf(Role.Email);
        int paper = Columns.IndexOf(Role.Item);
        int preference = Columns.IndexOf(Role.Answers);
        var roster = new Roster();
        foreach (Row row in page.Table.All.Skip(page.HeaderIndex + 1).Where(row => !row.Cells.SequenceEqual(page.Header.Cells)))
        {
            string name = Joined(row, names) is { Length: > 0 } full ? full : row[email];
            if (name.Length == 0 || row[paper].Length == 0)
                throw page.Error("this row lacks its paper or its reviewer. Fill that in, or delete the row.", row.Line);
            intake.Builder.Answers.Line = row.Line;
            int agent = roster.NumberOf(name, new Contact("", name == row[email] ? "" : row[email]));
            Take(page, agent, intake.Builder.Items.Intern(row[paper]), row, preference);
        }
        roster.AddTo(intake);
        page.ShiftTheUnlisted();
        if (page.Options.ItemsFile is null || page.Options.AgentsFile is null)
            intake.Note(
                "HotCRP leaves out papers and reviewers that have no preference or conflict at all. Add any such with --items and --agents."
            );
    }

    private void Take(Page page, int agent, int item, Row row, int column)
    {
        // A preference may end in a letter for expertise, as in 20X.
        string text = row[column].TrimEnd('X', 'Y', 'Z', 'x', 'y', 'z');
        if (text.Length > 0 && !Numbers.LooksLikeOne(text))
            throw page.Error($"the preference {Words.Quote(row[column])} is not a number. Correct it.", row.Line, column);
        decimal preference = text.Length == 0 ? 0 : page.Numbers.Parse(text);
        bool isMarked = page.Header[Conflict] == "notes" ? Vocabulary.Cannot.Has(row[Conflict]) : !Vocabulary.No.Has(row[Conflict]);
        (string label, Meaning meaning) =
            isMarked || preference <= ConflictPreference ? ("conflict", Meaning.Conflict)
            : preference == 0 ? ("zero", Meaning.Acceptable)
            : preference < 0 ? ("negative", Meaning.Acceptable)
            : ("positive", Meaning.Wanted);
        Labels labels = page.Intake.Labels;
        if (page.Options.Numbers == NumberMeaning.Points && meaning != Meaning.Conflict)
            page.Answer(agent, item, text, row.Line, column);
        else
            page.Intake.Take(agent, item, labels.Recall(label) ?? labels.Learn(label, "", meaning));
    }
}
