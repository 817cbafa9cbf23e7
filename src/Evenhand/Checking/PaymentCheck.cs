using Evenhand.Fairness;

namespace Evenhand.Checking;

/// <summary>Holds stated payments against their definition. Any rounding to cents will do, and any transfers that come to them.</summary>
internal sealed class PaymentCheck(Allocation allocation, StatedPayments stated, Money money)
{
    // Exact payments are quotients.
    private const decimal Dust = 1e-9m;
    private const decimal UnderACent = Settlement.Cent - Dust;

    private readonly Instance _instance = allocation.Instance;

    private IEnumerable<int> Everyone => Enumerable.Range(0, _instance.AgentCount);

    private MaximinPayments Maximin => field ??= new MaximinPayments(allocation, money.Total);

    public static IEnumerable<Finding> Check(Claim claim)
    {
        StatedPayments stated = claim.Payments;
        bool statesAny = stated.Pays.Count > 0 || stated.Transfers is [_, ..] || stated.LargestEnvy is not null;
        return claim.Allocation.Instance.Money is { } money ? new PaymentCheck(claim.Allocation, stated, money).All()
            : statesAny ? Findings.Failures("pays", ["Payments are stated, but the instance asks for none."])
            : [];
    }

    private IEnumerable<Finding> All()
    {
        string total = Words.Money(money.Total);
        string allWell =
            money.By == MoneyBasis.Appraisal ? $"The payments add up to {total}, and bring everyone to their share."
            : Maximin.LargestEnvy == 0 ? $"The payments add up to {total}, leave nobody envious, and leave the worst off with most."
            : $"The payments add up to {total}, make the largest envy least, and then leave the worst off with most.";
        return
        [
            .. stated.Appraised.Count == 0 ? [] : Findings.FailuresOr("appraised", "Every appraised total is right.", FalseAppraisals()),
            .. stated.Pays.Count == 0 ? [] : Findings.FailuresOr("pays", allWell, FalsePayments()),
            .. stated.Transfers is null ? [] : Findings.FailuresOr("transfers", "The transfers come to what each pays.", FalseTransfers()),
            .. stated.LargestEnvy is null ? [] : Findings.FailuresOr("largestEnvy", "No payments leave less.", FalseLargestEnvy()),
        ];
    }

    private decimal Appraised(int agent) => allocation.ItemsOf(agent).Sum(item => _instance.Appraisals?[item] ?? 0);

    private string Name(int party) => party < 0 ? "The outside party" : _instance.Agents[party];

    private IEnumerable<string> FalseAppraisals() =>
        from each in stated.Appraised
        where each.Value != Appraised(each.Key)
        select $"{Name(each.Key)}'s is stated as {Words.Money(each.Value)}, but their items are appraised at {Words.Money(Appraised(each.Key))}.";

    /// <summary>The faults of the first kind that there is, since they bring the later kinds with them.</summary>
    private IEnumerable<string> FalsePayments()
    {
        IEnumerable<string>[] kinds =
            money.By == MoneyBasis.Appraisal ? [Malformed(), OffTheirShares()] : [Malformed(), Envious(), NotMaximin()];
        return kinds.FirstOrDefault(faults => faults.Any()) ?? [];
    }

    private IEnumerable<string> Malformed()
    {
        foreach (int agent in Everyone.Where(agent => !stated.Pays.ContainsKey(agent)))
            yield return $"No payment is stated for {Name(agent)}.";
        foreach ((int agent, decimal amount) in stated.Pays.Where(each => each.Value % Settlement.Cent != 0))
            yield return $"{Name(agent)} is stated to pay {Words.Value(amount)}, which is no whole number of cents.";
        if (stated.Pays.Values.Sum() is var sum && sum != money.Total)
            yield return $"The payments add up to {Words.Money(sum)}, and must come to {Words.Money(money.Total)}.";
    }

    private IEnumerable<string> OffTheirShares()
    {
        decimal perWeight = (Everyone.Sum(Appraised) - money.Total) / _instance.StatedWeights.Sum();
        foreach (int agent in Everyone)
        {
            decimal left = Appraised(agent) - stated.Pays[agent];
            decimal share = perWeight * _instance.StatedWeights[agent];
            if (Math.Abs(left - share) > UnderACent)
                yield return $"{Name(agent)} is left with {Words.Money(left)}, and their share is {Words.Money(share)}.";
        }
    }

    private IEnumerable<string> Envious()
    {
        var bundles = new WholeBundles(allocation);
        foreach (int agent in Everyone)
        {
            decimal[] left = [.. bundles.AmountsTo(agent).Select((worth, holder) => worth - stated.Pays[holder])];
            decimal bar = left[agent] + Maximin.LargestEnvy + 2 * UnderACent;
            foreach (int other in Everyone.Where(other => left[other] > bar && bundles.CouldHold(agent, other)).Take(1))
                yield return $"At these payments {Name(agent)} envies {Name(other)} by {Words.Money(left[other] - left[agent])}, where no envy need exceed {Words.Money(Maximin.LargestEnvy)}.";
        }
    }

    /// <summary>The maximin payments are unique.</summary>
    private IEnumerable<string> NotMaximin() =>
        from agent in Everyone
        where Math.Abs(stated.Pays[agent] - Maximin.Pays[agent]) > UnderACent
        select $"{Name(agent)} is stated to pay {Words.Money(stated.Pays[agent])}, but the payments that leave the worst off with most ask {Words.Money(Maximin.Pays[agent])}.";

    private IEnumerable<string> FalseTransfers()
    {
        Dictionary<int, decimal> handedOver = [];
        foreach ((int from, int to, decimal amount) in stated.Transfers!)
        {
            if (amount <= 0 || amount % Settlement.Cent != 0 || from == to)
                yield return $"{Name(from)} is stated to hand over {Words.Value(amount)}, but a transfer is a positive number of cents to someone else.";
            handedOver[from] = handedOver.GetValueOrDefault(from) + amount;
            handedOver[to] = handedOver.GetValueOrDefault(to) - amount;
        }
        foreach (int agent in Everyone)
        {
            decimal due = stated.Pays.GetValueOrDefault(agent, Settlement.Of(allocation)!.Pays[agent]);
            if (handedOver.GetValueOrDefault(agent) is var net && net != due)
                yield return $"By the transfers {Name(agent)} pays {Words.Money(net)} in all, in place of {Words.Money(due)}.";
        }
    }

    private IEnumerable<string> FalseLargestEnvy()
    {
        if (money.By == MoneyBasis.Appraisal)
            yield return "It is stated, but payments by appraisal take no account of envy.";
        else if (Math.Abs(stated.LargestEnvy!.Value - Maximin.LargestEnvy) > UnderACent)
            yield return $"Stated as {Words.Money(stated.LargestEnvy.Value)}, but it is {Words.Money(Maximin.LargestEnvy)}.";
    }
}
