using System.Text.RegularExpressions;
using Evenhand.Formats.Reading;
using Evenhand.Formats.Writing;
using Evenhand.Paper;

namespace Evenhand.Formats.Text;

/// <summary>The inputs of the reductions: an edge or an equation a line. Blank lines, and lines that start with #, are skipped.</summary>
internal static partial class ProblemText
{
    public static MatchingProblem ReadMatching(Source source, int? verticesPerSide)
    {
        List<string[]> edges = [];
        foreach ((int line, string text) in Content(source))
        {
            edges.Add(text.Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));
            if (edges[^1].Length != edges[0].Length)
                throw new InvalidInputException(
                    $"this edge has {Words.Count(edges[^1].Length, "vertex", "vertices")} and the first has {edges[0].Length}. Give every edge one vertex from each side.",
                    $"line {line}"
                );
        }
        return new MatchingProblem(edges, verticesPerSide);
    }

    public static List<Equation> ReadEquations(Source source) =>
        [
            .. Content(source)
                .Select(line =>
                {
                    try
                    {
                        return EquationShape().Match(line.Text) is { Success: true, Groups: var parts }
                            ? new Equation(parts[1].Value, parts[2].Value, parts[3].Value, parts[4].Value == "1")
                            : throw new InvalidInputException(
                                $"{Words.Quote(line.Text)} is not an equation. Write three variables and 0 or 1, as in x + y + z = 1."
                            );
                    }
                    catch (InvalidInputException error)
                    {
                        throw error.Within($"line {line.Number}");
                    }
                }),
        ];

    public static void Write(MatchingProblem problem, Stream stream)
    {
        using StreamWriter writer = PlainText.Open(stream);
        foreach (IReadOnlyList<string> edge in problem.Edges)
            writer.WriteLine(string.Join(' ', edge));
    }

    private static IEnumerable<(int Number, string Text)> Content(Source source) =>
        source.IsWorkbook
            ? throw new InvalidInputException("this is a workbook. Save it as text, with one edge or equation a line.")
            : LineEndReader.Lines(source).Select(line => (line.Number, Text: line.Text.Trim())).Where(line => line.Text is [not '#', ..]);

    [GeneratedRegex(@"^(\w+)\s*\+\s*(\w+)\s*\+\s*(\w+)\s*=\s*([01])(\s*\(?mod\s*2\)?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex EquationShape();
}
