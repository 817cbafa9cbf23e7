using Evenhand.Diagnosis;
using Evenhand.Drawing;
using Evenhand.Levels;
using Evenhand.Pairs;
using Evenhand.Programs;
using Evenhand.Running;
using Evenhand.Search;

namespace Evenhand;

/// <summary>
/// Divides by a draw: a random serial dictatorship. The order goes by priority and then by lot, with weights as tickets. In turn,
/// each takes their best wish that leaves the hard rules meetable, and further rounds go back and forth. What the minimums still
/// need is placed by lot. It uses no native code, and the same instance and seed give the same draw.
/// </summary>
public static class DrawSolver
{
    private const int Seeds = 1_000_000_000;

    /// <summary>Draws. Without a seed in the options it chooses one, which the result states. The result is never called optimal.</summary>
    /// <exception cref="InvalidInputException">The instance has costs, or money by values, and so no wishes.</exception>
    /// <exception cref="UnmeetableRulesException">No allocation obeys every rule.</exception>
    /// <exception cref="NoAnswerYetException">The time limit or the token ended the draw before it was finished.</exception>
    public static Result Solve(Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        RequireWishes(instance);
        var deadline = new Deadline(options?.TimeLimit ?? SolveOptions.DefaultTimeLimit, cancellationToken);
        long? givenSeed = options?.Seed ?? instance.DrawTerms.EarlierSeed;
        var lots = new Lots(instance, givenSeed ?? Random.Shared.Next(Seeds));
        int[] order = lots.Order();
        var wishes = new RankedWishes(instance, lots);
        (Lookahead lookahead, DerivedRules bands) = Start(instance, deadline);

        Requests requests = instance.Requests;
        HashSet<int> newcomers = [.. instance.DrawTerms.Newcomers];
        int[] named = requests.Earlier is null
            ? []
            : [.. order.TakeWhile(group => !newcomers.IsSupersetOf(instance.Groups.Members[group]))];
        int displaced = requests.Earlier is null ? 0 : new Vacancies(lookahead, wishes, named).Fill(requests.Earlier);
        Rounds.OfWishes(order.Skip(named.Length), wishes, lookahead);
        int placed = new Minimums(lookahead, wishes, lots).Place(order);

        var allocation = new Allocation(instance, lookahead.Picks.Bundles());
        DrawCost cost = DrawCost.Of(allocation, deadline, cancellationToken);
        var notes = new DrawNotes(placed, displaced, lookahead.Undecided, bands != DerivedRules.None, givenSeed is null);
        string[][] names = Waiting.NamesOfGroups(instance);
        Picks picks = lookahead.Picks.Instance == instance ? lookahead.Picks : Picks.Of(allocation);
        return new Result(allocation, Proof.None, cost.UpperBound)
        {
            Seed = lots.Seed,
            Optimum = cost.Optimum,
            Order = [.. order.SelectMany(group => names[group])],
            WaitingLists = Waiting.Lists(picks, wishes, order, names),
            Derived = bands with { Kept = requests.Earlier?.Pairs().Count(pair => allocation.Bundles.Contains(pair.Row, pair.Target)) },
            Notes = [.. new[] { instance.Caution, cost.Sentence }.OfType<string>(), .. notes.On(allocation)],
        };
    }

    private static void RequireWishes(Instance instance)
    {
        if (instance.Requests.Amounts is { } amounts)
            throw new InvalidInputException(
                amounts.AreCosts
                    ? "in a draw people pick what they wish for, and with costs nobody wishes for anything. Leave out the draw (--method draw), or have people rank the items."
                    : "with money by values, the bids decide who gets what, which leaves nothing to draw. Leave out the draw (--method draw), or go by appraisals (--money appraisal)."
            );
    }

    /// <summary>The bands of even loads are hard rules if they can be met.</summary>
    private static (Lookahead Lookahead, DerivedRules Bands) Start(Instance instance, Deadline deadline)
    {
        Instance even = instance.Asking(instance.Requests.HeededByADraw with { Earlier = null });
        if (instance.Requests.EvenLoads && Bands(even, deadline) is { } bands)
            if (Lookahead.Start(bands.ApplyTo(even), deadline, insists: false) is { } banded)
                return (banded, bands);
        return (
            Lookahead.Start(instance, deadline, insists: true)
                ?? throw InfeasibleSubset.Explain(instance, new Feasibility(PlainSearch.Solver, deadline.ForFinishing())),
            DerivedRules.None
        );
    }

    /// <summary>The bands for as many copies as a flow could hand out; null if not even the minimums can be met.</summary>
    private static DerivedRules? Bands(Instance even, Deadline deadline)
    {
        var incumbent = new Incumbent(even.WithUnitWeights(), new SolveOptions(), deadline);
        Ceilings.Run(incumbent);
        deadline.RequireTimeToDraw();
        if (incumbent.IsInfeasible)
            return null;
        Objective objective = incumbent.Objective;
        return objective.Derive([.. incumbent.Levels.Hoped().Select((loss, level) => objective.Levels[level] is Evenness ? 0 : loss)]);
    }
}
