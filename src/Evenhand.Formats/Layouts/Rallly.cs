using Evenhand.Formats.Reading;
using Evenhand.Formats.Tables;

namespace Evenhand.Formats.Layouts;

/// <summary>Name, e-mail, "Responded on", then the options.</summary>
internal static class Rallly
{
    public static Plan? Recognise(Page page)
    {
        Row header = page.Header;
        int names = header.First;
        if (!"|responded on|répondu le|geantwortet am|beantwortet am|respondido el|".Names(header[names + 2]))
            return null;
        page.SkipTitles(page.HeaderIndex);
        List<Row> rows = page.Table.All[(page.HeaderIndex + 1)..];
        return new GridPlan("a Rallly poll", header.Line, rows, row => row[names], GridPlan.Stack([header], names + 3, rows))
        {
            IsPoll = true,
        };
    }
}
