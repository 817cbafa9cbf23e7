using System.Net;
using System.Runtime.CompilerServices;
using Evenhand.Formats.Writing;

namespace Evenhand.Formats.Report;

/// <summary>Builds markup from interpolated strings in which every hole is escaped, so that no name can become markup.</summary>
internal sealed class Html
{
    private readonly StringBuilder _markup = new();

    public void Add(Template template) => _markup.Append(template.Markup);

    public override string ToString() => _markup.ToString();

    /// <summary>Writes the markup as the body of one self-contained page.</summary>
    public void WriteDocument(string title, Stream stream)
    {
        using StreamWriter writer = PlainText.Open(stream);
        writer.Write(
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Escape(title)}</title>
            <style>
            {HtmlReport.StyleSheet}</style>
            </head>
            <body>
            <main class="report">
            {_markup}
            </main>
            </body>
            </html>

            """
        );
    }

    private static string Escape(string? text) => WebUtility.HtmlEncode(PlainText.Safe(text ?? ""));

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        public StringBuilder Markup { get; } = new(literalLength + 8 * formattedCount);

        public void AppendLiteral(string markup) => Markup.Append(markup);

        public void AppendFormatted(string? text) => Markup.Append(Escape(text));

        public void AppendFormatted(double number) => Markup.Append(number.ToString("0.##", CultureInfo.InvariantCulture));
    }
}
