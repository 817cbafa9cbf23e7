namespace Evenhand.Formats;

/// <summary>How a table is laid out, for files that leave it open.</summary>
public enum TableLayout
{
    /// <summary>Recognise it by its content.</summary>
    Detect,

    /// <summary>Items across and one agent a row.</summary>
    Grid,

    /// <summary>One agent and item a row.</summary>
    List,
}

/// <summary>How to read a file, and the rules to add to it. Each option is the command's flag of the same name.</summary>
public sealed class ReadOptions
{
    /// <summary>What wanted and other items are worth, in place of the file's own pair or 2:1.</summary>
    public TwoValues? Values { get; init; }

    /// <summary>Labels that mean wanted. "blank" stands for an empty cell.</summary>
    public IReadOnlyList<string> Want { get; init; } = [];

    /// <summary>Labels that mean acceptable.</summary>
    public IReadOnlyList<string> Accept { get; init; } = [];

    /// <summary>Labels that mean a conflict.</summary>
    public IReadOnlyList<string> Conflict { get; init; } = [];

    /// <summary>How many of the first ranks of a ranking are wanted.</summary>
    public int? Top { get; init; }

    /// <summary>Swaps agents and items in a table.</summary>
    public bool Transpose { get; init; }

    /// <summary>The sheet of a workbook to read.</summary>
    public string? Sheet { get; init; }

    /// <summary>The layout of a table.</summary>
    public TableLayout Layout { get; init; }

    /// <summary>The encoding of a text file without a byte-order mark, such as windows-1250.</summary>
    public string? Encoding { get; init; }

    /// <summary>Whether '.' or ',' marks decimals, where a number such as 1,234 leaves that open.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The copies of each item that states none of its own.</summary>
    public int? Copies { get; init; }

    /// <summary>The minimum of each agent that states none of its own.</summary>
    public int? MinItems { get; init; }

    /// <summary>The maximum of each agent that states none of its own.</summary>
    public int? MaxItems { get; init; }

    /// <summary>Whether agents may only get items that they want.</summary>
    public bool OnlyWanted { get; init; }

    /// <summary>The path of a table with the columns name, min, max and weight.</summary>
    public string? AgentsFile { get; init; }

    /// <summary>The path of a table with the columns name and copies.</summary>
    public string? ItemsFile { get; init; }
}
