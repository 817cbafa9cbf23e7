using Evenhand.Exact.Programs;
using Evenhand.Pricing;
using Evenhand.Solving;

namespace Evenhand.Exact.Secants;

/// <summary>
/// The exact search where only wishes have value. A binary stands for each wish, and lines above the logarithm bound each
/// agent's term. Prices rule out wishes and values that no better answer can have. Lines are added lazily, at the values
/// that a solution takes, until the model's optimum is a true one.
/// </summary>
internal sealed class SecantModel
{
    private const int LinesInAll = 20_000;
    private const double RowScale = 1000;

    // Prices have done the presolving, and on these models branching is cheaper than cuts and sub-searches.
    private const string Settings =
        "separating/maxrounds = 0\nseparating/maxroundsroot = 3\npresolving/maxrounds = 0\npresolving/maxrestarts = 0\nheuristics/alns/freq = -1\nheuristics/rins/freq = -1\nheuristics/rens/freq = -1\n";

    private readonly Standing _standing;
    private readonly Engine _engine;
    private readonly Instance _instance;
    private readonly LogLines?[] _lines;
    private readonly double[] _paces;
    private readonly bool _allServed;

    public SecantModel(Standing standing, Engine engine)
    {
        (_standing, _engine, _instance) = (standing, engine, standing.Instance);
        engine.RequireRoom(Assignment.Size(_instance, spellOutOthers: false));
        (_lines, _paces, _allServed) = (
            new LogLines?[_instance.AgentCount],
            new double[_instance.AgentCount],
            standing.MostServed == _instance.AgentCount
        );
        GeneralBound? bound =
            _allServed && _instance.Valuation.Ratio is null ? new GeneralBound(_instance, standing.Certificate.Prices) : null;
        for (int agent = 0; agent < _lines.Length && !standing.Deadline.HasPassed; agent++)
        {
            if (_instance.Wishes.Degree(agent) == 0)
                continue;
            _paces[agent] = bound?.BestServed(agent).Pace ?? 0;
            _lines[agent] = new LogLines(
                _instance,
                agent,
                standing.Best.ValueOf(agent),
                _paces[agent],
                PriceGap,
                Math.Clamp(LinesInAll / _lines.Length, 8, 100)
            );
        }
    }

    /// <summary>A choice that takes more than this off the price bound is in no better answer.</summary>
    private double PriceGap => _standing.Certificate.Bound(_standing.MostServed) - _standing.Best.LogProduct + Score.Tolerance;

    public void Run()
    {
        _standing.Begin("searching the secant model");
        bool spellOutOthers = false;
        while (_standing.IsOpen)
        {
            _engine.RequireRoom(Assignment.Size(_instance, spellOutOthers));
            var program = new IntegerProgram(_standing.Deadline);
            var assignment = new Assignment(program, _standing, wholeFlows: true, spellOutOthers, WishesWorthKeeping());
            double offset = AddTerms(program, assignment);
            Outcome outcome = _engine.Solve(program, _standing.Deadline, Settings);
            if (outcome.Values is null)
                break;

            bool placed = assignment.Offer(outcome),
                refined = false;
            for (int agent = 0; agent < _lines.Length; agent++)
                refined |=
                    _lines[agent]
                        ?.Touch(
                            assignment
                                .WishesOf(agent)
                                .Sum(wish => outcome.Whole(wish.Variable) * _instance.Valuation.OfWish(agent, wish.Edge))
                        ) == true;

            // With a line at each of its values, the solution's own logProduct is the model's optimum, free of rounding.
            bool exact = outcome.Finished && placed && !refined;
            _standing.OfferSearchBound(exact ? _standing.Best.LogProduct : offset + outcome.Bound + Score.Tolerance / 2);
            spellOutOthers |= !placed;
        }
        if (_standing.IsOpen)
            throw new SearchAbandonedException(
                "The integer solver gave up, most likely because the values span too many orders of magnitude."
            );
    }

    /// <summary>Without limits, taking a wish costs an agent at least what it lies below nothing, or below the agent's best wish if that is lower.</summary>
    private Func<int, int, bool>? WishesWorthKeeping()
    {
        if (_instance.Rules.HasLimits || _paces.Contains(0))
            return null;
        double gap = PriceGap;
        double[] baselines =
        [
            .. _paces.Select(
                (_, agent) =>
                    Math.Min(
                        0,
                        Enumerable.Range(_instance.Wishes.Start[agent], _instance.Wishes.Degree(agent)).Max(edge => Net(agent, edge))
                    )
            ),
        ];
        return (agent, edge) => baselines[agent] - Net(agent, edge) <= gap;

        double Net(int agent, int edge) =>
            _paces[agent] * (double)_instance.Valuation.OfWish(agent, edge) - _standing.Certificate.Prices[_instance.Wishes.Targets[edge]];
    }

    /// <summary>Values are measured against a typical one, which keeps all numbers near 1. Returns what that takes off the objective.</summary>
    private double AddTerms(IntegerProgram program, Assignment assignment)
    {
        IntegerProgram.Row served = program.Equal(_standing.MostServed);
        double offset = 0;
        for (int agent = 0; agent < _lines.Length; agent++)
        {
            if (_lines[agent] is not { } lines)
                continue;
            double weight = _instance.Weights[agent],
                typical = lines.Typical,
                own = (double)_standing.Best.ValueOf(agent) / typical;
            offset += _allServed ? weight * Math.Log(typical) : 0;
            int isServed = program.Add(_allServed ? 1 : 0, 1, whole: true, _allServed ? 0 : weight * Math.Log(typical));
            int value = program.Add(_allServed ? lines.Lowest / typical : 0, lines.Highest / typical, whole: false);
            int log = program.Add(
                Math.Min(0, Math.Log(lines.Lowest / typical)) - 1,
                Math.Max(0, Math.Log(lines.Highest / typical)) + 1,
                whole: false,
                weight
            );
            (program.Hints[isServed], program.Hints[value], program.Hints[log]) = (Math.Sign(own), own, own > 0 ? Math.Log(own) : 0);
            served.Plus(isServed);

            IntegerProgram.Row sum = program.Equal(0).Plus(value, -RowScale),
                needsAWish = program.AtMost(0).Plus(isServed);

            // In units of the least value, a + b ≤ 2ab. The row that follows is exact for one item, and so carries the
            // search where many agents get just one.
            double least = lines.Least,
                first = Math.Log(least / typical);
            IntegerProgram.Row product = program.AtMost(0).Plus(log).Plus(isServed, Math.Log(2) - first);
            foreach ((int edge, int wish) in assignment.WishesOf(agent))
            {
                double worth = (double)_instance.Valuation.OfWish(agent, edge);
                sum.Plus(wish, RowScale * worth / typical);
                needsAWish.Plus(wish, -1);
                product.Plus(wish, -Math.Log(2 * worth / least));
            }
            foreach ((double height, double slope) in lines.Lines())
                program.AtMost(0).Plus(log, RowScale).Plus(value, -RowScale * slope).Plus(isServed, -RowScale * height);
        }
        return offset;
    }
}
