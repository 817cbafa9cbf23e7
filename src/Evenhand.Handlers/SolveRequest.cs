using System.Text.Json;
using Evenhand.Formats.Json;

namespace Evenhand.Handlers;

internal enum SolveMethod
{
    Exact,
    Fast,
    Draw,
}

/// <summary>What a request to solve asks for, and the lines in which a live solve answers.</summary>
internal sealed record SolveRequest(Instance Instance, SolveMethod Method, TimeSpan TimeLimit, long? Seed)
{
    public static SolveRequest Parse(Query query, Stream body, TimeSpan longest)
    {
        const double Shortest = 0.001;
        SolveMethod method = query.Named<SolveMethod>("method", "exact", "fast", "draw");
        double seconds = query.Number<double>("timeLimit") ?? SolveOptions.DefaultTimeLimit.TotalSeconds;
        long? seed = query.Number<long>("seed");
        query.RefuseOthers();
        if (!(seconds >= 0))
            throw new Problem(400, "timeLimit is not a number of seconds. Give 0 or more.");
        TimeSpan limit = seconds == 0 ? longest : TimeSpan.FromSeconds(Math.Min(Math.Max(seconds, Shortest), longest.TotalSeconds));
        return new SolveRequest(Reading.Instance(body), method, limit, seed);
    }

    public static byte[] Line(string key, Action<Utf8JsonWriter> write) =>
        Reply
            .Json(json =>
            {
                json.WriteStartObject();
                json.WritePropertyName(key);
                write(json);
                json.WriteEndObject();
            })
            .Body;

    public static byte[] Line(string key, Result result) => Line(key, json => ResultJson.Write(result, json));

    public static byte[] Line(SolveProgress progress) => Line("progress", json =>
        {
            json.WriteStartObject();
            json.WriteString("stage", progress.Stage);
            json.WriteNumber("nashWelfare", progress.NashWelfare);
            json.WriteNumber("upperBound", progress.UpperBound);
            json.WriteNumber("gap", progress.Gap);
            json.WriteEndObject();
        });
}
