namespace Evenhand;

/// <summary>Something to hand out.</summary>
/// <param name="name">A name that no other item has.</param>
public sealed class Item(string name)
{
    /// <summary>The item's name.</summary>
    public string Name { get; } = name;

    /// <summary>How many copies there are. An agent holds at most one of them.</summary>
    public int Copies { get; init; } = 1;
}
