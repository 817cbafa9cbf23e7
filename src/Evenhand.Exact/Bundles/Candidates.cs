using Evenhand.Pricing;
using Evenhand.Running;

namespace Evenhand.Exact.Bundles;

/// <summary>Every bundle whose reduced cost is within a limit: listed for each kind of subproblem that has few, and narrowed down for the others.</summary>
internal sealed class Candidates
{
    private const int StepsABundle = 100;

    /// <summary>A kind with more bundles than <paramref name="most"/> is not listed.</summary>
    public Candidates(Lagrangian lagrangian, double limit, Func<int, int> most, Deadline deadline)
    {
        Lagrangian = lagrangian;
        Limit = limit;
        Lists = new List<int[]>?[lagrangian.Decomposition.Kinds.Length];
        Shortlists = new Shortlist?[Lists.Length];
        for (int kind = 0; kind < Lists.Length && !deadline.HasPassed; kind++)
        {
            Lists[kind] = List(kind, most(kind));
            Shortlists[kind] = Lists[kind] is null ? Narrow(kind) : null;
            Size += Lists[kind]?.Count ?? (long)Shortlists[kind]!.Possible.Length * lagrangian.Decomposition.Kinds[kind].Length;
        }
    }

    public Lagrangian Lagrangian { get; }

    public double Limit { get; }

    public List<int[]>?[] Lists { get; }

    public Shortlist?[] Shortlists { get; }

    /// <summary>About how many variables they make.</summary>
    public long Size { get; }

    public bool AreAllListed => !Lists.Contains(null);

    private List<int[]>? List(int kind, int most)
    {
        List<int[]> all = [];
        foreach ((int mask, double pace, double floor) in Lagrangian.Floors(kind, Limit))
        {
            if (Lagrangian.SearchFor(kind).ListAll(mask, pace, floor, most, StepsABundle * (long)most) is not { } bundles)
                return null;
            all.AddRange(bundles);
        }
        return all;
    }

    private Shortlist Narrow(int kind)
    {
        Shortlist[] each =
        [
            .. Lagrangian
                .Floors(kind, Limit)
                .Select(floor => Lagrangian.SearchFor(kind).Narrow(floor.Mask, floor.Pace, floor.Floor))
                .OfType<Shortlist>(),
        ];
        return each is [var only]
            ? only
            : new Shortlist([.. each.SelectMany(one => one.Possible).Distinct()], [], 0, double.PositiveInfinity);
    }
}
