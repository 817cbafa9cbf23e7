using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Evenhand.Levels;

namespace Evenhand.Pairs;

/// <summary>One row of a <see cref="PairState"/>. All that a move looks at lies side by side, since each row costs a wait on memory.</summary>
internal struct RowState
{
    public long Min;
    public long Max;
    public long Sum;
    public long StagedSum;

    /// <summary>For a search to use as it likes.</summary>
    public double Weight;

    /// <summary>The group whose own row it is; or -1.</summary>
    public int Group;

    /// <summary>The row at whose sum of 0 it is lifted; or -1.</summary>
    public int LiftedBy;

    /// <summary>What a search adds to any distance above 0, where the least miss is as bad as a wide one.</summary>
    public int Step;
    public short Level;
    public bool IsSquared;
    public bool IsTouched;

    public readonly long DistanceAt(long sum) => Math.Max(0, Math.Max(Min - sum, sum - Max));
}

/// <summary>
/// An allocation under change, lawful or not, with the sum of every row. A move is staged pair by pair, so that its effect can be
/// read before it is committed or discarded. Only conflicts, fixed items, groups and links can never be broken here.
/// </summary>
internal sealed class PairState
{
    private readonly Instance _instance;
    private readonly int _levels;
    private readonly bool _hasFixed;
    private readonly Term[] _buffer;
    private readonly int[] _touched;
    private readonly List<(int Group, int Item, int Sign)> _staged = [];
    private readonly List<int> _affected = [];
    private readonly Worth[] _worths;
    private int _touchedCount;

    public PairState(Objective objective, double[] losses, Allocation start)
    {
        _instance = start.Instance;
        _levels = losses.Length;
        _hasFixed = _instance.Rules.Stated.Fixed is not null;
        Matrix = objective.Matrix(losses);
        Groups = _instance.Groups;
        Values = new PairValues(_instance);
        Bundles = Array.ConvertAll(Groups.Members, members => new List<int>(start.ItemsOf(members[0])));
        Holders = [.. Enumerable.Range(0, _instance.ItemCount).Select(_ => new List<int>())];
        foreach ((int group, List<int> bundle) in Bundles.Index())
            bundle.ForEach(item => Holders[item].Add(group));
        Rows = [.. Matrix.Rows.Zip(Matrix.Sums(start.Bundles), (row, sum) => StateOf(row, sum, objective))];
        _buffer = new Term[Matrix.LongestColumn];
        _touched = new int[Rows.Length];
        _worths = [.. Enumerable.Range(0, _instance.AgentCount).Select(agent => WorthOf(agent, start))];
    }

    public ConstraintMatrix Matrix { get; }

    public Groups Groups { get; }

    public PairValues Values { get; }

    public RowState[] Rows { get; }

    /// <summary>Each group's items, in no order.</summary>
    public List<int>[] Bundles { get; }

    /// <summary>The groups that hold each item.</summary>
    public List<int>[] Holders { get; }

    /// <summary>The rows whose distance the staged move may change.</summary>
    public ReadOnlySpan<int> Touched => _touched.AsSpan(0, _touchedCount);

    public ReadOnlySpan<(int Group, int Item, int Sign)> Staged => CollectionsMarshal.AsSpan(_staged);

    /// <summary>What a row adds to its level's loss, or how far a hard one is broken.</summary>
    public double LossOf(int index, bool isStaged)
    {
        ref RowState row = ref Rows[index];
        double distance = row.DistanceAt(isStaged ? row.StagedSum : row.Sum);
        bool isLifted = row.LiftedBy >= 0 && (isStaged ? Rows[row.LiftedBy].StagedSum : Rows[row.LiftedBy].Sum) == 0;
        return isLifted || distance == 0 ? 0 : Matrix.Rows[index].Cost * (row.IsSquared ? distance * distance : distance);
    }

    /// <summary>What the staged move adds to an agent's value.</summary>
    public double StagedChange(int agent) => _worths[agent].StagedValue - _worths[agent].Value;

    /// <summary>About what one pair adds to a row.</summary>
    public double TypicalAmount(in Constraint row) =>
        row.Limit is not { } limit ? 1 : limit.Coefficients?.Typical ?? _instance.Rules.ScaleOf(limit.Measure)?.Typical ?? 1;

    public bool Holds(int group, int item) => CollectionsMarshal.AsSpan(Bundles[group]).Contains(item);

    public bool IsStaged(int group, int item)
    {
        foreach ((int Group, int Item, int Sign) staged in Staged)
            if (staged.Group == group && staged.Item == item)
                return true;
        return false;
    }

    public bool TryAdd(int group, int item) =>
        (Groups.Members[group] is [int agent] && Groups.LinkedWith(item) is null ? Values.Allows(agent, item) : Groups.MayTake(group, item))
        && !Holds(group, item)
        && TryStage(group, item, 1);

    /// <summary>The group must hold the item.</summary>
    public bool TryRemove(int group, int item) => !(_hasFixed && Groups.IsFixed(group, item)) && TryStage(group, item, -1);

