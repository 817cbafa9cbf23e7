using Evenhand.Levels;
using Evenhand.Placement;
using Evenhand.Search;
using Evenhand.Storage;

namespace Evenhand.Pairs;

/// <summary>
/// Optimises the levels above serving, all at once, as a min-cost flow. It keeps the rows that a flow can carry: each agent's
/// number of items and each item's takers at a convex cost, and a linear cost on pairs for a row that is missed on one side
/// only. Leaving out the others is a relaxation, so its losses are floors. Under the flow rules it is exact.
/// </summary>
internal sealed class LevelFlow
{
    private const long MostArcs = 4_000_000;
    private const long WorkAnArc = 400;

    private readonly Incumbent _incumbent;
    private readonly Instance _instance;
    private readonly ConstraintMatrix _matrix;
    private readonly Level[] _levels;
    private readonly Form[] _forms;
    private readonly ILookup<int, int> _rowsOfAgent;
    private readonly ILookup<int, int> _rowsOfItem;
    private readonly double[] _weights;
    private readonly bool _mayCancel;

    private LevelFlow(Incumbent incumbent, double[] losses, bool mayCancel)
    {
        _mayCancel = mayCancel;
        _incumbent = incumbent;
        _instance = incumbent.Instance;
        _matrix = incumbent.Objective.Matrix(incumbent.Objective.FreeFrom(0, losses));
        _levels = incumbent.Objective.Levels[..^1];
        _forms = Array.ConvertAll(_matrix.Rows, FormOf);
        _rowsOfAgent = RowsOf(Form.OfAgent).ToLookup(row => _matrix.Rows[row].Agent);
        _rowsOfItem = RowsOf(Form.OfItem).ToLookup(row => _matrix.Rows[row].Item);
        _weights = Weights();
    }

    private enum Form
    {
        LeftOut,
        OfAgent,
        OfItem,
        Linear,
    }

    /// <summary>A flow that gives only an answer heeds the wishes, below all its levels.</summary>
    private int GainOfAWish => _mayCancel ? 0 : 1;

    private double ForMinimum => _weights[^1];

    public static Subsolver Method(Func<Incumbent, bool> isWanted) =>
        new SingleRun(
            "min-cost flow",
            "meeting the requests",
            incumbent => isWanted(incumbent) && Applies(incumbent),
            Run,
            knowsLevels: true
        )
        {
            Occasion = incumbent => incumbent.HasAnswer ? [incumbent.Levels.FirstOpen, incumbent.Best.Score.Copies] : [],
        };

    private static bool Applies(Incumbent incumbent) =>
        (
            !incumbent.HasAnswer
            || (
                incumbent.Instance.Requests.Any
                && incumbent.Objective.Levels.Skip(incumbent.Levels.FirstOpen).Any(level => level.IsLinear || level.IsSquared)
            )
        )
        && incumbent.Instance.Wishes.Edges
            + Enumerable.Range(0, incumbent.Instance.AgentCount).Sum(agent => (long)incumbent.Instance.Rules.Others(agent))
            <= MostArcs;

    private static void Run(Incumbent incumbent)
    {
        Relax(incumbent);

        // A flow can carry the rows of an item that is sure to run. That is no relaxation, so it gives only an answer.
        if (
            incumbent is { IsInfeasible: false, Instance.Rules.Stated.Optional: not null, Levels.AreMet: false }
            && new LevelFlow(incumbent, incumbent.Levels.Hoped(), mayCancel: false).Solve() is { } uncancelled
        )
            incumbent.Offer(uncancelled, isKnownLawful: false);
    }

    private static void Relax(Incumbent incumbent)
    {
        double[] aimedAt = incumbent.Levels.Hoped();
        var flow = new LevelFlow(incumbent, aimedAt, mayCancel: true);
        if (flow.Solve() is not { } allocation)
            return;
        long[] sums = flow._matrix.Sums(allocation.Bundles);
        incumbent.IsInfeasible |= flow._forms.Where((form, row) => form != Form.LeftOut && flow.IsBroken(row, sums)).Any();
        incumbent.Offer(allocation, isKnownLawful: false);
        flow.OfferFloors(sums, aimedAt);
    }

    /// <summary>The flow does not try for the minimum of an item that may be cancelled.</summary>
    private bool IsBroken(int index, long[] sums) =>
        _matrix.Rows[index] is { Level: Constraint.Hard } row && (sums[index] > row.Max || (sums[index] < row.Min && !MayBeLifted(row)));

    private bool MayBeLifted(Constraint row) => _mayCancel && row.LiftedBy >= 0;

    private IEnumerable<int> RowsOf(Form form) => Enumerable.Range(0, _forms.Length).Where(row => _forms[row] == form);

    private Form FormOf(Constraint row) =>
        row switch
        {
            { Limit: null } => row.Agent >= 0 ? Form.OfAgent : Form.OfItem,
            _ when row.Level == Constraint.Hard || row.Level == _levels.Length => Form.LeftOut,
            _ when _levels[row.Level].IsLinear => Form.Linear,
            _ when !_levels[row.Level].IsSquared || !row.Limit.IsCount => Form.LeftOut,
            { Agent: >= 0, Limit.Items: null } => Form.OfAgent,
            { Item: >= 0, Limit.Agents: null } when !MayBeLifted(row) => Form.OfItem,
            _ => Form.LeftOut,
        };

