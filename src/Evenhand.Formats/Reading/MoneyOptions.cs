namespace Evenhand.Formats.Reading;

/// <summary>The options that make a file's numbers burdens or money, and the hints where those seem to be missing.</summary>
internal static class MoneyOptions
{
    public const string Offer =
        "If the numbers are burdens, such as minutes of a chore, give --costs; if they are amounts of money, give --money values.";

    /// <summary>Burdens and money are never ranks or marks, so that need not be asked.</summary>
    public static ReadOptions Settle(ReadOptions options)
    {
        if (!options.Costs && options.Money != MoneyBasis.Values)
            return options;
        string flag = options.Costs ? "--costs" : "--money values";
        string? misfit =
            options.Numbers == NumberMeaning.Lower ? "--lower-is-better"
            : options.Numbers == NumberMeaning.Ranks ? "--ranks"
            : options.Negatives == Negatives.Shift ? "--negatives shift"
            : null;
        return misfit is null
            ? options with
            {
                Numbers = NumberMeaning.Points,
            }
            : throw new InvalidInputException($"{flag} takes the numbers as they are. Leave out {misfit}.");
    }

    /// <summary>The options win over the file. A total alone goes by the appraisals, if there are any.</summary>
    public static void Apply(Intake intake)
    {
        InstanceBuilder builder = intake.Builder;
        ReadOptions options = intake.Options;
        MoneyBasis? basis = options.Money
            ?? builder.Money?.By
            ?? (options.Total is not null && builder.HasAppraisals ? MoneyBasis.Appraisal : null);
        if (basis is { } by)
            builder.Money = new Money { By = by, Total = options.Total ?? builder.Money?.Total ?? 0 };
        else if (options.Total is not null)
            throw new InvalidInputException(
                "--total is what the payments add up to, and nothing says what they go by. Give --money values for rents or bids, or add a column appraisal to the items."
            );
        if (builder.HasAppraisals && basis != MoneyBasis.Appraisal)
            intake.Note("No rule uses the appraisals. For payments that even them out, give --money appraisal.");
        else if (builder.HasAppraisals && builder.Items.Where((_, item) => !builder.IsAppraised(item)).ToArray() is [_, ..] free)
            intake.Note($"Nothing is paid for {Words.List(free)}, with no appraisal. Write 0 if that is meant.");
    }

    /// <summary>Where nothing is worth more than 0, the numbers are likely burdens, and shifting them divides the wrong thing.</summary>
    public static IEnumerable<string> OnBurdens(Intake intake)
    {
        if (intake is { Signs: (Negative: true, Positive: false), Builder.Answers.AreAmounts: false })
            yield return $"No number is above 0, so the result may not be what you want. {Offer}";
    }

    /// <summary>Points out numbers that can be divided as they stand, but seldom mean that.</summary>
    public static IEnumerable<string> OnOddAmounts(Instance instance)
    {
        if (instance.Money is { By: MoneyBasis.Appraisal, Total: > 0 and var debt })
            yield return $"People pay {Words.Money(debt)} in all, as for a debt. If it is cash to share out, give --total {Words.Value(-debt)}.";
        if (instance.Requests.Amounts is not { } amounts)
            yield break;
        if (instance.Money is { By: MoneyBasis.Values, Total: > 0 and var rent } && amounts.Totals.All(total => Math.Abs(total) < rent / 2))
            yield return $"Nobody's numbers come to half of the {Words.Money(rent)}. They count as amounts of money, so ranks or marks will not do.";
        if (amounts.AreCosts && instance.Agents.Where((_, agent) => HasFreeItem(agent)).ToArray() is [_, ..] unburdened)
            yield return $"A blank or 0 is no burden at all, so {Words.List(unburdened)} may be given such items for nothing. Fill in what is missing, or write cannot.";

        bool HasFreeItem(int agent) =>
            Enumerable
                .Range(0, instance.ItemCount)
                .Any(item => amounts.Of(agent, item) == 0 && !instance.Rules.Conflicts.Contains(agent, item));
    }

    /// <summary>One person's burdens or bids, the greatest first.</summary>
    public static string Example(Instance instance, Amounts amounts)
    {
        const int MostItems = 3;
        int agent = Enumerable.Range(0, instance.AgentCount).FirstOrDefault(each => amounts.Stated.Wishes.Degree(each) > 0);
        IEnumerable<string> numbers = amounts
            .Stated.Wishes[agent]
            .ToArray()
            .OrderByDescending(item => amounts.Of(agent, item))
            .Take(MostItems)
            .Select(item => $"{instance.Items[item]} {(amounts.AreCosts ? "costs" : "is worth")} {Words.Rounded(amounts.Of(agent, item))}");
        return $"{instance.Agents[agent]}: {string.Join(", ", numbers.DefaultIfEmpty("every number is 0"))}.";
    }
}
