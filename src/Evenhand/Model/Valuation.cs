using Evenhand.Storage;

namespace Evenhand;

/// <summary>
/// What each item is worth to each agent. A wish is a pair worth the big value or, among general values, any pair
/// worth more than 0. Two values may come at a different scale for each agent.
/// </summary>
internal sealed class Valuation(Adjacency wishes, Adjacency wanters)
{
    // A step finer than this share of the best value tightens no bound.
    private const decimal FinestStep = 1e-7m;
    private const double MostSteps = (double)(1 / FinestStep);

    /// <summary>Each agent's wanted items.</summary>
    public Adjacency Wishes { get; } = wishes;

    /// <summary>Each item's wanters.</summary>
    public Adjacency Wanters { get; } = wanters;

    /// <summary>The two values, or null for general values.</summary>
    public TwoValues? Ratio { get; init; }

    /// <summary>Each agent's own two values, in the same ratio; null where all use <see cref="Ratio"/> itself.</summary>
    public AgentScale[]? Scales { get; init; }

    /// <summary>For general values, the value of each wish, by edge. It may have room to spare.</summary>
    public decimal[] Listed { get; init; } = [];

    public ReadOnlySpan<decimal> AllListed => Ratio is null ? Listed.AsSpan(0, Wishes.Edges) : [];

    /// <summary>Whether items that are not wanted are worth something.</summary>
    public bool OthersCount => Ratio is { WholeSmall: > 0 };

    public decimal OfWish(int agent, int edge) => Ratio is null ? Listed[edge] : Scales?[agent].Big ?? Ratio.Big;

    public decimal OfOther(int agent) => Ratio is null ? 0 : Scales?[agent].Small ?? Ratio.Small;

    public decimal Of(int agent, int item) => Wishes.Find(agent, item) is >= 0 and int edge ? OfWish(agent, edge) : OfOther(agent);

    /// <summary>
    /// A number of which all the agent's values are multiples; 0 if there is none worth knowing. Euclid's algorithm takes a
    /// remainder in the last digits for 0, since rescaled values are rounded there.
    /// </summary>
    public double StepOf(int agent)
    {
        if (Ratio is { } ratio)
            return ratio.WholeBig > 1 / FinestStep ? 0 : (double)OfWish(agent, 0) / ratio.WholeBig;
        decimal step = 0;
        double rough = 0;
        foreach (decimal value in Listed.AsSpan(Wishes.Start[agent], Wishes.Degree(agent)))
        {
            // Most values are multiples of the step so far, which doubles show far sooner.
            double times = (double)value / rough;
            if (times < MostSteps && Math.Abs(times - Math.Round(times)) <= Tolerance.Rounding * times)
                continue;
            decimal rest = value;
            while (rest > Math.Min(value, step) * 1e-18m)
                (step, rest) = (rest, step % rest);
            if (step < value * FinestStep)
                return 0;
            rough = (double)step;
        }
        return (double)step;
    }
}

/// <summary>One agent's big and small value in its own units.</summary>
internal sealed record AgentScale(decimal Big, decimal Small);
