namespace Evenhand;

/// <summary>The objective of a 2-value instance as a function of an agent's counts of big and small items.</summary>
internal sealed class Gains
{
    private const int TableSize = 1024;

    private readonly double[] _logs = new double[TableSize];
    private readonly double[] _weights;
    private readonly double[]? _logUnits;
    private readonly double _logUnit;

    public Gains(Instance instance)
    {
        TwoValues ratio = instance.Valuation.Ratio ?? throw new ArgumentException("Gains need two values.", nameof(instance));
        Big = ratio.WholeBig;
        Small = ratio.WholeSmall;
        _weights = instance.Weights;
        _logUnit = Math.Log((double)ratio.Unit);
        if (instance.Valuation.Scales is { } scales)
            _logUnits = Array.ConvertAll(scales, scale => Math.Log((double)scale.Big / Big));
        for (int value = 1; value < TableSize; value++)
            _logs[value] = Math.Log(value);

        double dearestLoss = 0;
        double cheapestStart = double.MaxValue;
        double step = Math.Log(1 + Big / Math.Max(1, Small));
        for (int agent = 0; agent < _weights.Length; agent++)
        {
            dearestLoss = Math.Max(dearestLoss, _weights[agent] * (2 * step + 1));
            cheapestStart = Math.Min(cheapestStart, _weights[agent] * LogUnit(agent));
        }
        Bonus = dearestLoss - cheapestStart;
    }

    /// <summary>The big value, in the units that make both values whole.</summary>
    public double Big { get; }

    public double Small { get; }

    /// <summary>A reward for a positive value so large that serving one more agent beats any other use of an item.</summary>
    public double Bonus { get; }

    public double Value(int big, int small) => big * Big + small * Small;

    /// <summary>The agent's term of logProduct: weight × ln(value), and 0 for a value of 0.</summary>
    public double Of(int agent, int big, int small)
    {
        double value = Value(big, small);
        return value == 0 ? 0 : _weights[agent] * ((value < TableSize ? _logs[(int)value] : Math.Log(value)) + LogUnit(agent));
    }

    /// <summary>The term with <see cref="Bonus"/>, which folds "serve as many as possible" into one number.</summary>
    public double WithBonus(int agent, int big, int small) => Value(big, small) == 0 ? 0 : Of(agent, big, small) + Bonus;

    /// <summary>What one more small item adds, bonus included. A plain difference of logarithms would round to 0 at extreme ratios.</summary>
    public double NextSmall(int agent, int big, int small) =>
        Value(big, small) is > 0 and double value ? _weights[agent] * LogOnePlus(Small / value) : WithBonus(agent, 0, small + 1);

    public static double LogOnePlus(double x) => x < 1e-4 ? x * (1 - x * (0.5 - x * (1.0 / 3 - x / 4))) : Math.Log(1 + x);

    /// <summary>The count of small items, within a range, at which the gain with bonus less their price peaks.</summary>
    public int BestSmall(int agent, int big, double price, int fewest, int most)
    {
        if (Small == 0 || price <= 0)
            return price < 0 || (price == 0 && Small > 0) ? most : fewest;
        int below = (int)Math.Clamp(_weights[agent] / price - big * Big / Small, fewest, most);
        if (below == most)
            return below;
        return WithBonus(agent, big, below + 1) - price > WithBonus(agent, big, below) ? below + 1 : below;
    }

    private double LogUnit(int agent) => _logUnits is null ? _logUnit : _logUnits[agent];
}
