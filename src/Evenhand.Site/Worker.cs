using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using Evenhand.Handlers;

[assembly: SupportedOSPlatform("browser")]

namespace Evenhand.Site;

/// <summary>The handlers, as wwwroot/worker.js calls them. They answer through <c>Send</c>, as a server would.</summary>
internal static partial class Worker
{
    private const string LinesType = "application/x-ndjson";

    static Worker() => Encoding.RegisterProvider(new BrowserEncodings());

    public static void Main() { }

    [JSExport]
    public static async Task HandleAsync(string route, string query, byte[] body)
    {
        using var stream = new MemoryStream(body);
        try
        {
            if (Routes.All.TryGetValue(route, out Func<Query, Stream, Reply>? handle))
                Send(handle(new Query(query), stream));
            else
                await new LiveSolve(SolveRequest.Parse(new Query(query), stream, TimeSpan.FromHours(1)), line =>
                    Send(200, LinesType, line)
                ).RunAsync();
        }
        catch (Exception error)
        {
            Send(Problem.From(error).ToReply());
        }
    }

    private static void Send(Reply reply) => Send(reply.Status, reply.ContentType, reply.Body);

    [JSImport("send", "worker")]
    private static partial void Send(int status, string contentType, byte[] body);
}
