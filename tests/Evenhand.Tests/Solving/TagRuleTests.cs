using Evenhand.Checking;
using Evenhand.Exact;

namespace Evenhand.Tests.Solving;

/// <summary>Rules by tags and times, held against what their words mean.</summary>
public class TagRuleTests
{
    // A Thursday, so that a week and a year end within the days drawn.
    private static readonly DateTime First = new(2026, 12, 31);
    private static readonly string[] People = ["Ana", "Ben", "Cleo"];
    private static readonly string[] Regions = ["north", "north", "south"];

    [Fact]
    public void An_allocation_is_lawful_exactly_when_it_does_as_the_rules_say() => Cases.ForSeeds(400, random =>
        {
            Shift[] shifts = Shifts(random);
            (TagRule Rule, Func<Shift[][], bool> Holds)[] rules = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Draw(random))];
            Instance instance = Rota(shifts, [.. rules.Select(each => each.Rule)]);
            Instance saved = Files.Read(FurtherRulesTests.Json(instance)).Instance;
            for (int tries = 0; tries < 30; tries++)
            {
                int odds = random.Next(2, 6);
                Shift[][] held = [.. People.Select(_ => shifts.Where(_ => random.Next(odds) == 0).ToArray())];
                bool isLawful =
                    held.All(own => Pairs(own).All(pair => pair.Later.Start >= pair.Earlier.End)) && rules.All(each => each.Holds(held));
                foreach (Instance each in new[] { instance, saved })
                {
                    Allocation allocation = Allocation.Create(each, held.Select(own => own.Select(shift => Array.IndexOf(shifts, shift))));
                    Assert.Equal(isLawful, Checker.Check(new Claim(allocation))[0].Verdict == Verdict.Verified);
                    Assert.Equal(isLawful, Placement.Lawfulness.IsLawful(allocation));
                }
            }
        });

    [Fact]
    public void A_rule_that_may_bend_covers_every_shift_and_lists_what_it_breaks()
    {
        Shift[] nights = [.. Enumerable.Range(0, 3).Select(day => new Shift(day, "night", 22, 8))];
        Result Solve(bool soft) =>
            ExactSolver.Solve(
                Rota(
                    nights,
                    [
                        new TagRule(TagRuleKind.MaxRun)
                        {
                            Tag = "day",
                            Max = 2,
                            Soft = soft,
                        },
                    ]
                )
            );

        Result hard = Solve(soft: false);
        Result bent = Solve(soft: true);
        Assert.Equal(6, hard.Allocation.Score.Copies);
        Assert.Contains("bend would do", hard.Shortfall);
        Assert.Equal(9, bent.Allocation.Score.Copies);
        Assert.Equal(People.Select(person => (person, 1m)), bent.Breaches.Select(breach => (breach.Agent, breach.Distance)));
    }

    [Fact]
    public void Rules_that_cannot_be_met_name_one_that_could_bend()
    {
        Shift[] shifts = [new(0, "early", 6, 8), new(0, "night", 22, 8)];
        TagRule[] rules = [new(TagRuleKind.Total) { Min = 2 }, new(TagRuleKind.Rest) { Min = 11 }];
        string message = Assert.Throws<UnmeetableRulesException>(() => ExactSolver.Solve(Rota(shifts, rules))).Message;
        Assert.Matches("Letting .* bend", message);
    }

    private static Shift[] Shifts(Random random) =>
        [
            .. from day in Enumerable.Range(0, 7)
            where day is 0 or 2 || random.Next(5) > 0
            from shift in new Shift[] { new(day, "early", 6, 8), new(day, "late", 13, random.Next(6, 10)), new(day, "night", 22, 9) }
            where day is 0 or 2 || random.Next(3) > 0
            select shift,
        ];

    private static Instance Rota(Shift[] shifts, TagRule[] rules) =>
        Instance.CreateWithRules(
            shifts.Select(shift => new Item($"{shift.Kind} {shift.Day}")
            {
                Copies = People.Length,
                Times = [$"{shift.Start:s}/{shift.End:s}"],
                Tags = new Dictionary<string, string> { ["shift"] = shift.Kind },
            }),
            People.Zip(Regions, (name, region) => new Agent(name) { Tags = new Dictionary<string, string> { ["region"] = region } }),
            new DivisionRules { TagRules = rules }
        );

    private static (TagRule, Func<Shift[][], bool>) Draw(Random random)
    {
        int number = random.Next(1, 4);
        int hours = random.Next(8, 26);
        bool IsNight(Shift shift) => shift.Kind == "night";
        Func<Shift[][], bool> Each(Func<Shift[], bool> holds) => held => held.All(holds);
        return random.Next(11) switch
        {
            0 => (new(TagRuleKind.OnePer) { Tag = "day" }, Each(own => own.CountBy(shift => shift.Day).All(day => day.Value == 1))),
            1 => (
                new(TagRuleKind.Total)
                {
                    Tag = "week",
                    Measure = LimitMeasure.Hours,
                    Max = hours,
                },
                Each(own => own.GroupBy(shift => shift.Day < 4).All(week => week.Sum(shift => shift.Hours) <= hours))
            ),
            2 => (
                new(TagRuleKind.Total)
                {
                    Items = ["weekend=yes"],
                    Agents = ["region=north"],
                    Max = number,
                },
                held => held[..2].All(own => own.Count(shift => shift.Start.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday) <= number)
            ),
            3 => (
                new(TagRuleKind.MaxRun)
                {
                    Tag = "day",
                    Items = ["shift=night"],
                    Max = number,
                },
                Each(own => LongestRun(own.Where(IsNight)) <= number)
            ),
            4 => (new(TagRuleKind.MaxRun) { Tag = "day", Max = number }, Each(own => LongestRun(own) <= number)),
            5 => (
                new(TagRuleKind.Gap)
                {
                    Tag = "day",
                    Items = ["shift=night"],
                    Min = number,
                },
                Each(own => Pairs([.. own.Where(IsNight)]).All(pair => pair.Later.Day - pair.Earlier.Day > number))
            ),
            6 => (
                new(TagRuleKind.Rest) { Min = hours },
                Each(own => Pairs(own).All(pair => (pair.Later.Start - pair.Earlier.End).TotalHours >= hours))
            ),
            7 => (new(TagRuleKind.MaxPer) { Tag = "shift", Max = number + 2 }, held =>
                held.SelectMany(own => own).CountBy(shift => shift.Kind).All(kind => kind.Value <= number + 2)
            ),
            8 => (new(TagRuleKind.Apart) { Tag = "region" }, held => !held[0].Intersect(held[1]).Any()),
            9 => (new(TagRuleKind.EachNeeds) { Agents = ["region=north"], Items = ["night 0"] }, held =>
                held[..2].Any(own => own.Any(shift => IsNight(shift) && shift.Day == 0))
            ),
            _ => (
                new(TagRuleKind.Linked) { Tag = "shift", Items = ["night 0", "night 2", "early 2"] },
                Each(own => own.Count(shift => IsNight(shift) && shift.Day is 0 or 2) != 1)
            ),
        };
    }

    private static IEnumerable<(Shift Earlier, Shift Later)> Pairs(Shift[] inOrder) =>
        inOrder.SelectMany((earlier, place) => inOrder[(place + 1)..].Select(later => (earlier, later)));

    private static int LongestRun(IEnumerable<Shift> shifts)
    {
        HashSet<int> days = [.. shifts.Select(shift => shift.Day)];
        return days.Select(first => Enumerable.Range(first, 9).TakeWhile(days.Contains).Count()).DefaultIfEmpty().Max();
    }

    private sealed record Shift(int Day, string Kind, int Hour, int Hours)
    {
        public DateTime Start => First.AddDays(Day).AddHours(Hour);

        public DateTime End => Start.AddHours(Hours);
    }
}
