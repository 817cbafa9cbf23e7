using Evenhand.Formats;
using Evenhand.Formats.Report;
using Evenhand.Formats.Writing;

namespace Evenhand.Handlers;

/// <summary>Writes a result that comes back from the client, in any format.</summary>
internal static class Exporting
{
    private const string Csv = "text/csv; charset=utf-8";
    private const string Html = "text/html; charset=utf-8";

    private static readonly Dictionary<string, (string Type, string FileName)> Formats = new()
    {
        ["json"] = (Reply.JsonType, "division.json"),
        ["csv"] = (Csv, "division.csv"),
        ["csvByItem"] = (Csv, "division.csv"),
        ["xlsx"] = ("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", "division.xlsx"),
        ["html"] = (Html, "division.html"),
        ["fragment"] = (Html, "division.html"),
        ["text"] = ("text/plain; charset=utf-8", "slips.txt"),
        ["slips"] = (Html, "slips.html"),
        ["lists"] = (Html, "lists.html"),
        ["calendar"] = (Html, "calendar.html"),
        ["ics"] = ("text/calendar; charset=utf-8", "division.ics"),
        ["mailMerge"] = (Csv, "mail-merge.csv"),
        ["messages"] = (Reply.JsonType, "messages.json"),
        ["hotcrp"] = (Csv, "hotcrp.csv"),
        ["easychair"] = (Csv, "easychair.csv"),
        ["cmt"] = ("application/xml; charset=utf-8", "cmt.xml"),
        ["openreview"] = (Reply.JsonType, "openreview.json"),
    };

    public static Reply Export(Query query, Stream body)
    {
        string format = query.Choice("format", [.. Formats.Keys]) ?? "json";
        query.RefuseOthers();
        using var request = new Envelope(body, """{"instance": {...}, "result": {...}}""");
        Result result = Review.Of(request);
        HandoutOptions options = OptionsOf(request);
        options.Require(result.Allocation.Instance);
        bool isHandout = Enum.TryParse(format, ignoreCase: true, out HandoutFormat handout);
        if (!isHandout && (options.For is not null || options.OnlyChanged))
            throw new Problem(
                400,
                $"{format} is for the organiser, and shows everyone. For some people only, ask for slips, text, messages, mailMerge, calendar or ics."
            );
        var cover = new Cover(options) { Caution = request.Text("caution") };
        return Reply.Of(Formats[format].Type, stream =>
        {
            if (isHandout)
                HandoutWriter.WriteResult(result, stream, handout, options);
            else if (format == "fragment")
                stream.Write(Encoding.UTF8.GetBytes(HtmlReport.Fragment(result, cover)));
            else
                ResultWriter.Write(result, stream, Enum.Parse<ResultFormat>(format, ignoreCase: true), cover);
        }) with { FileName = Formats[format].FileName };
    }

    private static HandoutOptions OptionsOf(Envelope request) =>
        new()
        {
            Title = request.Text("title"),
            Nouns = Nouns.Of(request.Text("job")),
            For = request.Text("for"),
            OnlyChanged = request.Flag("onlyChanged"),
            Earlier = request.TextsByName("earlier"),
            Tags = request.Texts("tags"),
            FirstDate = HandoutOptions.ParseDate(request.Text("firstDate"), "firstDate"),
            LastDate = HandoutOptions.ParseDate(request.Text("lastDate"), "lastDate"),
            TimeZone = request.Text("timeZone"),
        };
}
