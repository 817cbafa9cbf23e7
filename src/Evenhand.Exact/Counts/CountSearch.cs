using System.Runtime.CompilerServices;
using Evenhand.Exact.Solvers;
using Evenhand.Search;

namespace Evenhand.Exact.Counts;

/// <summary>The methods for two positive values under the flow rules, cheapest first, and the trades that they share.</summary>
internal sealed class CountSearch
{
    private const int FirstSweeps = 32;
    private const long CheapVisits = 2_000_000;
    private const int TriesOfBeliefs = 4;
    private const string Trading = "trading along paths";
    private const string Propagation = "belief propagation";

    private static readonly ConditionalWeakTable<Incumbent, CountSearch> Searches = [];

    private readonly Incumbent _incumbent;
    private readonly PathTrades _trades;
    private int _sweeps = FirstSweeps;

    private CountSearch(Incumbent incumbent)
    {
        _incumbent = incumbent;
        _trades = new PathTrades(incumbent);
    }

    private long Agents => _incumbent.Instance.AgentCount;

    public static IEnumerable<Func<Subsolver>> Methods(Engine engine) =>
        [
            Method("path annealing", Trading, search => search.TradeCheaply()),
            Method("aggregated model", "counting by groups", search => AggregatedModel.Run(search._incumbent, engine)),
            Method(Propagation, "weighing wishes", search => search.Propagate(0, 1)),
            Method("branching on counts", "branching on tallies", search =>
                search.IfCountsFit(() => AggregateBranching.Run(search._incumbent, engine))
            ),
            Method(Propagation, "weighing wishes", search => search.Propagate(1, TriesOfBeliefs)),
            Method("path annealing", Trading, search => search.TradeOn()),
            Method("count model", "searching the count model", search => search.SolveCountModel(engine)),
        ];

    private static Func<Subsolver> Method(string name, string activity, Action<CountSearch> run) =>
        () => new SingleRun(name, activity, Applies, incumbent => run(Searches.GetValue(incumbent, key => new CountSearch(key))));

    private static bool Applies(Incumbent incumbent) =>
        incumbent
            is {
                HasPrices: true,
                IsOpen: true,
                Levels.AreMet: true,
                Instance: { Valuation.OthersCount: true, Rules.HasFurtherRules: false }
            };

    private void IfCountsFit(Action run)
    {
        if (_incumbent.IsOpen && _trades.CountsFit)
            run();
    }

    private void Propagate(int firstSeed, int endOfSeeds)
    {
        for (int seed = firstSeed; seed < endOfSeeds; seed++)
            IfCountsFit(() => BeliefPropagation.Run(_incumbent, seed));
    }

    private void TradeCheaply()
    {
        for (; _incumbent.IsOpen && _trades.CountsFit && _sweeps <= 200 * Agents && _sweeps * Agents <= CheapVisits; _sweeps *= 3)
            _trades.Anneal(_sweeps);
    }

    /// <summary>
    /// The count model proves soonest from an optimal answer, and a large one is out of reach. So trading goes on, in ever
    /// longer rounds, until one no longer helps and the count model has become the cheaper try.
    /// </summary>
    private void TradeOn()
    {
        for (
            bool helping = true;
            _incumbent.IsOpen && _sweeps < 1 << 28 && (helping || (_trades.CountsFit && _sweeps <= 8 * Agents));
            _sweeps *= 3
        )
        {
            double gap = _incumbent.LogGap;
            _trades.Anneal(_sweeps);
            helping = _incumbent.LogGap < 0.9 * gap;
        }
    }

    private void SolveCountModel(Engine engine)
    {
        Instance instance = _incumbent.Instance;
        if (_incumbent.IsOpen)
            CountModel.Run(
                _incumbent,
                engine,
                spellOutOthers: !_trades.CountsFit && Assignment.Size(instance, true) < 10 * Assignment.Size(instance, false)
            );
    }
}
