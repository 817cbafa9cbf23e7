using System.Net;
using System.Text.Json.Nodes;
using Evenhand.Web;

namespace Evenhand.Tests.Web;

/// <summary>Each test starts its own server on a free loopback port. They run alone, as one of them measures the process's memory.</summary>
[CollectionDefinition(nameof(ApiTests), DisableParallelization = true)]
[Collection(nameof(ApiTests))]
public sealed class ApiTests : Workspace, IAsyncLifetime
{
    private static readonly string Example1 = File.ReadAllText(Files.Example("paper-example-1.json"));

    private readonly HttpClient _client = new(new HttpClientHandler { UseProxy = false });
    private Server _server;
    private bool _holdsSolves;

    public async ValueTask InitializeAsync()
    {
        _server = await Server.StartAsync(
            new ServerOptions
            {
                Port = 0,
                MostAtOnce = 2,
                LargestBody = 4 << 20,
                LongestSolve = TimeSpan.FromMinutes(5),
                AfterProgress = stop => stop.WaitHandle.WaitOne(_holdsSolves ? Timeout.Infinite : 0),
            }
        );
        _client.BaseAddress = new Uri(_server.Url);
    }

    public async ValueTask DisposeAsync()
    {
        _client.Dispose();
        await _server.DisposeAsync();
        Dispose();
    }

    [Fact]
    public async Task Solves_as_the_command_does()
    {
        Assert.StartsWith("http://127.0.0.1:", _server.Url);
        Assert.True(
            JsonNode.DeepEquals(
                Pipe(Example1, "solve", "-", "--format", "json").Json,
                await JsonAsync(await PostAsync("api/solve", Example1))
            )
        );
        Assert.Equal("feasible", (string)(await JsonAsync(await PostAsync("api/solve?method=fast", Example1)))["status"]);
    }

    [Fact]
    public async Task A_draw_comes_back_whole_and_its_waiting_list_follows_an_edit()
    {
        const string Place =
            """{"items": ["Place"], "agents": [{"name": "Ana", "wants": ["Place"], "priority": 1}, {"name": "Ben", "wants": ["Place"]}]}""";
        JsonNode drawn = await JsonAsync(await PostAsync("api/solve?method=draw&seed=3", Place));
        Assert.True(JsonNode.DeepEquals(Pipe(Place, "solve", "-", "--method", "draw", "--seed", "3", "--format", "json").Json, drawn));
        var review = new JsonObject { ["instance"] = JsonNode.Parse(Place), ["result"] = drawn };
        Assert.True(JsonNode.DeepEquals(drawn, await JsonAsync(await PostAsync("api/export", review.ToJsonString()))));

        review["edited"] = JsonNode.Parse("""{"agents": [{"name": "Ben", "items": ["Place"]}]}""");
        JsonNode edited = await JsonAsync(await PostAsync("api/export", review.ToJsonString()));
        Assert.Equal("""[{"item":"Place","agents":["Ana"]}]""", edited["waitingLists"].ToJsonString());
    }

    [Theory]
    [InlineData("api/solve", "{\"agents\": [", 400, "not valid JSON")]
    [InlineData("api/solve", "", 400, "empty")]
    [InlineData("api/solve?timelimit=1", "{}", 400, "no parameter")]
    [InlineData("api/solve?timeLimit=NaN", "{}", 400, "timeLimit")]
    [InlineData("api/solve", "{\"agents\": [{\"name\": \"Ana\", \"minItems\": 1}]}", 422, "Ana must get 1 item")]
    [InlineData("api/read?name=w.csv", "Name,a,b\nAna,x,keen", 400, "w.csv, line 2")]
    [InlineData("api/export", "[]", 400, "instance")]
    [InlineData("api/solve/live/0/stop", "", 404, "No solve")]
    [InlineData("api/other", "", 404, "no route")]
    public async Task Refuses_with_problem_details(string path, string body, int status, string detail) =>
        await AssertProblemAsync(await PostAsync(path, body), status, detail);

