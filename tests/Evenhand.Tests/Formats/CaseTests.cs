using Evenhand.Formats;

namespace Evenhand.Tests.Formats;

/// <summary>Made-up files in the shapes of real sheets, and as exporters write them. The right readings are model-labelled.</summary>
public class CaseTests
{
    private const string Poll = "Ilka Brandt +0 -1 -2; Tomo Reyes -0 +1 -2; Wen Achebe +1 -2";
    private const string Stall = "May 2025 Sat 3 9:00 AM – 12:00 PM,May 2025 Sat 3 1:00 PM – 4:00 PM,May 2025 Sun 4 9:00 AM – 12:00 PM";

    [Theory]
    [InlineData("tables/rank-grid-a.csv", "Tides,Glaciers,Volcanoes,Deserts", "Ilse 0=4 1=3 2=2 3=1; Bram 0=1 1=4 2=3 3=2;")]
    [InlineData("tables/rank-list-a.csv", "Kiln,Loom,Lathe", "Odile 0=3 1=2 2=1; Pavel 0=1 1=3 2=2;")]
    [InlineData("tables/rank-order-cell-a.xlsx", "Ward,Clinic,Lab,Pharmacy", "Ilse Varga 0=4 1=3 2=2 3=1; Bram Holt 0=1 1=2 2=3 3=4;")]
    [InlineData("tables/choice-columns-a.csv", "Pottery,Chess,Drama,Robotics", "Ilse 0=3 1=2 2=1; Bram 0=1 1=3 3=2; Noor 0=2 2=3;")]
    [InlineData("tables/number-column-a.csv", "Optics,Ethics,Botany", "Ilse 0=50 1=30 2=20; Bram 0=10 1=70 2=20;")]
    [InlineData("tables/capacity-row-a.csv", "Pottery,Chess,Drama", "Ilse 0=5 1=1 2=3; Bram 0=1 1=5 2=2;")]
    [InlineData("tables/date-choices-a.csv", "03/11/2025,05/11/2025,04/11/2025", "Ilse +0; Bram +2; Noor +1")]
    [InlineData("tables/people-across-a.csv", "Mon 09:00 AM,Tue 09:00 AM,Wed 09:00 AM,Wed 09:15 AM", "Ilse +0 -1 +2 -3; Bram -0 +1 -2 +3;")]
    [InlineData("tables/extra-column-a.csv", "Pottery,Chess,Drama", "Ilse +0; Bram +1; Noor +0 +2")]
    [InlineData("tables/form-extra-question-a.csv", "Pottery,Chess,Drama,Robotics", "Ilse Varga +0 +1; Bram Holt +1 +2;")]
    [InlineData("tables/resubmission-a.csv", "Drama,Robotics,Chess,Pottery", "Ilse Varga +0 +1; Bram Holt +2; Noor Lund +1 +3")]
    [InlineData("tables/namesakes-a.csv", "11,12,13", "Wen Tao (4) +0; Ilse Varga +1; Wen Tao (9) -0 +2")]
    [InlineData("tables/checkbox-grid-a.csv", "Morning Sat,Morning Sun,Evening Sat,Evening Sun", "Ilse +0 +1; Bram +2; Noor +1 +2 +3")]
    [InlineData("tables/common-labels-a.csv", "Mon lab,Tue lab,Wed lab", "Ilse +0 -2; Bram -0 +1; Noor +2")]
    [InlineData("tables/list-headers-a.csv", "t1,t2", "w1 0=80 1=15; w2 0=20 1=75")]
    [InlineData("tables/ods-a.ods", "Pottery,Chess,Drama", "Ilse +0; Bram +1; Noor +0 +2")]
    [InlineData("tables/preflib-legacy-a.soi", "Kiln,Loom,Lathe", "Voter 1 +0 +1; Voter 2 +1; Voter 3 +0 +2")]
    [InlineData("tables/qualtrics-a.csv", "Farm,Zoo,Port", "Ilse 0=5 1=2 2=1; Bram 0=1 1=5 2=2")]
    [InlineData("tables/doodle-comments-a.xlsx", Stall, "Ilse +0 -1 -2; Bram -0 +1 +2")]
    [InlineData("tables/doodle-needed-row-a.xlsx", Stall, "Ilse +0 -1 -2; Bram -0 +1 +2")]
    [InlineData("exports/rallly-current.csv", "Mon 4 Jan 2027,Tue 5 Jan 2027,Wed 6 Jan 2027", Poll)]
    [InlineData("exports/rallly-before-june-2026.csv", "Mon 4 Jan 2027,Tue 5 Jan 2027,Wed 6 Jan 2027", Poll)]
    [InlineData("exports/rallly-french.csv", "Mon 4 Jan 2027,Tue 5 Jan 2027,Wed 6 Jan 2027", Poll)]
    [InlineData("exports/nextcloud-german.csv", null, Poll)]
    [InlineData("exports/nextcloud-german-text.xlsx", "Cooking,Dishes,Bins", Poll)]
    [InlineData("exports/nextcloud.ods", null, Poll)]
    [InlineData("exports/framadate-catalan.csv", "2027-01-04 9h,2027-01-05 9h,2027-01-06 9h", "Ilka +0 -1 -2; Tomo -0 +1 -2; Wen +1 -2")]
    [InlineData("exports/hotcrp-minus100.csv", "1,2", "Ilka Brandt -0; Tomo Reyes +1")]
    [InlineData("exports/hotcrp-revprefs.csv", "1,2,3", "ilka@example.org -0 +1")]
    [InlineData("exports/easychair-namesakes.csv", "1,2", "Wen Li (4) +0; Wen Li (9) +1")]
    [InlineData("exports/openreview-plain-ids.csv", "paper1,paper2,paper3", "reviewer1 0=0.5 1=0.9; reviewer2 0=0.2 2=0.3")]
    [InlineData("exports/merged-conflict.xlsx", "A,B,C", "Ilka -0 -1 +2; Tomo -1 -2; Wen -1 -2")]
    [InlineData("exports/msforms-anonymous-grid.xlsx", "Cooking,Dishes", "Ilka Brandt +0 +1; Tomo Reyes +0; Wen Achebe +0")]
    [InlineData("exports/forms-one-semicolon.csv", "Mon,Tue,Wed,any day; I do not mind", "Ilka +0 +1; Tomo +1 +2; Wen +0 +3")]
    [InlineData("exports/preflib-category-zero.cat", "Oak,Elm", "Voter 1 +0; Voter 2 +1")]
    public void Is_read_rightly(string file, string items, string people)
    {
        Instance instance = InstanceReader.ReadFile(Files.Case(file)).Instance;
        Assert.Equal(items ?? string.Join(',', instance.Items), string.Join(',', instance.Items));
        if (file.Contains("date-choices"))
            Assert.Equal(
                people,
                string.Join(
                    "; ",
                    instance.Agents.Select(
                        (name, agent) => $"{name} +{Enumerable.Range(0, 3).MaxBy(item => instance.ValueOf(agent, item))}"
                    )
                )
            );
        else
            Assert.StartsWith(people, Files.DescribePeople(instance, item => $"{item}"));
    }

