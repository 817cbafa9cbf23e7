using System.Runtime.CompilerServices;
using Evenhand.Storage;

namespace Evenhand.Pairs;

/// <summary>
/// Constraint weighting: the penalty for missing each row of a <see cref="PairState"/>, and which rows are missed. A hard row's weight
/// rises while it is broken, and decays while it is not. A level's rows are weighed as one, and rise while its loss is above its target.
/// </summary>
internal sealed class Weighting
{
    // A row's first weight, as a share of what an item gains.
    private const double FirstOfARule = 1;
    private const double FirstOfALevel = 0.5;

    // Missing a threshold at all costs as much as missing it by this share of a pair.
    private const double StepOfAThreshold = 0.25;

    // What one sweep multiplies a weight by.
    private const double Rise = 1.2;
    private const double RowRise = 1.05;
    private const double LevelRise = 1.03;
    private const double Insisting = 1.03;
    private const double Relenting = 0.998;
    private const double Decay = 0.98;

    // How far weights rise. Each level may outweigh the next by the precedence.
    private const double MostBoost = 1e9;
    private const double MostRowBoost = 8;
    private const double Precedence = 8;
    private const double StiffLevel = 16;
    private const double StiffRule = 128;
    private const double OverASquare = 2;

    private readonly PairState _state;
    private readonly RowState[] _rows;
    private readonly double[] _bases;
    private readonly IndexedSet _boosted;

    // By level, after one place for the hard rows.
    private readonly double[] _factors;
    private readonly IndexedSet[] _missed;
    private double _insistence = 1;

    /// <summary>Weights start at about what an item gains.</summary>
    public Weighting(PairState state, int levels, double gainOfAnItem)
    {
        _state = state;
        _rows = state.Rows;
        Losses = new double[levels];
        _factors = [.. Enumerable.Repeat(1.0, levels + 1)];
        _missed = Array.ConvertAll(_factors, _ => new IndexedSet(_rows.Length));
        _boosted = new IndexedSet(_rows.Length);
        _bases = Array.ConvertAll(state.Matrix.Rows, row =>
            (row.Level == Constraint.Hard ? FirstOfARule : FirstOfALevel) * gainOfAnItem / state.TypicalAmount(row)
        );
        for (int row = 0; row < _rows.Length; row++)
        {
            _rows[row].Weight = _bases[row];
            if (state.Matrix.Rows[row] is { Level: Constraint.Hard, Limit.Coefficients: { } coefficients })
                _rows[row].Step = (int)(StepOfAThreshold * coefficients.Typical);
            Record(row, before: 0, state.LossOf(row, isStaged: false));
        }
    }

    public double[] Losses { get; }

    public bool IsLawful => Broken.Count == 0;

    private IndexedSet Broken => _missed[0];

    /// <summary>Makes every level outweigh welfare, and the rules outweigh the levels, until the weights decay.</summary>
    public void Stiffen()
    {
        Array.Fill(_factors, StiffLevel);
        _factors[0] = _insistence = StiffRule;
    }

    /// <summary>A broken row, or one of the first level that is above its target; -1 if there is none.</summary>
    public int RowToMend(double[] targets, SplitMix random)
    {
        IndexedSet rows = Broken;
        int level = 0;
        while (level < targets.Length && Losses[level] <= targets[level])
            level++;
        if (level < targets.Length && (rows.Count == 0 || random.Below(3) == 0))
            rows = _missed[level + 1];
        return rows.Count == 0 ? -1 : rows[random.Below(rows.Count)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double StagedPenalty()
    {
        double penalty = 0;
        foreach (int index in _state.Touched)
        {
            ref RowState row = ref _rows[index];
            long before = row.DistanceAt(row.Sum);
            long after = row.DistanceAt(row.StagedSum);

            // A row that cancelling would lift is only as far from being met as its item is from being cancelled.
            if (row.LiftedBy >= 0)
            {
                before = Math.Min(before, _rows[row.LiftedBy].Sum);
                after = Math.Min(after, _rows[row.LiftedBy].StagedSum);
            }
            if (after != before)
                penalty +=
                    row.Weight
                    * _factors[row.Level + 1]
                    * (
                        row.IsSquared
                            ? (double)(after - before) * (after + before)
                            : after - before + row.Step * (Math.Sign(after) - Math.Sign(before))
                    );
        }
        return penalty;
    }

    /// <summary>Comes just before the staged move is committed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RecordStaged()
    {
        foreach (int row in _state.Touched)
            Record(row, _state.LossOf(row, isStaged: false), _state.LossOf(row, isStaged: true));
    }

    /// <summary>Comes after each sweep of moves.</summary>
    /// <param name="targets">The losses that are aimed at.</param>
    /// <param name="mayDecay">Whether the weights of rows that are met may fall.</param>
    /// <param name="insists">Whether the rules have been broken for so long that they all get dearer, and no level pulls harder.</param>
    public void Update(double[] targets, bool mayDecay, bool insists)
    {
        for (int place = _boosted.Count - 1; place >= 0 && mayDecay; place--)
            Scale(_boosted[place], Decay, MostBoost);
        foreach (int row in Broken.Members)
            Scale(row, Rise, MostBoost);
        _insistence = Math.Clamp(_insistence * Change(insists, Insisting, Relenting), 1, MostBoost);
        for (int level = 0; level < targets.Length; level++)
        {
            bool pulls = Losses[level] > targets[level] && !insists;
            double most = StiffLevel * Math.Pow(Precedence, targets.Length - level - 1);
            _factors[level + 1] = Math.Clamp(_factors[level + 1] * Change(pulls, LevelRise, Decay), 1, most);
            foreach (int row in pulls && (targets[level] == 0 || !_rows[_missed[level + 1][0]].IsSquared) ? _missed[level + 1].Members : [])
                Scale(row, RowRise, MostRowBoost);
        }
        _factors[0] = Math.Max(_insistence, SteepestSquare());

        double Change(bool rises, double rise, double decay) =>
            rises ? rise
            : mayDecay ? decay
            : 1;
    }

    /// <summary>Far outside its band, a square gains so much from one item that it would pay to break a rule for it.</summary>
    private double SteepestSquare()
    {
        double steepest = 0;
        for (int level = 1; level < _missed.Length; level++)
            foreach (int index in _missed[level].Count > 0 && _rows[_missed[level][0]].IsSquared ? _missed[level].Members : [])
                steepest = Math.Max(
                    steepest,
                    OverASquare * _factors[level] * _rows[index].Weight / _bases[index] * _rows[index].DistanceAt(_rows[index].Sum)
                );
        return steepest;
    }

    private void Scale(int row, double by, double most)
    {
        _rows[row].Weight = Math.Clamp(_rows[row].Weight * by, _bases[row], _bases[row] * most);
        if (_rows[row].Weight > _bases[row])
            _boosted.Add(row);
        else
            _boosted.Remove(row);
    }

    private void Record(int row, double before, double after)
    {
        if (before == after)
            return;
        int level = _rows[row].Level;
        if (after > 0)
            _missed[level + 1].Add(row);
        else
            _missed[level + 1].Remove(row);
        if (level != Constraint.Hard)
            Losses[level] += after - before;
    }
}