    [Theory]
    [InlineData("Host", "other.example")]
    [InlineData("Origin", "http://other.example")]
    [InlineData("Origin", "null")]
    public async Task Refuses_other_sites(string header, string value)
    {
        _client.DefaultRequestHeaders.Add(header, value);
        await AssertProblemAsync(await PostAsync("api/solve", Example1), 403, "server");
    }

    [Fact]
    public async Task Refuses_a_large_body()
    {
        _client.DefaultRequestHeaders.ExpectContinue = true;
        await AssertProblemAsync(await PostAsync("api/solve", new string(' ', 5 << 20)), 413, "larger than");
    }

    [Fact]
    public async Task Sends_a_strict_policy_and_documents_its_routes()
    {
        Assert.StartsWith(
            "default-src 'none'; script-src 'self'; style-src 'self';",
            (await _client.GetAsync("")).Headers.GetValues("Content-Security-Policy").Single()
        );
        JsonObject paths = JsonNode.Parse(await _client.GetStringAsync("openapi.json"))["paths"].AsObject();
        Assert.Equal(6, paths.Count);
        foreach ((string path, JsonNode _) in paths)
            Assert.Equal(HttpStatusCode.MethodNotAllowed, (await _client.GetAsync(path)).StatusCode);
    }

    [Fact]
    public async Task An_edit_is_priced_and_a_forged_proof_or_a_broken_rule_is_refused()
    {
        string result = await (await PostAsync("api/solve", Example1)).Content.ReadAsStringAsync();
        Task<HttpResponseMessage> ExportAsync(string stated, string items) =>
            PostAsync(
                "api/export",
                $$$"""{"instance": {{{Example1}}}, "result": {{{stated}}}, "edited": {"agents": [{"name": "Ana", "items": ["big 1", "small 1", "small 2"]}, {"name": "Ben", "items": [{{{items}}}]}]}}"""
            );

        JsonNode edited = await JsonAsync(await ExportAsync(result, "\"big 2\", \"small 3\""));
        Assert.Equal("feasible", (string)edited["status"]);
        Assert.Contains("costs 1.4%", (string)edited["notes"][0]);
        await AssertProblemAsync(await ExportAsync(result, "\"big 1\""), 422, "has 1 copy");
        await AssertProblemAsync(await ExportAsync(result.Replace("\"proof\":\"prices\"", "\"proof\":\"theorem\""), ""), 422, "theorem");
    }

    [Fact]
    public async Task A_repair_says_among_what_it_is_best_and_a_move_quotes_no_points_for_ranks()
    {
        const string Ranked = """
            {"keep": {"Ana": ["a"]}, "agents": [{"name": "Ana", "ranks": ["a", "b"]}, {"name": "Ben", "ranks": ["b", "a"]}]}
            """;
        string result = await (await PostAsync("api/solve", Ranked)).Content.ReadAsStringAsync();
        string body = $"\"instance\": {Ranked}, \"result\": {result}";
        string report = await (await PostAsync("api/export?format=html", $"{{{body}}}")).Content.ReadAsStringAsync();
        Assert.Contains("the best of the divisions that change least", report);

        const string Swapped = """{"agents": [{"name": "Ana", "items": ["b"]}, {"name": "Ben", "items": ["a"]}]}""";
        JsonNode edited = await JsonAsync(await PostAsync("api/export", $"{{{body}, \"edited\": {Swapped}}}"));
        Assert.Contains("Ana loses and Ben loses.", (string)edited["notes"][0]);
    }

