using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Exporters;

/// <summary>
/// HotCRP's review preferences, of the whole committee or of one member. A positive preference is wanted, and a negative one
/// reluctant. One of -100 or less is a conflict, and so is a mark in the column conflict or notes.
/// </summary>
internal static class HotCrp
{
    private const decimal ConflictPreference = -100;

    public static Frame? Recognise(OpenTable open)
    {
        Row header = open.Header;
        if (header.Find("|paper|".Names) < 0 || header.Find(Vocabulary.Email.Names) < 0 || header.Find("|preference|".Names) < 0)
            return null;
        int conflict = header.Find("|conflict|notes|".Names);
        return conflict >= 0 || header.Find(Vocabulary.GivenName.Names) >= 0 || header.Find("|title|".Names) >= 0
            ? Frame.Under([header], header.Cells.Length) with
            {
                Exporter = "HotCRP preferences",
                Shape = Shape.Pairs,
                Roles = header.Cells.Index().ToDictionary(cell => cell.Index, cell => RoleOf(cell.Item, cell.Index)),
                Reader = Read,
            }
            : null;

        Role RoleOf(string cell, int index) =>
            "|paper|".Names(cell) ? Role.Item
            : "|preference|".Names(cell) ? Role.Answers
            : Vocabulary.Email.Names(cell) ? Role.Email
            : Vocabulary.GivenName.Names(cell) || Vocabulary.FamilyName.Names(cell) ? Role.Name
            : index == conflict ? Role.Cannot
            : Role.Skip;
    }

    /// <summary>Whether a row of HotCRP's assignments file gives a review, as against clearing one or saying something else.</summary>
    public static bool Assigns(string action) =>
        action.Length == 0
        || "|primary|secondary|review|pcreview|primaryreview|secondaryreview|optional|optionalreview|external|meta|metareview|".Has(action);

    private static void Read(AnswerCells cells, Layout layout)
    {
        OpenTable open = cells.Open;
        if (open.Options.Transpose)
            throw new InvalidInputException("--transpose does not apply to HotCRP preferences. Leave it out.");
        layout.Frame.NoteTitles(open, layout.Frame.Above(open.Table));
        Intake intake = open.Intake;
        Column[] names = layout.Columns.Names();
        int email = layout.Columns.IndexOf(Role.Email);
        int paper = layout.Columns.IndexOf(Role.Item);
        int preference = layout.Columns.IndexOf(Role.Answers);
        int conflict = layout.Columns.IndexOf(Role.Cannot);
        int topic = open.Header.Find("|topic score|".Names);
        List<(int Agent, int Item, double Score)> topics = [];
        var roster = new Roster();
        foreach (Row row in layout.Frame.Body(open))
        {
            string name = names.Joined(row) is { Length: > 0 } full ? full : row[email];
            if (name.Length == 0 || row[paper].Length == 0)
                throw open.Error("this row lacks its paper or its reviewer. Fill that in, or delete the row.", row.Line);
            intake.Builder.Answers.Line = row.Line;
            int agent = roster.NumberOf(name, new Contact("", name == row[email] ? "" : row[email]));
            int item = intake.Builder.Items.Intern(row[paper]);
            if (Take(cells, agent, item, row, preference, conflict) && Numbers.Roughly(row[topic]) is { } score)
                topics.Add((agent, item, score));
        }
        PreferOwnTopics(intake.Builder.Answers, topics);
        roster.AddTo(intake);
        cells.ShiftTheUnlisted();
        if (open.Options.ItemsFile is null || open.Options.AgentsFile is null)
            intake.Note(
                "HotCRP leaves out papers and reviewers that have no preference or conflict at all. Add any such with --items and --agents."
            );
    }

    /// <summary>Among equal preferences, a paper whose topics score above the reviewer's mean wins the tie.</summary>
    private static void PreferOwnTopics(Answers answers, List<(int Agent, int Item, double Score)> topics)
    {
        foreach (IGrouping<int, (int Agent, int Item, double Score)> own in topics.GroupBy(topic => topic.Agent))
        {
            double mean = own.Average(topic => topic.Score);
            foreach ((int agent, int item, _) in own.Where(topic => topic.Score > mean))
                answers.Lean(agent, item, isWilling: true);
        }
    }

    /// <summary>Returns whether the reviewer would take the paper without reluctance.</summary>
    private static bool Take(AnswerCells cells, int agent, int item, Row row, int column, int conflict)
    {
        OpenTable open = cells.Open;
        // A preference may end in a letter for expertise, as in 20X.
        string text = row[column].TrimEnd('X', 'Y', 'Z', 'x', 'y', 'z');
        if (text.Length > 0 && !Numbers.LooksLikeOne(text))
            throw open.Error($"the preference {Words.Quote(row[column])} is not a number. Correct it.", row.Line, column);
        decimal preference = text.Length == 0 ? 0 : open.Numbers.Parse(text);
        bool isMarked = open.Header[conflict] == "notes" ? Vocabulary.Cannot.Has(row[conflict]) : !Vocabulary.No.Has(row[conflict]);
        (string label, Meaning meaning) =
            isMarked || preference <= ConflictPreference ? ("conflict", Meaning.Conflict)
            : preference == 0 ? ("zero", Meaning.Acceptable)
            : preference < 0 ? ("negative", Meaning.Acceptable)
            : ("positive", Meaning.Wanted);
        Labels labels = open.Intake.Labels;
        if (open.Options.Numbers == NumberMeaning.Points && meaning != Meaning.Conflict)
        {
            cells.Answer(agent, item, text, row.Line, column);
            return preference >= 0;
        }
        Label taken = labels.Recall(label) ?? labels.Learn(label, "", meaning);
        open.Intake.Take(agent, item, taken);
        return taken is { Meaning: not Meaning.Conflict, Leaning: >= 0 };
    }
}
