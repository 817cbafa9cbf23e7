namespace Evenhand.Formats.Reading;

/// <summary>Warns of readings that are lawful, but may answer the wrong question.</summary>
internal static class Cautions
{
    /// <summary>The one that must stand at the top of the result too; or null.</summary>
    public static string? Of(Intake intake) =>
        intake.MayBeRanks
            ? "The numbers look like ranks, but were read as points, so the highest counts as best. If 1 is best, give --ranks. If they are points, give --points."
        : intake.MayMeanCannot is { } label
            ? $"The items look like dates, and {Words.Quote(label)} was read as acceptable. If it means that someone cannot, give --conflict {label}. If not, give --accept {label}."
        : null;

    public static IEnumerable<string> OnRanks(Intake intake, Instance instance)
    {
        if (instance.Preferences.Ranking is null && !intake.MayBeRanks)
            yield break;
        int[] lengths = [.. Enumerable.Range(0, instance.AgentCount).Select(instance.Wishes.Degree)];
        int usual = lengths.CountBy(length => length).MaxBy(length => (length.Value, length.Key)).Key;
        string[] brief = [.. instance.Agents.Where((_, agent) => lengths[agent] > 0 && lengths[agent] < usual)];
        if (brief.Length > 0 && intake.Columns.Count > 0)
            yield return $"{Words.List(brief)} listed fewer than the usual {usual}. A short list tends to be served first, since nothing else is worth anything to its writer.";
        if (
            instance.Preferences.Ranking is not null
            && !instance.Rules.HasLimits
            && !instance.Rules.HasFurtherRules
            && intake.Columns.Count > 0
        )
            yield return "Nobody has a maximum, so people may get several items. For one each, give --max-items 1.";
    }
}
