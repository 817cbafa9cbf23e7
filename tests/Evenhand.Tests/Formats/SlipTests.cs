using Evenhand.Formats;

namespace Evenhand.Tests.Formats;

/// <summary>Slips of the pen and of the spreadsheet are mended or doubted, and the listed readings lead past them.</summary>
public class SlipTests
{
    [Theory]
    [InlineData("person,item\nOdile,clay\nODILE,judo", "clay,judo | Odile +clay +judo")]
    [InlineData("person,item\nOdile,clay\nMarc,Clay.", "clay | Odile +clay; Marc +clay")]
    [InlineData("Name,clay,judo\nOdile,x,\nODILE,,x", "clay,judo | Odile +judo")]
    public void Two_spellings_of_a_name_are_doubted(string table, string merged)
    {
        ReadResult read = Files.Read(table);
        Assert.Contains("--spellings merge", Assert.Single(read.Warnings));
        ReadResult[] settled = [.. read.Readings.Take(2).Select(reading => Files.Read(table, reading.ApplyTo(null)))];
        Assert.Equal([Files.Describe(read.Instance), merged], settled.Select(each => Files.Describe(each.Instance)));
        Assert.Empty(settled.SelectMany(each => each.Warnings));
    }

    [Theory]
    [InlineData("Pottery", "Potery", 1)]
    [InlineData("Room A", "Room B", 0)]
    [InlineData("Topic1", "Topic2", 0)]
    public void So_is_a_choice_a_letter_away_from_a_usual_one(string usual, string rare, int warnings) =>
        Assert.Equal(warnings, Files.Read($"Name,Choice 1,Choice 2\nAna,{usual},Judo\nBen,Judo,{usual}\nCleo,{rare},Judo").Warnings.Count);

    [Fact]
    public void Codes_that_differ_in_case_are_not() => Assert.Empty(Files.Read("agent,item\nx7q,a\nX7Q,A").Warnings);

    [Theory]
    [InlineData("Rate these – Judo")]
    [InlineData("Judo")]
    public void An_edited_Qualtrics_header_is_still_an_item(string header) =>
        Assert.Equal(
            ["Art", "Clay", "Judo"],
            Files
                .Read(
                    $"StartDate,EndDate,Q1,Q2_1,Q2_2,Q2_3\nStart Date,End Date,Name,Rate these - Art,Rate these - Clay,{header}\n"
                        + "2026-10-01 10:00:01,2026-10-01 10:02:01,Ana,5,2,4\n2026-10-01 11:00:01,2026-10-01 11:02:01,Ben,2,5,5"
                )
                .Instance.Items
        );

    [Theory]
    [InlineData("Rate [Art],Judo,Rate [Clay]")]
    [InlineData("Rate [Art],Rate [Clay],Rate (Judo)")]
    public void So_is_a_form_s_header_without_its_brackets(string headers) =>
        Assert.Equal(3, Files.Read($"Name,{headers}\nAna,5,2,4\nBen,2,5,5\nCleo,3,3,1").Instance.ItemCount);

    [Fact]
    public void A_column_of_items_that_counts_for_nothing_is_doubted()
    {
        const string Table = "Name,Choice 1,Choice 2,Least favourite\nAna,Art,Clay,Judo\nBen,Clay,Judo,Art\nCleo,Judo,Art,Clay";
        ReadResult read = Files.Read(Table);
        Assert.Contains("=cannot", Assert.Single(read.Warnings));
        Assert.Contains("3 conflicts", Files.Read(Table, read.Readings[1].ApplyTo(null)).Summary);
    }

    [Theory]
    [InlineData("Name,a,b,c\nAna,1,2,-1\nBen,-1,1,2", "--no-choice -1 --ranks")]
    [InlineData("Name,a,b,c\nAna,1,2,x\nBen,x,1,2", "--no-choice x --ranks")]
    [InlineData("Name,a,b,c\nAna,1,2,3\nBen,3,1,2\nAna,2,1,3", "--same-name later --ranks")]
    public void After_a_refusal_the_readings_settle_the_doubt_that_follows_its_cure(string table, string options)
    {
        using var stream = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(table));
        PossibleReading reading = Assert.Single(InstanceReader.ListReadings(stream, "input"), each =>
            string.Join(' ', each.Options) == options
        );
        Assert.Contains("Ana: first", reading.Says);
        Assert.Empty(Files.Read(table, reading.ApplyTo(null)).Warnings);
    }

    [Fact]
    public void Points_far_above_the_number_of_items_are_not_offered_as_ranks() =>
        Assert.Single(Files.Read("Heir,Piano,Clock,Desk\nAna,50,30,20\nBen,10,60,30").Readings);

    [Theory]
    [InlineData("tables/circle-marks-a.csv")]
    [InlineData("tables/list-two-answers-a.csv")]
    public void No_reading_has_marks_for_people(string file) =>
        Assert.All(InstanceReader.ReadFile(Files.Case(file)).Readings, reading => Assert.DoesNotMatch(@"\. [01×◯]: ", reading.Says));

    [Fact]
    public void No_reading_is_listed_twice() =>
        Assert.Single(Files.Read("Name,Sat 9:00-12:00,Sat 11:00-14:00,Sat 6-midnight\nAna,x,x,x").Readings, each =>
            each.Options.Contains("--ignore-times")
        );
}
