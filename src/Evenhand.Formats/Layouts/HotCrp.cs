using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>HotCRP's review preferences. A positive preference is wanted and any other acceptable; a conflict overrides both.</summary>
internal sealed record HotCrp(int Paper, int Email, int Given, int Family, int Conflict, int Preference) : Plan("HotCRP preferences")
{
    public static Plan? Recognise(Page page)
    {
        Row header = page.Header;
        var plan = new HotCrp(
            header.Find("|paper|".Names),
            header.Find(Vocabulary.Email.Names),
            header.Find(Vocabulary.GivenName.Names),
            header.Find(Vocabulary.FamilyName.Names),
            header.Find("|conflict|".Names),
            header.Find("|preference|".Names)
        );
        return plan is { Paper: >= 0, Email: >= 0, Preference: >= 0 } && (plan.Conflict >= 0 || plan.Given >= 0) ? plan : null;
    }

    public override void Read(Page page)
    {
        if (page.Options.Transpose)
            throw new InvalidInputException("--transpose does not apply to HotCRP preferences. Leave it out.");
        page.SkipTitles(page.HeaderIndex);
        Intake intake = page.Intake;
        var identities = new Identities(page);
        foreach (Row row in page.Table.All.Skip(page.HeaderIndex + 1))
        {
            string name = $"{row[Given]} {row[Family]}".Trim() is { Length: > 0 } full ? full : row[Email];
            if (name.Length == 0 || row[Paper].Length == 0)
                throw page.Error("this row lacks its paper or its reviewer. Fill that in, or delete the row.", row.Line);
            identities.Require(name, row[Email], row.Line);

            // A preference may end in a letter for expertise, as in 20X.
            string preference = row[Preference].TrimEnd('X', 'Y', 'Z', 'x', 'y', 'z');
            if (preference.Length > 0 && !Numbers.LooksLikeOne(preference))
                throw page.Error($"the preference {Words.Quote(row[Preference])} is not a number. Correct it.", row.Line, Preference);
            (string label, Meaning meaning) =
                !Vocabulary.No.Has(row[Conflict]) ? ("conflict", Meaning.Conflict)
                : preference.AsSpan().IndexOfAnyInRange('1', '9') < 0 ? ("zero", Meaning.Acceptable)
                : preference[0] is '-' or '−' ? ("negative", Meaning.Acceptable)
                : ("positive", Meaning.Wanted);
            intake.Builder.Answers.Line = row.Line;
            intake.Take(
                intake.Builder.Agents.Intern(name),
                intake.Builder.Items.Intern(row[Paper]),
                intake.Labels.Recall(label) ?? intake.Labels.Learn(label, "", meaning)
            );
        }
    }
}
