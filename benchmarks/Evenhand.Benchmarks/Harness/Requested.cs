using Evenhand.Storage;

namespace Evenhand.Benchmarks.Harness;

/// <summary>Seeded instances that ask for a level before welfare, or in its place.</summary>
internal static class Requested
{
    private static readonly (string Name, int Start, int Hours, int Copies)[] Shifts =
    [
        ("early", 6, 8, 5),
        ("late", 14, 7, 4),
        ("night", 21, 10, 3),
    ];

    /// <summary>Everyone wants a fifth of the shifts and is away for a tenth of the days. Last month left uneven hours and weekends.</summary>
    public static Instance Month(int people, int seed, int strain = 1)
    {
        var random = new SplitMix(seed);
        DateTime[] days = [.. Enumerable.Range(0, 31).Select(day => new DateTime(2027, 3, 1).AddDays(day))];
        Item[] items =
        [
            .. from day in days
            from shift in Shifts
            select new Item(Name(day, shift.Name))
            {
                Copies = strain * shift.Copies * people / 30,
                Times = [$"{day.AddHours(shift.Start):s}/{day.AddHours(shift.Start + shift.Hours):s}"],
            },
        ];
        string[] weekends = [.. days.Where(day => day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday).SelectMany(ShiftsOn)];
        Agent[] agents = [.. Enumerable.Range(0, people).Select(Person)];
        return Instance.CreateWithRules(
            items,
            agents,
            new DivisionRules
            {
                TagRules = [new TagRule(TagRuleKind.Rest) { Min = 11 }],
                Limits =
                [
                    new Limit
                    {
                        Measure = LimitMeasure.Hours,
                        Even = true,
                        Start = Done(least: 90, spread: 20),
                    },
                    new Limit
                    {
                        Name = "weekends",
                        Items = weekends,
                        Even = true,
                        Start = Done(least: 2, spread: 3),
                    },
                ],
            }
        );

        Agent Person(int agent)
        {
            string[] away = [.. days.Where(_ => random.Below(10) == 0).SelectMany(ShiftsOn)];
            return new Agent($"a{agent}")
            {
                Conflicts = away,
                Wants = [.. items.Select(item => item.Name).Except(away).Where(_ => random.Below(5) == 0)],
            };
        }

        Dictionary<string, decimal> Done(int least, int spread) =>
            agents.ToDictionary(agent => agent.Name, _ => (decimal)(least + random.Below(spread)));

        static string Name(DateTime day, string shift) => $"{day:MM-dd} {shift}";

        static IEnumerable<string> ShiftsOn(DateTime day) => Shifts.Select(shift => Name(day, shift.Name));
    }

    /// <summary>Days of 8 hours and nights of 10, with even hours within one and even nights, on top of last month's.</summary>
    public static Instance Ward(int doctors, int seed)
    {
        var random = new SplitMix(seed);
        Item[] items =
        [
            .. from day in Enumerable.Range(0, 30).Select(day => new DateTime(2027, 4, 1).AddDays(day))
            from shift in new[] { (Name: "day", Start: 8, Hours: 8), (Name: "night", Start: 21, Hours: 10) }
            select new Item($"{day:MM-dd} {shift.Name}")
            {
                Times = [$"{day.AddHours(shift.Start):s}/{day.AddHours(shift.Start + shift.Hours):s}"],
            },
        ];
        string[] names = [.. Enumerable.Range(0, doctors).Select(agent => $"a{agent}")];
        return Instance.CreateWithRules(
            items,
            names.Select(name => new Agent(name) { Wants = [.. items.Select(item => item.Name).Where(_ => random.Below(4) == 0)] }),
            new DivisionRules
            {
                TagRules = [new TagRule(TagRuleKind.Rest) { Min = 11 }],
                Limits =
                [
                    new Limit
                    {
                        Measure = LimitMeasure.Hours,
                        Even = true,
                        Within = 1,
                        Start = Done(least: 70, spread: 12),
                    },
                    new Limit
                    {
                        Name = "nights",
                        Items = [.. items.Where((_, item) => item % 2 == 1).Select(item => item.Name)],
                        Even = true,
                        Start = Done(least: 4, spread: 2),
                    },
                ],
            }
        );

        Dictionary<string, decimal> Done(int least, int spread) =>
            names.ToDictionary(name => name, _ => (decimal)(least + random.Below(spread)));
    }

    /// <summary>Twice as many papers as reviewers need 3 each. A reviewer takes 6 and scores 60. Some reviewers are weak, and some papers hard to match.</summary>
    public static Instance WorstPaper(int reviewers, int seed)
    {
        var random = new SplitMix(seed);
        double[] appeal = [.. Enumerable.Range(0, 2 * reviewers).Select(_ => From(0.4))];
        return Instance.CreateWithRules(
            Items(appeal.Length, copies: 3),
            Enumerable.Range(0, reviewers).Select(agent => new Agent($"a{agent}") { MaxItems = 6, Values = Scores(skill: From(0.3)) }),
            new DivisionRules { WorstOff = WorstOff.Items }
        );

        double From(double least) => least + (1 - least) * random.Fraction();

        Dictionary<string, decimal> Scores(double skill) =>
            random
                .Permutation(appeal.Length)[..60]
                .ToDictionary(paper => $"g{paper}", paper => Math.Round((decimal)(skill * appeal[paper] * From(0.3)), 3));
    }

    /// <summary>Each item has a worth, which each person sees up to 65% higher or 40% lower.</summary>
    public static Instance Estate(int heirs, int things, MoneyBasis basis, int seed)
    {
        (int[] worth, Dictionary<string, decimal>[] opinions) = Opinions(heirs, things, most: 2000, spread: 1, seed);
        return Instance.CreateWithRules(
            worth.Select((amount, item) => new Item($"g{item}") { Appraisal = amount }),
            opinions.Select((values, agent) => new Agent($"a{agent}") { Values = values }),
            new DivisionRules
            {
                Money = new Money { By = basis, Total = -6000 },
            }
        );
    }

    /// <summary>Minutes, which differ between people as the worth of an estate's items does, or by a share of that.</summary>
    public static Instance Chores(int people, int chores, double spread, int seed) =>
        Instance.Create(
            Items(chores, copies: 1),
            Opinions(people, chores, most: 90, spread, seed).Each.Select((costs, agent) => new Agent($"a{agent}") { Costs = costs })
        );

    private static (int[] Common, Dictionary<string, decimal>[] Each) Opinions(int agents, int items, int most, double spread, int seed)
    {
        var random = new SplitMix(seed);
        int[] common = [.. Enumerable.Range(0, items).Select(_ => 5 + random.Below(most - 4))];
        return (
            common,
            [.. Enumerable.Range(0, agents).Select(_ => common.Index().ToDictionary(each => $"g{each.Index}", each => Seen(each.Item)))]
        );

        decimal Seen(int amount) => (int)(amount * Math.Exp(spread * (random.Fraction() - 0.5)));
    }

    private static IEnumerable<Item> Items(int count, int copies) =>
        Enumerable.Range(0, count).Select(item => new Item($"g{item}") { Copies = copies });
}
