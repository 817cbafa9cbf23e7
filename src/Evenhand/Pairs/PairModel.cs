using Evenhand.Levels;
using Evenhand.Programs;
using Evenhand.Running;
using Row = Evenhand.Programs.IntegerProgram.Row;

namespace Evenhand.Pairs;

/// <summary>A variable that stands for items of one value to each member of a group, and how many it can be.</summary>
internal readonly record struct Holding(int Variable, double[] Values, int Most);

/// <summary>
/// The compact formulation: a binary for each of some pairs of a group and an item, and the rows of the
/// <see cref="ConstraintMatrix"/> that they touch. A group that is never opened keeps the bundle that it has in the known
/// allocation. So the same model serves the whole search, a neighbourhood, and the settling of ties, for every rule and level.
/// </summary>
internal sealed class PairModel
{
    // Squares are exact up to this distance, and beyond it at ever wider ones.
    private const int ExactDistance = 6;
    private const double Widening = 1.5;

    private const long WorkAVariable = 3000;

    private readonly Objective _objective;
    private readonly Instance _instance;
    private readonly Groups _groups;
    private readonly Term[] _buffer;
    private readonly long[] _knownSums;
    private readonly long[] _closedSums;
    private readonly Dictionary<int, List<(int Variable, double Factor)>> _terms = [];
    private readonly Dictionary<int, List<(int Item, int Variable)>> _pairs = [];
    private readonly Dictionary<int, int> _isOpen = [];
    private readonly Dictionary<int, int> _mostItems = [];
    private (string Name, int Variable)? _margin;

    /// <param name="objective">The rules and the levels.</param>
    /// <param name="losses">They say how many copies the bands are for, and where the thresholds lie.</param>
    /// <param name="known">A lawful allocation for the solver to start from, if there is one.</param>
    /// <param name="deadline">Building stops at it.</param>
    public PairModel(Objective objective, double[] losses, Allocation? known, Deadline deadline)
    {
        _objective = objective;
        _instance = objective.Instance;
        _groups = _instance.Groups;
        Known = known;
        Matrix = objective.Matrix(losses);
        Program = new IntegerProgram(deadline) { TakesHints = known is not null };
        _buffer = new Term[Matrix.LongestColumn];
        _knownSums = known is null ? new long[Matrix.Rows.Length] : Matrix.Sums(known.Bundles);
        _closedSums = [.. _knownSums];
    }

    public IntegerProgram Program { get; }

    public ConstraintMatrix Matrix { get; }

    public Allocation? Known { get; }

    /// <summary>What each opened group's bundle is made of.</summary>
    public Dictionary<int, List<Holding>> Holdings { get; } = [];

    /// <summary>Further distances at which the squares are to be exact.</summary>
    public IEnumerable<long> ExactAt { get; init; } = [];

    /// <summary>What must be added to the program's objective to give what was asked for.</summary>
    public double Offset { get; set; }

    /// <summary>The work that it took to build.</summary>
    public long Work => WorkAVariable * Program.Variables.Count;

    public IReadOnlyList<(int Item, int Variable)> PairsOf(int group) => _pairs[group];

    /// <summary>The most items that the rows so far let an agent hold.</summary>
    public int MostItems(int agent) => _mostItems.GetValueOrDefault(agent, _instance.Rules.MaxItems[agent]);

    /// <summary>Lets a group choose among these items, which must include its fixed ones. It keeps those of them that are to stay.</summary>
    public void Open(int group, IEnumerable<int> items, Predicate<int>? stays = null)
    {
        int[] members = _groups.Members[group];
        foreach (int member in Known is null ? [] : members)
        foreach (int item in Known!.Bundles[member])
        foreach (Term term in Matrix.Column(member, item, _buffer))
            _closedSums[term.Row] -= term.Amount;

        _pairs[group] = [];
        Holdings[group] = [];
        foreach (int item in _groups.WithLinked(items))
        {
            bool isHeld = Known?.Bundles.Contains(members[0], item) == true;
            bool isSure = _groups.IsFixed(group, item) || (isHeld && stays?.Invoke(item) == true);
            int variable = Program.Add(isSure ? 1 : 0, 1, whole: true, hint: isHeld ? 1 : 0);
            if (!_groups.MayTake(group, item))
                Program.AtMost(0).Plus(variable);
            foreach (int member in members)
                Enter(variable, Matrix.Column(member, item, _buffer));
            _pairs[group].Add((item, variable));
            Holdings[group]
                .Add(new Holding(variable, Array.ConvertAll(members, member => (double)_instance.Valuation.Of(member, item)), 1));
        }
        foreach (
            var linked in _pairs[group]
                .Where(pair => _groups.LinkedWith(pair.Item) is not null)
                .GroupBy(pair => _groups.LinkedWith(pair.Item), pair => pair.Variable)
        )
        foreach (int variable in linked.Skip(1))
            Program.Equal(0).Plus(linked.First()).Plus(variable, -1);
    }

