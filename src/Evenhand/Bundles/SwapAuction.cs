using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Running;

namespace Evenhand.Bundles;

/// <summary>
/// Betters bundles by whole chains of single swaps. A held item may be traded for one of the few that suit its holder best at
/// given prices, and an <see cref="Auction"/> finds the best of all those trades at once. That also relieves overfull items. With
/// one item of each bundle on offer, the gains are exact. With all of them, they are exact for whoever trades only one.
/// </summary>
internal sealed class SwapAuction(Decomposition decomposition, double[] prices, Deadline deadline)
{
    private const int Alternatives = 8;
    private const double FirstMargin = 0.01;
    private const double LastMargin = 1e-6;
    private const double Fall = 6;
    private const int Nothing = -1;

    /// <summary>Offers the item at one place of each bundle, which goes round with the turn; or all of them. Any trade costs the toll.</summary>
    public int[][] Run(int[][] bundles, int? turn, double toll)
    {
        var offered = new List<Trade>[bundles.Length];
        decomposition.ForEach(bundles.Length, index => offered[index] = Trades(index, bundles[index], turn + index, toll));
        Trade[] trades = [.. offered.SelectMany(each => each)];
        int[] supply = OnOffer(bundles, trades);
        var bidders = new Bidders(
            Array.ConvertAll(trades, trade =>
                Array.ConvertAll(trade.Entries, entry => decomposition.Subproblems[trade.Subproblem].Items[entry])
            ),
            Array.ConvertAll(trades, trade => trade.Gains),
            Array.ConvertAll(trades, _ => 1),
            supply.Length
        );
        for (int bidder = 0; bidder < trades.Length; bidder++)
            bidders.SetGains(bidder, 1, [-decomposition.Instance.HeaviestWeight]);
        var auction = new Auction(bidders, supply);
        for (double margin = FirstMargin; margin >= LastMargin; margin /= Fall)
            if (!auction.Run(margin, () => deadline.HasPassed))
                return bundles;

        int[][] traded = Array.ConvertAll(bundles, bundle => bundle.ToArray());
        foreach ((int bidder, Trade trade) in trades.Index())
            traded[trade.Subproblem][trade.Place] = bidders.Held(bidder)[0].Entry is >= 0 and int taken ? trade.Entries[taken] : Nothing;
        return Array.ConvertAll(traded, bundle => bundle.Where(entry => entry != Nothing).Order().ToArray());
    }

    /// <summary>The copies of each item that are free, or up for trade.</summary>
    private int[] OnOffer(int[][] bundles, Trade[] trades)
    {
        long[] kept = new long[decomposition.Rows.Length];
        for (int index = 0; index < bundles.Length; index++)
            decomposition.Count(decomposition.Subproblems[index], bundles[index], kept, 1);
        foreach (Trade trade in trades)
            decomposition.Count(decomposition.Subproblems[trade.Subproblem], [bundles[trade.Subproblem][trade.Place]], kept, -1);
        return [.. decomposition.Instance.Rules.Supply.Select((copies, item) => (int)Math.Max(0, copies - kept[item]))];
    }

    /// <summary>No entry is an alternative in two of a subproblem's trades, so that it cannot end with an item twice.</summary>
    private List<Trade> Trades(int index, int[] bundle, int? turn, double toll)
    {
        Subproblem subproblem = decomposition.Subproblems[index];
        double[] values = subproblem.Values[0];
        double value = subproblem.ValueOf(0, bundle);
        ThreadBuffers buffers = ThreadBuffers.OfThisThread;
        List<int> barred = [.. bundle];
        List<Trade> trades = [];
        for (int place = 0; place < bundle.Length && value > 0; place++)
        {
            if (turn is not null && turn % bundle.Length != place)
                continue;
            int own = bundle[place];
            Span<double> nets = buffers.SwapNets(decomposition, subproblem, prices, value, own);
            foreach (int entry in barred)
                nets[entry] = double.NegativeInfinity;
            int[] entries = [own, .. buffers.TopK.Pick(nets, Alternatives)];
            Array.Sort(entries);
            barred.AddRange(entries);
            double[] gains = Array.ConvertAll(entries, entry =>
                entry == own ? toll : subproblem.Weights[0] * Math.Log(Math.Max(0, value - values[own] + values[entry]) / value)
            );
            trades.Add(new Trade(index, place, entries, gains));
        }
        return trades;
    }

    /// <summary>A place in a subproblem's bundle, the entries that could fill it, and what each would gain.</summary>
    private sealed record Trade(int Subproblem, int Place, int[] Entries, double[] Gains);
}
