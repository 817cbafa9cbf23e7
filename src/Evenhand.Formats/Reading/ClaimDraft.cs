using Evenhand.Checking;
using Evenhand.Storage;

namespace Evenhand.Formats.Reading;

/// <summary>An allocation as it is read from a result, by name. An agent that is never named gets nothing.</summary>
internal sealed class ClaimDraft(Instance instance)
{
    private readonly PairList _pairs = new();

    public Dictionary<int, decimal> Values { get; } = [];

    public int Agent(ReadOnlySpan<char> name) => Find(instance.AgentNames, name, "people");

    public int Item(ReadOnlySpan<char> name) => Find(instance.ItemNames, name, "items");

    public void Give(int agent, int item) => _pairs.Add(agent, item);

    public Claim ToClaim()
    {
        Adjacency bundles = _pairs.ByAgent(instance.AgentCount, instance.ItemCount);
        List<(int, int)> repeats = [];
        bool[] seen = new bool[bundles.Edges];
        _pairs.ForEach(
            (agent, item, _) =>
            {
                if (seen[bundles.Find(agent, item)])
                    repeats.Add((agent, item));
                seen[bundles.Find(agent, item)] = true;
            }
        );
        return new Claim(new Allocation(instance, bundles)) { Values = Values, Repeats = repeats };
    }

    private static int Find(NameTable names, ReadOnlySpan<char> name, string plural) =>
        names.IndexOf(name) is >= 0 and int index
            ? index
            : throw new InvalidInputException(
                $"{Words.Quote(name)} is not one of the instance's {plural}. Correct its spelling, or give the file and options that were solved."
            );
}
