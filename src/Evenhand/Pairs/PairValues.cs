namespace Evenhand.Pairs;

/// <summary>What each pair is worth, and whether it is allowed, for searches that ask millions of times. Where the pairs are few, it is a table.</summary>
internal sealed class PairValues
{
    private const long MostInATable = 1_000_000;
    private const int Barred = -2;

    private readonly Instance _instance;
    private readonly int _items;
    private readonly double[] _ofWish;
    private readonly double[] _ofOther;
    private readonly int[]? _edges;

    public PairValues(Instance instance)
    {
        _instance = instance;
        _items = instance.ItemCount;
        Valuation valuation = instance.Valuation;
        _ofWish = new double[instance.Wishes.Edges];
        _ofOther = new double[instance.AgentCount];
        for (int agent = 0; agent < _ofOther.Length; agent++)
        {
            _ofOther[agent] = (double)valuation.OfOther(agent);
            for (int edge = valuation.Wishes.Start[agent]; edge < valuation.Wishes.Start[agent + 1]; edge++)
                _ofWish[edge] = (double)valuation.OfWish(agent, edge);
        }
        if ((long)instance.AgentCount * _items > MostInATable)
            return;
        _edges = new int[instance.AgentCount * _items];
        for (int agent = 0; agent < _ofOther.Length; agent++)
        for (int item = 0; item < _items; item++)
            _edges[agent * _items + item] = instance.Rules.Allows(agent, item) ? instance.Wishes.Find(agent, item) : Barred;
    }

    public ReadOnlySpan<double> OfWishes => _ofWish;

    public bool Allows(int agent, int item) =>
        _edges is null ? _instance.Rules.Allows(agent, item) : _edges[agent * _items + item] != Barred;

    /// <summary>The pair's place among the wishes; below 0 if it is none.</summary>
    public int EdgeOf(int agent, int item) => _edges is null ? _instance.Wishes.Find(agent, item) : _edges[agent * _items + item];

    public double OfEdge(int agent, int edge) => edge >= 0 ? _ofWish[edge] : _ofOther[agent];

    public double Of(int agent, int item) => OfEdge(agent, EdgeOf(agent, item));

    /// <summary>The agent's least positive value.</summary>
    public double Least(int agent)
    {
        double least = _ofOther[agent] > 0 ? _ofOther[agent] : double.MaxValue;
        foreach (double value in OfWishes.Slice(_instance.Wishes.Start[agent], _instance.Wishes.Degree(agent)))
            least = Math.Min(least, value);
        return least;
    }
}
