using Evenhand.Formats;
using Evenhand.Formats.Sending;

namespace Evenhand.Tests.Formats;

/// <summary>Times are right or doubted. In each file the first person wants everything, so what they get shows which items clash.</summary>
public class TimeTests
{
    [Theory]
    [InlineData("ends-at-midnight.xlsx", 3)]
    [InlineData("times-1904.xlsx", 3)]
    [InlineData("end-2400.xlsx", 2)]
    [InlineData("times-elapsed-format.xlsx", 2)]
    [InlineData("time-format-uhr.ods", 1)]
    public void A_workbook_s_stored_times_count(string file, int held)
    {
        ReadResult read = WithItems(file, new());
        Assert.Empty(read.Warnings);
        Assert.All(read.Instance.Rules.Stated.Times, times => Assert.InRange(Assert.Single(times).End - times[0].Start, 3600, 12 * 3600));
        Assert.Equal(held, Held(read));
    }

    [Fact]
    public void Hours_without_pm_are_doubted()
    {
        ReadResult read = WithItems("twelve-hour.csv", new());
        Assert.Contains("12:30-1:45 was read as 12:30-13:45", Assert.Single(read.Warnings));
        Assert.Equal(
            ["Mon 12:30-13:45", "Mon 13:00-14:15", "Mon 15:00-16:15"],
            read.Instance.Rules.Stated.Times.Select(times => times[0].Text)
        );
        Assert.Equal("Mon 1:00-2:15", WithItems("twelve-hour.csv", new() { Clock = 24 }).Instance.Rules.Stated.Times[1][0].Text);
    }

    [Theory]
    [InlineData("exports/nextcloud-day-and-hours.csv", 1)]
    [InlineData("exports/rallly-dutch-march.csv", 1)]
    [InlineData("needs/bare-hours.csv", 2)]
    public void Slots_that_overlap_clash(string file, int held) => Assert.Equal(held, Held(InstanceReader.ReadFile(Files.Case(file))));

    [Theory]
    [InlineData("út 2. bře 2027 9:00 - 12:00", "út 2. bře 2027 11:00 - 14:00", "út 9. bře 2027 11:00 - 14:00")]
    [InlineData("ti 2 maalis 2027 9.00 - 12.00", "ti 2 maalis 2027 11.00 - 14.00", "ke 3 maalis 2027 9.00 - 12.00")]
    [InlineData("вт 9:00 – 12:00", "вт 11:00 – 14:00", "ср 9:00 – 12:00")]
    [InlineData("3月2日 上午9:00 - 下午2:00", "3月2日 下午1:00 - 下午3:00", "3月3日 下午1:00 - 下午3:00")]
    [InlineData("Sa 6.3. 9-12 Uhr", "Sa 6.3. 11-14 Uhr", "So 7.3. 9.30 bis 12 Uhr")]
    [InlineData("Sa 9-12 Uhr", "Sa 11-14 Uhr", "So 9-12 Uhr")]
    [InlineData("la 6.3. klo 9-12", "la 6.3. klo 11-14", "su 7.3. klo 9.30-12")]
    [InlineData("la 9.00-12.00", "la 11.00-14.00", "su 9.00-12.00")]
    [InlineData("lör kl. 9-12", "lör kl. 11-14", "sön kl. 9-12")]
    [InlineData("za 9u-12u", "za 11u30-14u", "zo 9u-12u")]
    [InlineData("3月6日 9時-12時", "3月6日 11時半-14時", "3月7日 9時-12時30分")]
    [InlineData("Sat 0900-1200", "Sat 1130-1400", "Sun 0900-1200")]
    [InlineData("Sat 9a-12p", "Sat 11a-2p", "Sun 6a-10a")]
    public void Hours_with_the_same_text_around_them_lie_on_one_day(string first, string second, string third) =>
        Assert.Equal(2, Held(Files.Read($"Name,{first},{second},{third}\nAna,x,x,x")));

    [Theory]
    [InlineData("Sun 8pm-midnight", 4)]
    [InlineData("Sun 18:00 to midnight", 6)]
    [InlineData("Sun 9am - 12 noon", 3)]
    [InlineData("Sun 9:00-noon", 3)]
    [InlineData("Sun noon-3pm", 3)]
    [InlineData("Sun midnight-6am", 6)]
    [InlineData("dimanche de 20h à minuit", 4)]
    [InlineData("Sun 9am-5", 8)]
    [InlineData("Sun 6pm-11", 5)]
    [InlineData("Sun 10pm-12", 2)]
    [InlineData("Sun 10pm-2", 4)]
    [InlineData("Sun 10-2am", 4)]
    [InlineData("Sun 7pm-08:00", 13)]
    [InlineData("Sun 2200-0600", 8)]
    public void A_slot_lasts_as_long_as_its_writer_meant(string slot, int hours)
    {
        Period period = Assert.Single(Files.Read($"Name,{slot},Mon 9:00-10:00\nAna,x,x").Instance.Rules.Stated.Times[0]);
        Assert.Equal(hours * 3600, period.End - period.Start);
    }

