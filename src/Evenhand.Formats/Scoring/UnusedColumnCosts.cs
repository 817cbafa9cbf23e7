using Evenhand.Formats.Layouts;
using Evenhand.Formats.Proposing;

namespace Evenhand.Formats.Scoring;

/// <summary>Counts against leaving out columns that look like wishes, and most of all those of the same shape as the wishes.</summary>
internal static class UnusedColumnCosts
{
    private const double Most = 6;

    public static IEnumerable<Cost> Of(Proposal proposal)
    {
        Sample sample = proposal.Sample;
        ColumnSample[] wishes = proposal.Wishes;
        HashSet<string> people = [.. proposal.With(Role.Name).SelectMany(column => column.Texts)];
        ColumnSample[] unused =
        [
            .. sample.Free.Where(column => proposal.RoleOf(column) is Role.Tag or Role.Skip && !column.MostAre(people.Contains)),
        ];
        if (unused.Length == 0)
            yield break;
        Dictionary<string, int> columnsByText = unused.SelectMany(column => column.Texts).CountBy(text => text).ToDictionary();
        double lost = unused.Sum(Weight);
        yield return new(2.5 * lost / Math.Max(1, lost + wishes.Length));
        yield return Cost.If(lost > 5 * Math.Max(1, wishes.Length), 1.5);
        yield return Cost.If(
            unused.Any(column =>
                NameColumns.IsHeadedAsName(column)
                && (column.AreUnique || proposal.With(Role.Name) is not [{ AreUnique: true, AreNumbers: false, SideRole: null }])
            ) && !proposal.With(Role.Name).Any(NameColumns.IsHeadedAsName),
            1
        );
        yield return Cost.If(unused.Any(AsksForWishes) && proposal.Shape == Shape.Pairs && proposal.With(Role.Answers).Length == 0, 3.5);
        if (wishes.Length == 0)
            yield break;

        if (proposal.Shape == Shape.Pairs)
        {
            bool isNamed = proposal.With(Role.Answers).Any(ListProposer.IsHeadedAsAnswer);
            yield return new(
                Math.Min(
                    Most,
                    unused.Sum(column =>
                        ListProposer.IsHeadedAsAnswer(column) && !isNamed ? 2
                        : column.AreAnswers && !isNamed ? 1.5
                        : 0
                    )
                )
            );
        }
        else if (proposal.RoleOf(wishes[0]) is Role.Answers)
        {
            var family = new AnswerFamily(sample, wishes);
            yield return new(Math.Min(Most, unused.Sum(column => 3 * Math.Max(0, 1 - 2 * family.Oddness(column)))));
        }
        else
        {
            HashSet<string> items = [.. wishes.SelectMany(column => column.Texts)];
            yield return new(
                Math.Min(
                    Most,
                    1.2
                        * unused.Count(column =>
                            column.MostAre(items.Contains)
                            || column.IsNumberedLike(wishes[0])
                            || column.IsNumberedLike(wishes[^1])
                            || (
                                column.Index > wishes[0].Index
                                && column.Index < wishes[^1].Index
                                && Ordinals.SpeakOfChoice(column.Header)
                                && column.AreNumbers
                            )
                        )
                )
            );
        }

        static bool AsksForWishes(ColumnSample column) =>
            column.IsMostlyText && column.Lists.HasSeveral && WishCosts.Asking().IsMatch(column.Header);

        double Weight(ColumnSample column) =>
            column.IsEmpty ? 0
            : column.Rank > 0 && !column.IsHeadedByQuestion ? 1
            : column.IsMostlyText ? (column.Lists.AreShared || column.MostAre(cell => columnsByText.GetValueOrDefault(cell) > 1) ? 1 : 0)
            : column.IsHeadedByQuestion ? 0.3
            : 0.7;
    }
}
