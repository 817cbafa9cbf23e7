using Evenhand.Storage;

namespace Evenhand.Benchmarks.Harness;

/// <summary>Seeded instances with general values, in the shapes that organisers have.</summary>
internal static class Shapes
{
    public static readonly string[] KindsOfPoints = ["sparse", "dense", "correlated", "identical", "near-identical", "ratings"];

    /// <summary>The rules are a tenth of the pairs in conflict, a minimum, a maximum just above the mean load, and some double weights.</summary>
    public static Instance Points(string kind, int agents, int items, bool withRules, int seed)
    {
        var dice = new Dice(seed);
        int[] common = [.. Enumerable.Range(0, items).Select(_ => 10 + dice.Below(121))];
        return Instance.Create(Items(items, copies: 1), Enumerable.Range(0, agents).Select(Person));

        Agent Person(int agent)
        {
            int[] order = dice.Permutation(items);
            int[] conflicts = withRules ? order[..(items / 10)] : [];
            int[] valued = kind == "sparse" ? order[^Math.Max(3, items / 8)..] : order[conflicts.Length..];
            return new Agent($"a{agent}")
            {
                Values = valued.ToDictionary(Name, item => (decimal)Value(item)),
                Conflicts = [.. conflicts.Select(Name)],
                MinItems = withRules ? 1 : 0,
                MaxItems = withRules ? (items + agents - 1) / agents + 1 : null,
                Weight = withRules && dice.Below(4) == 0 ? 2 : 1,
            };
        }

        int Value(int item) =>
            kind switch
            {
                "correlated" => (int)(common[item] * Math.Exp(dice.Fraction() - 0.5)),
                "identical" => common[item],
                "near-identical" => common[item] + dice.Below(7) - 3,
                "ratings" => dice.Below(6),
                _ => 1 + dice.Below(100),
            };
    }

    /// <summary>Item j is about 1 / (j + 3) as popular as it could be.</summary>
    public static Instance Ranked(int pupils, int workshops, int seats, int choices, int each)
    {
        var dice = new Dice(pupils);
        return Instance.Create(
            Items(workshops, seats),
            Enumerable
                .Range(0, pupils)
                .Select(pupil => new Agent($"a{pupil}") { Ranks = [.. Choices().Select(item => new[] { Name(item) })], MaxItems = each })
        );

        IEnumerable<int> Choices() =>
            Enumerable.Range(0, workshops).OrderBy(item => -Math.Log(1 - dice.Fraction()) * (item + 3)).Take(choices);
    }

    /// <summary>Papers are the people here. Their scores for reviewers come from shared topics.</summary>
    public static Instance Papers(int papers, int reviewers, int load)
    {
        const int Topics = 10;
        const int Reviews = 3;
        var dice = new Dice(papers);
        double[][] expertise = [.. Enumerable.Range(0, reviewers).Select(_ => Mix())];
        return Instance.Create(Items(reviewers, load), Enumerable.Range(0, papers).Select(paper => Paper(paper, Mix())));

        double[] Mix() => [.. Enumerable.Range(0, Topics).Select(_ => Math.Pow(dice.Fraction(), 4))];

        Agent Paper(int paper, double[] topics) =>
            new($"a{paper}")
            {
                Values = Enumerable
                    .Range(0, reviewers)
                    .ToDictionary(Name, item => Math.Round(0.01m + (decimal)topics.Zip(expertise[item], (a, b) => a * b).Sum(), 4)),
                MinItems = Reviews,
                MaxItems = Reviews,
            };
    }

    private static string Name(int item) => $"g{item}";

    private static IEnumerable<Item> Items(int count, int copies) =>
        Enumerable.Range(0, count).Select(item => new Item(Name(item)) { Copies = copies });
}
