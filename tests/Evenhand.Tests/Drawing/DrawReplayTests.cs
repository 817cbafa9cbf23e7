using Evenhand.Checking;
using Evenhand.Drawing;

namespace Evenhand.Tests.Drawing;

/// <summary>Draws held against naive replays, which ask enumeration or a plain matching whether a pick leaves the rules meetable.</summary>
public class DrawReplayTests
{
    [Fact]
    public void A_draw_is_its_naive_replay_under_any_rules() => Cases.ForSeeds(1500, random =>
        {
            var drawn = new RuledCase(random);
            if (drawn.Lawful.Count == 0)
                Assert.Throws<UnmeetableRulesException>(() => Draw(drawn.ToInstance(), 0));
            else
                AssertReplayed(drawn, Draw(drawn.ToInstance(), random.Next()), drawn.Lawful);
        });

    [Fact]
    public void Even_loads_are_hard_just_where_their_bands_can_be_met() => Cases.ForSeeds(400, random =>
        {
            var drawn = new RuledCase(random);
            if (drawn.Lawful.Count == 0)
                return;
            Result result = Draw(drawn.ToInstance(evenLoads: true), random.Next());
            Band[] bands = result.Derived.Loads;
            Assert.Equal(bands.Length == 0, result.Notes.Any(note => note.Contains("loads even", StringComparison.Ordinal)));
            Result best = FastSolver.Solve(result.Allocation.Instance);
            if (
                !drawn.Spare
                && best.Derived.LoadsDistance == 0
                && best.Allocation.Bundles.Edges == best.Allocation.Instance.Rules.TotalSupply
            )
                Assert.True(RequestCheck.AreAlike(best.Derived, result.Derived));
            AssertReplayed(drawn, result, drawn.Lawful.FindAll(IsInItsBands));

            bool IsInItsBands(int[] bundles) =>
                bands.All(band =>
                    band.Members.Select(agent => drawn.ItemsOf(bundles[agent]).Sum(item => drawn.Sizes[item]))
                        .All(load => load >= band.Min && load <= band.Max)
                );
        });

    [Fact]
    public void A_larger_draw_with_tight_minimums_is_its_naive_replay() => Cases.ForSeeds(200, random =>
        {
            int[][] ranks =
            [
                .. Enumerable
                    .Range(0, random.Next(8, 20))
                    .Select(_ => Enumerable.Range(0, 7).OrderBy(item => random.Next(item + 3)).ToArray()),
            ];
            int[] chosen = [.. ranks.Select(_ => random.Next(1, 5))];
            int[] barred = [.. chosen.Select(count => random.Next(count, 8))];
            int[] least = [.. ranks.Select(_ => random.Next(3))];
            int[] most = [.. least.Select(count => count + random.Next(3) / 2)];
            int[] fewest = [.. Enumerable.Range(0, 7).Select(_ => random.Next(2 * most.Sum() / 7 + 1))];
            int[] seats = [.. fewest.Select(count => count + random.Next(3))];
            Instance instance = Instance.Create(
                seats.Select((copies, item) => new Item($"g{item}") { Copies = copies, MinCopies = fewest[item] }),
                ranks.Select(
                    (list, agent) =>
                        new Agent($"a{agent}")
                        {
                            Ranks = [.. list[..chosen[agent]].Select(item => new[] { $"g{item}" })],
                            Conflicts = [.. list[barred[agent]..].Select(item => $"g{item}")],
                            MinItems = least[agent],
                            MaxItems = most[agent],
                        }
                )
            );
            HashSet<(int Agent, int Item)> picks = [];
            if (!IsMeetable())
            {
                Assert.Throws<UnmeetableRulesException>(() => Draw(instance, 0));
                return;
            }
            Result result = Draw(instance, random.Next());
            Snake([.. result.Order.Select(name => instance.AgentNames.IndexOf(name))], agent =>
                ranks[agent][..chosen[agent]].Any(item => TryPick(agent, item))
            );
            Assert.Equal(
                picks.Order(),
                result.Allocation.Bundles.Pairs().Where(pair => Array.IndexOf(ranks[pair.Row], pair.Target) < chosen[pair.Row])
            );
            AssertPasses(result);

            bool TryPick(int agent, int item) => picks.Add((agent, item)) && (IsMeetable() || !picks.Remove((agent, item)));

            // Both sides' minimums can be met at once if each side's can (Mendelsohn and Dulmage).
            bool IsMeetable()
            {
                int[] Less(int[] counts, Func<(int Agent, int Item), int> side) =>
                    [.. counts.Select((count, node) => count - picks.Count(pair => side(pair) == node))];
                bool IsOpen(int agent, int item) => Array.IndexOf(ranks[agent], item) < barred[agent] && !picks.Contains((agent, item));
                return CanServe(Less(least, pair => pair.Agent), Less(seats, pair => pair.Item), IsOpen)
                    && CanServe(Less(fewest, pair => pair.Item), Less(most, pair => pair.Agent), (item, agent) => IsOpen(agent, item));
            }
        });

