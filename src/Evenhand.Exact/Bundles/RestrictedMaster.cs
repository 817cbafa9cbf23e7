using System.Numerics;
using Evenhand.Bundles;
using Evenhand.Exact.Solvers;
using Evenhand.Pricing;
using Evenhand.Programs;
using Evenhand.Search;
using Row = Evenhand.Programs.IntegerProgram.Row;

namespace Evenhand.Exact.Bundles;

/// <summary>
/// Finds the best prices as the duals of a linear program that grows as they call for more: by a column for each subproblem's best
/// bundle or, in the compact form for long bundles, by a flow for each entry that is near its best. Anyone may buy or sell a
/// row's units just off the best prices so far, which keeps the duals near those. The bound is always a Lagrangian's, never the solver's.
/// </summary>
internal sealed class RestrictedMaster : IDisposable
{
    private const long WorkOfAPivot = 4;
    private const int FirstBundles = 6;
    private const double Narrowest = 1e-4;
    private const double Widest = 0.03;
    private const int CurveLines = 60;
    private const long NodesOfASettling = 20;
    private const double Settled = Tolerance.Proof / 100;

    // Prices are good enough for the search once they could gain no more than this share of the gap.
    private const double GoodEnough = 0.01;

    private readonly Incumbent _incumbent;
    private readonly Decomposition _decomposition;
    private readonly MasterModel _model;
    private readonly IWarmProgram _program;
    private readonly Row? _served;
    private readonly List<(int Row, int Buy, int Sell)> _trades = [];
    private readonly Func<Lagrangian, Vertex?, int> _grow;
    private double _width;
    private bool _isDone;
    private Vertex? _balanced;

    public RestrictedMaster(Incumbent incumbent, Engine engine, Lagrangian start, bool isCompact)
    {
        _incumbent = incumbent;
        _decomposition = start.Decomposition;
        Best = start;
        _model = new MasterModel(_decomposition, new IntegerProgram(incumbent.Deadline), isWhole: false);
        _program = engine.Warm(_model.Program);
        _served = start.ServesAll ? null : _model.Program.Equal(start.Counts.Served);
        int[][] known = _decomposition.BundlesOf(incumbent.Best);
        _grow = isCompact ? Flows(known) : Columns(known);
        for (int row = 0; row < _decomposition.Rows.Length; row++)
            if (_decomposition.Rows[row] is not { Min: 0, Max: BoundedSum.Unbounded })
                _trades.Add((row, Trade(row, 1), Trade(row, -1)));

        // The bound is about quadratic in the prices' error, so the gap tells how far they may have to move.
        _width =
            incumbent.GainOfAnItem * Math.Clamp(Math.Sqrt((start.Bound - incumbent.Best.LogProduct) / known.Length) / 4, Narrowest, Widest);
        _grow(start, null);

        int Trade(int row, int sign)
        {
            int variable = _model.Add(0, IntegerProgram.Infinity, 0, 0);
            _model.Sums[row].Plus(variable, sign);
            return variable;
        }
    }

    /// <summary>The Lagrangian with the lowest bound.</summary>
    public Lagrangian Best { get; private set; }

    /// <summary>Goes on for about so much work, or until the prices are good enough for the gap as it now stands.</summary>
    /// <remarks>It yields after each linear program, so that other methods can have a turn.</remarks>
    public IEnumerable<Pause> Run(long work)
    {
        while (work > 0 && !_isDone && _incumbent.IsOpen && Solve() is { } vertex)
        {
            double[] prices = [.. _model.Sums.Select((sum, row) => _decomposition.Allowed(row, vertex.Duals[sum.Index]))];
            var lagrangian = new Lagrangian(_decomposition, prices, Best.Counts, _incumbent.Deadline, Best);

            // Along a direction in which the bound is flat, rounding looks like gain, and would draw the prices on without end.
            _isDone = !_incumbent.Trusts(lagrangian.Certificate);
            if (_isDone)
                yield break;
            _incumbent.Offer(lagrangian);
            double promised = Best.Bound - vertex.Objective;
            double gained = Best.Bound - lagrangian.Bound;
            if (gained > -Settled)
                Best = lagrangian;
            work -= vertex.Work + 10 * lagrangian.Work;
            _incumbent.Deadline.Spend(WorkOfAPivot * vertex.Work);

            bool trades = _trades.Any(trade => vertex.Values[trade.Buy] + vertex.Values[trade.Sell] > 1e-7);
            if (!trades)
                OfferRounded(vertex);
            _balanced = trades ? _balanced : vertex;

            // With no new column and no better prices, the next program would be this one again.
            _isDone = promised < Settled || (_grow(lagrangian, vertex) == 0 && (!trades || gained < Settled));
            if (!trades && Best.Bound - vertex.Objective < GoodEnough * _incumbent.LogGap)
                yield break;

            // Where the program foretold the gain well and the prices went as far as they might, they may go further.
            if (trades && gained > Math.Max(promised / 2, Tolerance.Rounding * lagrangian.Certificate.Magnitude))
                _width *= 2;

            // Among tied duals the solver takes far ones, at which entries that it lacks look cheap.
            if (!trades && gained < 0)
                _width /= 2;
            yield return default;
        }
    }

    /// <summary>Lets an integer program settle the subproblems that the last solution without trades left split. This ends the pricing.</summary>
    public void Settle(Engine engine)
    {
        _isDone = true;
        if (_balanced is null || !_incumbent.IsOpen)
            return;
        IntegerProgram program = _model.Program;
        foreach (int trade in _trades.SelectMany(trade => new[] { trade.Buy, trade.Sell }))
            program.Variables[trade] = new IntegerProgram.Variable(0, 0, Whole: false, Gain: 0);
        _model.KeepWholeEntries(_balanced.Values);
        Outcome outcome = engine.Solve(program, _incumbent.Deadline, new Effort(NodesOfASettling, IsPriced: true));
        if (outcome.Values is not null)
            FlowRepair.Offer(_incumbent, _decomposition, _model.Read(outcome));
    }