    [Theory]
    [InlineData("Sat 6-midnight", "cannot be read")]
    [InlineData("Sat 12:30-1:45", "write it as 12:30-13:45")]
    public void Hours_that_could_be_either_half_of_the_day_are_doubted(string slot, string warning) =>
        Assert.Contains(Files.Read($"Name,{slot},Sat 15:00-16:00\nAna,x,x").Warnings, text => text.Contains(warning));

    [Theory]
    [InlineData("lör 9-12,lör 11-14", true)]
    [InlineData("Fri 6 Mar 22:00-02:00,Sat 7 Mar 01:00-05:00", true)]
    [InlineData("Fri 6 Mar 22:00-06:00,Sat 7 Mar 06:00-14:00", false)]
    [InlineData("Sa 9-12 Uhr,So 9-12 Uhr", false)]
    [InlineData("Ages 6-9,Ages 9-12", false)]
    public void Only_an_overlap_that_may_be_missed_is_doubted(string slots, bool isDoubted) =>
        Assert.Equal(isDoubted, Files.Read($"Name,{slots}\nAna,x,x").Warnings.Any(text => text.Contains("two items at once")));

    [Theory]
    [InlineData("Chor Kl. 7-10,Judo Kl. 8-10")]
    [InlineData("Group 1a-3a,Group 2a-4a")]
    [InlineData("Art 1900-2000,Art 1945-2015")]
    public void Other_numbers_are_no_hours(string items) => Assert.Empty(Files.Read($"Name,{items}\nAna,x,x").Notes);

    [Theory]
    [InlineData("Shift,Hours\nBar,Fri 22:00-02:00\nGate,Sat 01:00-04:00\nBins,Sat 09:00-10:00")]
    [InlineData("Shift,Horaire\nBar,samedi 22h-2h\nGate,dimanche 1h-4h\nBins,dimanche 9h-10h")]
    [InlineData("Shift,Day,Start,End\nBar,Fri,2200,200\nGate,Sat,100,400\nBins,Sat,900,1000")]
    public void An_items_table_s_times_are_found_by_their_cells(string items)
    {
        var options = new ReadOptions
        {
            ItemsFile = "items.csv",
            OpenFile = _ => new MemoryStream(System.Text.Encoding.UTF8.GetBytes(items)),
        };
        Assert.Equal(2, Held(Files.Read("Name,Bar,Gate,Bins\nAna,x,x,x", options)));
    }

    [Fact]
    public void A_table_of_limits_can_still_select_by_such_a_column()
    {
        var files = new Dictionary<string, string>
        {
            ["items.csv"] = "Shift,Horaire\nBar,Fri 18:00-20:00\nGate,Sat 01:00-04:00\nBins,Sat 09:00-10:00",
            ["limits.csv"] = "name,items,max\nno bar,Horaire=Fri 18:00-20:00,0",
        };
        var options = new ReadOptions
        {
            ItemsFile = "items.csv",
            LimitsFile = "limits.csv",
            OpenFile = name => new MemoryStream(System.Text.Encoding.UTF8.GetBytes(files[name])),
        };
        Assert.Equal(2, Held(Files.Read("Name,Bar,Gate,Bins\nAna,x,x,x", options)));
    }

    [Fact]
    public void A_stored_time_is_rounded_as_the_sheet_shows_it() =>
        Assert.All(InstanceReader.ReadFile(Files.Case("exports/header-drift.xlsx")).Instance.Items, item => Assert.EndsWith(":00", item));

    [Fact]
    public void A_night_on_which_the_clocks_change_is_shown_as_written() =>
        Assert.EndsWith("22:00–06:00", Schedule.Describe(WithItems("calendar-dst.csv", new()).Instance, 0));

    private static ReadResult WithItems(string file, ReadOptions options) =>
        InstanceReader.ReadFile(Files.Case("exports/wishes.csv"), options with { ItemsFile = Files.Case($"exports/{file}") });

    private static int Held(ReadResult read) => FastSolver.Solve(read.Instance).Allocation.ItemsOf(0).Count;
}
