namespace Evenhand.Pairs;

/// <summary>
/// Mends the maximums that <see cref="Pooling"/> left out. Two groups of one pool can swap their items and leave every sum of the
/// model as it is, so a swap that lowers the excess over the maximums costs nothing.
/// </summary>
internal sealed class PooledSwaps(ConstraintMatrix matrix, Allocation draft, Func<int, int, bool> isPooled)
{
    private const int MostPartners = 200;

    private readonly long[] _sums = matrix.Sums(draft.Bundles);
    private readonly Term[] _buffer = new Term[matrix.LongestColumn];

    /// <summary>Swaps items among the placed pairs of one pool.</summary>
    public void Separate((int Group, int Item)[] pairs)
    {
        HashSet<(int Group, int Item)> held = [.. pairs];
        for (int one = 0; one < pairs.Length; one++)
        for (int step = 1; step < Math.Min(pairs.Length, MostPartners) && IsInExcess(pairs[one]); step++)
        {
            int other = (one + step) % pairs.Length;
            (int Group, int Item)[] before = [pairs[one], pairs[other]];
            (int Group, int Item)[] after = [(pairs[one].Group, pairs[other].Item), (pairs[other].Group, pairs[one].Item)];
            if (Array.Exists(after, pair => held.Contains(pair) || !isPooled(pair.Group, pair.Item)))
                continue;
            if (Replace(before, after) >= 0)
            {
                Replace(after, before);
                continue;
            }
            held.ExceptWith(before);
            held.UnionWith(after);
            (pairs[one], pairs[other]) = (after[0], after[1]);
        }
    }

    private bool IsInExcess((int Group, int Item) pair) => Terms(pair).Any(term => Excess(term.Row) > 0);

    /// <summary>Returns what that adds to the excess.</summary>
    private long Replace((int Group, int Item)[] taken, (int Group, int Item)[] given)
    {
        long change = 0;
        foreach (Term term in taken.SelectMany(Terms))
            change += Add(term.Row, -term.Amount);
        foreach (Term term in given.SelectMany(Terms))
            change += Add(term.Row, term.Amount);
        return change;
    }

    private long Add(int row, int amount)
    {
        long before = Excess(row);
        _sums[row] += amount;
        return Excess(row) - before;
    }

    private long Excess(int row) => matrix.Rows[row].Level == Constraint.Hard ? Math.Max(0, _sums[row] - matrix.Rows[row].Max) : 0;

    private IEnumerable<Term> Terms((int Group, int Item) pair) =>
        draft.Instance.Groups.Members[pair.Group].SelectMany(member => matrix.Column(member, pair.Item, _buffer).ToArray());
}
