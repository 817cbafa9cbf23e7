using Evenhand.Bundles;
using Evenhand.Pairs;
using Evenhand.Programs;
using Evenhand.Running;
using Evenhand.Search;
using Evenhand.TwoValue;

namespace Evenhand.Solving;

/// <summary>The methods that need no native code, in the order in which they first get a turn.</summary>
internal static class Methods
{
    // In logProduct for each unit of weight, which is about a share of the Nash welfare.
    private const double WideGap = 0.005;
    private const double VeryWideGap = 0.05;

    private const string FirstAnswer = "first answer";
    private const string Pricing = "finding prices";

    /// <summary>They give a first answer and a true bound. Each runs once, and again only for better losses.</summary>
    public static IEnumerable<Func<Subsolver>> Opening =>
        [
            Ceilings.Method,
            () => new SingleRun("the paper's algorithm", FirstAnswer, IsThePapers, TwoValueMethod.Run) { Occasion = SingleRun.Once },
            () =>
                new SingleRun("auction", FirstAnswer, incumbent => Bundles.Opening.DealsFor(incumbent.Instance), Bundles.Opening.Deal)
                {
                    Occasion = SingleRun.Once,
                },
            () =>
                new SingleRun("flow relaxation", FirstAnswer, FlowRelaxation.Applies, FlowRelaxation.Run, knowsLevels: true)
                {
                    Occasion = SingleRun.Once,
                },
            () =>
                new SingleRun(
                    "assignment",
                    "matching people to items",
                    incumbent => incumbent.Lagrangian is not null && AssignmentMethod.Applies(incumbent),
                    AssignmentMethod.Run
                ),
            () => LevelFlow.Method(IsAFlow),
            () =>
                new SimulatedAnnealing(firstTurn: 0, (incumbent, turn) =>
                    turn == 0
                    && (!incumbent.Levels.AreMet || (incumbent.IsOpen && incumbent.Instance.Requests.Any && NeedsPairs(incumbent)))
                ),
            () => LevelFlow.Method(incumbent => !IsAFlow(incumbent)),
            () =>
                new PairSearch(PlainSearch.Solver, 20 * Deadline.Millisecond, incumbent =>
                    !incumbent.Levels.AreMet && PlainSearch.Suits(incumbent.Instance)
                )
                {
                    MayRunOut = 1,
                },
            () => new SingleRun("Lagrangian bound", Pricing, NeedsBundlePrices, Bundles.Opening.Price),
            () => new SingleRun("local search", "moving items between people", MayHaveIgnoredWishes, Annealer.Polish, knowsLevels: true),
        ];

    /// <summary>They better the prices and the answer by turns, which often meet.</summary>
    public static IEnumerable<Func<Subsolver>> ByPrices =>
        [
            () =>
                new SingleRun("entropic smoothing", Pricing, NeedsSmoothing, incumbent =>
                    EntropicSmoothing.Run(incumbent, incumbent.Lagrangian!)
                ),
            () => new LagrangianHeuristic(),
        ];

    /// <summary>All that follows the opening without a solver. Ever longer turns go on for as long as there is no answer.</summary>
    public static IEnumerable<Func<Subsolver>> Fast =>
        [
            () => new ThresholdSearch(),
            .. ByPrices,
            () =>
                new SimulatedAnnealing(firstTurn: 1, (incumbent, turn) => !incumbent.HasAnswer || (turn == 1 && IsFarOff(incumbent)))
                {
                    NeverRests = true,
                },
            () =>
                new PairSearch(PlainSearch.Solver, 100 * Deadline.Millisecond, incumbent =>
                    !incumbent.HasAnswer && PlainSearch.Suits(incumbent.Instance)
                ),
        ];

    /// <summary>Whether prices on bundles alone may not settle it: rules tie people together, or a level is open, or no plain rules say all that a level asks.</summary>
    public static bool NeedsPairs(Incumbent incumbent) =>
        !incumbent.Levels.AreMet
        || !incumbent.Restricted.Rules.IsFlowButForSpare
        || !LevelsAreCaptured(incumbent)
        || (incumbent.Instance.Rules.Spare && incumbent.Instance.Requests.Any);

    private static bool IsFarOff(Incumbent incumbent) =>
        NeedsPairs(incumbent) && (!incumbent.Levels.AreMet || incumbent.LogGap > WideGap * incumbent.Best.Score.ServedWeight);

    /// <summary>A method that settles a level knows no wishes, and the time may end before one that does has caught up.</summary>
    private static bool MayHaveIgnoredWishes(Incumbent incumbent) =>
        incumbent is { HasAnswer: true, IsOpen: true }
        && NeedsPairs(incumbent)
        && incumbent.LogGap > VeryWideGap * incumbent.Best.Score.ServedWeight;

    private static bool LevelsAreCaptured(Incumbent incumbent) =>
        incumbent.Objective.Levels.Zip(incumbent.Levels.Losses ?? []).All(level => level.First.IsCapturedAt(level.Second));

    private static bool IsAFlow(Incumbent incumbent) =>
        incumbent.Instance is { Rules.IsFlowButForSpare: true, Rules.Stated.Sizes: null, Requests: { Soft: [], Even: [] } };

    private static bool IsThePapers(Incumbent incumbent) =>
        incumbent.Instance is { Valuation.Ratio: not null, Rules.HasFurtherRules: false };

    private static bool NeedsBundlePrices(Incumbent incumbent) =>
        incumbent is { HasAnswer: true, Lagrangian: null, IsOpen: true }
        && !(incumbent.HasPrices && IsThePapers(incumbent) && incumbent.Instance.Valuation.OthersCount);

    private static bool NeedsSmoothing(Incumbent incumbent) =>
        incumbent is { IsOpen: true, Lagrangian: { } lagrangian } && EntropicSmoothing.Suits(lagrangian);
}
