using Evenhand.Formats.Layouts;
using Evenhand.Formats.SideTables;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Reading;

/// <summary>What a reading or an error leaves for the user to settle, in a form that the page can ask about.</summary>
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
    public Preview? Preview { get; init; }

    public SidePreview? SideTable { get; init; }

    /// <summary>After a refusal, the ways in which the file can be read.</summary>
    public IReadOnlyList<PossibleReading> Readings { get; init; } = [];

    /// <summary>A refusal that one option settles. Each answer says what is then true, and gives the option's value.</summary>
    public static Doubt Asking(string key, params (string Condition, string Value)[] answers) =>
        new(Question: key)
        {
            Readings = [.. answers.Select(answer => new Answer(answer.Condition, new Setting(key, answer.Value)).AsCure())],
        };
}

/// <summary>A table's first rows, and where its header is among them.</summary>
internal sealed record Preview(Frame Frame, IReadOnlyList<Row> Rows);