    /// <summary>Each level's, and last that of the minimums. Each outweighs the most that those below can gain around a cycle.</summary>
    private double[] Weights()
    {
        double[] weights = new double[_levels.Length + 1];
        double longest = 2.0 * Math.Min(_instance.AgentCount, _instance.ItemCount) + 2;
        double below = GainOfAWish * longest;
        for (int level = _levels.Length - 1; level >= 0; level--)
        {
            weights[level] = below + 1;
            double ofAgents = MostCostAt(level, _rowsOfAgent) * (4.0 * _instance.ItemCount + 4);
            double ofItems = MostCostAt(level, _rowsOfItem) * (4.0 * _instance.AgentCount + 4);
            double ofPairs =
                !_levels[level].IsLinear ? 0
                : _levels[level] is TotalAmount ? longest * Scale.MostSteps
                : longest;
            below += weights[level] * (ofAgents + ofItems + ofPairs);
        }
        weights[^1] = below + 1;
        return weights;
    }

    private double MostCostAt(int level, ILookup<int, int> rowsOfEach) =>
        rowsOfEach
            .Select(rows => rows.Where(row => _matrix.Rows[row].Level == level).Sum(row => _matrix.Rows[row].Cost))
            .DefaultIfEmpty()
            .Max();

    private Allocation? Solve()
    {
        if (ForMinimum * 8 > MinCostFlow.Closed)
            return null;
        Rules rules = _instance.Rules;
        Adjacency placed = rules.Stated.Fixed ?? Adjacency.Empty(_instance.AgentCount);
        Adjacency placedOn = placed.Transpose(_instance.ItemCount);
        int[] items = Adjacency.Range(_instance.ItemCount);
        Adjacency arcs = Adjacency.Of(
            Enumerable
                .Range(0, _instance.AgentCount)
                .Select(agent =>
                    (rules.OnlyWanted ? _instance.Wishes[agent].ToArray() : items).Where(item =>
                        rules.Allows(agent, item) && !placed.Contains(agent, item)
                    )
                )
        );
        var buffer = new Term[_matrix.LongestColumn];
        var flow = new MinCostFlow(
            arcs,
            [.. arcs.Pairs().Select(pair => GainOf(pair.Row, pair.Target, buffer))],
            items.Length,
            (agent, rank) => -StepCost(_rowsOfAgent[agent], placed.Degree(agent) + rank),
            (item, rank) => StepCost(_rowsOfItem[item], placedOn.Degree(item) + rank)
        );
        bool isSolved = flow.Run(() => _incumbent.HasAnswer ? _incumbent.Deadline.HasPassed : _incumbent.Deadline.GraceHasPassed);
        _incumbent.Deadline.Spend(WorkAnArc * arcs.Edges);
        return isSolved
            ? new Allocation(
                _instance,
                Adjacency.Of(Enumerable.Range(0, arcs.Rows).Select(agent => flow.ItemsOf(agent).Concat(placed[agent].ToArray()).Order()))
            )
            : null;
    }

    private long GainOf(int agent, int item, Term[] buffer)
    {
        long gain = GainOfAWish > 0 && _instance.Wishes.Contains(agent, item) ? GainOfAWish : 0;
        foreach (Term term in _matrix.Column(agent, item, buffer))
            if (_forms[term.Row] == Form.Linear && _matrix.Rows[term.Row] is var row)
                gain += (long)_weights[row.Level] * (row.Max < BoundedSum.Unbounded ? -term.Amount : term.Amount);
        return gain;
    }

    /// <summary>What it costs to take these rows' sum up to a count.</summary>
    private long StepCost(IEnumerable<int> rows, int count)
    {
        long cost = 0;
        foreach (Constraint row in rows.Select(row => _matrix.Rows[row]))
        {
            (long before, long after) = (row.Distance(count - 1), row.Distance(count));
            if (row.Level != Constraint.Hard)
                cost += (long)(_weights[row.Level] * row.Cost) * (after * after - before * before);
            else if (count > row.Max)
                return MinCostFlow.Closed;
            else if (count <= row.Min && !MayBeLifted(row))
                cost -= (long)ForMinimum;
        }
        return cost;
    }

    /// <summary>A floor holds as far as the flow came to the best answer's very losses at those levels above of which it carries any row.</summary>
    private void OfferFloors(long[] sums, double[] aimedAt)
    {
        double[] floors = RelaxedLosses(sums);
        HashSet<int> carried = [.. _matrix.Rows.Where((_, row) => _forms[row] != Form.LeftOut).Select(row => row.Level)];
        double[]? given = _incumbent.Levels.Losses;
        for (int level = 0; level < _levels.Length; level++)
        {
            bool hasOtherBands =
                _levels[level].IsSquared
                && (given is null || _incumbent.Objective.CopiesAt(given) != _incumbent.Objective.CopiesAt(aimedAt));
            if (hasOtherBands || (level > 0 && (given is null || (carried.Contains(level - 1) && floors[level - 1] != given[level - 1]))))
                return;
            _incumbent.Levels.Raise(
                level,
                floors[level],
                level == 0 ? null : given,
                bySearch: level > 0 || _instance.Rules.HasFurtherRules
            );
        }
    }

    private double[] RelaxedLosses(long[] sums)
    {
        double[] losses = new double[_levels.Length];
        foreach ((int index, Constraint row) in _matrix.Rows.Index())
        {
            if (row.Level == Constraint.Hard || _forms[index] == Form.LeftOut)
                continue;
            losses[row.Level] +=
                _forms[index] != Form.Linear ? row.Cost * Math.Pow(row.Distance(sums[index]), 2)
                : row.Max < BoundedSum.Unbounded ? sums[index] - row.Max
                : row.Min - sums[index];
        }
        return losses;
    }
}