    /// <summary>Counts a variable in some rows.</summary>
    public void Enter(int variable, ReadOnlySpan<Term> column)
    {
        foreach (Term term in column)
        {
            if (!_terms.TryGetValue(term.Row, out List<(int Variable, double Factor)>? terms))
                _terms[term.Row] = terms = [];
            if (terms is [.., var last] && last.Variable == variable)
                terms[^1] = (variable, last.Factor + term.Amount);
            else if (term.Amount != 0)
                terms.Add((variable, term.Amount));
        }
    }

    /// <summary>Comes just before <see cref="AddRows"/>. It gains by each whole unit, up to a most, by which a level's thresholds are all passed.</summary>
    public void SeekMargin(Bottleneck level, double most) => _margin = (level.Name, Program.Add(0, most, whole: true, gain: 1));

    /// <summary>
    /// Comes after the last variable has been entered. Each level's loss is at most its ceiling, and each unit of it costs so much.
    /// A level with neither is left out.
    /// </summary>
    public void AddRows(double[] ceilings, double[] costs)
    {
        double[] closedLosses = new double[ceilings.Length];
        List<(int Variable, double Factor)>[] losses = [.. ceilings.Select(_ => new List<(int, double)>())];
        for (int index = 0; index < Matrix.Rows.Length; index++)
        {
            int level = Matrix.Rows[index].Level;
            bool isTouched = _terms.ContainsKey(index) || IsUndecided(Matrix.Rows[index]);
            if (level != Constraint.Hard && double.IsInfinity(ceilings[level]) && costs[level] == 0)
                continue;
            if (level == Constraint.Hard || ceilings[level] == 0)
            {
                if (Matrix.Rows[index] is { Agent: >= 0, Limit: null or { Items: null, IsCount: true, Pairs: null } } count && isTouched)
                    _mostItems[count.Agent] = (int)Math.Min(MostItems(count.Agent), count.Max);
                if (isTouched || Matrix.Distance(index, _closedSums) > 0 || MarginOf(Matrix.Rows[index]) is not null)
                    AddRange(index, distance: null);
            }
            else if (isTouched)
            {
                AddLoss(index, ceilings[level], losses[level]);
            }
            else
            {
                closedLosses[level] +=
                    Matrix.Rows[index].Cost * Math.Pow(Matrix.Distance(index, _closedSums), _objective.Levels[level].IsSquared ? 2 : 1);
            }
        }

        for (int level = 0; level < ceilings.Length; level++)
        {
            Offset -= costs[level] * closedLosses[level];
            losses[level].ForEach(loss => Program.AddGain(loss.Variable, -costs[level] * loss.Factor));
            if (ceilings[level] is > 0 and < double.PositiveInfinity)
                Program.AtMost(ceilings[level] - closedLosses[level]).Terms.AddRange(losses[level]);
        }
    }

    /// <summary>The allocation of a whole solution, with any further items for each opened group.</summary>
    public Allocation Read(Outcome outcome, Func<int, IEnumerable<int>>? further = null) =>
        _groups.ToAllocation(group =>
            _pairs.TryGetValue(group, out List<(int Item, int Variable)>? pairs)
                ? pairs.Where(pair => outcome.Whole(pair.Variable) == 1).Select(pair => pair.Item).Concat(further?.Invoke(group) ?? [])
                : Known!.ItemsOf(_groups.Members[group][0])
        );

    /// <summary>Whether the row counts only if the model gives its item, or its agent, anything.</summary>
    private bool IsUndecided(in Constraint row) => row.LiftedBy >= 0 && _closedSums[row.LiftedBy] == 0 && _terms.ContainsKey(row.LiftedBy);

    private int? MarginOf(in Constraint row) =>
        _margin is (string name, int variable) && row is { Level: Constraint.Hard, Limit.Coefficients: not null } && row.Limit.Name == name
            ? variable
            : null;

    /// <summary>The least and the most that the open pairs can add to a row.</summary>
    private (double Lowest, double Highest) Reach(int index)
    {
        (double lowest, double highest) = (0, 0);
        foreach ((int variable, double factor) in _terms.GetValueOrDefault(index) ?? [])
        {
            IntegerProgram.Variable range = Program.Variables[variable];
            lowest += factor * (factor > 0 ? range.Lower : range.Upper);
            highest += factor * (factor > 0 ? range.Upper : range.Lower);
        }
        return (lowest, highest);
    }

