using Evenhand.Running;
using Evenhand.Storage;

namespace Evenhand.Drawing;

/// <summary>
/// Loose pairs that complete the picks under every rule. It is repaired by a min-conflicts search on the rows that are broken,
/// with row weights and a short tabu list. A repair proves that a pick is possible; a failure proves nothing.
/// </summary>
internal sealed class RowWitness
{
    private const int PairsTried = 16;
    private const int PairsScanned = 2000;
    private const int EjectionsTried = 3;
    private const int RecentFlips = 6;
    private const int Tenure = 3;
    private const int WorkOfAMove = 4;

    // The cost of a broken row, and again of each item's worth of distance.
    private const long Unit = 8;

    private readonly Picks _picks;
    private readonly Instance _instance;
    private readonly Groups _groups;
    private readonly ConstraintMatrix _matrix;
    private readonly GroupColumns _columns;
    private readonly Deadline _deadline;
    private readonly SplitMix _dice = new(0);
    private readonly List<int>[] _looseOfGroup;
    private readonly List<int>[] _looseOfItem;
    private readonly long[] _sums;
    private readonly long[] _costs;
    private readonly int[] _largestAmounts;
    private readonly Dictionary<int, int> _addedWeights = [];
    private readonly IndexedSet _broken;
    private readonly List<(Flip Flip, int Step)> _trail = [];
    private readonly List<Flip> _best = [];
    private long _bestCost;
    private long _cost;
    private int _step;
    private int _picked = -1;

    public RowWitness(Picks picks, Deadline deadline)
    {
        _picks = picks;
        _instance = picks.Instance;
        _groups = _instance.Groups;
        _matrix = _instance.Matrix;
        _columns = new GroupColumns(_instance);
        _deadline = deadline;
        _looseOfGroup = [.. _groups.Members.Select(_ => new List<int>())];
        _looseOfItem = [.. _instance.Rules.Copies.Select(_ => new List<int>())];
        _sums = new long[_matrix.Rows.Length];
        _costs = new long[_sums.Length];
        _broken = new IndexedSet(_sums.Length);
        Dictionary<LimitMeasure, int> largest = _instance
            .Rules.Stated.Limits.Select(limit => limit.Measure)
            .Distinct()
            .ToDictionary(measure => measure, measure => _instance.Rules.ScaleOf(measure)?.Whole.Append(1).Max() ?? 1);
        _largestAmounts = Array.ConvertAll(_matrix.Rows, row => largest.GetValueOrDefault(row.Limit?.Measure ?? LimitMeasure.Count, 1));
        Restart(Adjacency.Empty(_instance.AgentCount));
    }

    /// <summary>How many pairs have been looked at, and moves weighed.</summary>
    public long Work { get; private set; }

    /// <summary>Takes whatever these bundles hold beyond the picks as the loose pairs.</summary>
    public void Restart(Adjacency bundles)
    {
        Array.ForEach(_looseOfGroup, loose => loose.Clear());
        Array.ForEach(_looseOfItem, loose => loose.Clear());
        _picks.Sums.CopyTo(_sums, 0);
        for (int row = 0; row < _sums.Length; row++)
            Refresh(row);
        for (int group = 0; group < _groups.Count; group++)
            foreach (int item in bundles[_groups.Members[group][0]])
                if (_groups.LeadOf(item) == item && !_picks.Holds(group, item))
                    Apply(new Flip(group, item, 1));
    }

    /// <summary>Completes the picks so far, if it finds a way.</summary>
    public bool TryStart(int stalls) => TryRepair(stalls + _broken.Count);

    /// <summary>Takes in a pair that has just joined the picks, or stays as it was. So many steps may fail to gain.</summary>
    public bool TryAdd(int group, int item, int stalls)
    {
        if (_looseOfGroup[group].Contains(item))
        {
            List(new Flip(group, item, -1));
            return true;
        }
        _picked = item;
        Count(new Flip(group, item, 1));
        if (TryRepair(stalls))
            return true;
        for (int place = _trail.Count - 1; place >= 0; place--)
            Apply(_trail[place].Flip.Reversed);
        Count(new Flip(group, item, -1));
        return false;
    }

