using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Evenhand.Web;

namespace Evenhand.BrowserTests.Support;

/// <summary>
/// A first visit to the page, on the server or on the published site. A test also fails on any script error, breach of the content
/// policy, or request to another host. So that none races the page or a solver, each step ends only when the page is idle, and
/// no solve has a time limit.
/// </summary>
public abstract class Visit(Chromium chromium) : IAsyncLifetime
{
    private const string LiftTimeLimit = """
        const written = URLSearchParams.prototype.toString;
        URLSearchParams.prototype.toString = function () {
          if (this.has("timeLimit")) this.set("timeLimit", "0");
          return written.call(this);
        };
        """;

    private const string AwaitIdle = """
        () => new Promise(resolve => {
          const check = () => document.body.classList.contains("working") || resolve();
          new MutationObserver(check).observe(document.body, { attributeFilter: ["class"] });
          check();
        })
        """;

    // A read is queued behind whatever the page writes as it is left.
    private const string AwaitStorage = """
        () => new Promise(resolve => {
          dispatchEvent(new Event("pagehide"));
          const opening = indexedDB.open("evenhand");
          opening.onsuccess = () => (opening.result.transaction("divisions").objectStore("divisions").count().onsuccess = resolve);
        }).then(() => 0, () => 0)
        """;

    private readonly List<string> _faults = [];
    private readonly List<IBrowserContext> _contexts = [];
    private Server _server;
    private bool _holdsSolves;

    protected StaticHost Host { get; private set; }

    protected IPage Page { get; private set; }

    protected string Url => _server?.Url ?? Host.Url;

    /// <summary>Whether the site may cache itself. Its host then goes down before the test begins.</summary>
    protected virtual bool GoesOffline => false;

    public async ValueTask InitializeAsync()
    {
        if (StaticHost.Folder is null)
            _server = await Server.StartAsync(
                new ServerOptions
                {
                    Port = 0,
                    LongestSolve = TimeSpan.FromHours(1),
                    AfterProgress = stop => stop.WaitHandle.WaitOne(_holdsSolves ? Timeout.Infinite : 0),
                }
            );
        else
            Host = await StaticHost.StartAsync();
        Page = await NewVisitorAsync(Url);
        if (GoesOffline)
        {
            await Page.EvaluateAsync("navigator.serviceWorker.ready.then(() => 0)");
            await Page.GotoAsync("about:blank");
            Host.IsDown = true;
            await Page.GotoAsync(Url);
        }
        await IdleAsync();
        await Expect(At("#app")).ToBeVisibleAsync();
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        foreach (IBrowserContext context in _contexts)
            await context.CloseAsync();
        await (_server?.DisposeAsync() ?? Host.DisposeAsync());
        Assert.Empty(_faults);
    }

    protected static string InRepository(string path, [CallerFilePath] string caller = "") =>
        Path.Join(caller[..caller.LastIndexOf("tests", StringComparison.Ordinal)], path);

    protected async Task<IPage> NewVisitorAsync(string address)
    {
        Host?.IsDown = false;
        IBrowserContext context = await chromium.Browser.NewContextAsync(
            new() { ServiceWorkers = GoesOffline ? ServiceWorkerPolicy.Allow : ServiceWorkerPolicy.Block }
        );
        _contexts.Add(context);
        context.SetDefaultTimeout(Chromium.Patience);
        await context.AddInitScriptAsync(LiftTimeLimit);
        context.Request += (_, request) => _faults.AddRange(request.Url.Contains(new Uri(Url).Authority) ? [] : [request.Url]);
        IPage page = await context.NewPageAsync();
        page.PageError += (_, error) => _faults.Add(error);
        page.Console += (_, message) => _faults.AddRange(message.Text.Contains("Content Security Policy") ? [message.Text] : []);
        await page.GotoAsync(address);
        return page;
    }

    /// <summary>From now on, a solve that needs the search goes no further than its first answers until it is stopped.</summary>
    protected void HoldSolves()
    {
        _holdsSolves = true;
        Host?.Withheld = "solver/highs.wasm";
    }

    protected ILocator At(string selector) => Page.Locator(selector);

    protected ILocator At(string selector, string text) => At(selector).Filter(new() { HasText = text });

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected Task IdleAsync(IPage page = null) =>
        (page ?? Page).EvaluateAsync(AwaitIdle).WaitAsync(TimeSpan.FromMilliseconds(Chromium.Patience));

    protected async Task ClickAsync(string name)
    {
        await IdleAsync();
        await Button(name).ClickAsync();
        await IdleAsync();
    }

    protected async Task PrepareToLeaveAsync()
    {
        await IdleAsync();
        await Page.EvaluateAsync(AwaitStorage);
    }

    protected async Task ReloadAsync()
    {
        await PrepareToLeaveAsync();
        await Page.ReloadAsync();
        await IdleAsync();
        await Expect(At("#app")).ToBeVisibleAsync();
    }

    /// <summary>Goes to a step by the bar of steps, or by the button that leads to one that is off the job's path.</summary>
    protected async Task GoAsync(string step)
    {
        await IdleAsync();
        if (await At($"#step-{step}").IsVisibleAsync())
            return;
        if (await At($"#path [value={step}]").CountAsync() == 0)
            await GoAsync("wishes");
        await At($"#path [value={step}], [data-go={step}]:visible").First.ClickAsync();
        await IdleAsync();
    }

