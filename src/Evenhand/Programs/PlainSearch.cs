using Evenhand.Running;

namespace Evenhand.Programs;

/// <summary>
/// What the core has for integer programs without native code: depth first, narrowing each row's variables to what the others
/// leave room for. It takes every variable as whole and bounded. It settles small programs, and now and then a large one.
/// </summary>
internal sealed class PlainSearch : IProgramSolver
{
    private const long MostVariables = 30_000;

    private const long FewPairs = 1000;
    private const long WorkOfATerm = 15;

    // So many terms are looked at even after the deadline.
    private const long FewTerms = 20_000;

    public static PlainSearch Solver { get; } = new();

    /// <summary>Whether it has a fair chance on the pairs of this instance.</summary>
    public static bool Suits(Instance instance) => (long)instance.AgentCount * instance.ItemCount <= FewPairs;

    public void RequireRoom(long variables)
    {
        if (variables > MostVariables)
            throw new SearchAbandonedException("This needs the exact method's search.");
    }

    public Outcome SolveWithin(IntegerProgram program, Deadline deadline, long work)
    {
        var tree = new Tree(program);
        Outcome outcome = tree.Search(deadline, work / WorkOfATerm);
        deadline.Spend(WorkOfATerm * tree.Work);
        return outcome;
    }

    private sealed class Tree
    {
        private const double Slack = 1e-7;

        private readonly IntegerProgram _program;
        private readonly List<IntegerProgram.Row> _rows;
        private readonly IntegerProgram.Row _objective = new(-IntegerProgram.Infinity, IntegerProgram.Infinity);
        private readonly List<int>[] _rowsOf;
        private readonly double[] _lower;
        private readonly double[] _upper;
        private readonly Stack<(int Variable, double Lower, double Upper)> _trail = [];
        private readonly Queue<int> _stale = [];
        private readonly bool[] _isStale;
        private double _toBeat = double.NegativeInfinity;

        public Tree(IntegerProgram program)
        {
            _program = program;
            _lower = [.. program.Variables.Select(variable => variable.Lower)];
            _upper = [.. program.Variables.Select(variable => variable.Upper)];
            foreach ((int index, IntegerProgram.Variable variable) in program.Variables.Index())
                _objective.Plus(index, variable.Gain);
            _rows = [.. program.Rows, _objective];
            _isStale = new bool[_rows.Count];
            _rowsOf = [.. _lower.Select(_ => new List<int>())];
            foreach ((int index, IntegerProgram.Row row) in _rows.Index())
            {
                MarkStale(index);
                foreach ((int variable, double _) in row.Terms)
                    _rowsOf[variable].Add(index);
            }
        }

        public long Work { get; private set; }

        public Outcome Search(Deadline deadline, long work)
        {
            double[]? best = TryHints();
            Stack<(int Trail, int Variable, double Lower, double Upper)> untried = [];
            bool isOpen = !_lower.Where((lower, variable) => lower > _upper[variable]).Any() && Propagate();
            for (int variable = 0; ; isOpen = Propagate())
            {
                if (Work > work || (Work > FewTerms && deadline.GraceHasPassed))
                    return new Outcome(best, double.PositiveInfinity, Finished: false);
                while (isOpen && variable < _lower.Length && _lower[variable] == _upper[variable])
                    variable++;
                if (isOpen && variable < _lower.Length)
                {
                    untried.Push(Branch(variable));
                    continue;
                }
                if (isOpen)
                    best = Record([.. _lower]);
                if (!untried.TryPop(out var other))
                    return new Outcome(best, _toBeat, Finished: true);
                Undo(other.Trail);
                variable = other.Variable;
                Narrow(variable, other.Lower, other.Upper);
                MarkStale(_rows.Count - 1);
            }
        }

        private double[]? TryHints()
        {
            double[] hinted = [.. _lower.Select((_, variable) => _program.Hints.GetValueOrDefault(variable))];
            bool fits =
                _program.Hints.Count > 0
                && hinted.Index().All(hint => hint.Item >= _lower[hint.Index] && hint.Item <= _upper[hint.Index])
                && _program.Rows.All(row => Sum(row, hinted) is var sum && sum >= row.Lower - Slack && sum <= row.Upper + Slack);
            return fits ? Record(hinted) : null;
        }

        private static double Sum(IntegerProgram.Row row, double[] values) => row.Terms.Sum(term => term.Factor * values[term.Variable]);

        private double[] Record(double[] values)
        {
            _toBeat = Sum(_objective, values);
            return values;
        }

        /// <summary>Takes the end of the range that gains, and returns the rest of it for later.</summary>
        private (int, int, double, double) Branch(int variable)
        {
            int trail = _trail.Count;
            double lower = _lower[variable];
            double upper = _upper[variable];
            bool high = _program.Variables[variable].Gain >= 0;
            Narrow(variable, high ? upper : lower, high ? upper : lower);
            return high ? (trail, variable, lower, upper - 1) : (trail, variable, lower + 1, upper);
        }

        private bool Propagate()
        {
            bool holds = true;
            while (_stale.TryDequeue(out int row))
            {
                _isStale[row] = false;
                holds = holds && Tighten(_rows[row]);
            }
            return holds;
        }

        private bool Tighten(IntegerProgram.Row row)
        {
            double least = 0;
            double most = 0;
            Work += row.Terms.Count + 1;
            foreach ((int variable, double factor) in row.Terms)
            {
                least += factor * (factor > 0 ? _lower[variable] : _upper[variable]);
                most += factor * (factor > 0 ? _upper[variable] : _lower[variable]);
            }
            double headroom = row.Upper - least + Slack;
            double footroom = most - (row == _objective ? _toBeat + 2 * Slack : row.Lower) + Slack;
            if (headroom < 0 || footroom < 0)
                return false;
            foreach ((int variable, double factor) in row.Terms)
            {
                double up = Math.Floor((factor > 0 ? headroom : footroom) / Math.Abs(factor));
                double down = Math.Floor((factor > 0 ? footroom : headroom) / Math.Abs(factor));
                if (Math.Min(up, down) >= _upper[variable] - _lower[variable])
                    continue;
                Narrow(variable, Math.Max(_lower[variable], _upper[variable] - down), Math.Min(_upper[variable], _lower[variable] + up));
                if (_lower[variable] > _upper[variable])
                    return false;
            }
            return true;
        }

        private void Narrow(int variable, double lower, double upper)
        {
            _trail.Push((variable, _lower[variable], _upper[variable]));
            _lower[variable] = lower;
            _upper[variable] = upper;
            foreach (int row in _rowsOf[variable])
                MarkStale(row);
        }

        private void Undo(int trail)
        {
            while (_trail.Count > trail)
            {
                (int variable, double lower, double upper) = _trail.Pop();
                _lower[variable] = lower;
                _upper[variable] = upper;
            }
        }

        private void MarkStale(int row)
        {
            if (!_isStale[row])
                _stale.Enqueue(row);
            _isStale[row] = true;
        }
    }
}
