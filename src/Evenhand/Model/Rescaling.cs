namespace Evenhand;

/// <summary>Makes each agent's best item worth 100, so that a generous scale wins nobody a place.</summary>
internal static class Rescaling
{
    private const decimal Best = 100;

    public static Valuation Of(Valuation valuation) => valuation.Ratio is { } ratio ? OfTwoValues(valuation, ratio) : OfValues(valuation);

    private static Valuation OfValues(Valuation valuation)
    {
        decimal[] scaled = [.. valuation.AllListed];
        for (int agent = 0; agent < valuation.Wishes.Rows; agent++)
        {
            Span<decimal> row = scaled.AsSpan(valuation.Wishes.Start[agent], valuation.Wishes.Degree(agent));
            decimal top = 0;
            foreach (decimal value in row)
                top = Math.Max(top, value);

            // A value stays a wish, however small it becomes.
            foreach (ref decimal value in row)
                value = Math.Max(value * Best / top, 1e-28m);
        }
        return new Valuation(valuation.Wishes, valuation.Wanters) { Listed = scaled };
    }

    /// <summary>The best item of an agent who wants none is a small one.</summary>
    private static Valuation OfTwoValues(Valuation valuation, TwoValues ratio)
    {
        var wanting = new AgentScale(Best, Best * ratio.WholeSmall / ratio.WholeBig);
        AgentScale indifferent = ratio.WholeSmall == 0 ? wanting : new AgentScale(Best * ratio.WholeBig / ratio.WholeSmall, Best);
        AgentScale[] scales =
        [
            .. Enumerable.Range(0, valuation.Wishes.Rows).Select(agent => valuation.Wishes.Degree(agent) > 0 ? wanting : indifferent),
        ];
        return new Valuation(valuation.Wishes, valuation.Wanters) { Ratio = ratio, Scales = scales };
    }
}
