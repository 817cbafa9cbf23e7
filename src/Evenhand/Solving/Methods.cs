using Evenhand.Bundles;
using Evenhand.Diagnosis;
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

    private const string FirstAnswer = "first answer";
    private const string Pricing = "finding prices";

    /// <summary>They give a first answer and a true bound. Each runs once, and again only for better losses.</summary>
    public static IEnumerable<Func<Subsolver>> Opening =>
        [
            Feasibility.Ceilings,
            () => new SingleRun("the paper's algorithm", FirstAnswer, IsThePapers, TwoValueMethod.Run) { Occasion = SingleRun.Once },
            () =>
                new SingleRun("auction", FirstAnswer, standing => Bundles.Opening.DealsFor(standing.Instance), Bundles.Opening.Deal)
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
                    standing => standing.Survey is not null && OneEach.Applies(standing),
                    OneEach.Run
                ),
            () => Feasibility.Flow(standing => standing.Instance is { Rules.IsFlowButForSpare: true, Rules.Terms.Sizes: null }),
            () =>
                new SimulatedAnnealing(firstTurn: 0, (standing, turn) =>
                    turn == 0 && (!standing.Levels.AreMet || (standing.IsOpen && standing.Instance.Requests.Any && NeedsPairs(standing)))
                ),
            () => Feasibility.Flow(standing => standing.Instance is not { Rules.IsFlowButForSpare: true, Rules.Terms.Sizes: null }),
            () =>
                new PairSearch(PlainSearch.Solver, 20 * Deadline.Millisecond, standing =>
                    !standing.Levels.AreMet && PlainSearch.Suits(standing.Instance)
                )
                {
                    MayRunOut = 1,
                },
            () => new SingleRun("Lagrangian bound", Pricing, NeedsBundlePrices, Bundles.Opening.Price),
        ];

    /// <summary>They better the prices and the answer by turns, which often meet.</summary>
    public static IEnumerable<Func<Subsolver>> Lagrangian =>
        [
            () => new SingleRun("entropic smoothing", Pricing, Cools, standing => Cooling.Run(standing, standing.Survey!)),
            () => new Bargaining(),
        ];

    /// <summary>All that follows the opening without a solver. Ever longer turns go on for as long as there is no answer.</summary>
    public static IEnumerable<Func<Subsolver>> Fast =>
        [
            .. Lagrangian,
            () =>
                new SimulatedAnnealing(firstTurn: 1, (standing, turn) => !standing.HasAnswer || (turn == 1 && IsFarOff(standing)))
                {
                    NeverRests = true,
                },
            () =>
                new PairSearch(PlainSearch.Solver, 100 * Deadline.Millisecond, standing =>
                    !standing.HasAnswer && PlainSearch.Suits(standing.Instance)
                ),
        ];

    /// <summary>Whether prices on bundles alone may not settle it: rules tie people together, or a level is open, or bands could not be met.</summary>
    public static bool NeedsPairs(Standing standing) =>
        !standing.Levels.AreMet
        || !standing.Restricted.Rules.IsFlowButForSpare
        || HasLooseBands(standing)
        || (standing.Instance.Rules.Spare && standing.Instance.Requests.Any);

    private static bool IsFarOff(Standing standing) =>
        NeedsPairs(standing) && (!standing.Levels.AreMet || standing.LogGap > WideGap * standing.Best.Score.ServedWeight);

    private static bool HasLooseBands(Standing standing) =>
        standing.Objective.Levels.Where((level, index) => level.IsSquared && standing.Levels.Losses?[index] > 0).Any();

    private static bool IsThePapers(Standing standing) => standing.Instance is { Valuation.Ratio: not null, Rules.HasFurtherRules: false };

    private static bool NeedsBundlePrices(Standing standing) =>
        standing is { HasAnswer: true, Survey: null, IsOpen: true }
        && !(standing.HasPrices && IsThePapers(standing) && standing.Instance.Valuation.OthersCount);

    private static bool Cools(Standing standing) => standing is { IsOpen: true, Survey: { } survey } && Cooling.Suits(survey);
}
