using Evenhand.Formats.Roles;

namespace Evenhand.Formats.Reading;

/// <summary>What an error leaves for the user to settle, in a form that the page can ask about.</summary>
/// <param name="Labels">The labels found, some of them unknown.</param>
/// <param name="Columns">The columns' roles so far.</param>
/// <param name="Question">The parameter of /api/read that would settle it.</param>
/// <param name="Options">What that parameter may be, where that depends on the file.</param>
internal sealed record Doubt(
    IReadOnlyList<Label>? Labels = null,
    IReadOnlyList<Column>? Columns = null,
    string? Question = null,
    IReadOnlyList<string>? Options = null
)
{
    /// <summary>The table's first rows.</summary>
    public Preview? Preview { get; init; }
}

/// <summary>The first rows below a table's header, and the line of that header; 0 if it has none.</summary>
internal sealed record Preview(int HeaderLine, IReadOnlyList<Tables.Row> Rows);
