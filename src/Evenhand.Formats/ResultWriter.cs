using Evenhand.Formats.Json;
using Evenhand.Formats.Report;
using Evenhand.Formats.Writing;

namespace Evenhand.Formats;

/// <summary>The forms in which a result can be written.</summary>
public enum ResultFormat
{
    /// <summary>Plain text for people.</summary>
    Table,

    /// <summary>Everything, for programs and for checking.</summary>
    Json,

    /// <summary>A row for each item given, as Excel opens it.</summary>
    Csv,

    /// <summary>A workbook: by person, by item and a summary.</summary>
    Xlsx,

    /// <summary>One self-contained, printable page.</summary>
    Html,

    /// <summary>The CSV, with each item's people together.</summary>
    CsvByItem,

    /// <summary>The assignments, for HotCRP's bulk upload.</summary>
    HotCrp,

    /// <summary>The assignments, for EasyChair's upload.</summary>
    EasyChair,

    /// <summary>The assignments, for Microsoft CMT's import.</summary>
    Cmt,

    /// <summary>The assignments, as OpenReview's matcher writes them.</summary>
    OpenReview,
}

/// <summary>Writes results. In every format a name stays text: never a formula, markup or an escape code.</summary>
public static class ResultWriter
{
    /// <summary>Writes a result to a stream, and leaves it open.</summary>
    /// <exception cref="InvalidInputException">The result has more rows than a workbook holds, or lacks the ids that a conference system needs.</exception>
    public static void Write(Result result, Stream stream, ResultFormat format) => Write(result, stream, format, Cover.Plain);

    internal static void Write(Result result, Stream stream, ResultFormat format, Cover cover)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(stream);
        switch (format)
        {
            case ResultFormat.Table:
                ResultTable.Write(result, stream, new TableStyle());
                break;
            case ResultFormat.Json:
                ResultJson.Write(result, stream);
                break;
            case ResultFormat.Csv or ResultFormat.CsvByItem:
                ResultCsv.Write(result, stream, byItem: format == ResultFormat.CsvByItem, cover.Options.Tags);
                break;
            case ResultFormat.HotCrp or ResultFormat.EasyChair or ResultFormat.Cmt or ResultFormat.OpenReview:
                Uploads.Write(result.Allocation, stream, format);
                break;
            case ResultFormat.Xlsx:
                ResultWorkbook.Write(result, stream, cover.Options.Tags);
                break;
            case ResultFormat.Html:
                HtmlReport.Write(result, cover, stream);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format));
        }
    }
}
