using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Roles;

/// <summary>Settles whether No means "not wanted", as for heirlooms, or "I cannot", as for dates.</summary>
internal static class Availability
{
    private const int FirstItems = 20;

    public static void Settle(Intake intake, bool isExportedPoll, bool isAcross, HashSet<string> cells)
    {
        Labels labels = intake.Labels;
        bool areSlots = intake.Builder.Items.Take(FirstItems).All(SlotName.IsOne);
        bool saysAvailable = cells.Any(Vocabulary.Available.Has);
        labels.IsPoll =
            isExportedPoll
            || (saysAvailable && !cells.Any(Vocabulary.Cannot.Has))
            || (areSlots && (cells.Any(Vocabulary.IfNeedBe.Has) || (isAcross && cells.SetEquals(["0", "1"]))));
        labels.AvailableIsBest = !cells.Any(Vocabulary.Yes.Has);
        if (labels.IsPoll || !areSlots || cells.Any(cell => Vocabulary.Cannot.Has(cell) || Numbers.Roughly(cell) is not (null or 0 or 1)))
            return;
        string[] refusals = [.. cells.Where(cell => Vocabulary.No.Has(cell) && !labels.IsMoved(cell)).OrderDescending()];
        if (refusals is [string refusal, ..] && intake.Options is { Conflict: [], OnlyWanted: false })
            intake.MayMeanCannot = refusal.Length == 0 ? "blank" : refusal;
    }
}
