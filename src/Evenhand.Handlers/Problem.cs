using System.Text.Json;
using Evenhand.Formats.Reading;

namespace Evenhand.Handlers;

/// <summary>A refusal, sent as RFC 9457 problem details.</summary>
internal sealed class Problem(int status, string detail) : Exception(detail)
{
    private Doubt? Doubt { get; init; }

    private string Title =>
        status switch
        {
            400 => "Bad Request",
            403 => "Forbidden",
            404 => "Not Found",
            405 => "Method Not Allowed",
            408 => "Request Timeout",
            413 => "Payload Too Large",
            422 => "Unprocessable Entity",
            429 => "Too Many Requests",
            503 => "Service Unavailable",
            _ => "Internal Server Error",
        };

    public static Problem From(Exception error) =>
        error switch
        {
            Problem problem => problem,
            InvalidInputException bad => new Problem(400, bad.Message) { Doubt = bad.Detail as Doubt },
            UnmeetableRulesException => new Problem(422, error.Message),
            NoAnswerYetException => new Problem(503, error.Message),
            OutOfMemoryException => new Problem(
                413,
                "There is too little memory for this input. Use the evenhand command, or split the division."
            ),
            _ => new Problem(500, $"Evenhand failed, which is a fault of its own: {error.Message}"),
        };

    public Reply ToReply() => Reply.Json(Write) with { Status = status, ContentType = "application/problem+json" };

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("type", "about:blank");
        json.WriteString("title", Title);
        json.WriteNumber("status", status);
        json.WriteString("detail", Message);
        if (Doubt is not null)
            json.WriteDoubt(Doubt);
        json.WriteEndObject();
    }
}
