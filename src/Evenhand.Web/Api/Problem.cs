using System.Text.Json;
using Evenhand.Formats.Reading;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace Evenhand.Web.Api;

/// <summary>A refusal, sent as RFC 9457 problem details.</summary>
internal sealed class Problem(int status, string detail) : Exception(detail)
{
    private Doubt? Doubt { get; init; }

    public static Problem From(Exception error, ServerOptions options) =>
        error switch
        {
            Problem problem => problem,
            InvalidInputException bad => new Problem(400, bad.Message) { Doubt = bad.Detail as Doubt },
            UnmeetableRulesException => new Problem(422, error.Message),
            NoAnswerYetException => new Problem(503, error.Message),
            BadHttpRequestException { StatusCode: 413 } => new Problem(
                413,
                $"The request is larger than {Words.Number(options.LargestBody)} bytes. Use the evenhand command for large files."
            ),
            BadHttpRequestException bad => new Problem(bad.StatusCode, "The request was cut short or malformed. Send it again."),
            OutOfMemoryException => new Problem(
                413,
                "The server has too little memory for this input. Use the evenhand command, or split the division."
            ),
            _ => new Problem(500, $"Evenhand failed, which is a fault of its own: {error.Message}"),
        };

    public Task SendAsync(HttpResponse response)
    {
        response.StatusCode = status;
        if (status == 429)
            response.Headers.RetryAfter = "1";
        return Reply.SendAsync(response, "application/problem+json", Reply.Json(Write));
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("type", "about:blank");
        json.WriteString("title", ReasonPhrases.GetReasonPhrase(status));
        json.WriteNumber("status", status);
        json.WriteString("detail", Message);
        if (Doubt is not null)
            json.WriteDoubt(Doubt);
        json.WriteEndObject();
    }
}
