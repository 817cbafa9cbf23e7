namespace Evenhand.Fairness;

/// <summary>
/// The fairness checks where numbers are burdens, or money at the payments. A burden counts as a negative value, and the
/// definitions are those for goods and chores together (Aziz, Caragiannis, Igarashi and Walsh, 2019): "up to one item" drops a good
/// from the envied bundle or a chore from one's own. Only bundles that an agent could hold whole can be envied.
/// </summary>
internal sealed class SignedAudit
{
    private readonly Allocation _allocation;
    private readonly Instance _instance;
    private readonly WholeBundles _bundles;
    private readonly decimal[] _pays;
    private readonly decimal[] _weights;
    private readonly decimal _totalWeight;
    private readonly int _sign;

    // Payments are rounded to cents, and shares are quotients.
    private readonly decimal _slack;

    public SignedAudit(Allocation allocation)
    {
        _allocation = allocation;
        _instance = allocation.Instance;
        _bundles = new WholeBundles(allocation);
        bool areCosts = _instance.Requests.Amounts!.AreCosts;
        _sign = areCosts ? -1 : 1;
        _pays = areCosts ? new decimal[_instance.AgentCount] : Settlement.Of(allocation)!.Pays;
        _slack = areCosts ? 0 : Settlement.Cent;
        _weights = Array.ConvertAll(_instance.Weights, weight => (decimal)weight);
        _totalWeight = _weights.Sum();
    }

    /// <summary>Records the failures of EF, EF1 and EFX in that order, and returns whom each agent envies most, or -1.</summary>
    public int[] CheckEnvy(FairnessCheck[] checks)
    {
        int[] mostEnvied = new int[_instance.AgentCount];
        for (int agent = 0; agent < mostEnvied.Length; agent++)
        {
            int[] envied = [.. Alternatives(agent).TakeWhile(each => each.Envy > _slack).Select(each => each.Other)];
            mostEnvied[agent] = envied.FirstOrDefault(-1);
            foreach (Removal removal in Enum.GetValues<Removal>())
                if (envied.FirstOrDefault(other => Envies(agent, other, removal), -1) is >= 0 and int other)
                    checks[(int)removal].Fail(agent, other);
        }
        return mostEnvied;
    }

    public void CheckShares(FairnessCheck proportional, FairnessCheck upToOne)
    {
        for (int agent = 0; agent < _instance.AgentCount; agent++)
        {
            decimal own = Left(agent, _allocation.ValueOf(agent));
            decimal share = _sign * ShareOf(agent) - _pays.Sum() / _pays.Length;
            decimal bestChange = _bundles
                .NumbersOf(agent)
                .Select(each => (_allocation.Bundles.Contains(agent, each.Item) ? -_sign : _sign) * each.Amount)
                .Append(0)
                .Max();
            if (Excess(share, own) > _slack)
                proportional.Fail(agent);
            if (Excess(share, own + bestChange) > _slack)
                upToOne.Fail(agent);
        }
    }

    /// <summary>The agent's part, by weight, of all copies that went out, by its own numbers. No item counts more than once.</summary>
    public decimal ShareOf(int agent) =>
        _bundles
            .NumbersOf(agent)
            .Sum(each => each.Amount * Math.Min(1, _allocation.Holders.Degree(each.Item) * _weights[agent] / _totalWeight));

    /// <summary>Those whose bundles the agent could hold, the most tempting first, with what each comes to by the agent's numbers.</summary>
    public IEnumerable<(int Other, decimal Amount, decimal Envy)> Alternatives(int agent) =>
        _bundles
            .AmountsTo(agent)
            .Select((amount, other) => (Other: other, Amount: amount, Envy: Envy(agent, other, amount, 0, 0)))
            .OrderByDescending(each => each.Envy)
            .Where(each => each.Other != agent && _bundles.CouldHold(agent, each.Other));

    public bool Envies(int agent, int other, Removal removal)
    {
        decimal amount = _allocation.ItemsOf(other).Sum(item => _instance.ValueOf(agent, item));
        bool[] remains =
        [
            .. ValuesOf(other).Where(value => value > 0).Select(good => Envy(agent, other, amount, 0, good) > _slack),
            .. ValuesOf(agent).Where(value => value < 0).Select(chore => Envy(agent, other, amount, chore, 0) > _slack),
        ];
        return Envy(agent, other, amount, 0, 0) > _slack
            && _bundles.CouldHold(agent, other)
            && removal switch
            {
                Removal.BestItem => !remains.Contains(false),
                Removal.AnyItem => remains.Length == 0 || remains.Contains(true),
                _ => true,
            };

        IEnumerable<decimal> ValuesOf(int holder) => _allocation.ItemsOf(holder).Select(item => _sign * _instance.ValueOf(agent, item));
    }

    /// <summary>Whether the agent envies this one as much as anyone.</summary>
    public bool EnviesMost(int agent, int other) =>
        Alternatives(agent).ToArray() is [var most, ..] all
        && most.Envy > _slack
        && all.Any(each => each.Other == other && each.Envy == most.Envy);

    /// <summary>A difference, without the dust that quotients leave in the last digits.</summary>
    private static decimal Excess(decimal value, decimal other) =>
        Math.Abs(value - other) <= 1e-20m * Math.Abs(value) ? 0 : Scale.Clean(value - other);

    private decimal Envy(int agent, int other, decimal amount, decimal ownRemoved, decimal theirsRemoved) =>
        Excess(
            (Left(other, amount) - theirsRemoved) * (_weights[agent] / _weights[other]),
            Left(agent, _allocation.ValueOf(agent)) - ownRemoved
        );

    private decimal Left(int holder, decimal amount) => _sign * amount - _pays[holder];
}
