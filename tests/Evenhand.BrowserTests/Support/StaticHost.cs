using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;

namespace Evenhand.BrowserTests.Support;

/// <summary>Serves the published site as plain files, from a sub-folder on a free loopback port.</summary>
public sealed class StaticHost : IAsyncDisposable
{
    private const string SubFolder = "/some/folder/";

    private WebApplication _app;

    /// <summary>Where the site was published to. With it set, every test runs on the site and none on the server.</summary>
    public static string Folder => Environment.GetEnvironmentVariable("SITE");

    public string Url => _app.Urls.Single() + SubFolder;

    /// <summary>Changes a file's text on its way out, as a new version would.</summary>
    public Dictionary<string, Func<string, string>> Edits { get; } = [];

    /// <summary>While set, every connection is dropped. A browser's own offline switch does not reach its workers.</summary>
    public bool IsDown { get; set; }

    /// <summary>Whether index.html is redirected to its folder and x.html to x, as some hosts do.</summary>
    public bool DropsEndings { get; set; }

    /// <summary>A file for which requests are never answered.</summary>
    public string Withheld { get; set; }

    public static async Task<StaticHost> StartAsync()
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var host = new StaticHost { _app = builder.Build() };
        host._app.Run(host.AnswerAsync);
        await host._app.StartAsync();
        return host;
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private async Task AnswerAsync(HttpContext context)
    {
        string name = context.Request.Path.Value.Replace(SubFolder, "") is { Length: > 0 } path ? path : "index.html";
        string file = Path.Join(Folder, DropsEndings && File.Exists(Path.Join(Folder, $"{name}.html")) ? $"{name}.html" : name);
        context.Response.ContentType = new FileExtensionContentTypeProvider().TryGetContentType(file, out string type) ? type : null;
        if (IsDown)
            context.Abort();
        else if (name == Withheld)
            await Task.Delay(Timeout.Infinite, context.RequestAborted);
        else if (DropsEndings && context.Request.Path.Value.EndsWith(".html", StringComparison.Ordinal))
            context.Response.Redirect(context.Request.Path.Value.Replace("index.html", "").Replace(".html", ""));
        else if (!context.Request.Path.Value.StartsWith(SubFolder, StringComparison.Ordinal) || !File.Exists(file))
            context.Response.StatusCode = StatusCodes.Status404NotFound;
        else if (Edits.TryGetValue(name, out Func<string, string> edit))
            await context.Response.WriteAsync(edit(await File.ReadAllTextAsync(file)));
        else
            await context.Response.SendFileAsync(file);
    }
}
