using Evenhand.Formats.Layouts;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Choosing;

/// <summary>What a layout makes of a table's first rows.</summary>
/// <param name="Says">That in words.</param>
/// <param name="Wishes">All of it as text, which is equal for two readings that mean the same.</param>
internal sealed record Trial(string Says, string Wishes)
{
    /// <summary>Null if the rows cannot be read that way.</summary>
    public static Trial? Of(HeadTable head, Layout layout, ReadOptions options)
    {
        try
        {
            Instance instance = LayoutReader.Read(head, layout, options).Finish().Instance;
            return new Trial(
                Question.Sentence($"{layout.Kind}, for {Example.Items(instance)}") + " " + Example.Of(instance),
                Spelt(instance)
            );
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private static string Spelt(Instance instance)
    {
        StringBuilder text = new StringBuilder().AppendJoin('\n', instance.Items);
        foreach ((int agent, string name) in instance.Agents.Index())
        {
            text.Append('\n').Append(name);
            foreach (int item in instance.Wishes[agent])
                text.Append(CultureInfo.InvariantCulture, $" {item}={instance.ValueOf(agent, item)}");
            foreach (int item in instance.Rules.Conflicts[agent])
                text.Append(CultureInfo.InvariantCulture, $" -{item}");
        }
        return text.ToString();
    }
}
