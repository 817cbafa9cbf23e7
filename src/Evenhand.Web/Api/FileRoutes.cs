using Evenhand.Formats;
using Evenhand.Formats.Json;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Report;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Evenhand.Web.Api;

/// <summary>What the page needs besides solving: reading an upload, and writing a result in each format.</summary>
internal sealed class FileRoutes(Workshop workshop)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("/api/read", workshop.Admit((context, job) => ReadAsync(context, job.Body)));
        routes.MapPost("/api/export", workshop.Admit((context, job) => ExportAsync(context, job.Body)));
    }

    private static async Task ReadAsync(HttpContext context, Stream body)
    {
        var query = new Query(
            context.Request,
            "name",
            "want",
            "accept",
            "willing",
            "reluctant",
            "conflict",
            "top",
            "transpose",
            "sheet",
            "layout",
            "encoding",
            "decimalMark",
            "score",
            "numbers",
            "negatives",
            "column",
            "headerRow",
            "sameName",
            "ignoreTimes"
        );
        var options = new ReadOptions
        {
            Want = query.All("want"),
            Accept = query.All("accept"),
            Limits = ServerOptions.Limits,
            Willing = query.All("willing"),
            Reluctant = query.All("reluctant"),
            Conflict = query.All("conflict"),
            Top = query.Number<int>("top"),
            Transpose = query.Choice("transpose", "true", "false") == "true",
            Sheet = query.Text("sheet"),
            Layout = query.Named<TableLayout>("layout", "grid", "list"),
            Scores = LabelScores.Parse(query.All("score")),
            Numbers = query.Named<NumberMeaning>("numbers", "ranks", "points"),
            Negatives = query.Named<Negatives>("negatives", "shift", "zero", "conflict"),
            Columns = query.All("column"),
            HeaderRow = query.Number<int>("headerRow"),
            SameName = query.Named<SameName>("sameName", "later", "separate"),
            IgnoreTimes = query.Choice("ignoreTimes", "true", "false") == "true",
            Encoding = query.Text("encoding"),
            DecimalMark = query.Choice("decimalMark", ".", ",")?[0],
        };
        await Reply.SendAsync(
            context.Response,
            Reply.JsonType,
            await Workshop.OffThread(() =>
                Reply.Json(json =>
                {
                    ReadResult read = InstanceReader.Read(body, query.Text("name") ?? "the file", options);
                    json.WriteStartObject();
                    json.WriteString("summary", read.Summary);
                    json.WriteTexts("notes", read.Notes);
                    json.WriteDoubt(read.Doubt);
                    json.WritePropertyName("instance");
                    InstanceWriter.Write(read.Instance, json);
                    json.WriteEndObject();
                })
            )
        );
    }

    private static async Task ExportAsync(HttpContext context, Stream body)
    {
        string format = new Query(context.Request, "format").Choice("format", "json", "csv", "xlsx", "html", "fragment") ?? "json";
        byte[] file = await Workshop.OffThread(() =>
            Reply.Bytes(stream =>
            {
                Result result = JsonBody.Reviewed(body);
                if (format == "fragment")
                    stream.Write(Encoding.UTF8.GetBytes(HtmlReport.Body(result)));
                else
                    ResultWriter.Write(result, stream, Enum.Parse<ResultFormat>(format, ignoreCase: true));
            })
        );
        context.Response.Headers.ContentDisposition = $"attachment; filename=\"division.{(format == "fragment" ? "html" : format)}\"";
        await Reply.SendAsync(
            context.Response,
            format switch
            {
                "json" => Reply.JsonType,
                "csv" => "text/csv; charset=utf-8",
                "xlsx" => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
                _ => "text/html; charset=utf-8",
            },
            file
        );
    }
}