    public void Dispose() => _program.Dispose();

    private Vertex? Solve()
    {
        foreach ((int row, int buy, int sell) in _trades)
        {
            _model.Program.SetGain(buy, Best.Prices[row] - _width);
            _model.Program.SetGain(sell, -Best.Prices[row] - _width);
        }
        return _program.Solve(_incumbent.Deadline);
    }

    /// <summary>The program's solution is often whole, or nearly so.</summary>
    private void OfferRounded(Vertex vertex)
    {
        double[] roundedDown = Array.ConvertAll(vertex.Values, value => Math.Floor(value + 0.499));
        FlowRepair.Offer(_incumbent, _decomposition, _model.Read(new Outcome(roundedDown, 0, Finished: false)));
    }

    /// <summary>Sets up the columns, and returns what adds those that a Lagrangian calls for.</summary>
    private Func<Lagrangian, Vertex?, int> Columns(int[][] known)
    {
        int[][] kinds = _decomposition.Kinds;
        Row[] takesOne = Array.ConvertAll(kinds, twins => _model.Program.Equal(twins.Length));
        HashSet<int[]>[] columns = Array.ConvertAll(kinds, _ => new HashSet<int[]>(Storage.Adjacency.SameRow));
        return (lagrangian, vertex) =>
            Enumerable
                .Range(0, kinds.Length)
                .Sum(kind =>
                    (vertex is null ? First(lagrangian, kind) : Gainful(lagrangian, vertex, kind)).Count(bundle => Add(kind, bundle))
                );

        IEnumerable<int[]> First(Lagrangian lagrangian, int kind)
        {
            double limit = Math.Min(_incumbent.LogGap, 4 * _width);
            IEnumerable<int[]> near = lagrangian
                .Floors(kind, limit)
                .SelectMany(floor =>
                    lagrangian.SearchFor(kind).ListBest(floor.Mask, floor.Pace, floor.Floor, FirstBundles * kinds[kind].Length, 2000)
                );
            return [.. kinds[kind].Select(twin => known[twin]), .. near];
        }

        IEnumerable<int[]> Gainful(Lagrangian lagrangian, Vertex vertex, int kind)
        {
            foreach ((int mask, Choice choice) in lagrangian.ChoicesOf(kind))
            {
                double bar =
                    vertex.Duals[takesOne[kind].Index]
                    + (_served is null ? 0 : vertex.Duals[_served.Index] * BitOperations.PopCount((uint)mask))
                    + Settled / 100;
                if (choice.Bundle is null || choice.Surplus <= bar)
                    continue;
                yield return choice.Bundle;
                if (kinds[kind].Length > 1)
                    foreach (int[] bundle in lagrangian.SearchFor(kind).ListBest(mask, choice.Pace, bar, kinds[kind].Length, 5000))
                        yield return bundle;
            }
        }

        bool Add(int kind, int[] bundle)
        {
            if (!columns[kind].Add(bundle))
                return false;
            (double gain, int served) = Best.SubproblemOf(kind).Worth(bundle);
            int column = _model.AddBundle(kinds[kind], bundle, gain);
            takesOne[kind].Plus(column);
            _served?.Plus(column, served);
            return true;
        }
    }

    /// <summary>Adds everyone in compact form, and returns what adds the entries that a Lagrangian calls for.</summary>
    private Func<Lagrangian, Vertex?, int> Flows(int[][] known)
    {
        CompactSubproblem[] compact =
        [
            .. known.Select((bundle, index) => new CompactSubproblem(_model, index, _decomposition.Subproblems[index], bundle, _served)),
        ];
        foreach ((CompactSubproblem subproblem, int[] bundle) in compact.Zip(known))
        {
            subproblem.AddCurves(
                member => CompactSubproblem.CurveOf(subproblem.Subproblem, member),
                member => Around(subproblem.Subproblem.ValueOf(member, bundle), subproblem.Subproblem.Values[member].Max()),
                CurveLines,
                pace: 0
            );
            foreach (int entry in bundle)
                subproblem.Add(entry);
        }
        return (lagrangian, vertex) =>
            _decomposition
                .Kinds.Index()
                .Sum(kind =>
                    kind.Item.Sum(twin =>
                        Nearest(lagrangian, kind.Index, twin, known[twin].Length, vertex is null).Count(compact[twin].Add)
                    )
                );

        static (double, double) Around(double value, double best) =>
            value > 0 ? (Math.Min(value / 1.5, value - 2 * best), Math.Max(value * 1.5, value + 2 * best)) : (0, double.PositiveInfinity);
    }

    /// <summary>The entries with the best nets. Among ties each subproblem starts elsewhere, so that they do not all ask for the same.</summary>
    private IEnumerable<int> Nearest(Lagrangian lagrangian, int kind, int twin, int held, bool isFirst)
    {
        Subproblem subproblem = lagrangian.SubproblemOf(kind);
        Choice choice = lagrangian.ChoicesOf(kind)[0].Choice;
        double[] losses = new double[subproblem.Items.Length];
        _decomposition.Quote(subproblem, lagrangian.Prices, losses);
        int[] entries = Storage.Adjacency.Range(losses.Length);
        foreach (int entry in entries)
            losses[entry] += 1e-13 * ((entry * 7919L + twin * 104729L) % 1009) - choice.Pace * subproblem.Values[0][entry];
        Array.Sort(losses, entries);
        return entries.Take(isFirst ? 2 * held + 8 : held + 2).Concat(choice.Bundle ?? []);
    }
}
