namespace Evenhand.Checking;

/// <summary>An item that could be taken: its price, and its value to each member who is to be served.</summary>
internal sealed record Offer(int Item, double Price, double[] Values);

/// <summary>Offers by column, with the values by member. Few of thousands come close enough to be made an <see cref="Offer"/>.</summary>
internal sealed record OfferTable(int[] Items, double[] Prices, double[][] Values)
{
    public int Count => Items.Length;

    public Offer this[int offer]
    {
        get
        {
            double[] values = new double[Values.Length];
            for (int member = 0; member < values.Length; member++)
                values[member] = Values[member][offer];
            return new Offer(Items[offer], Prices[offer], values);
        }
    }

    /// <summary>The offers if only the members in a bit set are served, and so the others may get nothing of value.</summary>
    public OfferTable Serving(int mask)
    {
        if (mask == (1 << Values.Length) - 1)
            return this;
        double[][] idle = [.. Values.Where((_, member) => (mask >> member & 1) == 0)];
        List<int> kept = [];
        for (int offer = 0; offer < Count; offer++)
            if (IsWorthless(offer))
                kept.Add(offer);
        return new OfferTable(
            [.. kept.Select(offer => Items[offer])],
            Kept(Prices),
            [.. Values.Where((_, member) => (mask >> member & 1) == 1).Select(Kept)]
        );

        double[] Kept(double[] column) => [.. kept.Select(offer => column[offer])];

        bool IsWorthless(int offer)
        {
            foreach (double[] values in idle)
                if (values[offer] > 0)
                    return false;
            return true;
        }
    }
}
