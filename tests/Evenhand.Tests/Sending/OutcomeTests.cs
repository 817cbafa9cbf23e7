using System.IO.Compression;
using System.Net;
using System.Text.RegularExpressions;
using Evenhand.Formats;

namespace Evenhand.Tests.Sending;

/// <summary>Money, burdens, sums, breaches and draws, in every output for people. The right figures are model-labelled.</summary>
public class OutcomeTests : Workspace
{
    private const string Bids = "name,Cabin,Car,Teapot\nAda,90000,8000,300\nBram,80000,9000,50\nCora,60000,7000,400\n";
    private const string Dread = "name,Toilet,Dishes,Bins,Laundry,Cooking,Hoover\nAda,9,3,2,6,1,4\nBram,5,7,2,2,8,4\n";
    private const string Debts = "name,Car,Loan,Sofa,Overdraft\nAda,80,-60,10,-20\nBram,70,-60,20,-20\n";
    private const string OnePlace = "name,Place\nAda,yes\nBram,yes\nCora,yes\nDirk,yes\n";

    private const string Rota = """
        { "items": [{ "name": "Fri", "times": ["Fri 08:00-16:00"] }, { "name": "Sat", "times": ["Sat 08:00-20:00"] },
                    { "name": "Sun", "times": ["Sun 08:00-12:00"] }],
          "agents": [{ "name": "Ada", "wants": ["Fri"], "conflicts": ["Sat", "Sun"] }, { "name": "Bram", "wants": ["Sat"] }],
          "limits": [{ "name": "short week", "measure": "hours", "max": 14, "soft": true },
                     { "name": "weekend", "items": ["Sat", "Sun"], "even": true, "start": { "Ada": 3 } }] }
        """;

    public static TheoryData<string> ForTheOrganiser => ["txt", "html", "xlsx"];

    [Theory]
    [MemberData(nameof(ForTheOrganiser))]
    public void The_organiser_sees_who_pays_whom(string format)
    {
        string text = Written(format, Bids, "--money", "values");
        Assert.Contains("everyone has 33,133.33, or a cent more", text);
        Assert.Contains("Ada pays Bram 24,133.3", text);
        Assert.DoesNotMatch("Nash|Gave no wishes|★", text);
    }

    [Theory]
    [MemberData(nameof(ForTheOrganiser))]
    public void Burdens_are_in_peoples_own_units_and_never_wanted(string format)
    {
        string text = Written(format, Dread, "--costs");
        Assert.Contains("Ada has a burden of 8 and Bram 9.", text);
        Assert.DoesNotMatch(@"Nash|[Ww]anted|Gave no wishes|[★*]", text);
    }

    [Theory]
    [MemberData(nameof(ForTheOrganiser))]
    public void A_draw_has_its_seed_order_and_waiting_lists_and_claims_no_optimum(string format)
    {
        string text = Written(format, OnePlace, "--method", "draw", "--seed", "4");
        Assert.Contains("drawn with the seed 4", text);
        Assert.Contains("1. Cora, 2. Bram, 3. Ada, 4. Dirk", text);
        Assert.Contains("Place: 1. Bram, 2. Ada, 3. Dirk", text);
        Assert.DoesNotMatch("(?<!Pareto )optimal|roven|below the best", text);
    }

    [Theory]
    [MemberData(nameof(ForTheOrganiser))]
    public void A_rota_has_its_sums_and_breaches(string format)
    {
        string text = Written(format, Rota);
        Assert.Contains("Bram has 16 hours, against the limit \"short week\"", text);
        Assert.Contains("weekend with earlier", text, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData(Debts, "Ada,Loan,-60,no,", "--negatives", "shift")]
    [InlineData(Debts, "Ada,Car,80,yes,", "--negatives", "shift", "--rescale")]
    [InlineData(Dread, "person,item,burden,note\r\nAda,Dishes,3,", "--costs")]
    [InlineData(Debts, "note,pays,receives\r\nAda,Car,80,,", "--money", "values")]
    [InlineData(OnePlace, "turn,waits for,seed\r\nAda,,,,gets nothing,3,Place (number 2),4", "--method", "draw", "--seed", "4")]
    [InlineData(Rota, "Bram,Sat,2,yes,,Sat 08:00-20:00,16,2,2,\"Bram has 16 hours")]
    [InlineData(Rota, "Bram,Sun,1,no,,Sun 08:00-12:00,,,,\r\n")]
    public void The_CSV_has_the_figures(string input, string part, params string[] options) =>
        Assert.Contains(part, Written("csv", input, options));

    [Theory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public void A_table_with_further_columns_is_read_back(string format)
    {
        Written(format, Debts, "--money", "values");
        Instance instance = Files.Read(Debts, new ReadOptions { Money = MoneyBasis.Values }).Instance;
        Allocation read = ResultReader.ReadFile(PathOf($"out.{format}"), instance).Allocation;
        Assert.Equal(20, read.ValueOf(0) + read.ValueOf(1));
    }

    [Theory]
    [InlineData(Bids, "You receive 24,133.33 from Ada. Your part is worth 9,000.00 by your own numbers.", "--money", "values")]
    [InlineData(Dread, "Your part is a burden of 9 by your own numbers; an equal share is 14.", "--costs")]
    [InlineData(Rota, "That is 16 hours; the average is 12. Your totals – weekend: 2. A rule was bent in your case.")]
    public void A_slip_has_the_persons_own_figures(string input, string part, params string[] options) =>
        Assert.Contains(part, Written("txt", input, [.. options, "--for", "Bram"]));

    [Fact]
    public void A_saved_draw_gives_the_slip_of_a_fresh_one()
    {
        string slip = Written("txt", OnePlace, "--method", "draw", "--seed", "4", "--for", "Ada");
        Assert.EndsWith("You were number 3 of 4 in the draw, whose seed was 4. On the waiting list you are number 2 for Place.\n", slip);
        Written("json", OnePlace, "--method", "draw", "--seed", "4");
        Assert.Equal(slip, Written("txt", OnePlace, "--from", PathOf("out.json"), "--for", "Ada"));
    }

    [Fact]
    public void The_report_names_the_open_level()
    {
        Instance instance = Files.Read(Dread, new ReadOptions { Costs = true }).Instance;
        var result = new Result(
            Allocation.Create(
                instance,
                [
                    [0, 1, 2],
                    [3, 4, 5],
                ]
            ),
            Proof.None,
            0
        )
        {
            OpenLevel = "The highest burden might be lower.",
        };
        string report = Files.Text(stream => ResultWriter.Write(result, stream, ResultFormat.Html));
        Assert.Contains("a better division may exist. The highest burden might be lower.", report);
        Assert.Contains(
            "Status          feasible. The highest burden might be lower\n",
            Files.Text(stream => ResultWriter.Write(result, stream, ResultFormat.Table))
        );
    }

    /// <summary>The file's text, without markup.</summary>
    private string Written(string format, string input, params string[] options)
    {
        string path = PathOf($"out.{format}");
        Ran ran = Run(["solve", Write(input.StartsWith('{') ? "in.json" : "in.csv", input), .. options, "--time-limit", "0", "-o", path]);
        Assert.True(ran.Code == 0, ran.Error);
        string text = format == "xlsx" ? Unzipped(path) : File.ReadAllText(path);
        return WebUtility.HtmlDecode(Regex.Replace(text, "<style>[^<]*|<[^>]*>", "")).Replace('\u00A0', ' ');
    }

    private static string Unzipped(string path)
    {
        using ZipArchive book = ZipFile.OpenRead(path);
        return string.Concat(book.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
    }
}
