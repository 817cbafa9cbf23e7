using Evenhand.Exact;
using Evenhand.Formats;

namespace Evenhand.Tests.Solving;

public class RulesTests
{
    [Fact]
    public void Serves_the_best_set_of_agents()
    {
        Result result = ExactSolver.Solve(Files.Read("name,a,b\nAna,500,500\nBen,500,500\nCleo,1000,0").Instance);
        Assert.Equal((Status.Optimal, 2, 1000), (result.Status, result.Allocation.AgentsWithValue, result.Allocation.ValueOf(2)));
    }

    [Fact]
    public void Names_only_the_group_whose_minimums_clash()
    {
        string[] closed = ["d", "e", "f", "g", "h"];
        Instance instance = Instance.Create(
            [new Item("a") { Copies = 2 }, new Item("b"), new Item("c"), .. closed.Select(name => new Item(name))],
            [
                new Agent("Cleo") { MinItems = 3, Wants = ["a"] },
                new Agent("Ana") { MinItems = 3, Conflicts = closed },
                new Agent("Ben") { MinItems = 3, Conflicts = closed },
            ]
        );
        var refusal = Assert.Throws<UnmeetableRulesException>(() => FastSolver.Solve(instance));
        Assert.Equal(["Ana", "Ben"], refusal.Agents);
        Assert.StartsWith(
            "Ana and Ben must get 3 items each, 6 in all, but only 4 copies are open to them (a, b and c). Lower their minimum",
            refusal.Message
        );
    }

    [Theory]
    [InlineData("name,a\nAna,cannot", 1, null, false, "nobody may take it")]
    [InlineData("name,a\nAna,", 1, null, true, "nobody wants it")]
    [InlineData("name,a\nAna,x", 3, null, false, "only 1 person may take it")]
    [InlineData("name,a,b\nAna,x,", 1, 1, false, "already has the most items allowed")]
    public void Gives_each_leftover_its_cause(string grid, int copies, int? maxItems, bool onlyWanted, string cause)
    {
        Result result = ExactSolver.Solve(
            Files
                .Read(
                    grid,
                    new ReadOptions
                    {
                        Copies = copies,
                        MaxItems = maxItems,
                        OnlyWanted = onlyWanted,
                    }
                )
                .Instance
        );
        Assert.Contains(cause, Assert.Single(result.Unallocated).Reason);
    }

    [Fact]
    public void A_double_weight_is_a_double_share()
    {
        Allocation allocation = ExactSolver
            .Solve(
                Instance.Create(
                    Enumerable.Range(0, 9).Select(item => new Item($"{item}")),
                    [new Agent("Ana") { Weight = 2 }, new Agent("Ben")]
                )
            )
            .Allocation;
        Assert.Equal((6, 3), (allocation.ValueOf(0), allocation.ValueOf(1)));
    }

    [Fact]
    public void Rows_of_two_values_up_to_scale_go_to_the_two_value_solver()
    {
        Result result = FastSolver.Solve(Files.Read("name,a,b,c\nAna,10,5,5\nBen,0.2,0.4,0.2").Instance);
        Assert.Equal(Proof.Theorem, result.Proof);
        Assert.Equal(Math.Log(6), result.Allocation.LogProduct, 1e-12);
    }

    [Fact]
    public void Ticks_and_values_can_be_mixed()
    {
        Instance instance = Instance.Create(
            [new Item("a"), new Item("b"), new Item("c")],
            [
                new Agent("Ana") { Wants = ["a"], Conflicts = ["c"] },
                new Agent("Ben")
                {
                    Values = new Dictionary<string, decimal> { ["a"] = 7, ["b"] = 4 },
                },
            ],
            new TwoValues(3, 2)
        );
        Assert.Equal("a,b,c | Ana a=3 b=2 -c; Ben a=7 b=4", Files.Describe(instance));
    }

    [Fact]
    public void Places_many_copies_without_giving_anyone_two()
    {
        Instance instance = Instance.Create(
            Enumerable.Range(0, 5).Select(item => new Item($"{item}") { Copies = 120 }),
            Enumerable
                .Range(0, 200)
                .Select(agent => new Agent($"a{agent}")
                {
                    Wants = ["0"],
                    Conflicts = [$"{1 + agent % 4}"],
                    MinItems = 3,
                })
        );
        Result result = FastSolver.Solve(instance);
        Assert.Equal((Status.Optimal, 3, 4), (result.Status, result.Fairness.LowestValue, result.Fairness.HighestValue));
        Assert.All(Enumerable.Range(0, 200), agent =>
            Assert.Equal(3, result.Allocation.ItemsOf(agent).Distinct().Count(item => item != 1 + agent % 4))
        );
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 2)]
    [InlineData(2, -1)]
    [InlineData(1e19, 1)]
    [InlineData(1e12, 1e-12)]
    public void Refuses_values_out_of_range(double big, double small) =>
        Assert.Throws<InvalidInputException>(() => new TwoValues((decimal)big, (decimal)small));
}
