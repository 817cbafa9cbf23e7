namespace Evenhand.Formats.Reading;

/// <summary>Points out instances that are lawful, but may answer the wrong question.</summary>
internal static class Cautions
{
    private const int FewestLeftOut = 4;

    /// <summary>Asks for seats where nothing states them and at least half the people would get nothing.</summary>
    public static Question? OnSeats(Intake intake)
    {
        int people = intake.Builder.Agents.Count;
        int items = intake.Builder.Items.Count;
        if (intake.StatesCopies || intake.Options.Copies is not null || items == 0 || people < 2 * items || people - items < FewestLeftOut)
            return null;
        int enough = Math.Min((people + items - 1) / items, SizeLimits.Copies);
        return new Question(
            "copies",
            $"There are {Words.People(people)} and {Words.Count(items, "item")} with one seat each, so at least {Words.Number(people - items)} get nothing. A column of seats in an --items table gives each item its own number.",
            new Answer($"each has {enough} seats, which is enough for all", Setting.Of("copies", enough)),
            new Answer("there is only one of each", Setting.Of("copies", 1)) { IsTaken = true }
        );
    }

    public static IEnumerable<string> OnShortLists(Intake intake, Instance instance)
    {
        Ranking? ranking = instance.Preferences.Ranking;
        bool matters = ranking is not null || intake.Asks("numbers") || (intake.Builder.Answers.AreValues && intake.Options.MaxItems == 1);
        if (!matters || intake.Columns.Count == 0)
            yield break;

        // An item that the organiser struck was still listed.
        int[] lengths =
        [
            .. Enumerable
                .Range(0, instance.AgentCount)
                .Select(agent => ranking?.Lengths[agent] ?? instance.Wishes.Degree(agent) + intake.Overrides.StruckFrom(agent)),
        ];
        int usual = lengths.CountBy(length => length).MaxBy(length => (length.Value, length.Key)).Key;
        string[] brief = [.. instance.Agents.Where((_, agent) => lengths[agent] > 0 && lengths[agent] < usual)];
        if (brief.Length > 0 && !intake.Options.IsForDraw)
            yield return $"{Words.List(brief)} listed fewer than the usual {usual}{(ranking is null ? ", and rated the rest 0" : "")}. A short list tends to be served first, since nothing else is worth anything to its writer.";
        if (ranking is not null && !instance.Rules.HasLimits && !instance.Rules.HasFurtherRules)
            yield return "Nobody has a maximum, so people may get several items. For one each, give --max-items 1.";
    }
}
