using Evenhand.Checking;
using Evenhand.Storage;

namespace Evenhand.Formats.Reading;

/// <summary>An allocation as it is read from a result, by name. An agent that is never named gets nothing.</summary>
internal sealed class ClaimDraft(NameTable agents, NameTable items)
{
    private readonly PairList _pairs = new();

    public NameTable Agents { get; } = agents;

    public NameTable Items { get; } = items;

    /// <summary>If this is set, unknown names are gathered here and get the numbers -2, -3 and so on. Otherwise they are errors.</summary>
    public List<string>? Gone { get; init; }

    /// <summary>The unknown items of known agents.</summary>
    public List<(int Agent, string Item)> RemovedItems { get; } = [];

    public int PairsRead => _pairs.Count;

    /// <summary>The person with an id or an address, by which conference systems know them; or -1.</summary>
    public Func<string, int> ByContact { get; init; } = _ => -1;

    /// <summary>Everyone whom the result names, with items or without.</summary>
    public HashSet<int> Named { get; } = [];

    public int Agent(ReadOnlySpan<char> name)
    {
        int agent = Agents.IndexOf(name) < 0 && ByContact(name.ToString()) is >= 0 and int known ? known : Find(Agents, name, "people");
        Named.Add(agent);
        return agent;
    }

    /// <summary>Conference systems write paper #7 as 7.</summary>
    public int Item(ReadOnlySpan<char> name) =>
        Items.IndexOf(name) is >= 0 and int item ? item
        : Items.IndexOf($"#{name}") is >= 0 and int numbered ? numbered
        : Find(Items, name, "items");

    /// <summary>In a list that is in the items' order, a right guess spares a wait on memory.</summary>
    public int Item(ReadOnlySpan<char> name, int guess) =>
        guess < Items.Count && Items.Span(guess).SequenceEqual(name) ? guess : Item(name);

    public void Give(int agent, int item)
    {
        if (agent >= 0 && item >= 0)
            _pairs.Add(agent, item);
        else if (agent >= 0 && item < -1)
            RemovedItems.Add((agent, Gone![-2 - item]));
    }

    public Adjacency Bundles() => _pairs.ByAgent(Agents.Count, Items.Count);

    public Claim ToClaim(Instance instance)
    {
        Adjacency bundles = Bundles();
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
        return new Claim(new Allocation(instance, bundles)) { Repeats = repeats };
    }

    private int Find(NameTable names, ReadOnlySpan<char> name, string plural)
    {
        int index = names.IndexOf(name);
        if (index < 0 && Gone is null)
            throw new InvalidInputException(
                $"{Words.Quote(name)} is not one of the instance's {plural}. Correct its spelling, or give the file and options that were solved."
            );
        if (index >= 0)
            return index;
        Gone!.Add(name.ToString());
        return -1 - Gone.Count;
    }
}