    [Fact]
    public void Keeping_a_draw_changes_nothing_and_after_a_vacancy_nobody_is_worse_off() => Cases.ForSeeds(600, random =>
        {
            var drawn = new RuledCase(random);
            if (drawn.Lawful.Count == 0)
                return;
            int seed = random.Next();
            int[] first = RuledCase.BundlesOf(Draw(drawn.ToInstance(), seed).Allocation);
            Assert.Equal(first, RuledCase.BundlesOf(Draw(drawn.ToInstance(keep: first), seed).Allocation));

            int[] earlier = drawn.Lawful[random.Next(drawn.Lawful.Count)];
            Result result = Draw(drawn.ToInstance(keep: earlier), seed);
            int[] now = RuledCase.BundlesOf(result.Allocation);
            Assert.True(drawn.IsLawful(now));
            AssertPasses(result);
            foreach (int agent in drawn.Flow.EachAgent)
            {
                decimal Worth(int[] bundles) => drawn.ItemsOf(bundles[agent]).Sum(item => Score(drawn, agent, 1 << item));
                Assert.True((earlier[agent] & ~now[agent]) == 0 || Worth(now) > Worth(earlier));
            }
        });

    private static Result Draw(Instance instance, long seed) =>
        DrawSolver.Solve(instance, new SolveOptions { Seed = seed, TimeLimit = TimeSpan.Zero });

    private static void AssertPasses(Result result) =>
        Assert.DoesNotContain(Checker.Check(Claim.Of(result), result), finding => finding.Verdict == Verdict.Failed);

    /// <summary>Everyone gets a turn in every round, until a round passes in which nobody picks.</summary>
    private static void Snake(int[] order, Predicate<int> picks)
    {
        while (Array.FindAll(order, picks).Length > 0)
            Array.Reverse(order);
    }

    private static int[] GroupOf(RuledCase drawn, int agent) => drawn.Together.Contains(agent) ? drawn.Together : [agent];

    private static decimal Score(RuledCase drawn, int agent, int items) =>
        (
            from member in GroupOf(drawn, agent)
            from item in drawn.ItemsOf(items)
            where drawn.Flow.Wants[member][item]
            select drawn.Flow.Ratio is null ? drawn.Flow.Values[member][item] : 1
        ).Sum();

    private static void AssertReplayed(RuledCase drawn, Result result, List<int[]> lawful)
    {
        Instance instance = result.Allocation.Instance;
        int linked = instance.Rules.Stated.Linked.SelectMany(set => set).Sum(item => 1 << item);
        var lots = new Lots(instance, result.Seed.Value);
        int[] sets = [.. drawn.Flow.EachItem.Select(item => (linked >> item & 1) == 1 ? linked : 1 << item).Distinct()];
        int[] picks = [.. drawn.Fixed];
        int[] order = [.. result.Order.Select(name => GroupOf(drawn, instance.AgentNames.IndexOf(name))[0]).Distinct()];
        foreach (int agent in drawn.Flow.EachAgent)
            picks[agent] = sets.Where(set => GroupOf(drawn, agent).Any(member => (drawn.Fixed[member] & set) != 0)).Sum();
        Snake(order, agent => Wishes(agent).Any(set => TryPick(agent, set)));

        int[] bundles = RuledCase.BundlesOf(result.Allocation);
        Assert.True(IsLawful(bundles));
        Assert.True(HoldsThePicks(bundles));
        foreach (int agent in order)
        foreach (int set in sets.Where(set => (bundles[agent] & ~picks[agent] & set) != 0))
            Assert.False(IsLawful([.. bundles.Select((bundle, other) => GroupOf(drawn, agent).Contains(other) ? bundle & ~set : bundle)]));
        Assert.DoesNotContain(result.Notes, note => note.Contains("refused", StringComparison.Ordinal));
        Assert.Equal(Status.Feasible, result.Status);
        Assert.True(instance.Requests.Any || result.UpperBound >= drawn.Optimum.NashWelfare * (1 - 1e-7) || instance.HasWeights);
        AssertPasses(result);

        bool IsLawful(int[] candidate) => lawful.Exists(candidate.SequenceEqual);

        bool HoldsThePicks(int[] candidate) => candidate.Zip(picks).All(pair => (pair.First & pair.Second) == pair.Second);

        IEnumerable<int> Wishes(int agent) =>
            sets.Where(set => (picks[agent] & set) == 0 && Score(drawn, agent, set) > 0)
                .OrderByDescending(set => Score(drawn, agent, set))
                .ThenByDescending(set =>
                    Math.Sign(GroupOf(drawn, agent).Sum(member => drawn.ItemsOf(set).Sum(item => drawn.Leanings[member][item])))
                )
                .ThenBy(set => lots.OfPair(instance.Groups.Of[agent], drawn.ItemsOf(set).First()));

        bool TryPick(int agent, int set)
        {
            if (!lawful.Exists(candidate => HoldsThePicks(candidate) && (candidate[agent] & set) == set))
                return false;
            foreach (int member in GroupOf(drawn, agent))
                picks[member] |= set;
            return true;
        }
    }

    /// <summary>Kuhn's algorithm: whether each node on one side can get as many partners as it needs.</summary>
    private static bool CanServe(int[] needs, int[] room, Func<int, int, bool> isOpen)
    {
        List<int>[] holders = [.. room.Select(_ => new List<int>())];
        return room.All(count => count >= 0)
            && needs.Index().All(need => Enumerable.Range(0, Math.Max(0, need.Item)).All(_ => Serve(need.Index, [])));

        bool Serve(int node, HashSet<int> seen)
        {
            foreach (
                int partner in Enumerable
                    .Range(0, room.Length)
                    .Where(partner => isOpen(node, partner) && !holders[partner].Contains(node) && seen.Add(partner))
            )
            {
                if (
                    holders[partner].Count == room[partner]
                    && !holders[partner].ToArray().Any(other => Serve(other, seen) && holders[partner].Remove(other))
                )
                    continue;
                holders[partner].Add(node);
                return true;
            }
            return false;
        }
    }
}