    [Theory]
    [InlineData(
        """{"agents": [{"name": "Ana", "costs": {"a": 1, "b": 5}}, {"name": "Ben", "costs": {"a": 3, "b": 2}}]}""",
        """[{"name": "Ana", "items": ["b"]}, {"name": "Ben", "items": ["a"]}]""",
        "Ana bears more (from 1 to 5) and Ben bears more (from 2 to 3). That makes a worse division. Its highest burden is higher"
    )]
    [InlineData(
        """
            {"items": [{"name": "a", "appraisal": 30}, {"name": "b", "appraisal": 10}], "money": {"by": "appraisal"},
             "agents": [{"name": "Ana", "values": {"a": 2, "b": 1}}, {"name": "Ben", "values": {"a": 1, "b": 2}}]}
            """,
        """[{"name": "Ana", "items": ["b"]}, {"name": "Ben", "items": ["a"]}]""",
        "Then Ana receives 10.00 and Ben pays 10.00. Overall, that costs 50%."
    )]
    [InlineData(
        """
            {"limits": [{"max": 1, "soft": true}],
             "agents": [{"name": "Ana", "values": {"a": 2, "b": 1}}, {"name": "Ben", "values": {"a": 1, "b": 2}}]}
            """,
        """[{"name": "Ana", "items": ["a", "b"]}]""",
        "That makes a worse division. It bends its soft rules more"
    )]
    public async Task A_move_is_judged_by_what_was_asked_for(string instance, string agents, string effect)
    {
        string result = await (await PostAsync("api/solve", instance)).Content.ReadAsStringAsync();
        string body = $$$"""{"instance": {{{instance}}}, "result": {{{result}}}, "edited": {"agents": {{{agents}}}}}""";
        JsonNode edited = await JsonAsync(await PostAsync("api/export", body));
        Assert.Equal("feasible", (string)edited["status"]);
        Assert.Contains(effect, (string)edited["notes"][0]);
    }

