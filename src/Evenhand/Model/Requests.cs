using Evenhand.Storage;

namespace Evenhand;

/// <summary>What is asked for as far as the rules allow. Each is a level of the objective.</summary>
/// <param name="EvenLoads">Whether agents' loads are to be even.</param>
/// <param name="EvenItems">Whether items are to be filled evenly.</param>
/// <param name="Earlier">The pairs of an earlier answer that are to be kept, or null.</param>
internal sealed record Requests(bool EvenLoads, bool EvenItems, Adjacency? Earlier)
{
    /// <summary>What even loads are called in <see cref="Agent.Done"/>.</summary>
    public const string Loads = "loads";

    public static Requests None { get; } = new(false, false, null);

    public IReadOnlyList<IndexedLimit> Soft { get; init; } = [];

    public IReadOnlyList<IndexedLimit> Even { get; init; } = [];

    /// <summary>What agents have done already, which counts towards even loads.</summary>
    public IReadOnlyDictionary<int, decimal>? LoadsStart { get; init; }

    public WorstOff WorstOff { get; init; }

    public bool EnvyFree { get; init; }

    public Amounts? Amounts { get; init; }

    public Requests HeededByADraw => new(EvenLoads, EvenItems: false, Earlier) { LoadsStart = LoadsStart };

    public bool HasBands => EvenLoads || EvenItems || Even.Count > 0;

    /// <summary>Whether some level goes by how much pairs are worth.</summary>
    public bool WeighValues => WorstOff != WorstOff.None || EnvyFree || Amounts is not null;

    public bool Any => HasBands || Earlier is not null || Soft.Count > 0 || WeighValues;

    /// <summary>Even loads as a limit: on sizes where items have them, and otherwise on the number of items.</summary>
    public IndexedLimit LoadsLimit(StatedRules rules) =>
        new(Loads, null, null, LimitScope.Agent, 0, null, rules.Sizes is null ? LimitMeasure.Count : LimitMeasure.Size)
        {
            IsEven = true,
            Start = LoadsStart,
        };
}