    /// <summary>Keeps a pair that has left the picks as a loose one.</summary>
    public void Loosen(int group, int item) => List(new Flip(group, item, 1));

    private bool TryRepair(int stalls)
    {
        _trail.Clear();
        for (_step = 0; _broken.Count > 0 && stalls > 0; _step++)
        {
            _deadline.RequireTimeToDraw();
            int row = _broken[_dice.Below(_broken.Count)];
            bool gains = FindMove(row);
            foreach (Flip flip in _best)
            {
                Apply(flip);
                _trail.Add((flip, _step));
            }
            if (gains)
                continue;
            stalls--;
            _addedWeights[row] = _addedWeights.GetValueOrDefault(row) + 1;
            Refresh(row);
        }
        int[] weighted = [.. _addedWeights.Keys];
        _addedWeights.Clear();
        Array.ForEach(weighted, Refresh);
        return _broken.Count == 0;
    }

    /// <summary>Finds the first move for this row that gains, and failing that the one that loses least.</summary>
    private bool FindMove(int index)
    {
        Constraint row = _matrix.Rows[index];
        _best.Clear();
        _bestCost = long.MaxValue;
        if (_sums[index] > row.Max)
            return LoosePairsIn(row).Where(flip => Counts(row, flip) && !IsTabu(flip)).Take(PairsTried).Any(flip => Gains([flip]));
        IEnumerable<Flip> additions = RecentPairsFor(row).Concat(PairsFor(row).Take(PairsScanned));
        return additions.Where(flip => MayAdd(row, flip)).Take(PairsTried).Any(GainsByAdding) || GainsByCancelling(row);
    }

    private bool GainsByAdding(Flip addition)
    {
        if (Gains([addition]))
            return true;
        IEnumerable<Flip> ejections = Rotated(_looseOfGroup[addition.Group])
            .Take(EjectionsTried)
            .Select(item => new Flip(addition.Group, item, -1))
            .Concat(Rotated(_looseOfItem[addition.Item]).Take(EjectionsTried).Select(group => new Flip(group, addition.Item, -1)));
        return ejections.Any(ejection => !IsTabu(ejection) && Gains([addition, ejection]));
    }

    private bool GainsByCancelling(Constraint row)
    {
        if (row.LiftedBy < 0 || row.Item < 0 || _picks.Sums[row.Item] > 0)
            return false;
        Flip[] removals = [.. LoosePairsIn(row)];
        return !Array.Exists(removals, IsTabu) && Gains(removals);
    }

    private bool Gains(ReadOnlySpan<Flip> move)
    {
        Work += WorkOfAMove;
        foreach (Flip flip in move)
            Count(flip);
        long cost = _cost;
        foreach (Flip flip in move)
            Count(flip.Reversed);
        if (cost < _bestCost)
        {
            _bestCost = cost;
            _best.Clear();
            _best.AddRange(move);
        }
        return cost < _cost;
    }

    private IEnumerable<Flip> LoosePairsIn(Constraint row) =>
        row.Agent >= 0
            ? Rotated(_looseOfGroup[_groups.Of[row.Agent]]).Select(item => new Flip(_groups.Of[row.Agent], item, -1))
            : from item in ItemsOf(row)
            from holder in Rotated(_looseOfItem[item])
            select new Flip(holder, item, -1);

    private IEnumerable<Flip> PairsFor(Constraint row) =>
        from item in ItemsOf(row)
        where !_picks.IsFull(item)
        from taker in GroupsOf(row)
        select new Flip(taker, item, 1);

