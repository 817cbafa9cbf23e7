using System.Text.Json;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Json;

/// <summary>Reads what a result says that each person has done, by the names of its even sums.</summary>
internal static class DoneJson
{
    private const string Example = """{"agents": [{"name": "Ana", "done": {"hours": 20}}]}""";

    public static List<(string Name, string Sum, decimal Amount)> Read(Source source)
    {
        if (!source.IsJson)
            throw new InvalidInputException(
                "only a result in JSON says what has been done in all. Solve with -o result.json, and give that file."
            );
        List<(string, string, decimal)> done = [];
        JsonCursor.Run(source.ReadAsUtf8(), (ref json) => ReadResult(ref json, done));
        return done.Count > 0
            ? done
            : throw new InvalidInputException(
                "this result does not say what anyone has done. Solve it with --even-loads or --even, or give the --agents table a column \"already done\"."
            );
    }

    private static void ReadResult(ref JsonCursor json, List<(string, string, decimal)> done)
    {
        json.Expect(JsonTokenType.StartObject, "a result", Example);
        for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
        {
            if (key == "formatVersion")
                json.RequireKnownVersion();
            if (key != "agents")
                continue;
            json.Expect(JsonTokenType.StartArray, "a result", Example);
            while (json.NextElement())
                done.AddRange(ReadAgent(ref json));
        }
    }

    private static IEnumerable<(string, string, decimal)> ReadAgent(ref JsonCursor json)
    {
        json.Expect(JsonTokenType.StartObject, "a result", Example);
        string? name = null;
        List<(string Sum, decimal Amount)> sums = [];
        for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
        {
            if (key == "name")
                name = json.Text(key).ToString();
            if (key != "done")
                continue;
            json.Expect(JsonTokenType.StartObject, "a result", Example);
            for (HashSet<string> named = []; json.NextKey(named, out string sum); )
                sums.Add((sum, RequestsBuilder.CheckDone(json.Number(sum))));
        }
        return name is null
            ? throw new InvalidInputException($"a result must be written like {Example}.")
            : sums.Select(each => (name, each.Sum, each.Amount));
    }
}
