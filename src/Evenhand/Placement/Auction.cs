using System.Runtime.CompilerServices;

namespace Evenhand.Placement;

/// <summary>
/// Bertsekas's auction for the highest sum of gains, with copies and slots. A bidder outbids an item's lowest holder by all that
/// the item is better than its next option, and by a margin. When a round ends, nobody could gain more than twice the margin by a swap,
/// and only full items have a price. Rounds with falling margins each start from the last one's prices. Nothing here is a proof.
/// </summary>
internal sealed class Auction
{
    private const int BidsBetweenLooks = 1024;
    private const int OutbidAtOnce = 64;
    private const int MostClearingPasses = 40;

    private readonly Bidders _bidders;

    // Empty slots hold one more item, which never fills up.
    private readonly int[] _supply;
    private readonly double[] _asks;
    private readonly BidHeap[] _bids;
    private readonly Queue<int> _waiting = new();
    private readonly List<Bid> _outbid = [];
    private readonly List<int> _overpriced = [];
    private readonly PriorityQueue<int, double> _byLowestBid = new();
    private double _floor;
    private double _margin;
    private long _turns;

    public Auction(Bidders bidders, int[] supply)
    {
        _bidders = bidders;
        _supply = [.. supply, int.MaxValue];
        _asks = Array.ConvertAll(_supply, copies => copies == 0 ? double.PositiveInfinity : 0);
        _bids = new BidHeap[_supply.Length];
    }

    /// <summary>Infinite for an item without copies.</summary>
    public double PriceOf(int item) => Math.Max(0, _asks[item] - _floor);

    /// <summary>One round. Returns false if stopped first.</summary>
    public bool Run(double margin, Func<bool> stop)
    {
        _margin = margin;
        Reopen();
        if (!TakeBids(stop))
            return false;

        for (int item = 0; item < _supply.Length; item++)
            if (IsOverpriced(item))
                _overpriced.Add(item);
        for (int item = 0; item < _supply.Length && _overpriced.Count > 0; item++)
            Enlist(item);
        while (_overpriced.Count > 0)
        {
            RaiseFloor();
            if (!TakeBids(stop))
                return false;
            _overpriced.RemoveAll(IsSettled);
        }
        _byLowestBid.Clear();
        return true;
    }

    /// <summary>
    /// Looks for prices at which nobody could gain at all, so that no finer round is needed. Each full item's price falls to what its
    /// holders would pay, as in Bellman and Ford's shortest paths. The prices come to rest only if the holdings are optimal.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryToClear(double rounding)
    {
        double[] prices = [.. _supply.Select((copies, item) => _bids[item].Count == copies ? double.PositiveInfinity : 0)];
        bool fell = true;
        for (int pass = 0; fell; pass++)
        {
            if (pass == MostClearingPasses || !_bidders.ListAll)
                return false;
            fell = false;
            for (int bidder = 0; bidder < _bidders.Count; bidder++)
            {
                double next = _bidders.Take(bidder, 0, prices, floor: 0, slack: 0);
                foreach (Option option in _bidders.Held(bidder))
                {
                    double most = option.Gain - next;
                    if (most < -rounding)
                        return false;
                    if (most >= prices[option.Item] - rounding)
                        continue;
                    prices[option.Item] = most;
                    fell = true;
                }
            }
        }
        prices.CopyTo(_asks, 0);
        _floor = 0;
        return true;
    }

    private bool IsOverpriced(int item) => _bids[item].Count < _supply[item] && _asks[item] > _floor;

    private bool IsSettled(int item) => !IsOverpriced(item);

    /// <summary>Holders bid anew at the new margin and gains, and lose what they would no longer pay for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reopen()
    {
        for (int item = 0; item < _asks.Length; item++)
        {
            _asks[item] = PriceOf(item);
            _bids[item].Clear();
        }
        _bidders.Discount(_floor);
        _floor = 0;
        for (int bidder = 0; bidder < _bidders.Count; bidder++)
        {
            ReadOnlySpan<Option> held = _bidders.Held(bidder);
            double next = held.IsEmpty ? 0 : _bidders.Take(bidder, 0, _asks, _floor, _margin);
            for (int place = held.Length - 1; place >= 0; place--)
            {
                Option option = held[place];
                double amount = option.Gain - next + _margin;
                if (amount >= _asks[option.Item])
                    _bids[option.Item].Add(new Bid(amount, bidder, option.Entry));
                else
                    _bidders.Lose(bidder, option.Entry);
            }
            if (_bidders.Vacancies(bidder) > 0)
                _waiting.Enqueue(bidder);
        }
        for (int item = 0; item < _asks.Length; item++)
            UpdateAsk(item);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TakeBids(Func<bool> stop)
    {
        while (_waiting.TryDequeue(out int bidder))
        {
            int vacancies = _bidders.Vacancies(bidder);
            double next = _bidders.Take(bidder, vacancies, _asks, _floor, _margin);
            foreach (Option option in _bidders.Held(bidder)[^vacancies..])
                Accept(option.Item, new Bid(option.Gain - next + _margin, bidder, option.Entry));
            bool stops = ++_turns % BidsBetweenLooks == 0 && stop();
            if (stops || _waiting.Count == 0 || _outbid.Count >= OutbidAtOnce)
                TellTheOutbid();
            if (stops)
                return false;
        }
        return true;
    }

    /// <summary>Each is a wait on memory, and in a batch the waits overlap.</summary>
    private void TellTheOutbid()
    {
        foreach (Bid bid in _outbid)
            Evict(bid);
        _outbid.Clear();
    }

    private void Accept(int item, Bid bid)
    {
        ref BidHeap bids = ref _bids[item];
        if (bids.Count < _supply[item])
        {
            bids.Add(bid);
            if (_overpriced.Count > 0 && bids.Lowest == bid)
                Enlist(item);
        }
        else
        {
            _outbid.Add(bids.Lowest);
            bids.ReplaceLowest(bid);
        }
        UpdateAsk(item);
    }

    private void UpdateAsk(int item)
    {
        if (_bids[item].Count > 0 && _bids[item].Count == _supply[item])
            _asks[item] = _bids[item].Lowest.Amount;
    }

    private void Evict(Bid bid)
    {
        _bidders.Lose(bid.Bidder, bid.Entry);
        if (_bidders.Vacancies(bid.Bidder) == 1)
            _waiting.Enqueue(bid.Bidder);
    }

    private void Enlist(int item)
    {
        if (_bids[item].Count > 0)
            _byLowestBid.Enqueue(item, _bids[item].Lowest.Amount);
    }

    /// <summary>
    /// An item with room must cost no more than any other, and asks never fall. So the floor under all asks rises towards it, and
    /// drives out as many of the lowest bids as there are overpriced copies.
    /// </summary>
    private void RaiseFloor()
    {
        long copies = 0;
        double ceiling = _floor;
        foreach (int item in _overpriced)
        {
            copies += _supply[item] - _bids[item].Count;
            ceiling = Math.Max(ceiling, _asks[item]);
        }
        while (_byLowestBid.TryPeek(out int item, out double amount) && amount < ceiling)
        {
            bool isCurrent = _bids[item].Count > 0 && _bids[item].Lowest.Amount == amount;
            if (isCurrent && copies == 0)
            {
                _floor = Math.Max(_floor, amount);
                return;
            }
            _byLowestBid.Dequeue();
            if (isCurrent)
            {
                Evict(_bids[item].Lowest);
                _bids[item].RemoveLowest();
                copies--;
            }
            if (_bids[item].Count > 0 && _bids[item].Lowest.Amount >= amount)
                Enlist(item);
        }
        _floor = ceiling;
    }
}
