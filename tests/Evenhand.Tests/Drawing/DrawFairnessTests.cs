using Evenhand.Drawing;

namespace Evenhand.Tests.Drawing;

/// <summary>What a draw promises to those who take part.</summary>
public class DrawFairnessTests
{
    private static readonly string[] Workshops = ["Clay", "Drums", "Chess"];

    [Fact]
    public void With_one_item_each_no_false_or_short_list_ever_helps()
    {
        string[][] lists = [.. Lists([])];
        foreach ((int seed, int clayPlaces) in new[] { (1, 1), (2, 2) })
        {
            Dictionary<(int, int, int), string[]> outcomes = [];
            int[] all = [.. Enumerable.Range(0, lists.Length)];
            foreach ((int a, int b, int c) in from a in all from b in all from c in all select (a, b, c))
            {
                Instance instance = Instance.Create(
                    Workshops.Select(name => new Item(name) { Copies = name == "Clay" ? clayPlaces : 1 }),
                    new[] { a, b, c }.Select((list, agent) => Ranking($"a{agent}", lists[list]))
                );
                Allocation drawn = Draw(instance, seed).Allocation;
                outcomes[(a, b, c)] = [.. Enumerable.Range(0, 3).Select(agent => drawn.ItemNamesOf(agent).SingleOrDefault())];
            }
            foreach (((int a, int b, int c), string[] honest) in outcomes)
            foreach (int lie in all)
            {
                Assert.True(Place(lists[a], honest[0]) <= Place(lists[a], outcomes[(lie, b, c)][0]));
                Assert.True(Place(lists[b], honest[1]) <= Place(lists[b], outcomes[(a, lie, c)][1]));
                Assert.True(Place(lists[c], honest[2]) <= Place(lists[c], outcomes[(a, b, lie)][2]));
            }
        }

        static int Place(string[] list, string item) => Array.IndexOf(list, item) is >= 0 and int place ? place : int.MaxValue;

        static IEnumerable<string[]> Lists(string[] start) =>
            Workshops.Except(start).SelectMany(item => Lists([.. start, item])).Prepend(start);
    }

    [Fact]
    public void Every_order_is_as_likely_as_drawing_tickets_from_an_urn_makes_it()
    {
        const int Draws = 30_000;
        decimal[] tickets = [1, 1, 2, 3.5m];
        Instance instance = Instance.Create(
            [new Item("Place")],
            tickets.Select((count, agent) => new Agent($"p{agent}") { Weight = count })
        );
        Dictionary<string, int> counts = Enumerable
            .Range(0, Draws)
            .CountBy(seed => string.Concat(new Lots(instance, seed).Order()))
            .ToDictionary();
        Assert.Equal(24, counts.Count);
        foreach ((string order, int count) in counts)
        {
            double[] left = [.. order.Select(digit => (double)tickets[digit - '0'])];
            double odds = left.Select((own, place) => own / left[place..].Sum()).Aggregate((one, other) => one * other);
            Assert.InRange(count - odds * Draws, -4 * Math.Sqrt(odds * Draws), 4 * Math.Sqrt(odds * Draws));
        }
    }

    [Fact]
    public void Priority_is_strict_and_neither_rows_nor_absences_change_the_order() => Cases.ForSeeds(100, random =>
        {
            Agent[] people =
            [
                .. Enumerable
                    .Range(0, 12)
                    .Select(agent => new Agent($"p{agent}")
                    {
                        Wants = [.. Workshops.Where(_ => random.Next(3) == 0)],
                        MinItems = 1,
                        MaxItems = 1,
                        Weight = random.Next(1, 1000),
                        Priority = random.Next(-1, 2),
                    }),
            ];
            Item[] items = [.. Workshops.Select(name => new Item(name) { Copies = 5, MinCopies = 3 })];
            int seed = random.Next();
            Result result = Draw(Instance.Create(items, people), seed);
            decimal[] priorities = [.. result.Order.Select(name => people.Single(agent => agent.Name == name).Priority)];
            Assert.Equal(priorities.OrderDescending(), priorities);
            Assert.Equal(result.Order.Except(["p0"]), Draw(Instance.Create(items, people[1..]), seed).Order);

            random.Shuffle(people);
            random.Shuffle(items);
            Assert.Equal(Pairs(result), Pairs(Draw(Instance.Create(items, people), seed)));

            static IEnumerable<string> Pairs(Result drawn) =>
                drawn.Allocation.Instance.Agents.Select((name, agent) => $"{name} {drawn.Allocation.ItemNamesOf(agent).Single()}").Order();
        });

    /// <summary>A saved draw must replay in every later version.</summary>
    [Fact]
    public void A_seed_keeps_its_order_and_its_placings()
    {
        Instance instance = Instance.Create(
            Workshops.Select(name => new Item(name) { Copies = 2 }),
            "Ada Bram Cora Dirk Émile".Split(' ').Select(name => new Agent(name) { MinItems = 1 })
        );
        Result result = Draw(instance, 2026);
        Assert.Equal(
            "Bram Drums, Dirk Clay, Émile Chess, Ada Drums, Cora Clay",
            string.Join(", ", result.Order.Select(name => $"{name} {result.Allocation.ItemNamesOf(instance.AgentNames.IndexOf(name))[0]}"))
        );
    }

    [Fact]
    public void What_nobody_chose_goes_to_the_willing_first_and_is_spread()
    {
        Instance instance = Instance.Create(
            Enumerable.Range(0, 5).Select(shift => new Item($"s{shift}") { MinCopies = 1 }),
            [new Agent("Ada") { Willing = ["s0"] }, new Agent("Bram"), new Agent("Cora") { Reluctant = ["s0", "s1", "s2", "s3", "s4"] }]
        );
        for (int seed = 0; seed < 10; seed++)
        {
            Allocation drawn = Draw(instance, seed).Allocation;
            Assert.Contains("s0", drawn.ItemNamesOf(0));
            Assert.Equal([3, 2, 0], Enumerable.Range(0, 3).Select(agent => drawn.ItemsOf(agent).Count));
        }
    }

    [Fact]
    public void A_stopped_draw_gives_no_result()
    {
        Instance instance = Instance.Create([new Item("Clay")], [Ranking("Ada", ["Clay"])]);
        Assert.Contains(
            "no result",
            Assert.Throws<NoAnswerYetException>(() => DrawSolver.Solve(instance, null, new CancellationToken(true))).Message
        );
    }

    private static Agent Ranking(string name, string[] list) =>
        new(name) { Ranks = [.. list.Select(item => new[] { item })], MaxItems = 1 };

    private static Result Draw(Instance instance, long seed) =>
        DrawSolver.Solve(instance, new SolveOptions { Seed = seed, TimeLimit = TimeSpan.Zero });
}
