using System.Text.Json.Nodes;
using static Evenhand.Tests.Support.Results;

namespace Evenhand.Tests.Cli;

/// <summary>Rules that bend, money, chores and draws, each said with a spreadsheet and an option. The right results are model-labelled.</summary>
public class QuestionTests : Workspace
{
    private const string TwoDays = "Shift,Times,Ana,Ben\n";

    [Fact]
    public void Winners_of_bids_pay_until_everyone_is_left_with_the_same()
    {
        JsonNode result = Solve("estate-bids.csv --money values");
        Assert.Equal("Ada Cabin; Bram Car; Cora Teapot", WhoGetsWhat(result));
        Assert.Equal(0, Each(result, "pays").Sum());
        Assert.All(Each(result, "value").Zip(Each(result, "pays")), each => Assert.InRange(each.First - each.Second, 33133.33m, 33133.34m));
    }

    [Theory]
    [InlineData("estate-sizes.csv --money appraisal", "", 3000, 3000, 3000)]
    [InlineData("estate-dollars.csv --total -600", "", 3200, 3200, 3200)]
    [InlineData("estate-sizes.csv --total -3000", "Ada,1/2\nBram,1/3\nCora,1 / 6", 6000, 4000, 2000)]
    [InlineData("estate-sizes.csv --total -1000", "Ada,50%\nBram,37.5 %\nCora,12.5%", 5000, 3750, 1250)]
    public void Cheques_bring_heirs_to_their_shares(string options, string shares, int ada, int bram, int cora)
    {
        Write("heirs.csv", $"Name,Share\n{shares}");
        JsonNode result = Solve($"estate.csv --agents heirs.csv --side-column items:size=appraisal --items {options}");
        Dictionary<string, decimal> prices = File.ReadLines(PlaceOf("estate-sizes.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToDictionary(cells => cells[0], cells => decimal.Parse(cells[1], CultureInfo.InvariantCulture));
        Assert.Equal(
            [ada, bram, cora],
            ItemLists(result).Zip(Each(result, "pays"), (items, pays) => items.Sum(item => prices[item]) - pays)
        );
    }

    [Fact]
    public void An_item_with_no_appraisal_is_pointed_out()
    {
        Write("prices.csv", "name,appraisal\nCabin,900\nCar,\nTeapot,0");
        Assert.Contains("Nothing is paid for Car,", Command("solve estate-bids.csv --items prices.csv --money appraisal").Error);
    }

    [Fact]
    public void Rents_leave_everyone_the_same_gain()
    {
        JsonNode result = Solve("rent.csv --job rent --total 1500");
        Assert.Equal("Ada Attic; Bram Garden; Cora Box", WhoGetsWhat(result));
        Assert.Equal([650, 500, 350], Each(result, "pays"));
    }

    [Theory]
    [InlineData("chores-dread.csv --costs", "Ada Dishes Cooking Hoover; Bram Toilet Bins Laundry", 8, 9)]
    [InlineData("chores-minutes.csv --job chores", "Ada Bins Mail Plants Towels Shoes; Bram Oven", 55, 50)]
    [InlineData("debts.csv --money values", "Ada Car Overdraft; Bram Loan Sofa", 60, -40)]
    [InlineData("debts.csv --negatives shift", "Ada Car Loan; Bram Sofa Overdraft", 20, 0)]
    public void Burdens_are_shared_and_stated_in_their_own_units(string command, string items, int ada, int bram)
    {
        JsonNode result = Solve(command);
        Assert.Equal(items, WhoGetsWhat(result));
        Assert.Equal([ada, bram], Each(result, "value"));
    }

    [Theory]
    [InlineData("--items oncall-days.csv --even kind")]
    [InlineData("--even weekends --even-loads")]
    public void Whoever_asks_for_nothing_gets_no_more_weekends(string options) =>
        Assert.All(ItemLists(Solve($"oncall.csv {options}")), days =>
            Assert.Equal((7, 2), (days.Length, days.Count(day => day[0] == 'S')))
        );

    [Fact]
    public void What_was_done_before_counts() =>
        Assert.Equal(
            [0, 4, 4, 4],
            ItemLists(Solve("weekends.csv --agents weekends-history.csv --even-loads")).Select(items => items.Length)
        );

    [Fact]
    public void Two_weekends_stay_free_between_duties() =>
        Assert.All(ItemLists(Solve("weekends.csv --items weekends-items.csv --gap week=2 --even-loads")), duties =>
        {
            int[] weeks = Numbered(duties);
            Assert.Equal(3, weeks.Length);
            Assert.True(weeks[1] - weeks[0] > 2 && weeks[2] - weeks[1] > 2);
        });

    // The shifts last 8 hours and follow each other, so 11 hours of rest leave two out.
    [Fact]
    public void Everyone_has_their_rest()
    {
        string[] shifts = File.ReadLines(PlaceOf("rest.csv")).First().Split(',');
        string[][] bundles = ItemLists(Solve("rest.csv --items rest-shifts.csv --rest 11 --even-loads"));
        Assert.Equal(9, bundles.Sum(items => items.Length));
        Assert.All(bundles.SelectMany(items => items.Zip(items.Skip(1))), pair =>
            Assert.True(Array.IndexOf(shifts, pair.Second) - Array.IndexOf(shifts, pair.First) > 2)
        );
    }

    [Fact]
    public void Nobody_has_four_nights_running() =>
        Assert.Equal(
            [
                [1, 2, 3, 5],
                [4, 6, 7, 8],
            ],
            ItemLists(Solve("runs.csv --items runs-items.csv --even-loads --max-run night=3")).Select(Numbered)
        );

    [Theory]
    [InlineData("--items soft-items.csv --not-consecutive week --soft not-consecutive", "Bram")]
    [InlineData("--agents most.csv --max-items 2 --soft max-items", "Bram")]
    public void A_rule_bends_once_so_that_every_week_is_covered(string options, string who)
    {
        Write("most.csv", "name,max\nBram,1");
        JsonNode result = Solve($"soft.csv {options}");
        JsonNode breach = Assert.Single(result["breaches"].AsArray());
        Assert.Empty(result["unallocated"].AsArray());
        Assert.Equal((who, 1), ((string)breach["agent"], (int)breach["distance"]));
    }

    [Fact]
    public void A_minimum_that_cannot_be_met_may_bend()
    {
        Assert.Equal(3, Command("solve rent.csv --min-items 2").Code);
        Assert.Equal(3, Solve("rent.csv --min-items 2 --soft min-items")["breaches"].AsArray().Sum(breach => (int)breach["distance"]));
    }

    [Fact]
    public void A_choice_counts_for_either_run_and_nobody_gets_both()
    {
        JsonNode result = Solve("blocks.csv --items blocks-items.csv --one-per block --min-items 2 --max-items 2 --spare");
        Assert.All(ItemLists(result), runs => Assert.Equal(4, runs.SelectMany(run => run.Split(' ')).Distinct().Count()));
        Assert.Equal(["Ada", "Bram", "Cora", "Elin"], Holders(result)["Clay am"].Concat(Holders(result)["Clay pm"]).Order());
    }

    [Fact]
    public void Groups_are_even_within_everyone_s_choices() =>
        Assert.Equal(
            [("Early", 3), ("Mid", 3)],
            Holders(Solve("even-slots.csv --items even-slots-items.csv --copies 6 --job places --even-items"))
                .Select(slot => (slot.Key, slot.Count()))
                .Order()
        );

    [Fact]
    public void The_best_worst_rank_is_offered_and_given()
    {
        Assert.Contains("--worst-off people", Command("solve worst-rank.csv --ranks --max-items 1").Error);
        JsonNode result = Solve("worst-rank.csv --ranks --max-items 1 --worst-off people");
        Assert.Equal([1, 1, 1, 1, 2, 2, 3, 4], Each(result, "value").Select(value => 9 - value).Order());
    }

    [Fact]
    public void The_worst_paper_is_as_good_as_can_be()
    {
        JsonNode result = Solve("paper-floor.csv --copies 2 --max-items 1 --worst-off items");
        Assert.Equal(
            [1.2m, 1.2m, 1.2m],
            ItemLists(result)
                .Zip(Each(result, "value"))
                .GroupBy(each => each.First.Single(), each => each.Second)
                .Select(scores => scores.Sum())
        );
    }

    [Theory]
    [InlineData("--linked set")]
    [InlineData("--together set")]
    [InlineData("--linked P1,P2")]
    public void Linked_items_go_to_one_person(string option)
    {
        ILookup<string, string> holders = Holders(Solve($"linked.csv --items linked-items.csv {option}"));
        Assert.Equal(holders["P1"].Single(), holders["P2"].Single());
    }

    [Fact]
    public void No_envy_is_offered_and_given()
    {
        const string Rules = "linked.csv --linked P1,P2";
        Assert.Contains("--envy-free", Command($"solve {Rules}").Error);
        Assert.Equal(["P1 P2", "P3 P4"], ItemLists(Solve($"{Rules} --envy-free")).Select(items => string.Join(' ', items)).Order());
    }

    [Fact]
    public void No_room_has_two_of_one_region() =>
        Assert.All(Holders(Solve("regions.csv --column region=tag --copies 2 --max-items 1 --apart region")), room =>
        {
            Assert.Equal(2, room.Count());
            Assert.DoesNotMatch("Ada Bram|Cora Dirk|Elin Faro", string.Join(' ', room));
        });

    [Fact]
    public void Hours_are_those_of_the_times()
    {
        Write(
            "week.csv",
            TwoDays + "long,Mon 8:00-20:00,yes,\nlonger,Tue 8:00-19:00,yes,\nshort,Wed 8:00-12:00,yes,\nbrief,Thu 8:00-11:00,yes,"
        );
        Assert.Equal("Ana long; Ben short brief", WhoGetsWhat(Solve("week.csv --max-hours 12 --fix Ana=long")));
        Assert.Equal("Ana long brief; Ben longer short", WhoGetsWhat(Solve("week.csv --even hours --within 0 --fix Ana=long")));
    }

    [Theory]
    [InlineData("--rest 11", "Ana late; Ben early")]
    [InlineData("--rest 1", "Ana early; Ben late")]
    public void The_next_month_leaves_rest_after_the_last(string rest, string expected)
    {
        Write("march.csv", TwoDays + "day,2027-03-31 08:00-16:00,,yes\nnight,2027-03-31 22:00-06:00,yes,");
        Write("april.csv", TwoDays + "early,2027-04-01 08:00-16:00,yes,\nlate,2027-04-01 22:00-06:00,,yes");
        Write("march.json", Solve($"march.csv --even hours {rest}").ToJsonString());
        JsonNode april = Solve($"april.csv --even hours {rest} --carry march.json");
        Assert.Equal(expected, WhoGetsWhat(april));
        Assert.All(april["agents"].AsArray(), agent => Assert.Equal(16, (int)agent["done"]["hours"]));
    }

    [Theory]
    [InlineData("--max-run day=2", 2, 0)]
    [InlineData("--max-run day=3", 3, 0)]
    [InlineData("--not-consecutive day", 1, 0)]
    [InlineData("--gap day=2", 1, 2)]
    public void Runs_and_gaps_hold_across_two_months_and_rule_out_no_more(string rule, int longest, int gap)
    {
        const int Days = 3;
        foreach (int march in Enumerable.Range(1, (1 << Days) - 1).Where(IsLawful))
        {
            Write("march.csv", Month("2027-03", 29, march));
            Write("march.json", Command($"solve march.csv --only-wanted {rule} --method fast --format json").Output);
            Write("april.csv", Month("2027-04", 1, (1 << Days) - 1));
            for (int april = 0; april < 1 << Days; april++)
            {
                IEnumerable<string> held = Enumerable.Range(0, Days).Where(day => (april >> day & 1) == 1).Select(day => $"\"s{day}\"");
                Write("edited.json", $$"""{"agents": [{"name": "Ana", "items": [{{string.Join(',', held)}}]}]}""");
                Ran sent = Command($"solve april.csv {rule} --carry march.json --from edited.json --for Ana");
                Assert.Equal(IsLawful(march | april << Days) ? 0 : 1, sent.Code);
            }
        }

        bool IsLawful(int days) =>
            Convert.ToString(days, 2) is var text
            && !text.Contains(new string('1', longest + 1), StringComparison.Ordinal)
            && Enumerable.Range(1, gap).All(step => (days & days >> step) == 0);

        static string Month(string month, int first, int wanted) =>
            TwoDays
            + string.Join(
                '\n',
                Enumerable
                    .Range(0, Days)
                    .Select(day => $"s{day},{month}-{first + day:00} 08:00-16:00,{((wanted >> day & 1) == 1 ? "yes" : "")},")
            );
    }

    [Fact]
    public void A_weekend_that_follows_last_months_is_a_listed_breach_where_the_gap_may_bend()
    {
        Write("may.csv", TwoDays + "sat,2027-05-29 08:00-16:00,yes,\nmon,2027-05-31 08:00-16:00,,yes");
        Write("june.csv", TwoDays + "sun,2027-06-06 08:00-16:00,yes,\ntue,2027-06-08 08:00-16:00,,yes");
        Write("may.json", Solve("may.csv --gap weekend=1").ToJsonString());
        Assert.Equal("Ana tue; Ben sun", WhoGetsWhat(Solve("june.csv --gap weekend=1 --carry may.json")));
        JsonNode bent = Solve("june.csv --gap weekend=1 --carry may.json --soft gap --fix Ana=sun");
        Assert.Contains("after 2027-W21", (string)Assert.Single(bent["breaches"].AsArray())["text"]);
        string[] fixedToIt = [.. "solve june.csv --gap weekend=1 --carry may.json --fix Ana=sun".Split(' ').Select(PlaceOf)];
        string named = Run(fixedToIt).Error.Split("Letting the limit \"")[1].Split('"')[0];
        Assert.Equal(0, Run([.. fixedToIt, "--soft", named]).Code);
        Assert.Contains("starts afresh", Command("solve june.csv --gap weekend=2 --carry may.json").Error);
    }

    [Theory]
    [InlineData("2027-03-31 08:00-16:00", "2027-03-31 08:00-15:00")]
    [InlineData("\"2027-03-31\"", "\"2027-03-30\"")]
    public void A_false_end_of_the_month_fails_the_check(string right, string wrong)
    {
        Write("march.csv", TwoDays + "one,2027-03-30 08:00-16:00,,yes\ntwo,2027-03-31 08:00-16:00,yes,");
        Write("false.json", Solve("march.csv --max-run day=2").ToJsonString().Replace(right, wrong, StringComparison.Ordinal));
        Ran check = Command("check march.csv false.json --max-run day=2");
        Assert.Equal(1, check.Code);
        Assert.Matches("FAILED +last +Ana's", check.Output);
    }

    [Fact]
    public void One_solve_gives_a_table_and_the_result_to_go_on_from()
    {
        string saved = PathOf("saved.json");
        Assert.Matches(
            @"(?s)Ada pays 650\.00.*worth [\d,]+\.00 in all",
            Command($"solve rent.csv --job rent --total 1500 --save {saved}").Output
        );
        Assert.Equal([650, 500, 350], Each(JsonNode.Parse(File.ReadAllText(saved)), "pays"));
        Assert.Contains("a file of its own", Command($"solve rent.csv --job rent --save {saved} -o {saved}").Error);
        Assert.Contains("Leave out --save", Command($"solve rent.csv --job rent --from {saved} --for Ada --save {saved}").Error);
    }

    [Theory]
    [InlineData("--worst-off people", "the worst off first")]
    [InlineData("--worst-off items", "the worst item first")]
    [InlineData("--envy-free", "no envy if that can be")]
    [InlineData("--job rent --total 1500", "payments by people's values that add up to 1,500.00")]
    [InlineData("--money values --total -20", "payments by people's values with 20.00 in cash to share")]
    public void The_question_is_said_back(string options, string words) =>
        Assert.Contains(words, Command($"solve rent.csv {options}").Error);

    [Theory]
    [InlineData("Max,30,\nNia,20,cannot", "--costs", "Max,30,10\nNia,20,cannot", "--costs", "so Max may be given such items")]
    [InlineData("Max,1,2\nNia,2,1", "--job rent --total 900", "Max,400,500\nNia,600,300", "--job rent --total 900", "ranks or marks")]
    [InlineData(
        "Max,3,7\nNia,6,4",
        "--items prices.csv --total 90",
        "Max,3,7\nNia,6,4",
        "--items prices.csv --total -90",
        "give --total -90"
    )]
    public void Amounts_that_are_seldom_meant_are_pointed_out(string odd, string oddOptions, string usual, string options, string note)
    {
        Write("prices.csv", "name,appraisal\nAttic,50\nCellar,20");
        Write("odd.csv", $"Name,Attic,Cellar\n{odd}");
        Write("usual.csv", $"Name,Attic,Cellar\n{usual}");
        Assert.Contains(note, Command($"solve odd.csv {oddOptions}").Error);
        Assert.DoesNotContain("note:", Command($"solve usual.csv {options}").Error);
    }

    [Fact]
    public void No_envy_is_not_offered_in_shifted_values()
    {
        Write("jobs.csv", "Who,Dishes,Bins,Hoover,Laundry,Bathroom\nMax,-30,-10,-25,-40,-45\nNia,-20,-15,-30,-35,-50");
        Write("raised.csv", "Who,Dishes,Bins,Hoover,Laundry,Bathroom\nMax,20,40,25,10,5\nNia,30,35,20,15,0");
        Assert.NotNull(Solve("raised.csv --points")["offers"]);
        Assert.Null(Solve("jobs.csv --negatives shift")["offers"]);
    }

    [Fact]
    public void Whoever_has_one_run_of_an_activity_is_not_told_of_missing_the_other()
    {
        Write("pupils.csv", "Name,1st choice,2nd choice\nAna,Clay,Drums\nBen,Drums,Clay");
        Write("runs.csv", "Name,Times\nClay,Mon 9:00-10:00\nClay,Tue 9:00-10:00\nDrums,Mon 9:00-10:00");
        Assert.EndsWith(
            "You have your first choice.",
            Command("solve pupils.csv --job places --items runs.csv --for Ana").Output.TrimEnd()
        );
    }

    [Fact]
    public void A_draw_for_too_few_places_promises_nobody_one_and_the_list_moves_up()
    {
        const string Rules = "--job places --copies 1";
        const string Header = "Name,1st choice,2nd choice\n";
        string[] rows = ["Ana,Clay,Drums", "Ben,Clay,Drums", "Cleo,Clay,", "Dev,Drums,Clay"];
        Write("all.csv", Header + string.Join('\n', rows));
        Assert.Equal(3, Command($"solve all.csv {Rules}").Code);
        Ran drawn = Command($"solve all.csv {Rules} --method draw --seed 3 --format json");
        Assert.DoesNotContain("short list", drawn.Error);
        Write("draw.json", drawn.Output);
        Assert.Equal(0, Command($"check all.csv draw.json {Rules}").Code);
        Assert.Equal(0, Command($"solve all.csv {Rules} --from draw.json --format lists").Code);

        string[] order = [.. drawn.Json["order"].AsArray().Select(name => (string)name)];
        string stays = Holders(drawn.Json).SelectMany(names => names).Single(name => name != order[0]);
        Write("rest.csv", Header + string.Join('\n', rows.Where(row => !row.StartsWith(order[0], StringComparison.Ordinal))));
        JsonNode after = Command($"solve rest.csv {Rules} --method draw --seed 3 --keep draw.json --format json").Json;
        Assert.Contains("that keeps the most earlier places", after["notes"].ToJsonString());
        string[] placed = [.. Holders(after).SelectMany(names => names)];
        Assert.Equal(2, placed.Length);
        Assert.Contains(stays, placed);
    }

    [Theory]
    [InlineData("rent.csv --total 1500", "Give --money values")]
    [InlineData("rent.csv --money appraisal", "Add a column appraisal")]
    [InlineData("rent.csv --job rent --envy-free", "Leave out envyFree (--envy-free)")]
    [InlineData("rent.csv --costs --ranks", "Leave out --ranks")]
    [InlineData("rent.csv --job chores --method draw", "Leave out the draw")]
    [InlineData("rent.csv --max-hours 20", "Add a column size, hours or times")]
    [InlineData("rent.csv --rest 11", "Give each item its times")]
    [InlineData("rent.csv --within 2", "Give --even hours")]
    [InlineData("rent.csv --max-items 1 --soft rest", "There is \"max-items\"")]
    [InlineData("rent.csv --job rota", "Give one of things, heirlooms")]
    [InlineData("rent.csv --even-loads --carry rent.csv", "Solve with -o result.json")]
    [InlineData("rent.csv --agents people.csv", "Cora has none", "name,share\nAda,1/2\nBram,1/4")]
    [InlineData("rent.csv --agents people.csv", "line 2, column 2: \"1/0\" is no share", "name,share\nAda,1/0")]
    [InlineData("rent.csv --agents people.csv --method draw", "\"yes\" is not a number", "name,priority\nAda,yes")]
    [InlineData("oncall.csv --agents people.csv --even weekends", "line 3, column 2: \"n/a\"", "name,weekends done\nAda,2\nBram,n/a")]
    public void What_has_no_meaning_is_exit_2_with_the_cure(string command, string cure, string people = "")
    {
        Write("people.csv", people);
        Ran ran = Command($"solve {command}");
        Assert.Equal(2, ran.Code);
        Assert.Contains(cure, ran.Error);
    }

    private static int[] Numbered(string[] items) => [.. items.Select(item => int.Parse(item.Split(' ')[1], CultureInfo.InvariantCulture))];

    /// <summary>A file is the test's own if it wrote one, and else a case.</summary>
    private string PlaceOf(string word) =>
        File.Exists(PathOf(word)) ? PathOf(word)
        : word.EndsWith(".csv", StringComparison.Ordinal) ? Files.Case($"needs/{word}")
        : word;

    private Ran Command(string line) => Run([.. line.Split(' ').Select(PlaceOf), "--time-limit", "0"]);

    /// <summary>Every answer must be proven, and pass the check.</summary>
    private JsonNode Solve(string line)
    {
        Ran solved = Command($"solve {line} --format json");
        Assert.Equal("optimal", (string)solved.Json["status"]);
        Write("solved.json", solved.Output);
        Ran check = Command($"check {line} solved.json");
        Assert.True(check.Code == 0, check.Output + check.Error);
        return solved.Json;
    }
}
