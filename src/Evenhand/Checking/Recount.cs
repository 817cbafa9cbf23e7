using Evenhand.Storage;

namespace Evenhand.Checking;

/// <summary>An allocation's figures, summed afresh item by item.</summary>
internal sealed class Recount
{
    public Recount(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        Values = new decimal[instance.AgentCount];
        PreciseSum logProduct = default;
        for (int agent = 0; agent < Values.Length; agent++)
        {
            foreach (int item in allocation.Bundles[agent])
                Values[agent] += instance.ValueOf(agent, item);
            Copies += allocation.Bundles.Degree(agent);
            if (Values[agent] == 0 || instance.Requests.Amounts is not null)
                continue;
            Served++;
            Weight += instance.Weights[agent];
            logProduct.Add(instance.Weights[agent] * Math.Log((double)Values[agent]));
        }
        LogProduct = logProduct.Value;
        Copies = instance.Rules.Spare ? 0 : Copies;
        Slack = Tolerance.Proof * instance.MeanWeight + Tolerance.Summing * (Math.Abs(LogProduct) + Weight);
    }

    public decimal[] Values { get; }

    /// <summary>The copies that count, which spare ones do not.</summary>
    public int Copies { get; }

    public int Served { get; }

    public double Weight { get; }

    public double LogProduct { get; }

    public double NashWelfare => Served == 0 ? 0 : Math.Exp(LogProduct / Weight);

    /// <summary>The tolerance of "optimal", and the rounding in a sum of this size.</summary>
    public double Slack { get; }
}
