using Evenhand.Cli.Shell;
using Evenhand.Fairness;
using Evenhand.Formats;
using Evenhand.Formats.Report;
using Evenhand.Formats.Writing;

namespace Evenhand.Cli.Commands;

/// <summary>What solve is to write: a handout for participants if one is named, and else the result for the organiser.</summary>
internal sealed record Output(
    Destination Destination,
    ResultFormat Format,
    HandoutFormat? Handout,
    HandoutOptions Options,
    TableStyle Style
)
{
    /// <summary>Says before the solve what would stop the writing.</summary>
    public void Require(Instance instance)
    {
        if (Handout is { } handout)
            HandoutWriter.Require(instance, handout, Options);
        else if (Format >= ResultFormat.HotCrp)
            Uploads.Require(instance, Format);
        else
            Options.Require(instance);
    }

    public void Write(Result result)
    {
        if (Handout is not null)
            WriteHandout(result.Allocation, result.Turns);
        else if (Format == ResultFormat.Table)
            Destination.Write(stream => ResultTable.Write(result, stream, Style with { Nouns = Options.Nouns }));
        else
            Destination.Write(stream => ResultWriter.Write(result, stream, Format, new Cover(Options) { Explains = Style.Explain }));
    }

    public void WriteHandout(Allocation allocation, Turns? turns) =>
        Destination.Write(stream => HandoutWriter.Write(allocation, turns, stream, Handout!.Value, Options));
}
