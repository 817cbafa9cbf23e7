namespace Evenhand.Planning;

/// <summary>Whose counts are to be even.</summary>
internal enum Side
{
    Agents,
    Items,
}

/// <summary>What to look for among lawful allocations, before welfare has a say. With nothing set, any will do.</summary>
internal sealed record Aim
{
    public const int LargestGain = 2;

    public static Aim Any { get; } = new();

    /// <summary>What giving an agent an item is worth, up to <see cref="LargestGain"/> either way.</summary>
    public Func<int, int, int> PairGain { get; init; } = (_, _) => 0;

    /// <summary>The side whose sum of load² / share is to be least.</summary>
    public Side? Even { get; init; }

    /// <summary>Whether as many agents as possible are to have a positive value.</summary>
    public bool Serves { get; init; }

    public int GainOf(Allocation allocation) => allocation.Bundles.Pairs().Sum(pair => PairGain(pair.Row, pair.Target));
}

/// <summary>An allocation or none. If it is proven, no lawful allocation is better for the aim, or there is none at all.</summary>
internal sealed record Plan(Allocation? Allocation, bool IsProven)
{
    public static Plan Impossible { get; } = new(null, true);

    public static Plan Unknown { get; } = new(null, false);
}

internal static class Sides
{
    /// <summary>What each member's load is to be in proportion to.</summary>
    public static double[] Shares(this Side side, Instance instance) =>
        side == Side.Agents ? instance.Weights : Array.ConvertAll(instance.Rules.Copies, copies => (double)copies);

    public static bool GoesBySize(this Side side, Instance instance) => side == Side.Agents && instance.Rules.Terms.Sizes is not null;

    /// <summary>Each member's load, in the whole unit of the sizes where it goes by size.</summary>
    public static long[] Loads(this Side side, Allocation allocation)
    {
        Instance instance = allocation.Instance;
        long[] loads = new long[side == Side.Agents ? instance.AgentCount : instance.ItemCount];
        long[]? sizes = side.GoesBySize(instance) ? instance.Rules.Caps.Sizes : null;
        foreach ((int agent, int item) in allocation.Bundles.Pairs())
            loads[side == Side.Agents ? agent : item] += sizes?[item] ?? 1;
        return loads;
    }
}
