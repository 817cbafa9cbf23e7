using Evenhand.Fairness;
using Evenhand.Formats.Writing;

namespace Evenhand.Formats.Sending;

/// <summary>What one person is told, in every form of message. All its text is safe to print.</summary>
internal sealed record Slip(
    int Agent,
    string Name,
    string Tags,
    IReadOnlyList<SlipItem> Items,
    IReadOnlyList<string> Lost,
    IReadOnlyList<string> Sentences
)
{
    public const string LostLabel = "No longer yours";

    /// <summary>A slip has 80 words beside its items. The rest are for its heading and the name.</summary>
    private const int MostWords = 72;

    public static IEnumerable<Slip> AllOf(Handout handout)
    {
        var explanation = new PrivateExplanation(handout.Allocation, handout.Turns);
        var figures = new OwnFigures(handout);
        foreach (int agent in handout.Recipients)
        {
            IReadOnlyList<string>? earlier = handout.EarlierOf(agent);
            SlipItem[] items =
            [
                .. handout
                    .ItemsOf(agent)
                    .Select(item => new SlipItem(
                        PlainText.Safe(handout.Instance.Items[item]),
                        PlainText.Safe(Wording.Join(", ", handout.DetailsOf(item), figures.PriceOf(item))),
                        IsNew: earlier?.Contains(handout.Instance.Items[item]) == false
                    )),
            ];
            (string? Text, int Rank)[] sentences =
            [
                (figures.Load(agent), 2),
                (figures.Sums(agent), 5),
                (figures.Bending(agent), 5),
                (figures.Appraisal(agent), 4),
                (figures.Payment(agent), 0),
                (explanation.Standing(agent), 2),
                (figures.NoBetterDeal(agent), 4),
                (explanation.Missed(agent), 3),
                (explanation.Turn(agent), 1),
                (explanation.Waits(agent), 1),
            ];
            yield return new Slip(
                agent,
                PlainText.Safe(handout.Instance.Agents[agent]),
                PlainText.Safe(handout.TagsOfPerson(agent)),
                items,
                [.. handout.LostBy(agent).Select(name => PlainText.Safe(WithDetails(handout, name)))],
                [.. Fitted(sentences).Select(PlainText.Safe)]
            );
        }
    }

    /// <summary>The sentences that fit, in their order. The lowest ranks get room first, and rank 0 always does.</summary>
    private static IEnumerable<string> Fitted((string? Text, int Rank)[] sentences)
    {
        HashSet<string> kept = [];
        int room = MostWords;
        foreach ((string? text, int rank) in sentences.OrderBy(sentence => sentence.Rank))
        {
            int words = text?.Split(' ').Length ?? 0;
            if (text is null || (words > room && rank > 0))
                continue;
            kept.Add(text);
            room -= words;
        }
        return sentences.Select(sentence => sentence.Text).OfType<string>().Where(kept.Contains);
    }

    /// <summary>A shift's name may not say when it is. An item that was deleted has only its name left.</summary>
    private static string WithDetails(Handout handout, string name) =>
        handout.Instance.ItemNames.IndexOf(name) is >= 0 and int item
            ? new SlipItem(name, handout.DetailsOf(item), IsNew: false).ToString()
            : name;

    /// <summary>The slip as plain text, with no line end after it.</summary>
    public string ToMessage(string title) =>
        Wording.Join(
            "\n\n",
            $"{PlainText.Safe(title)}\nFor {Wording.Join(", ", Name, Tags)}",
            string.Join('\n', Items.Select(item => $"• {item}")),
            Lost.Count == 0 ? "" : $"{LostLabel}: {string.Join(", ", Lost)}.",
            string.Join(' ', Sentences)
        );
}

internal sealed record SlipItem(string Name, string Details, bool IsNew)
{
    public override string ToString() => Name + (Details.Length == 0 ? "" : $" ({Details})") + (IsNew ? " – new" : "");
}
