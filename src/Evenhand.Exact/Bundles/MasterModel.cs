using Evenhand.Pricing;
using Evenhand.Programs;
using Row = Evenhand.Programs.IntegerProgram.Row;

namespace Evenhand.Exact.Bundles;

/// <summary>
/// A decomposition's rules as an integer program, for every model to build on. A subproblem is either listed, with a variable for each
/// of some bundles, or in compact form, with a variable for each of some entries and rows for its own rules. Given prices, each variable
/// pays for what it uses and each row for what it leaves. That changes no optimum, but makes every gain small.
/// </summary>
internal sealed class MasterModel
{
    private readonly Decomposition _decomposition;
    private readonly double[] _prices;
    private readonly bool _isWhole;
    private readonly int[][]? _known;
    private readonly List<(int Subproblem, int Entry, int Variable)> _entries = [];
    private readonly List<(int[] Twins, int[] Bundle, int Variable)> _bundles = [];

    /// <summary>The solver starts from the known bundles, if there are any.</summary>
    public MasterModel(
        Decomposition decomposition,
        IntegerProgram program,
        int[][]? known = null,
        double[]? prices = null,
        bool isWhole = true
    )
    {
        _decomposition = decomposition;
        _prices = prices ?? new double[decomposition.Rows.Length];
        _isWhole = isWhole;
        _known = known;
        Program = program;
        long[] sums = new long[decomposition.Rows.Length];
        foreach ((Subproblem subproblem, int[] bundle) in decomposition.Subproblems.Zip(known ?? []))
            decomposition.Count(subproblem, bundle, sums, 1);
        Dictionary<int, int> isOpen = [];
        Sums =
        [
            .. decomposition.Rows.Select(
                (row, index) => AddRow(row, _prices[index], sums[index], row.Optional < 0 ? -1 : IsOpen(row.Optional))
            ),
        ];

        int IsOpen(int item) => isOpen.TryGetValue(item, out int variable) ? variable : isOpen[item] = Add(0, 1, 0, Math.Sign(sums[item]));
    }

    public IntegerProgram Program { get; }

    /// <summary>The program's row for each of the decomposition's.</summary>
    public Row[] Sums { get; }

    /// <summary>What must be added to the program's objective to give the sum of the gains that it was handed.</summary>
    public double Offset { get; set; }

    /// <summary>A variable that is whole unless the model is relaxed, with its value in the known solution.</summary>
    public int Add(double lower, double upper, double gain, double known, bool isWhole = true) =>
        Program.Add(lower, upper, isWhole && _isWhole, gain, known);

    /// <summary>Adds a bundle that any of some twins may take. The caller's row says how many bundles they take in all.</summary>
    public int AddBundle(int[] twins, int[] bundle, double gain)
    {
        Subproblem subproblem = _decomposition.Subproblems[twins[0]];
        int takers = _known is null ? 0 : twins.Count(twin => _known[twin].AsSpan().SequenceEqual(bundle));
        int variable = Add(0, _isWhole ? twins.Length : IntegerProgram.Infinity, 0, takers);
        Use(
            variable,
            gain,
            bundle
                .SelectMany(entry => _decomposition.RowsOf(subproblem, entry))
                .AggregateBy(use => use.Row, 0L, (sum, use) => sum + use.Amount)
                .Select(use => (use.Key, use.Value))
        );
        _bundles.Add((twins, bundle, variable));
        return variable;
    }

