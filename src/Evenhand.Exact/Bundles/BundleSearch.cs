using Evenhand.Bundles;
using Evenhand.Exact.Solvers;
using Evenhand.Pricing;
using Evenhand.Programs;
using Evenhand.Results;

namespace Evenhand.Exact.Bundles;

/// <summary>
/// The exact search for everything beyond the paper. In ever longer rounds, a linear program betters the prices, negotiation
/// betters the answer, and an integer program chooses among the bundles whose regret is within a limit. Any allocation that it
/// leaves out lies more than that limit below the price bound, so once the limit reaches the gap, its optimum is a proof.
/// </summary>
internal sealed class BundleSearch(Standing standing, Engine engine)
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
    private readonly bool _hasLongBundles = standing.Best.Bundles.Edges >= LongBundle * standing.Instance.AgentCount;
    private double _settledLimit;
    private int _seed;

    private enum Ending
    {
        GoesOn,
        Exhausted,

        /// <summary>The economy is a relaxation, and its best answer could not be completed without loss.</summary>
        NeedsFullerEconomy,
    }

    public void Run()
    {
        Economy? economy = standing.Survey?.Economy ?? Economies.First(standing);
        while (economy is not null && standing.IsOpen)
            economy = Search(Economies.Survey(standing, economy)) == Ending.NeedsFullerEconomy ? Economies.Fuller(standing, economy) : null;
        if (standing.IsOpen)
            throw new SearchAbandonedException("The search found nothing better, but could not carry a proof through.");
    }

    private Ending Search(Survey survey)
    {
        engine.RequireRoom(survey.Economy.Rows.Length + 2L * standing.Best.Bundles.Edges + 8L * survey.Economy.Choosers.Length);
        standing.Begin("pricing by linear programs");
        if (_hasLongBundles)
        {
            using var flows = new Master(standing, engine, survey, isCompact: true);
            flows.Run(WorkForPrices);
            flows.Settle(engine);
            survey = flows.Best;
        }
        if (!standing.IsOpen)
            return Ending.GoesOn;

        using var columns = new Master(standing, engine, survey, isCompact: false);
        _settledLimit = 0;
        Ending ending = Ending.GoesOn;
        for (int effort = 1; standing.IsOpen && ending == Ending.GoesOn; effort = Math.Min(Growth * effort, LastEffort))
        {
            Improve(columns, effort);
            if (standing.IsOpen)
                ending = Choose(columns.Best, effort);
        }
        return ending;
    }

    /// <summary>Prices and negotiation take turns for as long as the gap falls fast. With long bundles the integer program is slow, so they get longer.</summary>
    private void Improve(Master columns, int effort)
    {
        const int MostPasses = 6;
        int vainPasses = 0;
        for (int pass = 0; pass < MostPasses && vainPasses < (_hasLongBundles ? 4 : Math.Min(effort, 3)) && standing.IsOpen; pass++)
        {
            double gap = standing.LogGap;
            columns.Run(_hasLongBundles ? WorkForPrices / 20 : WorkForPrices);
            if (standing.IsOpen)
                Bargaining.Negotiate(standing, columns.Best, _seed++, (_hasLongBundles ? 5 : 2) * effort);
            vainPasses += standing.LogGap > 0.9 * gap ? 1 : 0;
        }
    }

    private Ending Choose(Survey survey, int effort)
    {
        standing.Begin("searching among near-best bundles");
        double gap = survey.Bound - standing.Best.LogProduct + Tolerance.Proof / 2;
        Candidates candidates = Widest(survey, gap, effort * (FirstColumns + 2L * survey.Economy.Choosers.Length));
        engine.RequireRoom(candidates.Size);
        if (!standing.IsOpen)
            return Ending.GoesOn;

        var whole = new WholeModel(standing, candidates, _curves);
        Outcome outcome = engine.Solve(
            whole.Model.Program,
            standing.Deadline,
            new Effort((long)FirstNodes * effort * effort, IsPriced: true, candidates.AreAllListed)
        );
        if (outcome.Values is null)
            return effort < LastEffort ? Ending.GoesOn : Ending.Exhausted;

        int[][] bundles = whole.Model.Read(outcome);
        Finishing.Offer(standing, survey.Economy, bundles);
        if (whole.IsWellScaled && standing.Trusts(survey.Certificate))
            standing.OfferSearchBound(Math.Max(whole.Model.Offset + outcome.Bound, survey.Bound - candidates.Limit));
        if (survey.Economy.ToAllocation(bundles).LogProduct > standing.Best.LogProduct + Tolerance.Proof)
            return Ending.NeedsFullerEconomy;
        bool isRefined = whole.Touch(bundles);
        _settledLimit = outcome.Finished ? candidates.Limit : _settledLimit;
        bool isLastWord = outcome.Finished && candidates.Limit >= gap && !isRefined && (candidates.AreAllListed || effort == LastEffort);
        return isLastWord ? Ending.Exhausted : Ending.GoesOn;
    }

    /// <summary>
    /// The candidates for the widest limit, up to the gap, at which all can be listed within a budget. Where ties make too many at
    /// any limit worth trying, or bundles are long, those who have many are spelt out instead.
    /// </summary>
    private Candidates Widest(Survey survey, double gap, long budget)
    {
        Economy economy = survey.Economy;
        double least = Math.Max(_settledLimit / Narrowing / Narrowing, gap / 300);
        for (double limit = gap; ; limit *= Narrowing)
        {
            var candidates = new Candidates(survey, limit, ShareOfBudget, standing.Deadline);
            if ((candidates.Size <= budget && (candidates.AreAllListed || _hasLongBundles)) || standing.Deadline.HasPassed)
                return candidates;
            if (limit < least)
                return candidates.AreAllListed
                    ? candidates
                    : new Candidates(survey, Math.Min(gap, Math.Max(gap / 8, 8 * _settledLimit)), _ => ListedBesideTies, standing.Deadline);
        }

        // Bundles are spread unevenly, so one kind may have several times its share.
        int ShareOfBudget(int kind) =>
            (int)Math.Min(MostListedForAKind, ListedBesideTies + 8 * budget * economy.Kinds[kind].Length / economy.Choosers.Length);
    }
}
