using Evenhand.Storage;

namespace Evenhand.Fairness;

/// <summary>
/// Who envies whom, without looking at every pair. An agent looks closely only at the holders of its wishes and conflicts.
/// Every other bundle is worth just its size to it, so among those only the largest per unit of weight can matter.
/// </summary>
internal sealed class Envy
{
    private readonly Allocation _allocation;
    private readonly Instance _instance;
    private readonly Dictionary<int, int[]> _rankings = [];
    private readonly int[] _wanted;
    private readonly int[] _barred;
    private readonly List<int> _touched = [];
    private readonly double[] _worths;
    private readonly Viewer _viewer;
    private readonly int _largest;
    private readonly double _lightest = double.MaxValue;
    private double _own;
    private double _strongest;
    private int _beyondOne;
    private int _beyondAny;

    private Envy(Allocation allocation)
    {
        _allocation = allocation;
        _instance = allocation.Instance;
        _viewer = new Viewer(allocation);
        EnvyFree = new FairnessCheck(_instance);
        UpToOne = new FairnessCheck(_instance);
        UpToAny = new FairnessCheck(_instance);
        MostEnvied = new int[_instance.AgentCount];
        _wanted = new int[_instance.AgentCount];
        _barred = new int[_instance.AgentCount];
        _worths = new double[_viewer.CountsSuffice ? 0 : _instance.AgentCount];
        for (int agent = 0; agent < _wanted.Length; agent++)
        {
            _largest = Math.Max(_largest, allocation.Bundles.Degree(agent));
            if (_instance.Weights[agent] < _lightest)
                _lightest = _instance.Weights[agent];
        }
    }

    public FairnessCheck EnvyFree { get; }

    public FairnessCheck UpToOne { get; }

    public FairnessCheck UpToAny { get; }

    /// <summary>By agent; -1 for nobody.</summary>
    public int[] MostEnvied { get; }

    public static Envy Of(Allocation allocation)
    {
        var envy = new Envy(allocation);
        for (int agent = 0; agent < allocation.Instance.AgentCount; agent++)
            envy.Examine(agent);
        return envy;
    }

    private void Examine(int agent)
    {
        _own = (_viewer.CountsSuffice ? _allocation.Relative(agent) : (double)_allocation.ValueOf(agent)) / _instance.Weights[agent];
        _strongest = _own;
        MostEnvied[agent] = _beyondOne = _beyondAny = -1;
        if (_viewer.CountsSuffice)
            LookByCounts(agent, _instance.Valuation.Ratio!);
        else
            LookByValues(agent);
        if (MostEnvied[agent] >= 0)
            EnvyFree.Fail(agent, MostEnvied[agent]);
        if (_beyondOne >= 0)
            UpToOne.Fail(agent, _beyondOne);
        if (_beyondAny >= 0)
            UpToAny.Fail(agent, _beyondAny);
    }

    private void LookByCounts(int agent, TwoValues ratio)
    {
        Rules rules = _instance.Rules;
        int most = Math.Min(_viewer.MostItems(agent), _largest);
        if (!FairnessCheck.Exceeds(View.OfCounts(ratio, _instance.Wishes.Degree(agent), most, most).Whole / _lightest, _own))
            return;

        Touch(_instance.Wishes[agent], _wanted);
        Touch(rules.Conflicts[agent], _barred);
        foreach (int other in _touched)
            Consider(
                agent,
                other,
                View.OfCounts(
                    ratio,
                    _wanted[other],
                    rules.OnlyWanted ? 0 : _allocation.Bundles.Degree(other) - _wanted[other] - _barred[other],
                    most
                )
            );

        for (int without = 0; without <= (_instance.HasWeights ? 1 : 0) && ratio.WholeSmall > 0 && !rules.OnlyWanted; without++)
        {
            foreach (int other in Ranking(most, without))
            {
                if (_wanted[other] + _barred[other] > 0 || other == agent)
                    continue;
                Consider(agent, other, View.OfCounts(ratio, 0, _allocation.Bundles.Degree(other), most));
                break;
            }
        }
        foreach (int other in _touched)
            _wanted[other] = _barred[other] = 0;
        _touched.Clear();
    }

    private void Touch(ReadOnlySpan<int> items, int[] counts)
    {
        Adjacency holders = _allocation.Holders;
        foreach (int item in items)
        {
            foreach (int holder in holders[item])
            {
                if (_wanted[holder] + _barred[holder] == 0)
                    _touched.Add(holder);
                counts[holder]++;
            }
        }
    }

    /// <summary>Agents by how many of their items count, per unit of weight, highest first.</summary>
    private int[] Ranking(int most, int without)
    {
        int key = _instance.HasWeights ? 2 * most + without : 0;
        if (_rankings.TryGetValue(key, out int[]? ranking))
            return ranking;
        int[] behind = new int[_instance.AgentCount];
        for (int agent = 0; agent < behind.Length; agent++)
            behind[agent] = _largest - _allocation.Bundles.Degree(agent);
        ranking = Adjacency.GroupBy(behind, _largest + 1).Targets;
        return _rankings[key] = _instance.HasWeights ? PerWeight(ranking, most, without) : ranking;
    }

    private int[] PerWeight(int[] agents, int most, int without) =>
        [.. agents.OrderByDescending(agent => (Math.Min(most, _allocation.Bundles.Degree(agent)) - without) / _instance.Weights[agent])];

    /// <summary>A bundle's whole worth bounds the view of it, and rules most bundles out.</summary>
    private void LookByValues(int agent)
    {
        foreach ((int item, double value) in _viewer.ValuedBy(agent))
        {
            foreach (int holder in _allocation.Holders[item])
            {
                if (_worths[holder] == 0)
                    _touched.Add(holder);
                _worths[holder] += value;
            }
        }
        foreach (int other in _touched)
        {
            // Nobody envies a single item beyond one item.
            double bar = (_beyondOne >= 0 && _beyondAny >= 0) || _allocation.Bundles.Degree(other) == 1 ? _strongest : _own;
            if (other != agent && FairnessCheck.Exceeds(_worths[other], bar * _instance.Weights[other]))
                Consider(agent, other, _viewer.Of(agent, _allocation.Bundles[other]));
            _worths[other] = 0;
        }
        _touched.Clear();
    }

    private void Consider(int agent, int other, View view)
    {
        double weight = _instance.Weights[other];
        if (other == agent || !FairnessCheck.Exceeds(view.Whole, _own * weight))
            return;
        if (view.Whole / weight > _strongest)
            (_strongest, MostEnvied[agent]) = (view.Whole / weight, other);
        if (FairnessCheck.Exceeds(view.WithoutBest, _own * weight))
            _beyondOne = other;
        if (FairnessCheck.Exceeds(view.WithoutLeast, _own * weight))
            _beyondAny = other;
    }
}