    /// <summary>What the staged move adds to logProduct. If unserved agents are to count, each does as if it had half its least value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double StagedGain(bool countsUnserved)
    {
        double gain = 0;
        foreach (int agent in CollectionsMarshal.AsSpan(_affected))
        {
            ref Worth worth = ref _worths[agent];
            double unserved = countsUnserved ? worth.Least / 2 : 1;
            double before = worth.Items == 0 ? unserved : double.MaxNative(worth.Value, worth.Least);
            double after = worth.StagedItems == 0 ? unserved : double.MaxNative(worth.StagedValue, worth.Least);
            if (after != before)
                gain += worth.Weight * Math.Log(after / before);
        }
        return gain;
    }

    /// <summary>Whether the staged move keeps every hard row within its range, and makes no level's loss higher.</summary>
    public bool StagedIsHarmless()
    {
        Span<double> changes = stackalloc double[_levels];
        foreach (int index in Touched)
        {
            ref RowState row = ref Rows[index];
            if (row.Level != Constraint.Hard)
                changes[row.Level] += LossOf(index, isStaged: true) - LossOf(index, isStaged: false);
            else if (LossOf(index, isStaged: true) > 0)
                return false;
        }
        foreach (double change in changes)
            if (change > 0)
                return false;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Commit()
    {
        foreach (int row in Touched)
            Rows[row].Sum = Rows[row].StagedSum;
        foreach (int agent in CollectionsMarshal.AsSpan(_affected))
        {
            _worths[agent].Value = _worths[agent].StagedValue;
            _worths[agent].Items = _worths[agent].StagedItems;
        }
        foreach ((int group, int item, int sign) in Staged)
        {
            Enter(Bundles[group], item, sign);
            Enter(Holders[item], group, sign);
        }
        Discard();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Discard()
    {
        foreach (int index in Touched)
        {
            ref RowState row = ref Rows[index];
            row.StagedSum = row.Sum;
            row.IsTouched = false;
        }
        foreach (int agent in CollectionsMarshal.AsSpan(_affected))
        {
            ref Worth worth = ref _worths[agent];
            worth.StagedValue = worth.Value;
            worth.StagedItems = worth.Items;
            worth.IsAffected = false;
        }
        _touchedCount = 0;
        _affected.Clear();
        _staged.Clear();
    }

    public Allocation ToAllocation() => Groups.ToAllocation(group => Bundles[group]);

    private static void Enter(List<int> list, int member, int sign)
    {
        if (sign > 0)
            list.Add(member);
        else
            list.Remove(member);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryStage(int group, int item, int sign)
    {
        if (IsStaged(group, item))
            return false;
        foreach (int each in Groups.LinkedWith(item) ?? new ReadOnlySpan<int>(in item))
            Stage(group, each, sign);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Stage(int group, int item, int sign)
    {
        _staged.Add((group, item, sign));
        foreach (int agent in Groups.Members[group])
        {
            int edge = Values.EdgeOf(agent, item);
            foreach (Term term in Matrix.Column(agent, item, Matrix.ListsOf(agent, item, isWish: edge >= 0), _buffer))
                Touch(term.Row).StagedSum += sign * term.Amount;
            StageValue(agent, sign, Values.OfEdge(agent, edge));
        }
        if (_instance.Rules.Stated.IsOptional(item))
            foreach (int row in Matrix.RowsLiftedByCancelling[item])
                Touch(row);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref RowState Touch(int index)
    {
        ref RowState row = ref Rows[index];
        if (!row.IsTouched)
            _touched[_touchedCount++] = index;
        row.IsTouched = true;
        return ref row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StageValue(int agent, int sign, double value)
    {
        if (value == 0)
            return;
        ref Worth worth = ref _worths[agent];
        if (!worth.IsAffected)
            _affected.Add(agent);
        worth.IsAffected = true;
        worth.StagedItems += sign;
        worth.StagedValue = worth.StagedItems == 0 ? 0 : worth.StagedValue + sign * value;
    }

    private RowState StateOf(Constraint row, long sum, Objective objective) =>
        new()
        {
            Min = row.Min,
            Max = row.Max,
            Sum = sum,
            StagedSum = sum,
            Group = row.Agent < 0 ? -1 : Groups.Of[row.Agent],
            LiftedBy = row.LiftedBy,
            Level = (short)row.Level,
            IsSquared = row.Level != Constraint.Hard && objective.Levels[row.Level].IsSquared,
        };

    private Worth WorthOf(int agent, Allocation start)
    {
        double value = _instance.Requests.Amounts is null ? (double)start.ValueOf(agent) : 0;
        int items = _instance.Valuation.OthersCount ? start.Bundles.Degree(agent) : start.Wanted[agent];
        return new Worth
        {
            Value = value,
            StagedValue = value,
            Items = items,
            StagedItems = items,
            Least = Values.Least(agent),
            Weight = _instance.Weights[agent],
        };
    }

    /// <summary>An agent's value, and how many items make it up. The count tells a value of 0 from what rounding leaves.</summary>
    private struct Worth
    {
        public double Value;
        public double StagedValue;
        public double Least;
        public double Weight;
        public int Items;
        public int StagedItems;
        public bool IsAffected;
    }
}
