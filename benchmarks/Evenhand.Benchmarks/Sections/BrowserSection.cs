using Evenhand.Benchmarks.Harness;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Playwright;

namespace Evenhand.Benchmarks.Sections;

/// <summary>The first solve on a freshly loaded site, from instance JSON to result JSON, beside the whole command.</summary>
internal static class BrowserSection
{
    private const int Runs = 5;

    private const string Solve = """
        async text => {
          const { solve } = await import("./api.js");
          await solve({ items: ["warm"], agents: ["up"] }, [], () => {});
          const started = performance.now();
          const result = await solve(JSON.parse(text), [["timeLimit", "120"]], () => {});
          return [(performance.now() - started) / 1000, result.status === "optimal" ? result.logProduct : NaN];
        }
        """;

    public static void Run(Bench bench) => RunAsync(bench).GetAwaiter().GetResult();

    private static async Task RunAsync(Bench bench)
    {
        Child.Run("dotnet", "publish", Path.Join(bench.Root, "src", "Evenhand.Site"), "-o", bench.Scratch("site"));
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = bench.Scratch("site") });
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using WebApplication host = builder.Build();
        host.UseStaticFiles(new StaticFileOptions { ServeUnknownFileTypes = true });
        await host.StartAsync();
        using IPlaywright playwright = await Playwright.CreateAsync();
        string chromium = Environment.GetEnvironmentVariable("CHROMIUM") ?? "/usr/bin/chromium";
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = chromium, Args = ["--no-proxy-server"] }
        );

        (string Name, string? File)[] instances =
        [
            ("AAMAS 2015", bench.Shared("data/preflib/00037-00000001.cat")),
            ("rota.json", bench.Shared("data/jobs/rota.json")),
            ("close-call.json, which needs the search", Path.Join(bench.Root, "examples", "close-call.json")),
        ];
        Table.Head("Instance", "Browser", "Whole command", "Ratio");
        foreach ((string name, string? file) in instances.Where(instance => instance.File is not null))
        {
            string json = bench.Scratch("instance.json");
            Child.Run(bench.Tool, "read", file!, "-o", json);
            List<(double Browser, double Command)> runs = [];
            while (runs.Count < Runs)
            {
                double command = bench.Solve(json).Whole;
                double expected = bench.LastLogProduct();
                IPage page = await browser.NewPageAsync(new() { ServiceWorkers = ServiceWorkerPolicy.Block });
                await page.GotoAsync($"{host.Urls.Single()}/index.html");
                double[] found = await page.EvaluateAsync<double[]>(Solve, File.ReadAllText(json));
                await page.CloseAsync();
                Bench.Require(Math.Abs(found[1] - expected) < 1e-7, $"the same proven optimum on {name}");
                runs.Add((found[0], command));
            }
            double inBrowser = Bench.Median(runs.Select(run => run.Browser));
            double native = Bench.Median(runs.Select(run => run.Command));
            Table.Row(name, Table.Seconds(inBrowser), Table.Seconds(native), Table.Ratio(inBrowser / native));
        }
    }
}
