using Evenhand.Formats.Reading;
using Evenhand.Formats.Ruling;

namespace Evenhand.Formats;

/// <summary>An instance, and how its file was understood.</summary>
public sealed class ReadResult
{
    internal ReadResult(Instance instance, string summary, IReadOnlyList<string> notes, Doubt doubt, Intake intake)
    {
        Instance = instance;
        Summary = summary;
        Notes = notes;
        Doubt = doubt;
        AgentTags = intake.AgentTags;
        ItemTags = intake.ItemTags;
    }

    /// <summary>The instance.</summary>
    public Instance Instance { get; }

    /// <summary>One line that says how the file was read. Show it to the user.</summary>
    public string Summary { get; }

    /// <summary>What was skipped or assumed, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The choices that were made, for the user to change.</summary>
    internal Doubt Doubt { get; }

    internal Tags AgentTags { get; }

    internal Tags ItemTags { get; }
}
