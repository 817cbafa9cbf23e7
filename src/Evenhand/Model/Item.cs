using System.Collections.ObjectModel;

namespace Evenhand;

/// <summary>Something to hand out.</summary>
/// <param name="name">A name that no other item has.</param>
public sealed class Item(string name)
{
    private readonly decimal? _size;

    /// <summary>The item's name.</summary>
    public string Name { get; } = name;

    /// <summary>Facts by name, such as a room, which lists can show.</summary>
    public IReadOnlyDictionary<string, string> Tags { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>How many copies there are. An agent holds at most one of them.</summary>
    public int Copies { get; init; } = 1;

    /// <summary>The fewest copies that must go out.</summary>
    public int MinCopies { get; init; }

    /// <summary>Whether the item may be cancelled instead: nobody then gets it, and no minimum applies to it.</summary>
    public bool Optional { get; init; }

    /// <summary>What the item adds to a limit or a load that is measured by size, such as its hours.</summary>
    public decimal Size
    {
        get => _size ?? 1;
        init => _size = value;
    }

    /// <summary>What it counts for where payments go by appraisals.</summary>
    public decimal? Appraisal { get; init; }

    /// <summary>When it takes place: weekly, as in "Sat 17:00-21:00", or as an ISO 8601 interval. Nobody holds two items that share a moment.</summary>
    public IReadOnlyList<string> Times { get; init; } = [];

    /// <summary>False if its times are to stand in for a size.</summary>
    internal bool HasSize => _size is not null || Times.Count == 0;
}
