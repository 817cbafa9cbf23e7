namespace Evenhand;

/// <summary>The objective, in its order: copies handed out, agents with a positive value, then the weighted log of their product.</summary>
internal readonly record struct Score(int Copies, int Served, double LogProduct, double ServedWeight)
{
    /// <summary>How far logProduct may lie below a bound and still be called optimal: a relative 1e-8 on the product.</summary>
    public const double Tolerance = 1e-8;

    public double NashWelfare => Served == 0 ? 0 : Math.Exp(LogProduct / ServedWeight);

    public bool Beats(Score other, double margin = 1e-11) =>
        Copies != other.Copies ? Copies > other.Copies
        : Served != other.Served ? Served > other.Served
        : LogProduct > other.LogProduct + margin;
}
