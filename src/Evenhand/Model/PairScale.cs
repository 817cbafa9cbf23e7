namespace Evenhand;

/// <summary>A number for each pair, such as its value, in one whole unit for everyone.</summary>
internal sealed class PairScale
{
    private readonly Valuation _numbers;
    private readonly Scale _scale;

    /// <param name="numbers">The pairs' numbers.</param>
    /// <param name="compared">What one of an agent's numbers counts as.</param>
    private PairScale(Valuation numbers, Func<int, decimal, decimal> compared)
    {
        _numbers = numbers;
        int edges = numbers.Wishes.Edges;
        decimal[] amounts = new decimal[edges + numbers.Wishes.Rows];
        for (int agent = 0; agent < numbers.Wishes.Rows; agent++)
        {
            for (int edge = numbers.Wishes.Start[agent]; edge < numbers.Wishes.Start[agent + 1]; edge++)
                amounts[edge] = compared(agent, numbers.OfWish(agent, edge));
            amounts[edges + agent] = compared(agent, numbers.OfOther(agent));
        }
        _scale = Scale.Of(amounts);
    }

    public decimal Unit => _scale.Unit;

    /// <summary>How far a sum of so many numbers may be off, where they have too many digits to be whole.</summary>
    public decimal Rounding(int count) => _scale.Whole.Any(whole => Math.Abs(whole) == Scale.MostSteps) ? count * Unit : 0;

    public Coefficients Coefficients => field ??= new Coefficients(Of, _scale.Typical);

    public static PairScale OfValues(Instance instance) => new(instance.Valuation, (_, value) => value);

    public static PairScale OfAmounts(Amounts amounts) => new(amounts.Stated, amounts.Compared);

    public static PairScale OfBurdens(Instance instance) =>
        new(instance.Requests.Amounts!.Stated, (agent, cost) =>
            instance.Requests.Amounts.Compared(agent, cost) / instance.StatedWeights[agent]
        );

    public int Of(int agent, int item) =>
        _scale.Whole[_numbers.Wishes.Find(agent, item) is >= 0 and int edge ? edge : _numbers.Wishes.Edges + agent];

    public long Sum(int agent, ReadOnlySpan<int> items)
    {
        long sum = 0;
        foreach (int item in items)
            sum += Of(agent, item);
        return sum;
    }
}