    protected async Task ChooseJobAsync(string job)
    {
        await GoAsync("job");
        await At($"#jobs [value={job}]").ClickAsync();
    }

    protected async Task AddRuleAsync(string kind)
    {
        await GoAsync("rules");
        if (!await At($".adder[value={kind}]").IsVisibleAsync())
            await At("#more-rules > summary").ClickAsync();
        await At($".adder[value={kind}]").ClickAsync();
    }

    protected async Task<string> MakeLinkAsync()
    {
        await GoAsync("collect");
        await ClickAsync("Make the link");
        await Expect(At("#list-link")).ToBeVisibleAsync();
        return await At("#list-link").InputValueAsync();
    }

    protected async Task TakeRepliesAsync(string text)
    {
        await GoAsync("collect");
        await At("#replies").FillAsync(text);
        await ClickAsync("Add the replies");
    }

    protected async Task ExpectCellsAsync(params string[] cells)
    {
        await GoAsync("wishes");
        await Expect(At("[role=gridcell]")).ToHaveTextAsync(cells);
    }

    protected async Task AuditAsync(IPage page = null, RunOnlyOptions only = null)
    {
        await IdleAsync(page);
        AxeResult result = await (page ?? Page).RunAxe(new AxeRunOptions { RunOnly = only, ResultTypes = [ResultType.Violations] });
        Assert.Equal("", string.Join('\n', result.Violations.Select(rule => $"{rule.Id}: {rule.Nodes[0].Html}")));
    }

    /// <summary>The dark scheme changes only colours, so only the rules on colour run again.</summary>
    protected async Task AuditBothAsync()
    {
        await AuditAsync();
        await Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await AuditAsync(only: RunOnlyOptions.Rules("color-contrast", "link-in-text-block"));
        await Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Light });
    }

    protected async Task LoadExampleAsync(string job)
    {
        await ChooseJobAsync(job);
        await ClickAsync("Show me an example");
        await Expect(At("#sum")).ToBeVisibleAsync();
    }

    protected async Task TypeAsync(string people, string items)
    {
        await GoAsync("wishes");
        foreach ((string form, string names) in new[] { ("#add-people input", people), ("#add-items input", items) })
        {
            await At(form).FillAsync(names);
            await Page.Keyboard.PressAsync("Enter");
        }
    }

    protected async Task DivideAsync(string button = "Divide")
    {
        await IdleAsync();
        if (!await Button(button).IsVisibleAsync())
            await GoAsync(button.StartsWith("Divide", StringComparison.Ordinal) ? "wishes" : "result");
        await ClickAsync(button);
        await Expect(At("#solve-error")).ToHaveTextAsync("");
        await Expect(At("#report .verdict h2")).ToHaveTextAsync("✓ Proven best");
        await Expect(At("#report")).ToBeVisibleAsync();
    }

    protected async Task OpenAsync(string path, string button = "#open")
    {
        if (button == "#open")
            await GoAsync("wishes");
        await (await Page.RunAndWaitForFileChooserAsync(() => At(button).ClickAsync())).SetFilesAsync(path);
        await IdleAsync();
    }

    protected async Task AddTableAsync(string table, string path)
    {
        await GoAsync("rules");
        await OpenAsync(path, $"[data-table={table}]");
        await Expect(At("#table-added")).ToContainTextAsync(Path.GetFileName(path));
    }

    protected async Task AddTableAsync(string table, string name, string text)
    {
        await GoAsync("rules");
        if (!await At("#tables").IsVisibleAsync())
            await At("#more-rules > summary").ClickAsync();
        await ChooseFileAsync(At($"[data-table={table}]"), name, Encoding.UTF8.GetBytes(text));
        await Expect(At("#table-added")).ToContainTextAsync(name);
    }

    protected Task UploadAsync(string name, string text) => UploadAsync(name, Encoding.UTF8.GetBytes(text));

    protected async Task UploadAsync(string name, byte[] bytes)
    {
        await IdleAsync();
        if (!await Button("Open a file").IsVisibleAsync())
            await GoAsync("wishes");
        await ChooseFileAsync(Button("Open a file"), name, bytes);
    }

    private async Task ChooseFileAsync(ILocator button, string name, byte[] bytes)
    {
        await (await Page.RunAndWaitForFileChooserAsync(() => button.ClickAsync())).SetFilesAsync(
            new FilePayload
            {
                Name = name,
                MimeType = "application/octet-stream",
                Buffer = bytes,
            }
        );
        await IdleAsync();
    }

    protected async Task<string> DownloadAsync(string button)
    {
        await IdleAsync();
        if (!await Button(button).IsVisibleAsync())
            await GoAsync("send");
        return await (await Page.RunAndWaitForDownloadAsync(() => ClickAsync(button))).PathAsync();
    }

    protected async Task<string> DownloadTextAsync(string button) => await File.ReadAllTextAsync(await DownloadAsync(button));

    /// <summary>The people of the result that is on show, from its JSON.</summary>
    protected async Task<JsonArray> PeopleAsync() => JsonNode.Parse(await DownloadTextAsync("JSON"))["agents"].AsArray();

    protected Task PasteAsync(string selector, string text) =>
        At(selector)
            .EvaluateAsync(
                """
                (element, text) => {
                  const clipboardData = new DataTransfer();
                  clipboardData.setData("text/plain", text);
                  element.focus();
                  element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
                }
                """,
                text
            );
}
