namespace Evenhand.Placement;

/// <summary>What a bidder would pay at most to keep one of its options.</summary>
internal readonly record struct Bid(double Amount, int Bidder, int Entry);

/// <summary>The standing bids for one item, with the lowest at hand.</summary>
internal struct BidHeap
{
    private Bid[]? _bids;

    public int Count { get; private set; }

    public readonly Bid Lowest => _bids![0];

    public void Clear() => Count = 0;

    public void Add(Bid bid)
    {
        if (_bids is null || Count == _bids.Length)
            Array.Resize(ref _bids, 2 * Count + 1);
        int at = Count++;
        for (; at > 0 && _bids[(at - 1) / 2].Amount > bid.Amount; at = (at - 1) / 2)
            _bids[at] = _bids[(at - 1) / 2];
        _bids[at] = bid;
    }

    public void RemoveLowest()
    {
        Count--;
        ReplaceLowest(_bids![Count]);
    }

    public readonly void ReplaceLowest(Bid bid)
    {
        Bid[] bids = _bids!;
        int at = 0;
        for (int child = 1; child < Count; child = 2 * at + 1)
        {
            if (child + 1 < Count && bids[child + 1].Amount < bids[child].Amount)
                child++;
            if (bids[child].Amount >= bid.Amount)
                break;
            bids[at] = bids[child];
            at = child;
        }
        bids[at] = bid;
    }
}
