using Evenhand.Paper;

namespace Evenhand.Tests.Paper;

public class TransformationGraphTests
{
    [Fact]
    public void Trading_along_a_decomposition_turns_one_allocation_into_the_other() => Cases.ForSeeds(500, random =>
        {
            (Case drawn, TransformationGraph graph) = Draw(random, 14);
            Allocation now = graph.From;
            foreach (BalancingPath path in graph.Decompose())
            {
                Allocation next = path.Trade(now);
                Assert.All(drawn.EachAgent.Where(agent => path.IsCycle || (agent != path.From && agent != path.To)), agent =>
                    Assert.Equal(now.ValueOf(agent), next.ValueOf(agent))
                );
                now = next;
            }
            Assert.Equal(drawn.EachAgent.Select(graph.To.ItemsOf), drawn.EachAgent.Select(now.ItemsOf));
        });

    [Fact]
    public void The_lazy_search_finds_exactly_the_balancing_paths() => Cases.ForSeeds(300, random =>
        {
            (Case drawn, TransformationGraph graph) = Draw(random, 9);
            List<Transfer[]> all = [.. graph.Edges.Select(edge => new[] { edge })];
            for (int i = 0; i < all.Count; i++)
            {
                Transfer[] path = all[i];
                int at = path[^1].To;
                all.AddRange(
                    graph
                        .Edges.Where(edge =>
                            at != path[0].From
                            && edge.From == at
                            && drawn.Values[at][edge.Item] == drawn.Values[at][path[^1].Item]
                            && path.All(passed => passed.To != edge.To)
                        )
                        .Select(edge => (Transfer[])[.. path, edge])
                );
            }
            foreach (PathKind kind in Enum.GetValues<PathKind>())
            {
                IEnumerable<Transfer[]> expected = all.Where(path =>
                    path[^1].To == 0 && $"{kind}" == Letter(path[0].From, path[0].Item) + Letter(0, path[^1].Item)
                );
                Assert.Equal(
                    expected.Select(Key).Order(),
                    graph.BalancingPaths(to: 0, kind: kind).Select(path => Key(path.Transfers)).Order()
                );
            }
            Assert.Equal(all.Count, graph.BalancingPaths().Count());

            string Letter(int agent, int item) => drawn.Wants[agent][item] ? "B" : "S";
            static string Key(IEnumerable<Transfer> path) => string.Join(' ', path.Select(edge => edge.Item));
        });

    [Fact]
    public void The_first_of_exponentially_many_paths_comes_at_once()
    {
        const int Steps = 100;
        Instance instance = Instance.Create(
            Enumerable.Range(0, 2 * Steps).Select(item => new Item($"{item}")),
            Enumerable.Range(0, Steps + 1).Select(agent => new Agent($"{agent}"))
        );
        Allocation Shifted(int by) =>
            Allocation.Create(
                instance,
                Enumerable.Range(-by, Steps + 1).Select(step => step is < 0 or Steps ? [] : new[] { 2 * step, 2 * step + 1 })
            );
        Assert.Equal(Steps, new TransformationGraph(Shifted(0), Shifted(1)).BalancingPaths(from: 0, to: Steps).First().Transfers.Count);
    }

    private static (Case, TransformationGraph) Draw(Random random, int mostItems)
    {
        Case drawn = Cases.Ticks(random, Cases.OtherRatios, mostAgents: 5, mostItems: mostItems);
        return (drawn, new TransformationGraph(Scatter(), Scatter()));

        Allocation Scatter()
        {
            ILookup<int, int> bundles = drawn.EachItem.ToLookup(_ => random.Next(drawn.Agents));
            return Allocation.Create(drawn.Instance, drawn.EachAgent.Select(agent => bundles[agent]));
        }
    }
}
