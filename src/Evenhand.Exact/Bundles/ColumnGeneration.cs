using Evenhand.Bundles;
using Evenhand.Exact.Solvers;
using Evenhand.Pricing;
using Evenhand.Programs;
using Evenhand.Search;

namespace Evenhand.Exact.Bundles;

/// <summary>
/// The exact search for everything beyond the paper. In ever longer rounds, a linear program betters the prices, the penalty heuristic
/// betters the answer, and an integer program chooses among the bundles whose reduced cost is within a limit. Any allocation that it
/// leaves out lies more than that limit below the price bound, so once the limit reaches the gap, its optimum is a proof.
/// </summary>
internal sealed class ColumnGeneration(Engine engine) : Resumable
{
    /// <summary>From so many items each, bundles are too many to list, and columns converge slowly.</summary>
    private const double LongBundle = 5;

    private const long WorkForPrices = 1_500_000_000;
    private const int Growth = 3;
    private const int LastEffort = 3000;
    private const int FirstNodes = 200;
    private const int FirstColumns = 2000;
    private const int MostListedForAKind = 200_000;
    private const int ListedBesideTies = 30;
    private const double Narrowing = 0.7;

    private readonly Dictionary<int, LogCurve> _curves = [];
    private bool _hasLongBundles;
    private double _settledLimit;
    private int _seed;

    private enum Ending
    {
        GoesOn,
        Exhausted,

        /// <summary>The decomposition is a relaxation, and its best answer could not be completed without loss.</summary>
        NeedsFullerDecomposition,
    }

    public override string Name => "column generation";

    public override string Activity => "searching among near-best bundles";

    protected override bool CanStart(Incumbent incumbent) => true;

    protected override IEnumerable<Pause> Steps()
    {
        Obstacle = null;
        _hasLongBundles = Incumbent.Best.Bundles.Edges >= LongBundle * Incumbent.Instance.AgentCount;
        for (
            Decomposition? decomposition = Incumbent.Lagrangian?.Decomposition ?? Decompositions.First(Incumbent);
            decomposition is not null && GoesOn;
            decomposition = Decompositions.Fuller(Incumbent, decomposition)
        )
        {
            Lagrangian lagrangian = Decompositions.Lagrangian(Incumbent, decomposition);
            engine.RequireRoom(decomposition.Rows.Length + 2L * Incumbent.Best.Bundles.Edges + 8L * decomposition.Subproblems.Length);
            if (_hasLongBundles)
            {
                using var flows = new RestrictedMaster(Incumbent, engine, lagrangian, isCompact: true);
                foreach (Pause pause in flows.Run(WorkForPrices))
                    yield return pause;
                flows.Settle(engine);
                lagrangian = flows.Best;
            }
            if (!GoesOn)
                yield break;

            using var columns = new RestrictedMaster(Incumbent, engine, lagrangian, isCompact: false);
            _settledLimit = 0;
            Ending ending = Ending.GoesOn;
            for (int effort = 1; GoesOn && ending == Ending.GoesOn; effort = Math.Min(Growth * effort, LastEffort))
            {
                foreach (Pause pause in Improve(columns, effort))
                    yield return pause;
                if (GoesOn)
                    ending = Choose(columns.Best, effort);
                yield return default;
            }
            if (ending != Ending.NeedsFullerDecomposition)
                break;
        }
        Obstacle = GoesOn ? "The search found nothing better, but could not carry a proof through." : null;
    }

    /// <summary>Prices and the penalty heuristic take turns for as long as the gap falls fast. With long bundles the integer program is slow, so they get longer.</summary>
    private IEnumerable<Pause> Improve(RestrictedMaster columns, int effort)
    {
        const int MostPasses = 6;
        int vainPasses = 0;
        for (int pass = 0; pass < MostPasses && vainPasses < (_hasLongBundles ? 4 : Math.Min(effort, 3)) && GoesOn; pass++)
        {
            double gap = Incumbent.LogGap;
            foreach (Pause pause in columns.Run(_hasLongBundles ? WorkForPrices / 20 : WorkForPrices))
                yield return pause;
            if (GoesOn)
                LagrangianHeuristic.Repair(Incumbent, columns.Best, _seed++, (_hasLongBundles ? 5 : 2) * effort);
            vainPasses += Incumbent.LogGap > 0.9 * gap ? 1 : 0;
            yield return default;
        }
    }

    private Ending Choose(Lagrangian lagrangian, int effort)
    {
        double gap = lagrangian.Bound - Incumbent.Best.LogProduct + Tolerance.Proof / 2;
        Candidates candidates = Widest(lagrangian, gap, effort * (FirstColumns + 2L * lagrangian.Decomposition.Subproblems.Length));
        engine.RequireRoom(candidates.Size);
        if (!Incumbent.IsOpen)
            return Ending.GoesOn;

        var whole = new IntegerMaster(Incumbent, candidates, _curves);
        Outcome outcome = engine.Solve(
            whole.Model.Program,
            Incumbent.Deadline,
            new Effort((long)FirstNodes * effort * effort, IsPriced: true, candidates.AreAllListed)
        );
        if (outcome.Values is null)
            return effort < LastEffort ? Ending.GoesOn : Ending.Exhausted;

        int[][] bundles = whole.Model.Read(outcome);
        FlowRepair.Offer(Incumbent, lagrangian.Decomposition, bundles);
        if (GoesOn && whole.IsWellScaled && Incumbent.Trusts(lagrangian.Certificate))
            Incumbent.OfferSearchBound(Math.Max(whole.Model.Offset + outcome.Bound, lagrangian.Bound - candidates.Limit));
        if (lagrangian.Decomposition.ToAllocation(bundles).LogProduct > Incumbent.Best.LogProduct + Tolerance.Proof)
            return Ending.NeedsFullerDecomposition;
        bool isRefined = whole.Touch(bundles);
        _settledLimit = outcome.Finished ? candidates.Limit : _settledLimit;
        bool isLastWord = outcome.Finished && candidates.Limit >= gap && !isRefined && (candidates.AreAllListed || effort == LastEffort);
        return isLastWord ? Ending.Exhausted : Ending.GoesOn;
    }

    /// <summary>
    /// The candidates for the widest limit, up to the gap, at which all can be listed within a budget. Where ties make too many at
    /// any limit worth trying, or bundles are long, those that have many are in compact form instead.
    /// </summary>
    private Candidates Widest(Lagrangian lagrangian, double gap, long budget)
    {
        Decomposition decomposition = lagrangian.Decomposition;
        double least = Math.Max(_settledLimit / Narrowing / Narrowing, gap / 300);
        for (double limit = gap; ; limit *= Narrowing)
        {
            var candidates = new Candidates(lagrangian, limit, ShareOfBudget, Incumbent.Deadline);
            if ((candidates.Size <= budget && (candidates.AreAllListed || _hasLongBundles)) || Incumbent.Deadline.HasPassed)
                return candidates;
            if (limit < least)
                return candidates.AreAllListed
                    ? candidates
                    : new Candidates(
                        lagrangian,
                        Math.Min(gap, Math.Max(gap / 8, 8 * _settledLimit)),
                        _ => ListedBesideTies,
                        Incumbent.Deadline
                    );
        }

        // Bundles are spread unevenly, so one kind may have several times its share.
        int ShareOfBudget(int kind) =>
            (int)
                Math.Min(
                    MostListedForAKind,
                    ListedBesideTies + 8 * budget * decomposition.Kinds[kind].Length / decomposition.Subproblems.Length
                );
    }
}