    /// <summary>Room and surplus are likeliest where the repair has just been, and among the loose holders of the picked item.</summary>
    private IEnumerable<Flip> RecentPairsFor(Constraint row)
    {
        IEnumerable<Flip> recent = _trail.TakeLast(RecentFlips).Select(entry => entry.Flip);
        if (row.Agent >= 0)
            return recent.Select(flip => new Flip(_groups.Of[row.Agent], flip.Item, 1));
        IEnumerable<int> holders = _picked < 0 ? [] : Rotated(_looseOfItem[_picked]).Take(EjectionsTried);
        return row.Item < 0
            ? []
            : recent.Select(flip => flip.Group).Concat(holders).Select(group => new Flip(group, _groups.LeadOf(row.Item), 1));
    }

    private IEnumerable<int> ItemsOf(Constraint row) =>
        (
            row.Item >= 0 ? [row.Item]
            : row.Limit?.Items is { } items ? Rotated(items)
            : Rotated(_instance.ItemCount)
        ).Select(_groups.LeadOf);

    private IEnumerable<int> GroupsOf(Constraint row) =>
        row.Agent >= 0 ? [_groups.Of[row.Agent]]
        : row.Limit?.Agents is { } agents && agents.Length < _picks.WithRoom.Count ? Rotated(agents).Select(agent => _groups.Of[agent])
        : Rotated(_picks.WithRoom.Count).Select(place => _picks.WithRoom[place]);

    private IEnumerable<int> Rotated(IReadOnlyList<int> all) => Rotated(all.Count).Select(place => all[place]);

    private IEnumerable<int> Rotated(int count)
    {
        int first = _dice.Below(count);
        for (int step = 0; step < count; step++)
            yield return (first + step) % count;
    }

    private bool MayAdd(Constraint row, Flip flip)
    {
        Work++;
        return !_looseOfGroup[flip.Group].Contains(flip.Item) && Counts(row, flip) && _picks.Fits(flip.Group, flip.Item) && !IsTabu(flip);
    }

    private bool Counts(Constraint row, Flip flip) =>
        row.Limit is not { } limit
        || (
            Array.Exists(_groups.Members[flip.Group], limit.HasAgent)
            && (_groups.LinkedWith(flip.Item) is { } linked ? Array.Exists(linked, limit.HasItem) : limit.HasItem(flip.Item))
        );

    private bool IsTabu(Flip flip)
    {
        for (int place = _trail.Count - 1; place >= 0 && _trail[place].Step >= _step - Tenure; place--)
            if (_trail[place].Flip == flip.Reversed)
                return true;
        return false;
    }

    private void Apply(Flip flip)
    {
        List(flip);
        Count(flip);
    }

    private void List(Flip flip)
    {
        if (flip.Sign > 0)
        {
            _looseOfGroup[flip.Group].Add(flip.Item);
            _looseOfItem[flip.Item].Add(flip.Group);
            return;
        }
        _looseOfGroup[flip.Group].Remove(flip.Item);
        _looseOfItem[flip.Item].Remove(flip.Group);
    }

    private void Count(Flip flip)
    {
        foreach (Term term in _columns.Of(flip.Group, flip.Item))
        {
            bool wasEmpty = _sums[term.Row] == 0;
            _sums[term.Row] += flip.Sign * term.Amount;
            Refresh(term.Row);
            if (term.Row < _instance.ItemCount && (wasEmpty || _sums[term.Row] == 0))
                foreach (int row in _matrix.RowsLiftedByCancelling[term.Row])
                    Refresh(row);
        }
    }

    private void Refresh(int row)
    {
        const long Farthest = 1_000_000_000;
        long distance = Math.Min(_matrix.Distance(row, _sums), Farthest);
        long cost = distance == 0 ? 0 : (Unit + Unit * distance / _largestAmounts[row]) * (1 + _addedWeights.GetValueOrDefault(row));
        _cost += cost - _costs[row];
        _costs[row] = cost;
        if (cost > 0)
            _broken.Add(row);
        else
            _broken.Remove(row);
    }

    /// <summary>A loose pair that is added, with the sign 1, or removed.</summary>
    private readonly record struct Flip(int Group, int Item, int Sign)
    {
        public Flip Reversed => this with { Sign = -Sign };
    }
}
