using System.IO.Compression;

namespace Evenhand.Tests.Formats;

public class WorkbookTests
{
    public static readonly object[][] Grid =
    [
        ["Estate"],
        [],
        ["Name", "piano", 7.0],
        ["Ana", true, false],
        ["007", 0.0, "x"],
    ];

    [Fact]
    public void Reads_a_sheet_like_its_CSV_twin() =>
        Assert.Equal(
            "piano,7 | Ana +piano; 007 +7",
            Files.Describe(
                Files
                    .Read(
                        Files.Workbook(
                            (
                                "Notes",
                                [
                                    ["Read me"],
                                ]
                            ),
                            ("Wishes", Grid)
                        )
                    )
                    .Instance
            )
        );

    [Fact]
    public void Two_tables_need_a_choice_and_errors_give_the_cell()
    {
        byte[] book = Files.Workbook(
            ("May", Grid),
            (
                "June",
                [
                    ["Name", "a"],
                    ["Ana", -1.0],
                ]
            )
        );
        Assert.Contains("--sheet", Assert.Throws<InvalidInputException>(() => Files.Read(book)).Message);
        Assert.Equal(2, Files.Read(book, new() { Sheet = "may" }).Instance.Agents.Count);
        Assert.Equal(
            "input, sheet \"June\", cell B2",
            Assert.Throws<InvalidInputException>(() => Files.Read(book, new() { Sheet = "June" })).Place
        );
    }

    [Fact]
    public void Names_stored_as_zero_count_as_missing() =>
        Assert.Equal(
            ["Ana", "Row 3", "Row 4"],
            Files
                .Read(
                    Files.Workbook(
                        (
                            "S",
                            [
                                ["Name", "a"],
                                ["Ana", "x"],
                                [0.0, "x"],
                                [0.0, "x"],
                            ]
                        )
                    )
                )
                .Instance.Agents
        );

    [Fact]
    public void A_failed_formula_is_not_read_as_a_blank()
    {
        byte[] book = Edit(
            Files.Workbook(
                (
                    "S",
                    [
                        ["Name", "a", "b"],
                        ["Ana", 5.0, 3.0],
                    ]
                )
            ),
            xml => xml.Replace("<c><v>5</v>", "<c t=\"e\"><v>#REF!</v>")
        );
        Assert.Contains("#REF!", Assert.Throws<InvalidInputException>(() => Files.Read(book)).Message);
    }

    [Fact]
    public void Refuses_a_workbook_that_unpacks_beyond_the_limit()
    {
        byte[] book = Files.Workbook(("S", Grid));
        BitConverter.TryWriteBytes(book.AsSpan(book.AsSpan().IndexOf("PK\x01\x02"u8) + 24), 2_000_000_000);
        Assert.Contains("once unpacked", Assert.Throws<InvalidInputException>(() => Files.Read(book)).Message);
    }

    /// <summary>Changes the XML of the sheets whose entry names contain a text.</summary>
    public static byte[] Edit(byte[] book, Func<string, string> change, string sheets = "worksheets/") =>
        Files.Bytes(stream =>
        {
            using var from = new ZipArchive(new MemoryStream(book));
            using var to = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            foreach (ZipArchiveEntry entry in from.Entries)
            {
                string xml = new StreamReader(entry.Open()).ReadToEnd();
                using var writer = new StreamWriter(to.CreateEntry(entry.FullName).Open());
                writer.Write(entry.FullName.Contains(sheets) ? change(xml) : xml);
            }
        });
}
