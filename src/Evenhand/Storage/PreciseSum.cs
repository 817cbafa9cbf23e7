namespace Evenhand.Storage;

/// <summary>A compensated sum of finite terms. A million plain additions would lose more than a proof's tolerance.</summary>
internal struct PreciseSum
{
    private double _sum;
    private double _lost;

    public readonly double Value => _sum + _lost;

    public void Add(double term)
    {
        double next = _sum + term;
        _lost += Math.Abs(_sum) >= Math.Abs(term) ? _sum - next + term : term - next + _sum;
        _sum = next;
    }
}
