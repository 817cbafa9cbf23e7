using System.Text.RegularExpressions;
using System.Xml;
using Evenhand.Formats.Json;

namespace Evenhand.Formats.Writing;

/// <summary>
/// The files in which conference systems take assignments. They hold nothing else, and have no way to guard a name, so every
/// id must have the plain form that its system gives it.
/// </summary>
internal static partial class Uploads
{
    /// <summary>Fails as writing would, so that a caller can find out before a long solve.</summary>
    public static void Require(Instance instance, ResultFormat format) => Ids(instance, format);

    public static void Write(Allocation allocation, Stream stream, ResultFormat format)
    {
        (string[] people, string[] papers) = Ids(allocation.Instance, format);
        int[] assigned = [.. Enumerable.Range(0, papers.Length).Where(item => allocation.Holders.Degree(item) > 0)];
        if (format == ResultFormat.OpenReview)
        {
            WriteOpenReview(allocation, assigned, people, stream);
            return;
        }
        using StreamWriter writer = PlainText.Open(stream);
        if (format == ResultFormat.Cmt)
        {
            WriteCmt(allocation, assigned, people, papers, writer);
            return;
        }
        if (format == ResultFormat.HotCrp)
            writer.WriteLine("paper,action,email");
        foreach (int item in assigned)
        foreach (int agent in allocation.Holders[item])
            writer.WriteLine(format == ResultFormat.HotCrp ? $"{papers[item]},primary,{people[agent]}" : $"{people[agent]},{papers[item]}");
    }

    private static void WriteCmt(Allocation allocation, int[] assigned, string[] people, string[] papers, StreamWriter writer)
    {
        using (var xml = XmlWriter.Create(writer, new XmlWriterSettings { Indent = true, NewLineChars = "\n" }))
        {
            xml.WriteStartElement("assignments");
            foreach (int item in assigned)
            {
                xml.WriteStartElement("submission");
                xml.WriteAttributeString("submissionId", papers[item]);
                foreach (int agent in allocation.Holders[item])
                {
                    xml.WriteStartElement("user");
                    xml.WriteAttributeString("email", people[agent]);
                    xml.WriteEndElement();
                }
                xml.WriteEndElement();
            }
        }
        writer.WriteLine();
    }

    private static void WriteOpenReview(Allocation allocation, int[] assigned, string[] people, Stream stream) =>
        JsonOutput.Write(stream, json =>
        {
            json.WriteStartObject();
            foreach (int item in assigned)
            {
                json.WriteObjects(allocation.Instance.Items[item], allocation.Holders[item].ToArray(), agent =>
                {
                    json.WriteString("user", people[agent]);
                    json.WriteValue("aggregate_score", allocation.Instance.ValueOf(agent, item));
                });
            }
            json.WriteEndObject();
        });

    private static (string[] People, string[] Papers) Ids(Instance instance, ResultFormat format)
    {
        (string system, string needed, string column) = format switch
        {
            ResultFormat.HotCrp => ("HotCRP", "e-mail address", "email"),
            ResultFormat.Cmt => ("CMT", "e-mail address", "email"),
            ResultFormat.EasyChair => ("EasyChair", "number", "id"),
            _ => ("OpenReview", "profile id or e-mail address", "id"),
        };
        (string[] people, string[] papers) = Faults(instance, format);
        if (people.Length > 0)
            throw new InvalidInputException(
                $"{system} knows a reviewer by their {needed}, and there is none for {Words.List(people)}. Add a column {column} to the wishes, or to an --agents table."
            );
        if (papers.Length > 0)
            throw new InvalidInputException(
                $"{system} knows a paper by its number, and {Words.List(papers)} {(papers.Length == 1 ? "is" : "are")} not one. Name the items by their numbers."
            );
        return (
            [.. instance.Agents.Select((_, agent) => PersonId(instance, agent, format)!)],
            [.. instance.Items.Select(name => name.TrimStart('#'))]
        );
    }

    private static (string[] People, string[] Papers) Faults(Instance instance, ResultFormat format) =>
        (
            [.. instance.Agents.Where((_, agent) => PersonId(instance, agent, format) is null)],
            [
                .. instance
                    .Items.Where(name => format != ResultFormat.OpenReview && !IsNumber(name.TrimStart('#')))
                    .Select(name => Words.Quote(name)),
            ]
        );

    private static string? PersonId(Instance instance, int agent, ResultFormat format)
    {
        string[] known = [instance.ContactOf(agent).Id, instance.Agents[agent], instance.ContactOf(agent).Email];
        return format switch
        {
            ResultFormat.EasyChair => Array.Find(known, IsNumber),
            ResultFormat.OpenReview => Array.Find(known, id => id.StartsWith('~'))
                ?? Array.Find(known, Address().IsMatch)
                ?? Array.Find(known, id => id.Length > 0 && !id.Contains(' ')),
            _ => Array.FindLast(known, Address().IsMatch),
        };
    }

    private static bool IsNumber(string id) => id.Length > 0 && id.All(char.IsAsciiDigit);

    [GeneratedRegex(@"^[\w][\w.+'%\-]*@[\w\-]+(\.[\w\-]+)*\z")]
    private static partial Regex Address();
}
