using Evenhand.Placement;
using Evenhand.Storage;

namespace Evenhand.Pricing;

/// <summary>
/// Gives the wanted copies to the highest offers and finds the prices that clear the market. It is phase 1's method with
/// a price in place of a load: everyone aims at what they would buy at that price, a flow splits off the side where items
/// are too scarce for that, and the two sides are solved apart, until nobody in a part outbids a holder in it.
/// </summary>
internal sealed class Market(WishFlow flow, Func<bool> stop)
{
    private const int SampleSize = 64;

    private readonly int[] _targets = new int[flow.Instance.AgentCount];

    /// <summary>Moves the flow to the optimum and returns the prices, or null if stopped first.</summary>
    public double[]? Clear(Demand demand)
    {
        int[] agents = Adjacency.Range(_targets.Length);
        int[] items = Adjacency.Range(flow.Instance.ItemCount);
        double[] prices = new double[items.Length];
        Array.Fill(prices, demand.BasePrice);

        foreach (int agent in agents)
            flow.DropDownTo(agent, _targets[agent] = demand.Above(agent, demand.BasePrice));
        flow.DealFreeCopies(_targets);
        if (flow.Split(agents, items, _targets, stop) is not { } scarce)
            return null;

        var parts = new Stack<Part>();
        parts.Push(new Part(0..scarce.Agents, 0..scarce.Items, demand.BasePrice, 0));
        while (parts.TryPop(out Part? part))
        {
            Span<int> members = agents.AsSpan(part.Agents);
            Span<int> goods = items.AsSpan(part.Items);
            double lowestHeld = double.PositiveInfinity;
            double highestUnmet = part.Floor;
            foreach (int agent in members)
            {
                lowestHeld = Math.Min(lowestHeld, demand.Offer(agent, flow.Loads[agent]));
                highestUnmet = Math.Max(highestUnmet, demand.Offer(agent, flow.Loads[agent] + 1));
            }
            if (highestUnmet <= lowestHeld || goods.IsEmpty)
            {
                foreach (int item in goods)
                    prices[item] = highestUnmet;
                continue;
            }

            // The median offer halves the agents; the midpoint now and then halves the range, which bounds the depth.
            double price = part.Depth % 3 == 2 ? (lowestHeld + highestUnmet) / 2 : MedianOffer(demand, members, lowestHeld, highestUnmet);
            if (price >= highestUnmet)
                price = lowestHeld;
            foreach (int agent in members)
                _targets[agent] = demand.Above(agent, price);
            if (flow.Split(members, goods, _targets, stop) is not { } cut)
                return null;
            int agentCut = part.Agents.Start.Value + cut.Agents;
            int itemCut = part.Items.Start.Value + cut.Items;
            parts.Push(new Part(part.Agents.Start..agentCut, part.Items.Start..itemCut, price, part.Depth + 1));
            parts.Push(new Part(agentCut..part.Agents.End, itemCut..part.Items.End, part.Floor, part.Depth + 1));
        }
        return prices;
    }

    private double MedianOffer(Demand demand, ReadOnlySpan<int> members, double from, double below)
    {
        List<double> sample = [from];
        for (int i = 0; i < members.Length; i += 1 + members.Length / SampleSize)
        {
            for (int rank = flow.Loads[members[i]]; rank <= flow.Loads[members[i]] + 1; rank++)
                if (demand.Offer(members[i], rank) is var offer && offer >= from && offer < below)
                    sample.Add(offer);
        }
        sample.Sort();
        return sample[sample.Count / 2];
    }

    /// <summary>Agents and items that are solved together; none of the items costs less than the floor.</summary>
    private sealed record Part(Range Agents, Range Items, double Floor, int Depth);
}
