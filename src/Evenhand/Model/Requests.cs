using Evenhand.Storage;

namespace Evenhand;

/// <summary>What is asked for as far as the rules allow. Each is a level of the objective.</summary>
/// <param name="EvenLoads">Whether agents' loads are to be even.</param>
/// <param name="EvenItems">Whether items are to be filled evenly.</param>
/// <param name="Earlier">The pairs of an earlier answer that are to be kept, or null.</param>
internal sealed record Requests(bool EvenLoads, bool EvenItems, Adjacency? Earlier)
{
    public static Requests None { get; } = new(false, false, null);

    public bool Any => EvenLoads || EvenItems || Earlier is not null;
}