    /// <summary>Keeps a row within its range, but for a distance if it has a variable for one. A side that cannot be broken is left out.</summary>
    private void AddRange(int index, int? distance)
    {
        Constraint row = Matrix.Rows[index];
        List<(int Variable, double Factor)> terms = _terms.GetValueOrDefault(index) ?? [];
        int? margin = MarginOf(row);
        double mostMargin = margin is { } tightening ? Program.Variables[tightening].Upper : 0;
        bool hasMax = row.Max < BoundedSum.Unbounded;
        double least = row.Min - _closedSums[index];
        double most = row.Max - _closedSums[index];
        (double lowest, double highest) = Reach(index);
        bool isLifted = row.LiftedBy >= 0 && _closedSums[row.LiftedBy] == 0 && !IsUndecided(row);
        bool needsLeast = !isLifted && least + (hasMax ? 0 : mostMargin) > lowest;
        bool needsMost = hasMax && most - mostMargin < highest;
        if (needsLeast && needsMost && least <= most && distance is null && margin is null && !IsUndecided(row))
        {
            Program.Between(least, most).Terms.AddRange(terms);
            return;
        }
        if (needsMost)
            Fill(Program.AtMost(most), -1);
        if (needsLeast && IsUndecided(row))
            Fill(Program.Between(-mostMargin, IntegerProgram.Infinity).Plus(IsOpen(row.LiftedBy), -least - mostMargin), 1);
        else if (needsLeast)
            Fill(Program.Between(least, IntegerProgram.Infinity), 1);

        void Fill(Row side, int sign)
        {
            side.Terms.AddRange(terms);
            if ((distance ?? margin) is { } variable)
                side.Plus(variable, distance is null ? -sign : sign);
        }
    }

    /// <summary>Whether a row that lifts others has any pair. Each pair is tied to it, which is far tighter than tying their number.</summary>
    private int IsOpen(int index)
    {
        if (_isOpen.TryGetValue(index, out int isOpen))
            return isOpen;
        _isOpen[index] = isOpen = Program.Add(0, 1, whole: true, hint: Math.Sign(_knownSums[index]));
        if (Matrix.Rows[index].Agent is >= 0 and int agent)
            Program
                .AtMost(0)
                .Plus(isOpen, -Math.Min(MostItems(agent), _instance.ItemCount))
                .PlusEach(_terms[index].Select(term => term.Variable));
        else
            Program.AtMost(0).Plus(isOpen, -Matrix.Rows[index].Max).Terms.AddRange(_terms[index]);
        foreach ((int variable, double _) in _terms[index].Where(term => Program.Variables[term.Variable].Upper == 1))
            Program.AtMost(0).Plus(variable).Plus(isOpen, -1);
        return isOpen;
    }

    private void AddLoss(int index, double ceiling, List<(int Variable, double Factor)> losses)
    {
        Constraint row = Matrix.Rows[index];
        bool isSquared = _objective.Levels[row.Level].IsSquared;
        (double lowest, double highest) = Reach(index);
        double farthest = Math.Min(
            Math.Max(row.Min - _closedSums[index] - lowest, _closedSums[index] + highest - row.Max),
            Math.Floor(isSquared ? Math.Sqrt(ceiling / row.Cost) : ceiling / row.Cost)
        );
        if (farthest <= 0)
        {
            AddRange(index, distance: null);
            return;
        }
        double known = Matrix.Distance(index, _knownSums);
        int distance = Program.Add(0, farthest, whole: false, hint: known);
        AddRange(index, distance);
        losses.Add((isSquared && farthest > 1 ? Square(distance, farthest, known) : distance, row.Cost));
    }

    /// <summary>The secant through two neighbouring whole numbers lies below the square at all others.</summary>
    private int Square(int distance, double farthest, double known)
    {
        int square = Program.Add(0, farthest * farthest, whole: false, hint: known * known);
        SortedSet<double> points = [known, .. ExactAt.Select(point => (double)point)];
        for (double point = 0; point < farthest; point = point < ExactDistance ? point + 1 : Math.Floor(point * Widening))
            points.Add(point);
        foreach (double point in points.Where(point => point <= farthest))
            Program.AtMost(point * (point + 1)).Plus(distance, 2 * point + 1).Plus(square, -1);
        return square;
    }
}
