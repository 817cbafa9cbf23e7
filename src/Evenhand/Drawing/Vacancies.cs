using Evenhand.Storage;

namespace Evenhand.Drawing;

/// <summary>
/// Goes on from an earlier answer. Its pairs stay as far as the rules allow, the first in the order first. Each free place then
/// goes to the first who would rather have it, and the place which that one leaves goes on in the same way.
/// </summary>
/// <param name="lookahead">It holds the picks.</param>
/// <param name="wishes">What each group would rather have.</param>
/// <param name="order">The groups that the earlier answer names.</param>
internal sealed class Vacancies(Lookahead lookahead, RankedWishes wishes, int[] order)
{
    private readonly Picks _picks = lookahead.Picks;
    private readonly List<(int Group, int Item)> _lost = [];

    /// <summary>For each item, the places in the order of those who wish it.</summary>
    private Adjacency Wishers => field ??= Adjacency.Of(order.Select(group => wishes[group])).Transpose(_picks.Instance.ItemCount);

    /// <summary>Returns how many groups could not keep all that they had.</summary>
    public int Fill(Adjacency earlier)
    {
        Groups groups = _picks.Instance.Groups;
        foreach (int group in order)
        foreach (int item in wishes.BestFirst(group, groups.LeadsOf(groups.ListedIn(earlier, group))))
            if (!TryKeep((group, item)))
                _lost.Add((group, item));

        // Where an item has fallen below its minimum, a volunteer may spare someone else a forced move.
        if (_lost.Count > 0)
            MoveUp((group, item) => _picks.CountsInAShortRow(group, item, isOwn: false));
        while (MoveUp((_, _) => true)) { }
        return _lost.DistinctBy(pair => pair.Group).Count();
    }

    private bool TryKeep((int Group, int Item) pair) => _picks.Holds(pair.Group, pair.Item) || lookahead.TryPick(pair.Group, pair.Item);

    /// <summary>Returns whether anyone moved.</summary>
    private bool MoveUp(Func<int, int, bool> isOffered)
    {
        SortedSet<int> places = [.. Adjacency.Range(order.Length)];
        bool hasMoved = false;
        while (places.Count > 0)
        {
            int place = places.Min;
            if (!TryMove(order[place], isOffered, out int? left))
            {
                places.Remove(place);
                continue;
            }
            hasMoved = true;
            if (left is not { } vacant)
                continue;
            _lost.RemoveAll(TryKeep);
            foreach (int wisher in Wishers[vacant])
                places.Add(wisher);
        }
        return hasMoved;
    }

    private bool TryMove(int group, Func<int, int, bool> isOffered, out int? left)
    {
        left = null;
        foreach (int item in wishes[group])
        {
            if (_picks.IsFull(item) || _picks.Holds(group, item) || !isOffered(group, item))
                continue;
            if (lookahead.TryPick(group, item))
                return true;
            int[] lessers = [.. _picks.HeldBy(group).Where(held => wishes.WouldGiveUp(group, held, item))];
            foreach (int lesser in Enumerable.Reverse(wishes.BestFirst(group, lessers)))
            {
                if (!lookahead.TryExchange(group, item, lesser))
                    continue;
                left = lesser;
                return true;
            }
        }
        return false;
    }
}
