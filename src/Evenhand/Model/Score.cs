namespace Evenhand;

/// <summary>The objective, in its order: copies handed out, agents with a positive value, then the weighted log of their product.</summary>
/// <param name="Copies">The copies that count: all that are handed out, or none where copies are spare.</param>
/// <param name="Served">How many agents have a positive value.</param>
/// <param name="LogProduct">The sum of their weight × ln(value).</param>
/// <param name="ServedWeight">The sum of their weights.</param>
internal readonly record struct Score(int Copies, int Served, double LogProduct, double ServedWeight)
{
    public double NashWelfare => Served == 0 ? 0 : Math.Exp(LogProduct / ServedWeight);

    public bool HasCountsOf(Score other) => Copies == other.Copies && Served == other.Served;

    public bool Beats(Score other, double margin = Tolerance.Tie) =>
        Copies != other.Copies ? Copies > other.Copies
        : Served != other.Served ? Served > other.Served
        : LogProduct > other.LogProduct + margin;
}
