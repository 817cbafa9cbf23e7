using Evenhand.Exact.Bundles;
using Evenhand.Exact.Burdens;
using Evenhand.Exact.Counts;
using Evenhand.Exact.Solvers;
using Evenhand.Pairs;
using Evenhand.Running;
using Evenhand.Search;
using Evenhand.Solving;

namespace Evenhand.Exact;

/// <summary>The methods that join the opening ones while a gap remains, in the order in which they first get a turn.</summary>
internal static class ExactMethods
{
    private const long FirstPairSearch = 10000 * Deadline.Millisecond;

    public static IEnumerable<Func<Subsolver>> On(Engine engine) =>
        [
            () => CountRelaxation.Method(engine),
            () => new BurdenSearch(),
            () => new ThresholdSearch(),
            .. CountSearch.Methods(engine),
            () => new ColumnGeneration(engine),
            () => new PairSearch(engine, FirstPairSearch, Methods.NeedsPairs),
            () => new SimulatedAnnealing(firstTurn: 2, (incumbent, _) => Methods.NeedsPairs(incumbent)),
            () => new NeighbourhoodSearch(engine, Methods.NeedsPairs),
        ];
}
