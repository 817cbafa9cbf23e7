using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using Evenhand.Cli.Shell;
using Evenhand.Web;

namespace Evenhand.Cli.Commands;

internal sealed class ServeCommand : Command
{
    public ServeCommand(Terminal terminal)
        : base("serve", "Open the web page, and serve the HTTP API. Nothing is stored.")
    {
        Option<string> port = this.Text("--port", "N", "The port. Default 5870; 0 picks a free one.");
        Option<string> host = this.Text(
            "--host",
            "ADDRESS",
            "The IP address to listen on. Default 127.0.0.1, which only this computer can reach."
        );
        Option<string> names = this.Text(
            "--allow-host",
            "NAME,..",
            "Host names under which the page may be reached, besides localhost and IP addresses."
        );
        Option<string> timeLimit = this.Text("--time-limit", "SECONDS", "The longest that any solve may run. Default 120.");
        Option<bool> noOpen = this.Switch("--no-open", "Do not open a browser.");
        SetAction(parsed =>
        {
            var defaults = new ServerOptions();
            var options = new ServerOptions
            {
                Port = parsed.Count(port, IPEndPoint.MaxPort) ?? defaults.Port,
                Address =
                    parsed.GetValue(host) is not ({ } text and not "localhost") ? defaults.Address
                    : IPAddress.TryParse(text, out IPAddress? address) ? address
                    : throw new InvalidInputException(
                        $"--host is {Words.Quote(text)}. Give an IP address of this computer, such as 127.0.0.1."
                    ),
                HostNames = parsed.GetValue(names)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
                LongestSolve = parsed.Seconds(timeLimit) ?? defaults.LongestSolve,
            };
            if (options.LongestSolve == TimeSpan.Zero)
                throw new InvalidInputException("--time-limit is 0, and a server needs a limit. Give more seconds.");
            ServeAsync(terminal, options, open: terminal.OpensPage || (!parsed.Has(noOpen) && terminal.Columns is not null))
                .GetAwaiter()
                .GetResult();
        });
    }

    private static async Task ServeAsync(Terminal terminal, ServerOptions options, bool open)
    {
        await using Server server = await StartAsync(options, terminal.OpensPage);
        terminal.Say($"Evenhand is at {server.Url} (Ctrl-C stops it)");
        if (!IPAddress.IsLoopback(options.Address))
            terminal.Say("warning: anyone who can reach this address can use it, and traffic is not encrypted.");
        if (open)
            OpenBrowser(server.Url);
        await server.WaitForShutdownAsync();
    }

    /// <summary>A second double click finds the port taken by the first, whose page is the one to show.</summary>
    private static async Task<Server> StartAsync(ServerOptions options, bool opensPage)
    {
        try
        {
            return await Server.StartAsync(options);
        }
        catch (InvalidInputException) when (opensPage)
        {
            OpenBrowser($"http://{options.Address}:{options.Port}/");
            throw;
        }
    }

    private static void OpenBrowser(string url)
    {
        try
        {
            Process.Start(new ProcessStartInfo(url) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // Without a desktop, the address that was printed is all there is to offer.
        }
    }
}
