using Evenhand.Handlers;
using Microsoft.AspNetCore.Http;

namespace Evenhand.Web.Api;

/// <summary>Between ASP.NET's requests and responses and those of the handlers.</summary>
internal static class Http
{
    public static Query Query(this HttpRequest request) => new(request.QueryString.Value ?? "");

    public static async Task SendAsync(this HttpResponse response, Reply reply)
    {
        response.StatusCode = reply.Status;
        response.ContentType = reply.ContentType;
        response.ContentLength = reply.Body.Length;
        if (reply.FileName is not null)
            response.Headers.ContentDisposition = $"attachment; filename=\"{reply.FileName}\"";
        if (reply.Status == StatusCodes.Status429TooManyRequests)
            response.Headers.RetryAfter = "1";
        await response.Body.WriteAsync(reply.Body);
    }

    public static Problem ProblemOf(Exception error, ServerOptions options) =>
        error switch
        {
            BadHttpRequestException { StatusCode: 413 } => new Problem(
                413,
                $"The request is larger than {Words.Number(options.LargestBody)} bytes. Use the evenhand command for large files."
            ),
            BadHttpRequestException bad => new Problem(bad.StatusCode, "The request was cut short or malformed. Send it again."),
            _ => Problem.From(error),
        };
}
