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

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        public StringBuilder Markup { get; } = new(literalLength + 8 * formattedCount);

        public void AppendLiteral(string markup) => Markup.Append(markup);

        public void AppendFormatted(string? text) => Markup.Append(WebUtility.HtmlEncode(PlainText.Safe(text ?? "")));

        public void AppendFormatted(double number) => Markup.Append(number.ToString("0.##", CultureInfo.InvariantCulture));
    }
}
