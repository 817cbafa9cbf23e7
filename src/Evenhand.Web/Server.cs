using System.Net;
using System.Net.Sockets;
using Evenhand.Web.Api;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Evenhand.Web;

/// <summary>The running page and API. It takes no settings from files or the environment, and stores nothing.</summary>
internal sealed class Server : IAsyncDisposable
{
    private readonly WebApplication _app;

    private Server(ServerOptions options)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );

        // Kestrel keeps the buffers it has used, and by default each waiting client may fill a megabyte of them.
        builder
            .WebHost.UseKestrelCore()
            .UseSockets(sockets => sockets.MaxReadBufferSize = 1 << 16)
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = options.LargestBody;
                kestrel.Listen(options.Address, options.Port);
            });
        builder.Services.AddRoutingCore();
        _app = builder.Build();
        AdmissionControl = new AdmissionControl(options, _app.Lifetime.ApplicationStopping);
        _app.Use(new Guard(options).InvokeAsync);
        _app.UseRouting();
        Assets.Map(_app);
        new SolveRoutes(AdmissionControl, options).Map(_app);
        new FileRoutes(AdmissionControl).Map(_app);
    }

    public AdmissionControl AdmissionControl { get; }

    public string Url =>
        _app.Urls.First().Replace("0.0.0.0", "127.0.0.1", StringComparison.Ordinal).Replace("[::]", "[::1]", StringComparison.Ordinal)
        + "/";

    public static async Task<Server> StartAsync(ServerOptions options)
    {
        var server = new Server(options);
        try
        {
            await server._app.StartAsync();
            return server;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await server.DisposeAsync();
            throw new InvalidInputException(
                error.InnerException is AddressInUseException
                    ? $"port {options.Port} is in use, perhaps by another Evenhand. Stop that program, or give --port another number (0 picks a free one)."
                    : $"cannot listen on {new IPEndPoint(options.Address, options.Port)}: {error.Message.TrimEnd('.')}. Give --host an address of this computer, and --port a number above 1023."
            );
        }
    }

    public Task WaitForShutdownAsync() => _app.WaitForShutdownAsync();

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
        AdmissionControl.Dispose();
    }
}
