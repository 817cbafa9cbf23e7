using System.Text.Json;
using System.Xml;

namespace Evenhand.Formats.Reading;

/// <summary>Takes back the assignments that were written for CMT, as XML, and for OpenReview, as JSON.</summary>
internal static class UploadReader
{
    public static bool IsCmt(Source source) =>
        source.Head.AsSpan().TrimStart().StartsWith("<") && source.Head.Contains("<assignments", StringComparison.Ordinal);

    /// <summary>An object of papers, each with a list of users, and no "agents".</summary>
    public static bool IsOpenReview(Source source) =>
        source.IsJson
        && source.Head.Contains("\"user\"", StringComparison.Ordinal)
        && !source.Head.Contains("\"agents\"", StringComparison.Ordinal)
        && !source.Head.Contains("\"formatVersion\"", StringComparison.Ordinal);

    public static ClaimDraft ReadCmt(Source source, ClaimDraft draft)
    {
        try
        {
            using var xml = XmlReader.Create(source.OpenText());
            int item = -1;
            while (xml.Read())
            {
                if (xml is { NodeType: XmlNodeType.Element, Name: "submission" })
                    item = draft.Item(xml["submissionId"]);
                else if (xml is { NodeType: XmlNodeType.Element, Name: "user" })
                    draft.Give(draft.Agent(xml["email"]), item);
            }
            return draft;
        }
        catch (XmlException error)
        {
            throw new InvalidInputException("this is not valid XML. Give the file as solve wrote it.", $"line {error.LineNumber}");
        }
    }

    public static ClaimDraft ReadOpenReview(Source source, ClaimDraft draft)
    {
        try
        {
            using var papers = JsonDocument.Parse(source.ReadAsUtf8());
            foreach (JsonProperty paper in papers.RootElement.EnumerateObject())
            foreach (JsonElement reviewer in paper.Value.EnumerateArray())
                draft.Give(draft.Agent(reviewer.GetProperty("user").GetString()), draft.Item(paper.Name));
            return draft;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            throw new InvalidInputException(
                """this is neither a result nor OpenReview's assignments. Write it like {"paper": [{"user": "~Ana1"}]}."""
            );
        }
    }
}