    [Theory]
    [InlineData("tables/capacity-row-a.csv", 2, 1, 2)]
    [InlineData("tables/doodle-needed-row-a.xlsx", 2, 2, 1)]
    public void A_row_gives_the_copies(string file, params int[] copies) =>
        Assert.Equal(copies, InstanceReader.ReadFile(Files.Case(file)).Instance.Rules.Copies);

    [Theory]
    [InlineData("exports/nextcloud.html", "xlsx")]
    [InlineData("needs/signed-bids.csv", "--negatives shift")]
    public void A_refusal_names_the_cure(string file, string cure) =>
        Assert.Contains(cure, Assert.Throws<InvalidInputException>(() => InstanceReader.ReadFile(Files.Case(file))).Message);

    [Theory]
    [InlineData("exports/hotcrp-paper-2-unbid.csv", "--items and --agents")]
    [InlineData("tables/resubmission-a.csv", "the later answer counts")]
    [InlineData("needs/short-list.csv", "Cora listed fewer")]
    [InlineData("needs/ranks.soi", "--ranks")]
    public void A_note_says_what_was_assumed(string file, string words) =>
        Assert.Contains(InstanceReader.ReadFile(Files.Case(file)).Notes, note => note.Contains(words));

    [Fact]
    public void Without_a_header_the_items_are_numbered() =>
        Assert.StartsWith(
            "column 2,column 3,column 4 | Ilse column 2=50",
            Files.Describe(InstanceReader.ReadFile(Files.Case("tables/no-header-a.csv")).Instance)
        );

    [Fact]
    public void OpenReview_s_side_files_go_beside_its_scores()
    {
        ReadResult read = InstanceReader.ReadFile(
            Files.Case("exports/openreview-scores.csv"),
            new()
            {
                ConflictsFile = Files.Case("exports/openreview-constraints.csv"),
                AgentsFile = Files.Case("exports/openreview-max-papers.csv"),
            }
        );
        Assert.Equal([(0, 0)], read.Instance.Rules.Conflicts.Pairs());
        Assert.Equal([(1, 1)], read.Instance.Rules.Stated.Fixed.Pairs());
        Assert.Contains(read.Notes, note => note.Contains("read as minimums"));
    }
}
