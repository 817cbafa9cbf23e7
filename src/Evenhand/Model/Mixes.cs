namespace Evenhand;

/// <summary>Refuses the mixes of keys that have no meaning, each with its cure.</summary>
internal static class Mixes
{
    private const string SpareAndEven = "with costs or bids, spare copies leave no total to spread evenly. Leave out spare (--spare).";

    public static void Require(Instance instance, SizeLimits limits)
    {
        if (!instance.Requests.WeighValues && instance.Money is null)
            return;
        if ((OfCosts(instance) ?? OfMoney(instance) ?? OfTheWorstOff(instance)) is { } fault)
            throw new InvalidInputException(fault);
        long agents = instance.AgentCount;
        if (instance.Requests.EnvyFree)
            limits.Require(
                agents * agents * instance.ItemCount,
                SizeLimits.EnvyTerms,
                "people times people times items to compare for envy"
            );
        if (instance.Requests.Amounts is not null)
            limits.Require(agents, SizeLimits.AgentsWithAmounts, "people with costs or bids");
    }

    private static string? OfCosts(Instance instance) =>
        instance switch
        {
            { Requests.Amounts: not { AreCosts: true } } => null,
            { Money.By: MoneyBasis.Values } =>
                "money by values needs values, and these are costs. Write each cost as a negative value, and leave out --costs.",
            { Requests.EnvyFree: true } =>
                "with costs, the highest burden is made least, and envy is only reported. Leave out envyFree (--envy-free).",
            { Requests.WorstOff: WorstOff.Items } => "with costs, items have no score to raise. Leave out worstOff (--worst-off items).",
            { Rules.OnlyWanted: true } =>
                "with costs, nothing is wanted. Leave out onlyWanted (--only-wanted), and mark what someone cannot do as a conflict.",
            { Rules.Spare: true, Requests.HasBands: true } => SpareAndEven,
            { Rules.Spare: true } when !instance.Rules.Stated.HasMinimums =>
                "with costs and spare copies, nobody would do anything. Leave out spare (--spare), or give minimums.",
            _ => null,
        };

    private static string? OfMoney(Instance instance) =>
        instance switch
        {
            { Money: null } => null,
            { Money.Total: var total } when total * 100 % 1 != 0 || Math.Abs(total) > SizeLimits.Money =>
                $"the total of {Words.Value(total)} cannot be paid. Give an amount with at most two decimals, up to 10^15.",
            { Money.By: MoneyBasis.Appraisal, Appraisals: null } =>
                "money by appraisal needs appraised items, and none is. Add a column appraisal to the items, or go by people's own values (--money values).",
            { Money.By: MoneyBasis.Appraisal } => null,
            { Rules.Spare: true, Requests.HasBands: true } => SpareAndEven,
            { HasWeights: true } =>
                "money by values treats everyone alike, so weights have no meaning. Leave them out, or go by appraisals (--money appraisal).",
            { Requests.Amounts.IsRescaled: true } => "amounts of money cannot be rescaled. Leave out rescale (--rescale).",
            { Requests.EnvyFree: true } => "with money by values, the payments already end envy. Leave out envyFree (--envy-free).",
            { Requests.WorstOff: not WorstOff.None } =>
                "with money by values, the payments already leave the worst off with most. Leave out worstOff (--worst-off).",
            { Rules.OnlyWanted: true } =>
                "with money by values, any item has a price at which it is wanted. Leave out onlyWanted (--only-wanted), and mark what someone cannot take as a conflict.",
            _ => null,
        };

    private static string? OfTheWorstOff(Instance instance) =>
        instance is { Requests.WorstOff: WorstOff.Items, Rules.Spare: true }
            ? "the worst item cannot come first where copies are spare, since an item may then go to nobody. Leave out spare (--spare), or put the worst-off person first."
            : null;
}
