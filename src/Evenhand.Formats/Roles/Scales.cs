using System.Text.RegularExpressions;
using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Roles;

/// <summary>Settles whether a table's numbers are ranks or points. Ranks read as points give everyone their last choice.</summary>
internal static partial class Scales
{
    private const int ShortestScale = 10;

    /// <summary>Whether a question asks for items in order.</summary>
    public static bool AsksForOrder(string question) => OrderWord().IsMatch(SideRoles.Spaced(question));

    /// <param name="page">The table, whose <see cref="Page.AreRanks"/> is set.</param>
    /// <param name="question">What the headers of the answers say besides the names of items.</param>
    /// <param name="title">What stands above the table and in its corner.</param>
    /// <param name="answers">The cells of the first few people.</param>
    /// <param name="items">How many items there are, as far as is known.</param>
    public static void Settle(Page page, string question, string title, IReadOnlyList<string[]> answers, int items)
    {
        Labels labels = page.Intake.Labels;
        string[] cells = [.. answers.SelectMany(row => row).Distinct().Where(cell => !labels.IsMoved(cell))];
        if (page.Options.Numbers != NumberMeaning.Detect)
        {
            page.AreRanks = page.Options.Numbers == NumberMeaning.Ranks;
            return;
        }
        page.AreRanks = cells.Any(cell => !labels.IsKnown(cell) && !Numbers.LooksLikeOne(cell) && Ordinals.InCell(cell) > 0);
        double[] numbers = [.. cells.Select(Numbers.Roughly).OfType<double>()];
        if (page.AreRanks || !numbers.Any(number => number > 1) || numbers.Any(number => number < 0 || number % 1 != 0))
            return;

        bool lookLikeRanks = LookLikeRanks(answers);
        bool? said = Says(question) ?? (lookLikeRanks ? Says(title) : null);
        page.AreRanks = said == true && (numbers.Max() <= Math.Max(items, ShortestScale) || lookLikeRanks);
        page.Intake.MayBeRanks = !page.AreRanks && (said ?? lookLikeRanks);
    }

    /// <summary>True for ranks, false for points, and null if the words say neither.</summary>
    private static bool? Says(string text)
    {
        string words = SideRoles.Spaced(text);
        if (Best().Match(words) is { Success: true } best)
            return best.Groups["n"].Value == "1";
        if (OneIsWorst().IsMatch(words) || PointsWord().IsMatch(words))
            return false;
        return OrderWord().IsMatch(words) || RankWord().IsMatch(words) ? true : null;
    }

    /// <summary>Nearly everyone counts up from 1, with few repeats and few gaps.</summary>
    private static bool LookLikeRanks(IReadOnlyList<string[]> answers)
    {
        double[][] rows =
        [
            .. answers
                .Select(row => row.Select(Numbers.Roughly).OfType<double>().Where(number => number > 0).ToArray())
                .Where(row => row.Length > 1),
        ];
        int counting = rows.Count(row =>
            row.Min() == 1 && row.Max() > 1 && row.Max() <= row.Length + 1 && 3 * row.Distinct().Count() >= 2 * row.Length
        );
        return counting > 0 && 4 * counting >= 3 * rows.Length;
    }

    [GeneratedRegex(
        @"(?<n>[0-9]+)\s*(=|:|is|being|for|as|means|ist|pour)?\s*(your |the |my )?(best|most(?! unw)|first|1st|top|highest|favou?rite|am liebsten|préféré)"
    )]
    private static partial Regex Best();

    [GeneratedRegex(@"(?<![0-9])1\s*(=|:|is|being|for|as|means)?\s*(your |the )?(worst|least|last|lowest|not )")]
    private static partial Regex OneIsWorst();

    [GeneratedRegex(@"\b(points?|scores?|rate|ratings?|stars|utility|values?|bids?|weight|punkte|puntos|punti|notes?|bewert\w*)\b")]
    private static partial Regex PointsWord();

    [GeneratedRegex(@"\b(rank\w*|rang\w*|in order|order of|order the|reihenfolge|classe[rz]|classement|ordre|ordena\w*|volgorde)\b")]
    private static partial Regex OrderWord();

    [GeneratedRegex(@"\b(choices?|prio\w*|wunsch|wahl|choix|v(oe|œ)ux?|keuze)\b")]
    private static partial Regex RankWord();
}