    /// <summary>Adds a subproblem in compact form. The function that is returned adds one of its entries with a gain, and gives that entry's variable.</summary>
    public Func<int, double, int> AddCompact(int index, IEnumerable<int>? sure = null)
    {
        Subproblem subproblem = _decomposition.Subproblems[index];
        HashSet<int> taken = [.. subproblem.Fixed, .. sure ?? []];
        Row count = Program.Between(Math.Min(subproblem.Min, subproblem.Max), subproblem.Max);
        Row[] caps = Array.ConvertAll(subproblem.Caps, cap => Program.Between(Math.Min(cap.Min, cap.Max), Finite(cap.Max)));
        return (entry, gain) =>
        {
            bool isKnown = _known is not null && Array.BinarySearch(_known[index], entry) >= 0;
            int variable = Add(taken.Contains(entry) ? 1 : 0, 1, 0, isKnown ? 1 : 0);
            Use(variable, gain, _decomposition.RowsOf(subproblem, entry));
            count.Plus(variable);
            foreach (int cap in subproblem.CapsOf is { } capsOf ? capsOf[entry] : [])
                caps[cap].Plus(variable, subproblem.Amount(cap, entry));
            _entries.Add((index, entry, variable));
            return variable;
        };
    }

    /// <summary>Makes a relaxed model's entries whole. A subproblem to which a solution gives only whole entries is held to those.</summary>
    public void KeepWholeEntries(double[] values) =>
        Program.FreeOnlyTheSplit([.. _entries.Select(each => (each.Subproblem, each.Variable))], values);

    /// <summary>Each subproblem's bundle in a whole solution.</summary>
    public int[][] Read(Outcome outcome)
    {
        List<int>[] bundles = [.. _decomposition.Subproblems.Select(_ => new List<int>())];
        foreach ((int subproblem, int entry, int _) in _entries.Where(each => outcome.Whole(each.Variable) == 1))
            bundles[subproblem].Add(entry);
        Dictionary<int, int> dealt = [];
        foreach ((int[] twins, int[] bundle, int variable) in _bundles)
        {
            int first = dealt.GetValueOrDefault(twins[0]);
            dealt[twins[0]] = first + outcome.Whole(variable);
            foreach (int twin in twins.Take(first..dealt[twins[0]]))
                bundles[twin].AddRange(bundle);
        }
        return Array.ConvertAll(bundles, bundle => bundle.Order().ToArray());
    }

    /// <summary>A maximum as a program states it.</summary>
    private static double Finite(long bound) => bound < BoundedSum.Unbounded ? bound : IntegerProgram.Infinity;

    private void Use(int variable, double gain, IEnumerable<(int Row, long Amount)> uses)
    {
        foreach ((int row, long amount) in uses)
        {
            gain -= _prices[row] * amount;
            if (_decomposition.Rows[row] is not { Min: 0, Max: BoundedSum.Unbounded })
                Sums[row].Plus(variable, amount);
        }
        Program.SetGain(variable, gain);
    }

    /// <summary>A row with a price, or one that an item's cancelling lifts, gets a variable for its distance from an anchor.</summary>
    private Row AddRow(CouplingConstraint row, double price, long known, int isOpen)
    {
        // Sizes may allow no sum in a range, which a row with no terms says in a way that every solver takes.
        if (row.Min > row.Max && isOpen < 0)
        {
            Program.Equal(1);
            return Program.AtMost(row.Max);
        }
        long anchor = price > 0 ? row.Max : row.Min;
        Offset += price * anchor;
        if (isOpen < 0 && (price == 0 || row.Min == row.Max))
            return Program.Between(row.Min, Finite(row.Max));

        long greatest = Math.Min(
            row.Max,
            Math.Max(anchor, (long)_decomposition.Instance.AgentCount * _decomposition.Instance.ItemCount * SizeLimits.Size)
        );
        int shortfall = Add(anchor - greatest, anchor - (isOpen < 0 ? row.Min : 0), -price, anchor - known, isWhole: false);
        if (isOpen >= 0)
            Program.AtMost(anchor).Plus(shortfall).Plus(isOpen, row.Min);
        if (isOpen >= 0 && row.Max <= _decomposition.Instance.AgentCount)
            Program.Between(anchor, IntegerProgram.Infinity).Plus(shortfall).Plus(isOpen, row.Max);
        return Program.Equal(anchor).Plus(shortfall);
    }
}
