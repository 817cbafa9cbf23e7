namespace Evenhand;

/// <summary>What only a draw goes by.</summary>
/// <param name="Priorities">Those that are not 0, by agent.</param>
/// <param name="Newcomers">The agents whom the earlier answer does not name. They join the end of its order.</param>
/// <param name="EarlierSeed">The seed of the earlier answer, if it is known.</param>
internal sealed record DrawTerms(IReadOnlyDictionary<int, decimal> Priorities, int[] Newcomers, long? EarlierSeed)
{
    public static DrawTerms None { get; } = new(new Dictionary<int, decimal>(), [], null);

    /// <summary>The order of the earlier draw, less those who have gone. Its latecomers stay behind, whatever their lots.</summary>
    public int[] EarlierOrder { get; init; } = [];
}
