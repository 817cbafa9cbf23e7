using System.IO.Compression;
using System.Text.Json.Nodes;
using Evenhand.Formats;

namespace Evenhand.BrowserTests;

/// <summary>What only the published site does.</summary>
[Trait("Needs", "Site")]
public sealed class SiteTests(Chromium chromium) : Visit(chromium)
{
    public static bool IsPublished => StaticHost.Folder is not null;

    protected override bool GoesOffline => true;

    [Theory(Skip = "SITE is not set.", SkipUnless = nameof(IsPublished))]
    [InlineData("examples/close-call.json")]
    [InlineData("examples/paper-example-1.json")]
    [InlineData("examples/points.json")]
    public async Task The_browser_proves_what_the_library_does(string file)
    {
        await OpenAsync(InRepository(file));
        await DivideAsync();
        Result native = Exact.ExactSolver.Solve(InstanceReader.ReadFile(InRepository(file)).Instance);
        Assert.Equal(native.Allocation.LogProduct, (double)JsonNode.Parse(await DownloadTextAsync("JSON"))["logProduct"], 1e-8);
    }

    [Fact(Skip = "SITE is not set.", SkipUnless = nameof(IsPublished))]
    public async Task An_example_is_divided_and_sent_out_with_the_host_down()
    {
        await LoadExampleAsync("rent");
        await DivideAsync();
        Assert.Contains("Attic", await DownloadTextAsync("Sheet for a mail merge"));
    }

    [Fact(Skip = "SITE is not set.", SkipUnless = nameof(IsPublished))]
    public async Task A_new_version_replaces_the_cached_one_and_keeps_the_draft()
    {
        await TypeAsync("Ana", "piano");
        Host.Edits["files.js"] = text => text.Replace("version: \"", "version: \"next");
        Host.Edits["index.html"] = text => text.Replace("<h1>Evenhand", "<h1>Next");
        Host.IsDown = false;
        await ReloadAsync();
        await Expect(At("h1")).ToHaveTextAsync("Evenhand");
        await Page.EvaluateAsync("navigator.serviceWorker.ready.then(registration => registration.update()).then(() => 0)");
        await Button("Reload").ClickAsync();
        await Expect(At("h1")).ToHaveTextAsync("Next");
        await Expect(Button("Ana, piano: acceptable")).ToBeVisibleAsync();
    }

    [Fact(Skip = "SITE is not set.", SkipUnless = nameof(IsPublished))]
    public async Task A_host_that_redirects_its_pages_serves_later_visits_too()
    {
        await TypeAsync("Ana", "piano");
        string link = await MakeLinkAsync();
        Host.DropsEndings = true;
        IPage visitor = await NewVisitorAsync(Url);
        await visitor.EvaluateAsync("navigator.serviceWorker.ready.then(() => 0)");
        Host.IsDown = true;
        foreach (string address in new[] { Url, link, link.Replace("reply.html", "reply") })
        {
            await visitor.GotoAsync("about:blank");
            await visitor.GotoAsync(address);
            await Expect(visitor.Locator("#app")).ToBeVisibleAsync();
        }
    }

    [Fact(Skip = "SITE is not set.", SkipUnless = nameof(IsPublished))]
    public async Task A_file_too_large_for_a_browser_points_to_the_command()
    {
        // The browser opens a path at once, where bytes would reach it slowly, as text.
        string path = Path.Join(Path.GetTempPath(), $"{Guid.NewGuid()}.csv");
        await using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, 1, FileOptions.DeleteOnClose);
        file.SetLength(40 << 20);
        await OpenAsync(path);
        await Expect(At(".alert:visible")).ToContainTextAsync("evenhand");
    }

    [Fact(Skip = "SITE is not set.", SkipUnless = nameof(IsPublished))]
    public void The_site_without_its_solver_is_at_most_4_MB_compressed()
    {
        using var packed = new MemoryStream();
        foreach (
            string file in Directory
                .GetFiles(StaticHost.Folder, "*", SearchOption.AllDirectories)
                .Where(file => Path.GetFileName(Path.GetDirectoryName(file)) is not ("solver" or "licenses"))
        )
        {
            using var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true);
            gzip.Write(File.ReadAllBytes(file));
        }
        Assert.InRange(packed.Length, 1_000_000, 4_000_000);
    }
}
