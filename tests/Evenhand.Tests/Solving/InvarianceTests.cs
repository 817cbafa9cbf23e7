using Evenhand.Checking;
using Evenhand.Exact;

namespace Evenhand.Tests.Solving;

/// <summary>Changes that cannot move the optimum, on instances too large to enumerate.</summary>
public class InvarianceTests
{
    [Fact]
    public void Seeds_and_the_order_of_the_input_leave_the_optimum_alone() => Cases.ForSeeds(25, random =>
        {
            (Item[] items, Agent[] agents) = Draw(random);
            Result plain = Solve(items, agents);
            AssertSameOptimum(plain, Solve(items, agents, random.Next()));
            random.Shuffle(items);
            random.Shuffle(agents);
            AssertSameOptimum(plain, Solve(items, agents));
        });

    [Fact]
    public void Scaling_all_weights_changes_no_allocation_status_or_bound() => Cases.ForSeeds(25, random =>
        {
            (Item[] items, Agent[] agents) = Draw(random);
            decimal factor = random.GetItems([0.000001m, 0.0003m, 7, 1000, 300_000], 1)[0];
            Result plain = Solve(items, agents);
            Result scaled = Solve(items, [.. agents.Select(agent => Copy(agent, weight: factor))]);
            Assert.Equal(plain.Allocation.Bundles.Targets, scaled.Allocation.Bundles.Targets);
            Assert.Equal(plain.Allocation.Bundles.Start, scaled.Allocation.Bundles.Start);
            Assert.Equal(plain.Proof, scaled.Proof);
            Assert.Equal(plain.UpperBound, scaled.UpperBound, 1e-12 * plain.UpperBound);
        });

    [Fact]
    public void Scaling_one_person_where_all_are_served_only_shifts_the_optimum() => Cases.ForSeeds(25, random =>
        {
            (Item[] items, Agent[] agents) = Draw(random, everyoneIsServed: true);
            decimal factor = Cases.Power(random.Next(-9, 10));
            Result plain = Solve(items, agents);
            Assert.Equal(agents.Length, plain.Allocation.AgentsWithValue);
            agents[0] = Copy(agents[0], values: factor);
            AssertSameOptimum(plain, Solve(items, agents), (double)agents[0].Weight * Math.Log((double)factor));
        });

    private static void AssertSameOptimum(Result one, Result other, double shift = 0)
    {
        Assert.Equal(one.Allocation.AgentsWithValue, other.Allocation.AgentsWithValue);
        Assert.Equal(one.Allocation.LogProduct + shift, other.Allocation.LogProduct, 4e-8);
    }

    private static Result Solve(Item[] items, Agent[] agents, long? seed = null)
    {
        Result result = ExactSolver.Solve(
            Instance.Create(items, agents),
            new SolveOptions { Seed = seed, TimeLimit = TimeSpan.FromMinutes(2) }
        );
        Assert.Equal(Status.Optimal, result.Status);
        Assert.DoesNotContain(Checker.Check(Claim.Of(result)), finding => finding.Verdict == Verdict.Failed);
        return result;
    }

    /// <summary>Sparse points, some of them widely spread, under maximums and conflicts.</summary>
    private static (Item[], Agent[]) Draw(Random random, bool everyoneIsServed = false)
    {
        int people = random.Next(20, 41);
        Item[] items = [.. Enumerable.Range(0, people + random.Next(people)).Select(item => new Item($"g{item}"))];
        int orders = random.GetItems([0, 0, 8], 1)[0];
        return (items, [.. Enumerable.Range(0, people).Select(Person)]);

        Agent Person(int agent)
        {
            string[] wanted = [.. items.Where((_, item) => item == agent || random.Next(items.Length) < 3).Select(item => item.Name)];
            bool valuesNothing = !everyoneIsServed && random.Next(5) == 0;
            return new Agent($"a{agent}")
            {
                Values = wanted
                    .Where(_ => !valuesNothing)
                    .ToDictionary(name => name, _ => random.Next(1, 10) * Cases.Power(random.Next(orders + 1))),
                Conflicts = [.. items.Select(item => item.Name).Except(wanted).Where(_ => random.Next(everyoneIsServed ? 10 : 3) == 0)],
                MaxItems = random.Next(3) == 0 ? null : random.Next(1, 4),
                Weight = random.Next(1, 4),
            };
        }
    }

    private static Agent Copy(Agent agent, decimal weight = 1, decimal values = 1) =>
        new(agent.Name)
        {
            Values = agent.Values.ToDictionary(value => value.Key, value => value.Value * values),
            Conflicts = agent.Conflicts,
            MaxItems = agent.MaxItems,
            Weight = agent.Weight * weight,
        };
}
