namespace Evenhand.Fairness;

/// <summary>How an agent's items stand against a fair share, by its own answers alone.</summary>
internal sealed class OwnShares(Allocation allocation)
{
    private readonly Instance _instance = allocation.Instance;
    private readonly Wishlists _wishlists = new(allocation.Instance);
    private readonly Viewer _viewer = new(allocation);

    /// <summary>For points: "46% of your points; an equal share is 33%". For ticks: "2 of the 4 that you asked for; an equal share of those is 1.3".</summary>
    public string Describe(int agent, string you, string your)
    {
        double held = (double)_wishlists.Score(agent, allocation.Bundles[agent]);
        double total = (double)_wishlists.Total(agent);
        (double share, bool isEqual) = ShareOf(agent, held);
        string name = isEqual ? "an equal share" : "a fair share";
        if (_wishlists.KindOf(agent) == AnswerKind.Points)
            return $"{Percentages.Of(held / total)} of {your} points; {name} is {Percentages.Of(share / total)}";
        if (held == total)
            return $"all that {you} asked for";
        string count = held == 0 ? "none" : Words.Number((long)held);
        string fair = share is > 0 and < 0.1 ? "under 0.1" : Words.Figure(Math.Round(share + Tolerance.Tie, 1));
        return total == 1
            ? $"nothing that {you} asked for"
            : $"{count} of the {Words.Number((long)total)} that {you} asked for; {name} of those is {fair}";
    }

    /// <summary>The share of <see cref="Shares"/>, over the chosen items. It is equal if neither weights nor the agent's own rules come into it.</summary>
    private (double Share, bool IsEqual) ShareOf(int agent, double held)
    {
        double part = _instance.Weights[agent] / (_instance.MeanWeight * _instance.AgentCount);
        int[] chosen = _wishlists.ChosenBy(agent).ToArray();
        double share = chosen.Sum(item => (double)_wishlists.Score(agent, item) * Math.Min(1, _instance.Rules.Copies[item] * part));
        double most = share <= held ? share : (double)_wishlists.Score(agent, _viewer.BestPart(agent, chosen, allocation.Bundles[agent]));
        return FairnessCheck.Exceeds(share, most) ? (most, false) : (share, !_instance.HasWeights);
    }
}
