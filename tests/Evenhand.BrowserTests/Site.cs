using Evenhand.Web;
using Microsoft.Playwright;

namespace Evenhand.BrowserTests;

/// <summary>A server on a free loopback port, and the Chromium that is installed: named by CHROMIUM, or found on the PATH.</summary>
public sealed class Site : IAsyncLifetime
{
    private Server _server;
    private IPlaywright _playwright;
    private IBrowser _browser;

    public string Url => _server.Url;

    public async ValueTask InitializeAsync()
    {
        _server = await Server.StartAsync(new ServerOptions { Port = 0 });
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = FindChromium(), Args = ["--disable-quic", "--no-proxy-server"] }
        );
        Assertions.SetDefaultExpectTimeout(30_000);
    }

    public Task<IPage> NewPageAsync() => _browser.NewPageAsync();

    public async ValueTask DisposeAsync()
    {
        await _browser.DisposeAsync();
        _playwright.Dispose();
        await _server.DisposeAsync();
    }

    private static string FindChromium() =>
        Environment.GetEnvironmentVariable("CHROMIUM")
        ?? Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .SelectMany(folder => new[] { "google-chrome", "chromium", "chromium-browser" }.Select(name => Path.Join(folder, name)))
            .FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException("Install Chromium, or set CHROMIUM to its path.");
}
