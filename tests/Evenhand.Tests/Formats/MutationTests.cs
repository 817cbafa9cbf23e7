using Evenhand.Checking;
using Evenhand.Formats;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Text;

namespace Evenhand.Tests.Formats;

/// <summary>Damaged files end in a result or in a clear error; anything else that is thrown fails the test.</summary>
public class MutationTests : Workspace
{
    private static readonly string[] Splinters =
    [
        ",",
        ";",
        "\t",
        "\"",
        "\n",
        "{",
        "}",
        "[",
        "]",
        ":",
        "#",
        "-",
        "0",
        "99999",
        "1e400",
        "2,5",
        "\\ud800",
        "\0",
        "é",
        " ",
        "Total",
        "null",
        "x",
    ];

    [Theory]
    [MemberData(nameof(LayoutTests.EachFixture), MemberType = typeof(LayoutTests))]
    public void Each_layout(int index) =>
        Survives(Encoding.UTF8.GetBytes(LayoutTests.Fixtures[index].Text), bytes => FastSolver.Solve(Files.Read(bytes).Instance));

    [Fact]
    public void Instance_JSON_with_every_key() =>
        Assert.All(["shifts.json", "points.json"], name => Survives(File.ReadAllBytes(Files.Example(name)), bytes => Files.Read(bytes)));

    [Fact]
    public void Workbooks()
    {
        byte[] book = Files.Workbook(("S", WorkbookTests.Grid));
        Survives(book, bytes => Files.Read(bytes));
        Cases.ForSeeds(200, random =>
            Attempt(() => Files.Read(WorkbookTests.Edit(book, xml => Encoding.UTF8.GetString(Mutate(Encoding.UTF8.GetBytes(xml), random)))))
        );
    }

    [Fact]
    public void Sheets_in_every_shape()
    {
        foreach (string path in Directory.GetFiles(Files.Case("tables")).Concat(Directory.GetFiles(Files.Case("exports"))))
            if (Path.GetExtension(path) is ".csv" or ".ods" or ".cat" or ".soi")
                Cases.ForSeeds(40, random => Attempt(() => Assert.NotEmpty(Files.Read(Mutate(File.ReadAllBytes(path), random)).Readings)));
    }

    [Fact]
    public void OpenDocument_content() =>
        Cases.ForSeeds(200, random =>
            Attempt(() =>
                Files.Read(
                    WorkbookTests.Edit(
                        File.ReadAllBytes(Files.Case("tables/ods-a.ods")),
                        xml => Encoding.UTF8.GetString(Mutate(Encoding.UTF8.GetBytes(xml), random)),
                        "content"
                    )
                )
            )
        );

    [Fact]
    public void Old_workbooks() =>
        Survives(File.ReadAllBytes(Files.Shared("polls/doodle.xls")), bytes => Files.Read(bytes), keepLength: true);

    [Theory]
    [InlineData(ResultFormat.Json)]
    [InlineData(ResultFormat.Csv)]
    [InlineData(ResultFormat.Xlsx)]
    public void Results(ResultFormat format)
    {
        Instance instance = InstanceReader.ReadFile(Files.Example("shifts.json")).Instance;
        Survives(Files.Bytes(stream => ResultWriter.Write(FastSolver.Solve(instance), stream, format)), bytes =>
            Checker.Check(ResultReader.Read(new MemoryStream(bytes), "input", instance))
        );
    }

    [Fact]
    public void Side_tables() => Survives("name,min,max,weight\nAna,1,3,2\nBen,,2,0.5\n"u8.ToArray(), bytes =>
        {
            File.WriteAllBytes(PathOf("agents.csv"), bytes);
            Files.Read("Name,a\nAna,x", new() { AgentsFile = PathOf("agents.csv") });
        });

    [Fact]
    public void Reduction_inputs()
    {
        Survives(File.ReadAllBytes(Files.Example("matching.txt")), bytes =>
            Source.Read(new MemoryStream(bytes), "input", null, source => ProblemText.ReadMatching(source, null))
        );
        Survives(File.ReadAllBytes(Files.Example("equations.txt")), bytes =>
            Source.Read(new MemoryStream(bytes), "input", null, ProblemText.ReadEquations)
        );
    }

    private static void Survives(byte[] original, Action<byte[]> read, bool keepLength = false)
    {
        read(original);
        int refused = 0;
        Cases.ForSeeds(300, random => refused += Attempt(() => read(Mutate(original, random, keepLength))));
        Assert.True(refused > 0);
    }

    private static int Attempt(Action read)
    {
        try
        {
            read();
            return 0;
        }
        catch (InvalidInputException error)
        {
            Assert.NotNull(error.Place);
            return 1;
        }
    }

    private static byte[] Mutate(byte[] original, Random random, bool keepLength = false)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count),
                length = Math.Min(random.Next(1, 20), bytes.Count - at);
            switch (keepLength ? 0 : random.Next(8))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1 or 2:
                    bytes.RemoveRange(at, length);
                    break;
                case 3:
                    bytes.InsertRange(random.Next(bytes.Count), bytes[at..(at + length)]);
                    break;
                case 4:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(random.GetItems(Splinters, 1)[0]));
                    break;
            }
        }
        return [.. bytes];
    }
}
