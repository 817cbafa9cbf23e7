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
        var cover = new Cover(request.Text("title"), Nouns.Of(request.Text("job"))) { Caution = request.Text("caution") };
        return Reply.Of(Formats[format].Type, stream =>
        {
            if (format == "fragment")
                stream.Write(Encoding.UTF8.GetBytes(HtmlReport.Fragment(result, cover)));
            else if (format == "html")
                HtmlReport.Write(result, cover, stream);
            else
                ResultWriter.Write(result, stream, Enum.Parse<ResultFormat>(format, ignoreCase: true));
        }) with { FileName = Formats[format].FileName };
    }
}
