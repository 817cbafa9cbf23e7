namespace Evenhand.Tests.Formats;

/// <summary>A drawn division is written in each shape that organisers use, with their clutter around it, and must read back the same.</summary>
public class ShapeTests
{
    private static readonly string[] Things = ["Clay", "Film club", "Chess", "Théâtre", "Robots", "Garden", "Choir", "Judo", "第二外国語"];
    private static readonly string[] Names = ["Ana", "Lee, Cleo", "Zoë O'Neil", "Max", "Ben \"B\" Oak", "Wen Tao", "Noor", "Ilse", "Søren"];

    private static readonly Language[] Languages =
    [
        new(
            "Name",
            "Student ID",
            "Class",
            "Timestamp",
            rank => $"{Words.Ordinal(rank)} choice",
            "Rank them",
            "project",
            "rank",
            "yes",
            "Max pupils"
        ),
        new("Name", "Matrikelnummer", "Klasse", "Zeitstempel", rank => $"Wunsch {rank}", "Reihenfolge", "Kurs", "Rang", "ja", "Plätze"),
        new("Nom", "Matricule", "Classe", "Horodateur", rank => $"Préférence {rank}", "Classez", "projet", "rang", "oui", "Places"),
        new("Nombre", "Matrícula", "Grupo", "Marca temporal", rank => $"Opción {rank}", "Ordena", "proyecto", "ranking", "sí", "Plazas"),
    ];

    public static TheoryData<string> Shapes => ["choices", "rank grid", "rank list", "ranking cell", "ticks cell", "tick grid", "across"];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Reads_back_the_same(string shape) => Cases.ForSeeds(60, random =>
        {
            Language words = random.GetItems(Languages, 1)[0];
            string[] people = [.. Names.OrderBy(_ => random.Next()).Take(random.Next(5, 9))];
            string[] items = [.. Things.OrderBy(_ => random.Next()).Take(random.Next(4, 7))];
            string[][] wishes =
            [
                .. people.Select(_ => items.OrderBy(_ => random.Next()).Take(shape == "ranking cell" ? items.Length : 3).ToArray()),
            ];
            List<string[]> rows = Lay(shape, words, people, items, wishes, random);
            if (random.Next(2) == 0)
                rows.InsertRange(
                    0,
                    [
                        ["Project week 2027"],
                        [],
                    ]
                );
            rows.Insert(random.Next(rows.Count - 2, rows.Count), []);
            string text = Write(rows, random.GetItems([',', ';', '\t', '|'], 1)[0]);
            if (
                Record.Exception(() =>
                    Compare(Files.Read(text, new() { Transpose = shape == "across", Copies = 1 }).Instance, shape, people, wishes)
                ) is
                { } error
            )
                throw new InvalidOperationException(text, error);
        });

    private static void Compare(Instance instance, string shape, string[] people, string[][] wishes)
    {
        Assert.Equal(people, instance.Agents);
        Assert.Null(instance.Caution);
        Assert.Subset(Things.ToHashSet(), instance.Items.ToHashSet());
        bool isRanked = shape.Contains("rank") || shape == "choices";
        foreach ((int agent, string[] own) in wishes.Index())
            Assert.Equal(
                isRanked ? own : [.. own.Order()],
                instance
                    .Wishes[agent]
                    .ToArray()
                    .OrderBy(item => -instance.ValueOf(agent, item))
                    .ThenBy(item => instance.Items[item])
                    .Select(item => instance.Items[item])
            );
        if (shape is "tick grid" or "across")
            Assert.All(instance.Rules.Copies, copies => Assert.Equal(4, copies));
    }

    private static List<string[]> Lay(string shape, Language words, string[] people, string[] items, string[][] wishes, Random random)
    {
        if (shape == "across")
            return
            [
                ["", words.Seats, .. people],
                .. items.Select(item => (string[])[item, "4", .. wishes.Select(own => own.Contains(item) ? "x" : "")]),
            ];
        (string Header, Func<int, string> Cell)[] before =
        [
            (words.Time, person => $"2027/02/0{person + 1} 9:10:11"),
            (words.Id, person => $"{70411 + 13 * person}"),
        ];
        (string Header, Func<int, string> Cell)[] after =
        [
            (words.Class, person => $"{7 + person % 2}"),
            ("E-Mail", person => $"p{person}@example.org"),
        ];
        (string Header, Func<int, string> Cell)[] sides =
        [
            .. before.Where(_ => random.Next(2) == 0),
            (words.Name, person => people[person]),
            .. after.Where(_ => random.Next(2) == 0),
        ];
        string joint = random.Next(2) == 0 ? ";" : ", ";
        (string[] Headers, Func<string[], IEnumerable<string[]>> Cells) layout = shape switch
        {
            "choices" => ([.. Enumerable.Range(1, 3).Select(words.Choice)], own => [own]),
            "rank grid" => ([.. items.Select(item => $"{words.Order} [{item}]")], own => [
                    [.. items.Select(item => own.Contains(item) ? $"{Array.IndexOf(own, item) + 1}" : "")],
                ]),
            "rank list" => ([words.Item, words.Rank], own => own.Select((item, place) => new[] { item, $"{place + 1}" })),
            "tick grid" => (items, own => [
                    [.. items.Select(item => own.Contains(item) ? words.Yes : "")],
                ]),
            _ => (["???"], own => [
                    [string.Join(joint, own)],
                ]),
        };
        return
        [
            [.. sides.Select(side => side.Header), .. layout.Headers],
            .. shape == "tick grid"
                ?
                [
                    [.. sides.Select(side => side.Header == words.Name ? words.Seats : ""), .. items.Select(_ => "4")],
                ]
                : Array.Empty<string[]>(),
            .. wishes.SelectMany(
                (own, person) => layout.Cells(own).Select(cells => (string[])[.. sides.Select(side => side.Cell(person)), .. cells])
            ),
        ];
    }

    private static string Write(List<string[]> rows, char separator) =>
        string.Join(
            "\r\n",
            rows.Select(row =>
                string.Join(
                    separator,
                    row.Select(cell => cell.AsSpan().ContainsAny(separator, '"') ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell)
                )
            )
        );

    private sealed record Language(
        string Name,
        string Id,
        string Class,
        string Time,
        Func<int, string> Choice,
        string Order,
        string Item,
        string Rank,
        string Yes,
        string Seats
    );
}
