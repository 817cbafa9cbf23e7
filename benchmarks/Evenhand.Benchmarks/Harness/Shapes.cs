using Evenhand.Storage;

namespace Evenhand.Benchmarks.Harness;

/// <summary>Seeded instances with general values, in the shapes that organisers have.</summary>
internal static class Shapes
{
    public static readonly string[] KindsOfPoints = ["sparse", "dense", "correlated", "identical", "near-identical", "ratings"];

    public static readonly string[] KindsOfScores = ["uniform", "topics", "stars"];

    /// <summary>The rules are a tenth of the pairs in conflict, a minimum, a maximum just above the mean load, and some double weights.</summary>
    public static Instance Points(string kind, int agents, int items, bool withRules, int seed)
    {
        var random = new SplitMix(seed);
        int[] common = [.. Enumerable.Range(0, items).Select(_ => 10 + random.Below(121))];
        return Instance.Create(Items(items, copies: 1), Enumerable.Range(0, agents).Select(Person));

        Agent Person(int agent)
        {
            int[] order = random.Permutation(items);
            int[] conflicts = withRules ? order[..(items / 10)] : [];
            int[] valued = kind == "sparse" ? order[^Math.Max(3, items / 8)..] : order[conflicts.Length..];
            return new Agent($"a{agent}")
            {
                Values = valued.ToDictionary(Name, item => (decimal)Value(item)),
                Conflicts = [.. conflicts.Select(Name)],
                MinItems = withRules ? 1 : 0,
                MaxItems = withRules ? (items + agents - 1) / agents + 1 : null,
                Weight = withRules && random.Below(4) == 0 ? 2 : 1,
            };
        }

        int Value(int item) =>
            kind switch
            {
                "correlated" => (int)(common[item] * Math.Exp(random.Fraction() - 0.5)),
                "identical" => common[item],
                "near-identical" => common[item] + random.Below(7) - 3,
                "ratings" => random.Below(6),
                _ => 1 + random.Below(100),
            };
    }

    /// <summary>Item j is about 1 / (j + 3) as popular as it could be.</summary>
    public static Instance Ranked(int pupils, int workshops, int seats, int choices, int each, int least = 0)
    {
        var random = new SplitMix(pupils);
        return Instance.Create(
            Enumerable.Range(0, workshops).Select(item => new Item(Name(item)) { Copies = seats, MinCopies = least }),
            Enumerable
                .Range(0, pupils)
                .Select(pupil => new Agent($"a{pupil}") { Ranks = [.. Choices().Select(item => new[] { Name(item) })], MaxItems = each })
        );

        IEnumerable<int> Choices() =>
            Enumerable.Range(0, workshops).OrderBy(item => -Math.Log(1 - random.Fraction()) * (item + 3)).Take(choices);
    }

    /// <summary>Everyone scores everything, to four places, and takes so many. With stars, some items are better for everyone.</summary>
    public static Instance Scores(string kind, int agents, int items, int each, int copies)
    {
        const int Topics = 10;
        var random = new SplitMix(agents);
        double[][] expertise = [.. Enumerable.Range(0, items).Select(_ => Mix())];
        double[] fame = [.. Enumerable.Range(0, items).Select(_ => random.Fraction())];
        var builder = new InstanceBuilder { DefaultCopies = copies, DefaultMaxItems = each };
        builder.Answers.EveryoneGivesValues();
        for (int item = 0; item < items; item++)
            builder.AddItem(Name(item));
        for (int agent = 0; agent < agents; agent++)
        {
            builder.AddAgent($"a{agent}");
            double[] topics = Mix();
            for (int item = 0; item < items; item++)
                builder.Answers.Value(agent, item, Math.Round(0.01m + (decimal)Score(topics, item), 4));
        }
        return builder.Build();

        double[] Mix() => [.. Enumerable.Range(0, Topics).Select(_ => Math.Pow(random.Fraction(), 4))];

        double Score(double[] topics, int item) =>
            kind switch
            {
                "topics" => topics.Zip(expertise[item], (a, b) => a * b).Sum(),
                "stars" => 0.7 * fame[item] + 0.3 * random.Fraction(),
                _ => random.Fraction(),
            };
    }

    private static string Name(int item) => $"g{item}";

    private static IEnumerable<Item> Items(int count, int copies) =>
        Enumerable.Range(0, count).Select(item => new Item(Name(item)) { Copies = copies });
}
