using System.IO.Compression;
using Evenhand.Storage;

namespace Evenhand.Benchmarks.Harness;

/// <summary>Seeded jobs as the tables that an organiser has. Each returns the arguments that name its files.</summary>
internal sealed class Sheets(Bench bench)
{
    private const int Choices = 3;
    private const int Wishes = 12;

    /// <summary>Twenty pupils a workshop, with 24 seats, as choice columns. Every tenth pupil goes with the next.</summary>
    public string[] Workshops(int pupils, bool withFriends = false)
    {
        int workshops = pupils / 20;
        string[] people = withFriends
            ? ["--agents", Csv("people", "name,together", pupils / 10, pair => $"p{10 * pair},p{10 * pair + 1}")]
            : [];
        return [Csv("wishes", ChoiceRows(pupils)), "--items", Csv("items", "name,copies", workshops, item => $"w{item},24"), .. people];
    }

    /// <summary>As many shifts as volunteers, four a day that overlap in turn, with three places each. Every third volunteer is senior.</summary>
    public string[] Rota(int volunteers)
    {
        return
        [
            List(volunteers, volunteers),
            "--items",
            Csv("items", "name,copies,size,start,end", volunteers, Shift),
            .. Seniors(volunteers),
        ];

        static string Shift(int shift)
        {
            DateTime start = new DateTime(2027, 1, 1).AddDays(shift / 4).AddHours(8 + 3 * (shift % 4));
            int hours = 3 + shift % 2;
            return $"w{shift},3,{hours},{start:yyyy-MM-dd HH:mm},{start.AddHours(hours):yyyy-MM-dd HH:mm}";
        }
    }

    public string[] Reviews(int reviewers) => [List(reviewers, 2 * reviewers), "--copies", "3", .. Seniors(reviewers)];

    public string[] ChoiceColumns(int pupils) => [Csv("wishes", ChoiceRows(pupils))];

    /// <summary>A poll of forty slots, with their times in the headers.</summary>
    public string[] Poll(int people)
    {
        var random = new SplitMix(people);
        string[] labels = ["yes", "maybe", "no"];
        string[] slots =
        [
            .. Enumerable.Range(0, 40).Select(slot => $"2027-03-{1 + slot / 2:00} {(slot % 2 == 0 ? "09:00-13:00" : "12:00-16:00")}"),
        ];
        return [Csv("wishes", $"Name,{string.Join(',', slots)}", people, Row)];

        string Row(int person) => $"p{person},{string.Join(',', slots.Select(_ => labels[random.Below(labels.Length)]))}";
    }

    public string[] OpenDocument(int pupils)
    {
        const string Names = "urn:oasis:names:tc:opendocument:xmlns";
        string file = bench.Scratch("wishes.ods");
        File.Delete(file);
        using ZipArchive zip = ZipFile.Open(file, ZipArchiveMode.Create);
        using (var kind = new StreamWriter(zip.CreateEntry("mimetype").Open()))
            kind.Write("application/vnd.oasis.opendocument.spreadsheet");
        using var content = new StreamWriter(zip.CreateEntry("content.xml").Open());
        content.Write($"<o:document-content xmlns:o='{Names}:office:1.0' xmlns:t='{Names}:table:1.0' xmlns:x='{Names}:text:1.0'>");
        content.Write("<o:body><o:spreadsheet><t:table t:name='Wishes'>");
        foreach (string row in ChoiceRows(pupils))
            content.Write($"<t:table-row>{string.Concat(row.Split(',').Select(Cell))}</t:table-row>");
        content.Write("</t:table></o:spreadsheet></o:body></o:document-content>");
        return [file];

        static string Cell(string text) => $"<t:table-cell o:value-type='string'><x:p>{text}</x:p></t:table-cell>";
    }

    private static IEnumerable<int> Draw(SplitMix random, int count, int items) =>
        Enumerable.Range(0, int.MaxValue).Select(_ => (int)(items * Math.Pow(random.Fraction(), 1.5))).Distinct().Take(count);

    private static IEnumerable<string> ChoiceRows(int pupils)
    {
        var random = new SplitMix(pupils);
        yield return "Name,First choice,Second choice,Third choice";
        for (int pupil = 0; pupil < pupils; pupil++)
            yield return $"p{pupil},{string.Join(',', Draw(random, Choices, pupils / 20).Select(item => $"w{item}"))}";
    }

    private string List(int people, int items)
    {
        var random = new SplitMix(people);
        IEnumerable<string> wishes = Enumerable
            .Range(0, people)
            .SelectMany(person => Draw(random, Wishes, items).Select(item => $"p{person},w{item}"));
        return Csv("wishes", wishes.Prepend("agent,item"));
    }

    private string[] Seniors(int people) =>
        ["--agents", Csv("people", "name,role", people, person => $"p{person},{(person % 3 == 0 ? "senior" : "junior")}")];

    private string Csv(string name, string header, int rows, Func<int, string> row) =>
        Csv(name, Enumerable.Range(0, rows).Select(row).Prepend(header));

    private string Csv(string name, IEnumerable<string> lines)
    {
        File.WriteAllLines(bench.Scratch($"{name}.csv"), lines);
        return bench.Scratch($"{name}.csv");
    }
}
