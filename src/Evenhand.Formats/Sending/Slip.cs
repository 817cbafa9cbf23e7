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

    public static IEnumerable<Slip> AllOf(Handout handout)
    {
        var explanation = new PrivateExplanation(handout.Allocation);
        RotaHours? hours = RotaHours.Of(handout.Allocation, handout.Options.Nouns);
        foreach (int agent in handout.Recipients)
        {
            IReadOnlyList<string>? earlier = handout.EarlierOf(agent);
            SlipItem[] items =
            [
                .. handout
                    .ItemsOf(agent)
                    .Select(item => new SlipItem(
                        PlainText.Safe(handout.Instance.Items[item]),
                        PlainText.Safe(handout.DetailsOf(item)),
                        IsNew: earlier?.Contains(handout.Instance.Items[item]) == false
                    )),
            ];
            string?[] sentences =
            [
                items.Length == 0 ? $"You have no {handout.Options.Nouns.Items} this time." : hours?.Sentence(agent),
                .. explanation.For(agent),
            ];
            yield return new Slip(
                agent,
                PlainText.Safe(handout.Instance.Agents[agent]),
                PlainText.Safe(handout.TagsOfPerson(agent)),
                items,
                [.. handout.LostBy(agent).Select(name => PlainText.Safe(WithDetails(handout, name)))],
                [.. sentences.OfType<string>().Select(PlainText.Safe)]
            );
        }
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
