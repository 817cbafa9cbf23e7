using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Running;
using Evenhand.Storage;

namespace Evenhand.Planning;

/// <summary>
/// The best allocation for an <see cref="Aim"/> under the rules that a flow can enforce: menus, counts, fixed items and the
/// minimums of items that cannot be cancelled. If it obeys the others too it is the optimum, and otherwise a ceiling.
/// </summary>
internal static class RelaxedFlow
{
    // The cost of a first item or copy at the smallest share, which sets how finely shares are told apart.
    private const double Resolution = 1 << 12;

    /// <summary>Hands out all it can if the economy has a number of copies. The plan is impossible if minimums cannot be met.</summary>
    public static Plan Solve(Economy economy, Aim aim, Deadline deadline)
    {
        Instance instance = economy.Instance;
        var choosers = new Chooser[instance.AgentCount];
        int[] placed = new int[instance.ItemCount];
        foreach (Chooser chooser in economy.Choosers)
        {
            if (chooser.Min > chooser.Max || chooser.Caps.Any(cap => cap.Min > cap.Max))
                return Plan.Impossible;
            foreach (int member in chooser.Members)
                choosers[member] = chooser;
            foreach (int entry in chooser.Fixed)
                placed[chooser.Items[entry]] += chooser.Members.Length;
        }

        Adjacency arcs = Adjacency.Of(
            choosers.Select(chooser => chooser.Items.Where((_, entry) => Array.BinarySearch(chooser.Fixed, entry) < 0))
        );
        long[] gains = [.. arcs.Pairs().Select(pair => (long)aim.PairGain(pair.Row, pair.Target))];
        double[] shares = aim.Even is { } side ? side.Shares(instance) : [1];
        double unit = Resolution * shares.Where(share => share > 0).DefaultIfEmpty(1).Min();
        int nodes = instance.AgentCount + instance.ItemCount;
        long forCopy = economy.Copies is null ? 0 : 4L * nodes * (aim.Even is null ? Aim.LargestGain : (long)Resolution);
        long forMinimum = 16L * nodes * (long)Resolution;
        var flow = new Transport(arcs, gains, instance.ItemCount, TakerGain, SlotCost);
        if (!flow.Run(() => deadline.GraceHasPassed))
            return Plan.Unknown;

        var allocation = new Allocation(
            instance,
            Adjacency.Of(
                choosers.Select((chooser, agent) => flow.ItemsOf(agent).Concat(chooser.Fixed.Select(entry => chooser.Items[entry])).Order())
            )
        );
        bool isPossible =
            allocation.Bundles.Edges >= (economy.Copies ?? 0)
            && choosers
                .Index()
                .All(each => allocation.Bundles.Degree(each.Index) >= each.Item.Min && each.Item.Fixed.Length <= each.Item.Max)
            && placed
                .Index()
                .All(each => allocation.Holders.Degree(each.Index) >= Required(each.Index) && each.Item <= economy.Rows[each.Index].Max);
        return isPossible ? new Plan(allocation, IsProven: true) : Plan.Impossible;

        long Required(int item) => instance.Rules.Terms.IsOptional(item) ? 0 : economy.Rows[item].Required;

        long Unevenness(Side of, int member, int count) => aim.Even == of ? (long)((2 * count - 1) * unit / shares[member]) : 0;

        long TakerGain(int agent, int rank)
        {
            int count = choosers[agent].Fixed.Length + rank;
            return count > choosers[agent].Max
                ? -Transport.Closed
                : forCopy + (count <= choosers[agent].Min ? forMinimum : 0) - Unevenness(Side.Agents, agent, count);
        }

        long SlotCost(int item, int rank)
        {
            int count = placed[item] + rank;
            return count > economy.Rows[item].Max
                ? Transport.Closed
                : Unevenness(Side.Items, item, count) - (count <= Required(item) ? forMinimum : 0);
        }
    }
}
