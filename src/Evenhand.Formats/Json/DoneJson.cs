using System.Text.Json;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Json;

/// <summary>Reads what a result says that each person has done: its even sums by their names, and when they last worked.</summary>
internal static class DoneJson
{
    private const string Example = """{"agents": [{"name": "Ana", "done": {"hours": 20}}]}""";

    public static List<Done> Read(Source source)
    {
        if (!source.IsJson)
            throw new InvalidInputException(
                "only a result in JSON says what has been done in all. Solve with -o result.json, and give that file."
            );
        List<Done> done = [];
        JsonCursor.Run(source.ReadAsUtf8(), (ref json) => ReadResult(ref json, done));
        return done.Exists(each => each.Sums.Count > 0 || each.Last is not null || each.Recent.Count > 0)
            ? done
            : throw new InvalidInputException(
                "this result does not say what anyone has done. Solve it with --even-loads or --even, or give the --agents table a column \"already done\"."
            );
    }

    private static void ReadResult(ref JsonCursor json, List<Done> done)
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
                done.Add(ReadAgent(ref json));
        }
    }

    private static Done ReadAgent(ref JsonCursor json)
    {
        json.Expect(JsonTokenType.StartObject, "a result", Example);
        string? name = null;
        Period? last = null;
        List<(string Sum, decimal Amount)> sums = [];
        List<(string Rule, List<string> Dates)> recent = [];
        for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
        {
            if (key == "name")
                name = json.Text(key).ToString();
            if (key == "last")
                last = Period.Parse(json.Text(key).ToString());
            if (key == "recent")
                recent = OutcomeJson.ReadRecent(ref json);
            if (key != "done")
                continue;
            json.Expect(JsonTokenType.StartObject, "a result", Example);
            for (HashSet<string> named = []; json.NextKey(named, out string sum); )
                sums.Add((sum, RequestsBuilder.CheckDone(json.Number(sum))));
        }
        return name is null
            ? throw new InvalidInputException($"a result must be written like {Example}.")
            : new Done(name, sums, last, recent);
    }
}

internal sealed record Done(
    string Name,
    List<(string Sum, decimal Amount)> Sums,
    Period? Last,
    List<(string Rule, List<string> Dates)> Recent
);
