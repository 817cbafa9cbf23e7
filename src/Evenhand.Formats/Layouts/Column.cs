using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>What a column of a table is for. Users know each role by its name in lower case.</summary>
internal enum Role
{
    Skip,
    Name,
    Id,
    Email,

    /// <summary>When a form was answered.</summary>
    Time,
    Tag,

    /// <summary>The answers about the item in its header or, in a list, about the item of each row.</summary>
    Answers,

    /// <summary>The item of each row of a list.</summary>
    Item,

    /// <summary>Everyone's first, second, ... choice.</summary>
    Choice,

    /// <summary>All the ticked items in one cell.</summary>
    Ticks,

    /// <summary>Items in one cell, best first.</summary>
    Ranking,

    /// <summary>One row of a checkbox grid: the header and each tick together name an item.</summary>
    Grid,
    Min,
    Max,
    Weight,
    Fixed,
    Cannot,
    Together,
    Apart,

    /// <summary>In a list, a second answer that says whether the person can have the item at all.</summary>
    Available,

    /// <summary>Where each person has several rows, the day or round of each. It becomes part of the items' names.</summary>
    Period,
}

/// <summary>A column, counted from 0, and its role.</summary>
internal sealed record Column(int Index, string Header, Role Role)
{
    /// <summary>The header without the question around it.</summary>
    public string Subject { get; init; } = Header;

    public bool HoldsWishes => Role is >= Role.Answers and <= Role.Grid;

    public bool HoldsARule => Role is >= Role.Min and <= Role.Apart;

    public string RoleName => NameOf(Role);

    /// <summary>How a message, and the --column option, call it.</summary>
    public string Title => Header.Length > 0 ? Header : $"column {Index + 1}";

    public static string NameOf(Role role) => role.ToString().ToLowerInvariant();

    /// <summary>Such as: Name = name, Class = tag, Clay to Drums = answers.</summary>
    public static string Describe(IReadOnlyList<Column> columns)
    {
        const int LongestTitle = 30;
        List<string> runs = [];
        for (int first = 0, last; first < columns.Count; first = last + 1)
        {
            last = first;
            while (last + 1 < columns.Count && columns[last + 1].Role == columns[first].Role)
                last++;
            string others = last == first ? "" : $" {(last == first + 1 ? "and" : "to")} {Short(columns[last])}";
            runs.Add($"{Short(columns[first])}{others} = {columns[first].RoleName}");
        }
        return string.Join(", ", runs);

        static string Short(Column column)
        {
            string title = column.Subject.Length > 0 ? column.Subject : column.Title;
            return title.Length > LongestTitle ? title[..(LongestTitle - 3)] + "..." : title;
        }
    }
}

internal static class Columns
{
    public static Column[] With(this IEnumerable<Column> columns, Role role) => [.. columns.Where(column => column.Role == role)];

    /// <summary>The columns of names, with a given name before a family name.</summary>
    public static Column[] Names(this IEnumerable<Column> columns) =>
        [.. columns.With(Role.Name).OrderBy(column => !Vocabulary.GivenName.Ends(column.Subject))];

    /// <summary>What some columns say together, such as a given and a family name.</summary>
    public static string Joined(this Column[] columns, Row row) =>
        columns is [var only]
            ? row[only.Index]
            : string.Join(' ', columns.Select(column => row[column.Index]).Where(part => part.Length > 0));

    /// <summary>The place of the first column with a role, or -1.</summary>
    public static int IndexOf(this IEnumerable<Column> columns, Role role) =>
        columns.FirstOrDefault(column => column.Role == role)?.Index ?? -1;
}
