using Evenhand.Exact.Solvers;
using Evenhand.Programs;
using Evenhand.Search;

namespace Evenhand.Exact.Counts;

/// <summary>
/// Branches the count model's relaxation on tallies: how many agents take each pair. Among like agents welfare depends on
/// the tallies alone, so once they are whole the bound is usually the optimum. Few agents are then still split between
/// pairs, and an integer program settles those with the rest held fast.
/// </summary>
internal sealed class AggregateBranching
{
    // The first linear program grows with the square of its size, and takes about a second at half of this.
    private const int MostWishes = 10_000;
    private const int MostNodes = 24;
    private const int MostSplitAgents = 150;
    private const long NodesOfASettling = 200;

    // A tally may leave its range at this many times the gap, so that no branch is infeasible and each has duals.
    private const double Penalty = 100;

    private readonly Incumbent _incumbent;
    private readonly Engine _engine;
    private readonly CountModel _model;
    private readonly IntegerProgram _program;
    private readonly int[] _tallies;

    private AggregateBranching(Incumbent incumbent, Engine engine)
    {
        _incumbent = incumbent;
        _engine = engine;
        var pairs = new CountPairs(incumbent);
        _model = new CountModel(incumbent, engine, pairs, pairs.FullLimit, spellOutOthers: false);
        _program = _model.Program;
        _program.Hints.Clear();
        foreach (CountModel.Choice choice in _model.Choices)
            _program.Variables[choice.Variable] = _program.Variables[choice.Variable] with { Whole = false };
        foreach (IGrouping<int, CountModel.Choice> choices in _model.Choices.GroupBy(choice => choice.Agent))
            AddCuts(choices.Key, choices);
        _tallies = [.. _model.Choices.GroupBy(choice => choice.Pair).Select(AddTally)];
    }

    public static void Run(Incumbent incumbent, Engine engine)
    {
        if (incumbent.Instance.Wishes.Edges > MostWishes)
            return;
        new AggregateBranching(incumbent, engine).Search();
    }

    /// <summary>Who takes no wish has none in part, and who takes all has each in full. Counts alone allow both.</summary>
    private void AddCuts(int agent, IEnumerable<CountModel.Choice> choices)
    {
        int wishes = _incumbent.Instance.Wishes.Degree(agent);
        int[] none = [.. choices.Where(choice => choice.Pair.Big == 0).Select(choice => choice.Variable)];
        int[] all = [.. choices.Where(choice => choice.Pair.Big == wishes).Select(choice => choice.Variable)];
        foreach ((int _, int flow) in _model.Assignment.WishesOf(agent))
        {
            if (none.Length > 0)
                _program.AtMost(1).Plus(flow).PlusEach(none);
            if (all.Length > 0)
                _program.AtMost(0).Plus(flow, -1).PlusEach(all);
        }
    }

    private int AddTally(IEnumerable<CountModel.Choice> choices)
    {
        int agents = _incumbent.Instance.AgentCount;
        int tally = _program.Add(0, agents, whole: false);
        int above = _program.Add(0, agents, whole: false, -Penalty * _incumbent.LogGap);
        int below = _program.Add(0, agents, whole: false, -Penalty * _incumbent.LogGap);
        _program.Equal(0).Plus(tally, -1).Plus(above, -1).Plus(below).PlusEach(choices.Select(choice => choice.Variable));
        return tally;
    }

    /// <summary>Best bound first. The open branches and the settled ones cover every answer, so their highest bound is true.</summary>
    private void Search()
    {
        using IWarmProgram relaxation = _engine.Warm(_program);
        List<Branch> open = [new Branch([.. _tallies.Select(tally => _program.Variables[tally])], _incumbent.LogBound)];
        double settled = double.NegativeInfinity;
        for (int node = 0; node < MostNodes && _incumbent.IsOpen && open.MaxBy(branch => branch.Bound) is { } branch; node++)
        {
            if (branch.Bound <= settled)
                return;
            foreach ((int tally, IntegerProgram.Variable range) in _tallies.Zip(branch.Ranges))
                _program.Variables[tally] = range;
            if (relaxation.Solve(_incumbent.Deadline) is not { } vertex)
                return;
            double bound = Math.Min(branch.Bound, _model.Offset + _program.BoundFrom(vertex.Duals));
            bool mayBeBetter = bound > _incumbent.Best.LogProduct + Tolerance.Proof;
            Branch[] halves = mayBeBetter ? Halve(branch with { Bound = bound }, vertex) : [];
            open.Remove(branch);
            open.AddRange(halves);
            if (halves.Length == 0)
                settled = Math.Max(settled, bound);
            _incumbent.OfferSearchBound(open.Select(other => other.Bound).Append(settled).Max());
            if (halves.Length == 0 && mayBeBetter)
                Settle(vertex);
        }
    }

    /// <summary>Splits the range of the largest tally that is not whole. Empty if all are.</summary>
    private Branch[] Halve(Branch branch, Vertex vertex)
    {
        double[] tallies = Array.ConvertAll(_tallies, tally => vertex.Values[tally]);
        if (!tallies.Any(IntegerProgram.IsSplit))
            return [];
        double largest = tallies.Where(IntegerProgram.IsSplit).Max();
        int at = Array.IndexOf(tallies, largest);
        Branch lower = branch with { Ranges = [.. branch.Ranges] };
        Branch upper = branch with { Ranges = [.. branch.Ranges] };
        lower.Ranges[at] = branch.Ranges[at] with { Upper = Math.Floor(largest) };
        upper.Ranges[at] = branch.Ranges[at] with { Lower = Math.Ceiling(largest) };
        return [lower, upper];
    }

    private void Settle(Vertex vertex)
    {
        IntegerProgram.Variable[] relaxed = [.. _program.Variables];
        int split = _program.FreeOnlyTheSplit([.. _model.Choices.Select(choice => (choice.Agent, choice.Variable))], vertex.Values);
        Outcome outcome =
            split > MostSplitAgents ? Outcome.Nothing : _engine.Solve(_program, _incumbent.Deadline, new Effort(NodesOfASettling));
        _program.Variables.Clear();
        _program.Variables.AddRange(relaxed);
        if (outcome.Values is not null)
            _model.Assignment.Offer(outcome);
    }

    /// <summary>A range for each tally, and a bound on logProduct within them.</summary>
    private sealed record Branch(IntegerProgram.Variable[] Ranges, double Bound);
}