    [Fact]
    public async Task Turns_away_what_it_cannot_take_and_cancels_solves_whose_clients_have_gone()
    {
        _holdsSolves = true;
        using var leaving = new CancellationTokenSource();
        Task[] solves =
        [
            .. Enumerable.Range(0, 2).Select(_ => _client.PostAsync("api/solve?timeLimit=0", new StringContent(Example1), leaving.Token)),
        ];
        await UntilAsync(() => _server.AdmissionControl.Busy == 2);
        await AssertProblemAsync(await PostAsync("api/solve", Example1), 429, "busy");

        await leaving.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Task.WhenAll(solves));
        await UntilAsync(() => _server.AdmissionControl.Busy == 0);
    }

    [Fact]
    public async Task The_servers_time_limit_caps_the_clients()
    {
        // One tick has passed before any solve begins, and this instance needs a search.
        string large = Run("generate", "planted", "--agents", "6000", "--values", "5:4").Output;
        await using Server hasty = await Server.StartAsync(new ServerOptions { Port = 0, LongestSolve = TimeSpan.FromTicks(1) });
        using HttpResponseMessage reply = await PostAsync($"{hasty.Url}api/solve?timeLimit=9999", large);
        Assert.Contains("time limit", await reply.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_small_request_cannot_stand_for_a_huge_division()
    {
        string items = string.Join(',', Enumerable.Range(0, 5000).Select(item => $$"""{"name": "{{item}}", "copies": 5000}"""));
        string names = string.Join(',', Enumerable.Range(0, 5000).Select(agent => $"\"{agent}\""));
        string[] instances =
        [
            $$"""{"items": [{{items}}], "agents": [{{names}}]}""",
            $$"""{"items": [{{names}}], "agents": [{"name": "x", "values": {} }, {{names}}]}""",
            $$"""{"items": [{{names}}], "agents": [{{names}}], "limits": [{"max": 1}]}""",
            $$"""{"items": [{{names}}], "agents": [{{names}}], "evenLoads": true}""",
        ];
        foreach (string instance in instances)
            await AssertProblemAsync(await PostAsync("api/solve", instance), 400, "set it lower");
        await AssertProblemAsync(
            await PostAsync("api/read", File.ReadAllText(Files.Case("claims/million-voters.cat"))),
            400,
            "counted but not listed"
        );
    }

    [Fact]
    public async Task A_request_keeps_its_place_until_its_native_work_has_ended()
    {
        var straggler = new TaskCompletionSource();
        await _server.AdmissionControl.Admit((_, job) => Task.Run(() => job.Stragglers.Add(straggler.Task)))(
            new Microsoft.AspNetCore.Http.DefaultHttpContext()
        );
        Assert.Equal(1, _server.AdmissionControl.Busy);
        straggler.SetResult();
        await UntilAsync(() => _server.AdmissionControl.Busy == 0);
    }

    [Fact]
    public async Task Solves_and_exports_under_further_rules_and_requests()
    {
        string instance = Run(
            "read",
            Files.Example("rota/wishes.csv"),
            "--items",
            Files.Example("rota/shifts.csv"),
            "--even-loads",
            "--each-needs",
            "Imani,Jonas,Kiko,Leila"
        ).Output;
        string result = await (await PostAsync("api/solve", instance)).Content.ReadAsStringAsync();
        JsonNode exported = await JsonAsync(await PostAsync("api/export", $$"""{"instance": {{instance}}, "result": {{result}}}"""));
        Assert.StartsWith("Even loads", (string)exported["derived"]["summary"][0]);
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(result), exported));
    }

    [Fact]
    public void A_port_in_use_gets_a_clear_message()
    {
        Ran ran = Run("serve", "--port", $"{_client.BaseAddress.Port}");
        Assert.Equal(2, ran.Code);
        Assert.Contains("is in use", ran.Error);
    }

    [Fact]
    public async Task Fifty_clients_at_once_get_right_answers_or_429_and_memory_comes_back()
    {
        string[] instances =
        [
            .. Enumerable
                .Range(0, 5)
                .Select(seed => Run("generate", "uniform", "--agents", $"{400 + 10 * seed}", "--items", "4321").Output),
        ];
        double[] optima = [.. instances.Select(instance => FastSolver.Solve(Files.Read(instance).Instance).NashWelfare)];

        // The first rush fills the buffer pools of both ends. Later ones must leave nothing more behind.
        await RushAsync();
        long settled = GC.GetTotalMemory(forceFullCollection: true);
        Assert.InRange(await RushAsync() + await RushAsync(), 4, 499);
        await UntilAsync(() => _server.AdmissionControl.Busy == 0 && GC.GetTotalMemory(forceFullCollection: false) < settled + (8 << 20));

        async Task<int> RushAsync() =>
            (
                await Task.WhenAll(
                    Enumerable
                        .Range(0, 50)
                        .Select(async client =>
                        {
                            int right = 0;
                            for (int round = 0; round < 5; round++, await Task.Delay(30))
                            {
                                using HttpResponseMessage response = await PostAsync("api/solve", instances[client % 5]);
                                if (response.StatusCode == HttpStatusCode.TooManyRequests)
                                    continue;
                                Assert.Equal(optima[client % 5], (double)(await JsonAsync(response))["nashWelfare"]);
                                right++;
                            }
                            return right;
                        })
                )
            ).Sum();
    }

    private static async Task<JsonNode> JsonAsync(HttpResponseMessage response) =>
        JsonNode.Parse(await response.Content.ReadAsStringAsync());

    private static async Task AssertProblemAsync(HttpResponseMessage response, int status, string detail)
    {
        JsonNode problem = await JsonAsync(response);
        Assert.Equal(
            (status, status, "application/problem+json"),
            ((int)response.StatusCode, (int)problem["status"], response.Content.Headers.ContentType.MediaType)
        );
        Assert.Contains(detail, (string)problem["detail"]);
    }

    /// <summary>The minute is no measure of speed: it only turns a hang into a failure.</summary>
    private static async Task UntilAsync(Func<bool> condition)
    {
        for (int waited = 0; !condition(); waited++, await Task.Delay(50))
            Assert.True(waited < 1200, $"The condition never came true; {GC.GetTotalMemory(false)} bytes are in use.");
    }

    private Task<HttpResponseMessage> PostAsync(string path, string body) => _client.PostAsync(path, new StringContent(body));
}
