[assembly: AssemblyFixture(typeof(Chromium))]
[assembly: Xunit.v3.Parallelization(Mode = Xunit.Sdk.ParallelMode.None)]

namespace Evenhand.BrowserTests.Support;

/// <summary>The Chromium that is installed: named by CHROMIUM, or found on the PATH.</summary>
public sealed class Chromium : IAsyncLifetime
{
    /// <summary>In milliseconds. Only a test that fails waits this long.</summary>
    public const int Patience = 120_000;

    private IPlaywright _playwright;

    public IBrowser Browser { get; private set; }

    public async ValueTask InitializeAsync()
    {
        _playwright = await Playwright.CreateAsync();
        Browser = await _playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = Find(), Args = ["--disable-gpu", "--disable-quic", "--no-proxy-server"] }
        );
        SetDefaultExpectTimeout(Patience);
    }

    public async ValueTask DisposeAsync()
    {
        await Browser.DisposeAsync();
        _playwright.Dispose();
    }

    private static string Find() =>
        Environment.GetEnvironmentVariable("CHROMIUM")
        ?? Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .SelectMany(folder => new[] { "google-chrome", "chromium", "chromium-browser" }.Select(name => Path.Join(folder, name)))
            .FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException("Install Chromium, or set CHROMIUM to its path.");
}
