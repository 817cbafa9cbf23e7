using Evenhand.Formats.Writing;

namespace Evenhand.Formats.Report;

/// <summary>What a report says that is no part of the result.</summary>
internal sealed record Cover(string? Title, Nouns Nouns)
{
    public static Cover Plain { get; } = new(null, Nouns.Plain);

    /// <summary>A question about the file that the page's user has left open.</summary>
    public string? Caution { get; init; }

    public string Heading => string.IsNullOrWhiteSpace(Title) ? "Who gets what" : Title;
}
