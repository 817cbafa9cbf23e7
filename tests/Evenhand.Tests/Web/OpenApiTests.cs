using System.Text.Json;
using System.Text.Json.Nodes;
using Evenhand.Web;
using Json.Schema;

namespace Evenhand.Tests.Web;

/// <summary>Real replies, held against the document that the server hands out. A key that it does not list is a fault.</summary>
public sealed class OpenApiTests : IAsyncLifetime
{
    private readonly HttpClient _client = new(new HttpClientHandler { UseProxy = false });
    private Server _server;
    private JsonNode _document;

    public async ValueTask InitializeAsync()
    {
        _server = await Server.StartAsync(new ServerOptions { Port = 0 });
        _client.BaseAddress = new Uri(_server.Url);
        _document = JsonNode.Parse(await _client.GetStringAsync("openapi.json"));
        CloseObjects(_document);
    }

    public async ValueTask DisposeAsync()
    {
        _client.Dispose();
        await _server.DisposeAsync();
    }

    [Theory]
    [InlineData("heirlooms/wishes.csv", null)]
    [InlineData("workshops/choices.csv", "workshops/workshops.csv")]
    [InlineData("rota/wishes.csv", "rota/shifts.csv")]
    [InlineData("reviews/allprefs.csv", null)]
    public async Task A_whole_job_is_as_described(string wishes, string items)
    {
        JsonNode instance = (await PostAsync("/api/read", "", File.ReadAllText(Files.Example(wishes))))["instance"].DeepClone();
        if (items is not null)
        {
            var table = new JsonObject
            {
                ["instance"] = instance,
                ["file"] = Convert.ToBase64String(File.ReadAllBytes(Files.Example(items))),
            };
            instance = (await PostAsync("/api/add", "?table=items", table.ToJsonString()))["instance"].DeepClone();
        }
        instance["evenLoads"] = true;
        foreach ((int number, JsonNode agent) in instance["agents"].AsArray().Index())
            agent["id"] = $"{number + 1}";
        JsonNode result = await PostAsync("/api/solve", "", instance.ToJsonString());
        await PostAsync("/api/solve/live", "", instance.ToJsonString());
        var review = new JsonObject
        {
            ["instance"] = instance,
            ["result"] = result,
            ["title"] = "A title",
            ["job"] = "papers",
            ["firstDate"] = "2026-05-01",
            ["lastDate"] = "2026-05-03",
        };
        foreach (JsonNode format in _document["paths"]["/api/export"]["post"]["parameters"][0]["schema"]["enum"].AsArray())
            if (
                (string)format is "calendar" or "ics"
                    ? wishes.StartsWith("rota", StringComparison.Ordinal)
                    : wishes.StartsWith("reviews", StringComparison.Ordinal) || (string)format is "json" or "html"
            )
                await PostAsync("/api/export", $"?format={format}", review.ToJsonString());
    }

    [Theory]
    [InlineData(
        "?method=draw",
        """
            {"items": ["Clay", "Drums"], "keep": {"Ana": ["Clay"], "Ben": []}, "earlierDraw": {"seed": 4, "order": ["Ana", "Ben"]},
             "agents": [{"name": "Ana", "ranks": ["Clay"], "priority": 1}, {"name": "Ben", "ranks": ["Clay", "Drums"]}]}
            """
    )]
    [InlineData(
        "",
        """
            {"items": [{"name": "a", "appraisal": 30, "times": ["Mon 09:00-12:00"]}, {"name": "b", "times": ["Tue 09:00-10:00"]}],
             "agents": [{"name": "Ana", "values": {"a": 3, "b": 1}, "done": {"hours": 1}}, {"name": "Ben", "values": {"a": 2, "b": 2}}],
             "money": {"by": "appraisal", "total": -10}, "worstOff": "agents", "envyFree": true,
             "rules": [{"rule": "even", "measure": "hours"}], "limits": [{"items": ["a"], "max": 0, "soft": true}]}
            """
    )]
    [InlineData(
        "",
        """{"items": ["a", "b"], "linked": [["a", "b"]], "agents": [{"name": "Ana", "costs": {"a": 3}}, {"name": "Ben", "costs": {"b": 2}}]}"""
    )]
    [InlineData(
        "",
        """{"items": ["a", "b"], "money": {"by": "values", "total": 9}, "agents": [{"name": "Ana", "values": {"a": 6}}, {"name": "Ben", "values": {"b": 5}}]}"""
    )]
    public async Task Draws_money_and_chores_are_as_described(string query, string instance)
    {
        JsonNode read = (await PostAsync("/api/read", "", instance))["instance"].DeepClone();
        JsonNode result = await PostAsync("/api/solve", query, read.ToJsonString());
        await PostAsync("/api/export", "", new JsonObject { ["instance"] = read, ["result"] = result }.ToJsonString());
    }

    [Theory]
    [InlineData("/api/read", "Name,piano\nAna,mine\nBen,no", 400)]
    [InlineData("/api/add", "{}", 400)]
    [InlineData("/api/solve", """{"items": ["piano"], "agents": [{"name": "Ana", "minItems": 2}]}""", 422)]
    public Task Problems_are_as_described(string route, string body, int status) => PostAsync(route, "", body, status);

    private static void CloseObjects(JsonNode node)
    {
        if (node is JsonObject schema && schema.ContainsKey("properties"))
            schema["additionalProperties"] ??= false;
        foreach (JsonNode child in (node as JsonObject)?.Select(pair => pair.Value) ?? node as JsonArray ?? [])
            CloseObjects(child);
    }

    private async Task<JsonNode> PostAsync(string route, string query, string body, int status = 200)
    {
        using HttpResponseMessage reply = await _client.PostAsync(route + query, new StringContent(body));
        string text = await reply.Content.ReadAsStringAsync();
        Assert.True((int)reply.StatusCode == status, text);
        JsonNode described = _document["paths"][route]["post"]["responses"][$"{status}"];
        if (described["$ref"] is not null)
            described = _document["components"]["responses"][$"{status}"];
        string type = reply.Content.Headers.ContentType.MediaType;
        Assert.NotNull(described["content"][type]);
        if (described["content"][type]["schema"]?.DeepClone() is not { } shape)
            return null;

        shape["$defs"] = _document["components"]["schemas"].DeepClone();
        JsonSchema schema = JsonSchema.FromText(shape.ToJsonString().Replace("#/components/schemas/", "#/$defs/"));
        string[] parts = type.EndsWith("ndjson", StringComparison.Ordinal) ? text.Trim().Split('\n') : [text];
        foreach (string part in parts)
        {
            EvaluationResults found = schema.Evaluate(JsonElement.Parse(part), new() { OutputFormat = OutputFormat.List });
            Assert.True(
                found.IsValid,
                $"{route}{query}: {string.Join(", ", found.Details.Where(each => each.Errors is not null).Select(each => each.InstanceLocation).Distinct().TakeLast(20))}"
            );
        }
        return JsonNode.Parse(parts[^1]);
    }
}
