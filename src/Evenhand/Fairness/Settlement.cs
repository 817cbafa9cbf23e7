using System.Runtime.CompilerServices;

namespace Evenhand.Fairness;

/// <summary>The payments that even an allocation out. They follow from it alone, so an edited one has them too.</summary>
internal sealed class Settlement
{
    public const decimal Cent = 0.01m;

    private static readonly ConditionalWeakTable<Allocation, Settlement> Known = [];

    private readonly Allocation _allocation;

    private Settlement(Allocation allocation, Money money)
    {
        _allocation = allocation;
        Money = money;
        Instance instance = allocation.Instance;
        if (money.By == MoneyBasis.Values)
        {
            var maximin = new MaximinPayments(allocation, money.Total);
            LargestEnvy = decimal.Round(maximin.LargestEnvy, 2, MidpointRounding.AwayFromZero);
            Pays = ToCents(maximin.Pays, money.Total, maximin.Precedence());
            return;
        }
        decimal[] appraised = [.. instance.Agents.Select((_, agent) => AppraisedOf(agent))];
        decimal whole = appraised.Sum() - money.Total;
        decimal weights = instance.StatedWeights.Sum();
        decimal[] exact = [.. appraised.Select((own, agent) => own - whole * instance.StatedWeights[agent] / weights)];
        Pays = ToCents(exact, money.Total, new int[exact.Length]);
    }

    public Money Money { get; }

    /// <summary>By agent, to the cent; negative for one who receives.</summary>
    public decimal[] Pays { get; }

    /// <summary>By values, the envy that no payments avoid. Rounding them to cents may add one more.</summary>
    public decimal? LargestEnvy { get; }

    public IReadOnlyList<MoneyTransfer> Transfers => field ??= Netting.Of(_allocation.Instance.Agents, Pays);

    /// <summary>Where there is a rent to pay, few expect that someone could be paid for taking a part.</summary>
    public IEnumerable<string> Warnings =>
        from agent in Enumerable.Range(0, Money is { By: MoneyBasis.Values, Total: > 0 } ? Pays.Length : 0)
        where Pays[agent] < 0 && _allocation.Bundles.Degree(agent) > 0
        select $"{_allocation.Instance.Agents[agent]} is paid {Words.Money(-Pays[agent])} to take {Words.List(_allocation.ItemNamesOf(agent))}, and pays nothing towards the total. Check that the values are meant so.";

    /// <summary>Null if the instance asks for no payments.</summary>
    public static Settlement? Of(Allocation allocation) =>
        allocation.Instance.Money is { } money ? Known.GetValue(allocation, _ => new Settlement(allocation, money)) : null;

    /// <summary>"pays 20.00", "receives 20.00" or "pays nothing".</summary>
    public static string Describe(decimal pays) =>
        pays == 0 ? "pays nothing" : $"{(pays > 0 ? "pays" : "receives")} {Words.Money(Math.Abs(pays))}";

    public decimal AppraisedOf(int agent) => _allocation.ItemsOf(agent).Sum(item => _allocation.Instance.Appraisals?[item] ?? 0);

    /// <summary>What an agent's items are worth, by the measure of the payments.</summary>
    public decimal WorthOf(int agent) => Money.By == MoneyBasis.Values ? _allocation.ValueOf(agent) : AppraisedOf(agent);

    /// <summary>That worth less the payment.</summary>
    public decimal LeftWith(int agent) => WorthOf(agent) - Pays[agent];

    /// <summary>The largest remainder method: all are rounded up, and the cents too many go back to those who lost most by that.</summary>
    private static decimal[] ToCents(decimal[] exact, decimal total, int[] precedence)
    {
        // Equal remainders differ in the last digits of a quotient.
        const int Places = 9;
        decimal[] pays = Array.ConvertAll(exact, amount =>
            decimal.Round(decimal.Round(amount, Places), 2, MidpointRounding.ToPositiveInfinity)
        );
        int[] relieved =
        [
            .. Enumerable
                .Range(0, pays.Length)
                .OrderByDescending(agent => decimal.Round(pays[agent] - exact[agent], Places))
                .ThenByDescending(agent => precedence[agent])
                .Take((int)((pays.Sum() - total) / Cent)),
        ];
        foreach (int agent in relieved)
            pays[agent] -= Cent;

        // A decimal zero has a sign, which JSON would show.
        return Array.ConvertAll(pays, amount => amount == 0 ? 0 : amount);
    }
}
