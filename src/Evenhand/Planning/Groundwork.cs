using Evenhand.Placement;
using Evenhand.Pricing;

namespace Evenhand.Planning;

/// <summary>A first lawful allocation under further rules, and what is known about how many copies can go out.</summary>
/// <param name="Allocation">It hands out as many copies as could be found, unless they are spare.</param>
/// <param name="MostCopies">No lawful allocation hands out more; 0 if copies are spare.</param>
internal sealed record Groundwork(Allocation Allocation, int MostCopies)
{
    private const int Growth = 4;

    /// <summary>Negotiates and searches in turn, each time for longer, until there is an answer or a proof that there is none.</summary>
    /// <exception cref="UnmeetableRulesException">No allocation obeys every rule.</exception>
    /// <exception cref="NoAnswerYetException">The deadline came first.</exception>
    public static Groundwork Lay(Instance instance, Planner planner, double[] itemPrices, int served, Allocation? fallback = null)
    {
        bool isSpare = instance.Rules.Spare;
        Aim aim = isSpare ? Aim.Any : new Aim { PairGain = (_, _) => 1 };
        var open = new Economy(instance, null, offersAll: !isSpare);
        Plan relaxed = RelaxedFlow.Solve(open, aim, planner.Deadline);
        if (relaxed == Plan.Impossible)
            throw Clash.Explain(instance, planner);
        int ceiling = isSpare ? 0 : relaxed.Allocation?.Bundles.Edges ?? (int)instance.Rules.TotalSupply;
        Economy economy = isSpare ? open : new Economy(instance, ceiling);

        Allocation? best = null;
        long nodes = Planner.FewNodes;
        for (int round = 0; round == 0 || (best is null && !planner.Deadline.HasPassed); round++)
        {
            Allocation? agreed = planner.Negotiate(economy, economy.RowPrices(itemPrices), served, seed: round);
            best = new[] { agreed, relaxed.Allocation, fallback }
                .Where(found => found?.IsLawful() == true)
                .MaxBy(found => found!.Score.Copies);
            if (best?.Score.Copies == ceiling)
                break;
            nodes = Math.Min(nodes * Growth, int.MaxValue);
            Plan searched = planner.Search(open, aim, best, nodes);
            if (searched == Plan.Impossible)
                throw Clash.Explain(instance, planner);
            best = searched.Allocation?.Score.Copies > (best?.Score.Copies ?? -1) ? searched.Allocation : best;
            if (searched.IsProven)
                ceiling = best!.Score.Copies;
        }
        return new Groundwork(best ?? throw new NoAnswerYetException(planner.Deadline.WasCancelled), ceiling);
    }
}
