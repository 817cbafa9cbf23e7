using System.Collections;

namespace Evenhand.Fairness;

/// <summary>
/// The envy-free payments that leave the worst off with most (Gal, Mash, Procaccia and Zick, 2016), before rounding. With u the
/// value of one's bundle less one's payment, i does not envy j if u[i] ≥ u[j] + v_i(B_j) − v_j(B_j). Longest paths over those arcs give
/// the least solution that is nowhere negative. Every solution is at least its own minimum plus that one, so an equal share of the
/// rest on top is the maximin. A positive cycle allows no solution: all arcs are then shortened by the maximum cycle mean (Karp,
/// 1978), which is the least that the largest envy can be. It takes at most n³ steps.
/// </summary>
internal sealed class MaximinPayments
{
    private const decimal Dust = 1e-12m;

    private readonly (int To, decimal Length)[][] _arcs;
    private readonly decimal[] _least;

    public MaximinPayments(Allocation allocation, decimal total)
    {
        var bundles = new WholeBundles(allocation);
        int[] agents = [.. Enumerable.Range(0, allocation.Instance.AgentCount)];
        _arcs = Array.ConvertAll(agents, ArcsFrom);
        List<decimal?[]> walks = LongestWalks();
        LargestEnvy = walks.Count > agents.Length ? Math.Max(0, MaximumCycleMean(walks)) : 0;
        _least = Array.ConvertAll(agents, agent => walks.Select((walk, arcs) => walk[agent] - arcs * LargestEnvy).Max() ?? 0);
        decimal share = (agents.Sum(allocation.ValueOf) - total - _least.Sum()) / agents.Length;
        Pays = Array.ConvertAll(agents, agent => allocation.ValueOf(agent) - _least[agent] - share);

        (int, decimal)[] ArcsFrom(int agent) =>
            [
                .. bundles
                    .AmountsTo(agent)
                    .Select((worth, other) => (To: other, Length: worth - allocation.ValueOf(other)))
                    .Where(arc => arc.To != agent && bundles.CouldHold(agent, arc.To)),
            ];
    }

    public decimal[] Pays { get; }

    public decimal LargestEnvy { get; }

    /// <summary>
    /// Who should get an odd cent first. Someone on the verge of envying another must get one before that other does, so each counts
    /// those whom it reaches by tight arcs.
    /// </summary>
    public int[] Precedence()
    {
        BitArray[] reach = [.. _arcs.Select((_, agent) => new BitArray(_arcs.Length) { [agent] = true })];
        for (int agent = 0; agent < reach.Length; agent++)
            foreach ((int other, decimal length) in _arcs[agent])
                reach[agent][other] = _least[other] + length - LargestEnvy > _least[agent] - Dust;
        for (int via = 0; via < reach.Length; via++)
            foreach (BitArray reached in reach.Where(reached => reached[via]))
                reached.Or(reach[via]);
        return Array.ConvertAll(reach, reached => reached.Cast<bool>().Count(isReached => isReached));
    }

    private static decimal MaximumCycleMean(List<decimal?[]> walks) =>
        walks[^1]
            .Select((longest, agent) => walks.SkipLast(1).Select((walk, arcs) => (longest - walk[agent]) / (walks.Count - 1 - arcs)).Min())
            .Max()
        ?? 0;

    /// <summary>For each number of arcs up to n, the longest walk from each agent, or null. It ends early once no walk beats all shorter ones.</summary>
    private List<decimal?[]> LongestWalks()
    {
        decimal[] longest = new decimal[_arcs.Length];
        List<decimal?[]> walks =
        [
            [.. longest.Select(_ => (decimal?)0)],
        ];
        while (walks.Count <= _arcs.Length)
        {
            decimal?[] last = walks[^1];
            decimal?[] next = Array.ConvertAll(_arcs, arcs => arcs.Max(arc => arc.Length + last[arc.To]));
            if (!next.Where((length, agent) => length > longest[agent]).Any())
                break;
            longest = [.. longest.Zip(next, (known, length) => Math.Max(known, length ?? 0))];
            walks.Add(next);
        }
        return walks;
    }
}
