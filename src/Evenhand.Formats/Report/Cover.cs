using Evenhand.Formats.Writing;

namespace Evenhand.Formats.Report;

/// <summary>What a report says that is no part of the result.</summary>
internal sealed record Cover(HandoutOptions Options)
{
    public static Cover Plain => new(new HandoutOptions());

    /// <summary>A question about the file that the page's user has left open.</summary>
    public string? Caution { get; init; }

    /// <summary>Whether each person's reasons are unfolded, and so printed.</summary>
    public bool Explains { get; init; }

    public Nouns Nouns => Options.Nouns;
}
