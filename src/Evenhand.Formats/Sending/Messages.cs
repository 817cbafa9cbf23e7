using Evenhand.Formats.Json;
using Evenhand.Formats.Writing;

namespace Evenhand.Formats.Sending;

/// <summary>Slips as messages: in plain text, as a sheet for a mail merge, and as JSON.</summary>
internal static class Messages
{
    public static void WriteText(Handout handout, Stream stream)
    {
        using StreamWriter writer = PlainText.Open(stream);
        foreach ((int index, Slip slip) in Slip.AllOf(handout).Index())
            writer.WriteLine((index == 0 ? "" : "\n----\n\n") + slip.ToMessage(handout.Options.Heading));
    }

    public static void WriteMailMerge(Handout handout, Stream stream)
    {
        Instance instance = handout.Instance;
        string title = handout.Options.Heading;
        string[] tags = [.. handout.Options.Tags.Where(instance.AgentTags.Has)];
        using StreamWriter writer = ResultCsv.Open(stream, ["name", "email", "id", "subject", "items", "message", .. tags]);
        foreach (Slip slip in Slip.AllOf(handout))
        {
            string[] cells =
            [
                slip.Name,
                PlainText.Safe(AddressOf(instance, slip.Agent)),
                PlainText.Safe(instance.ContactOf(slip.Agent).Id),
                PlainText.Safe(title),
                string.Join("; ", slip.Items),
                slip.ToMessage(title),
                .. tags.Select(tag => instance.AgentTags.Of(slip.Agent, tag)),
            ];
            writer.WriteLine(string.Join(',', cells.Select(ResultCsv.Cell)));
        }
    }

    public static void WriteJson(Handout handout, Stream stream) => JsonOutput.Write(stream, json =>
        {
            json.WriteStartObject();
            json.WriteString("title", PlainText.Safe(handout.Options.Heading));
            json.WriteString(
                "times",
                handout.Schedule.IsEmpty ? "none"
                    : handout.Schedule.HasWeekly ? "weekly"
                    : "dated"
            );
            json.WriteObjects("slips", Slip.AllOf(handout), slip =>
            {
                json.WriteString("name", handout.Instance.Agents[slip.Agent]);
                json.WriteString("email", AddressOf(handout.Instance, slip.Agent));
                json.WriteTexts("items", slip.Items.Select(item => item.ToString()));
                json.WriteTexts("lost", slip.Lost);
                json.WriteTexts("sentences", slip.Sentences);
                json.WriteString("message", slip.ToMessage(handout.Options.Heading));
                if (handout.HasEarlier)
                    json.WriteBoolean("changed", handout.HasChanged(slip.Agent));
            });
            json.WriteEndObject();
        });

    /// <summary>Some exports know people by their address alone.</summary>
    private static string AddressOf(Instance instance, int agent) =>
        instance.ContactOf(agent).Email is [_, ..] email ? email
        : instance.Agents[agent] is var name && name.Contains('@') && !name.Contains(' ') ? name
        : "";
}
