using System.Net;
using Evenhand.Handlers;
using Microsoft.AspNetCore.Http;

namespace Evenhand.Web.Api;

/// <summary>Stands before every route: refuses other sites, sets the security headers, and turns every failure into problem details.</summary>
internal sealed class Guard(ServerOptions options)
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        try
        {
            RequireOwnSite(context.Request);
            await next(context);
            if (!context.Response.HasStarted && context.Response.StatusCode is 404 or 405)
                throw new Problem(
                    context.Response.StatusCode,
                    $"There is no route {context.Request.Method} {context.Request.Path}. /openapi.json lists them."
                );
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // The client has gone, so there is nobody to tell.
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            await context.Response.SendAsync(Http.ProblemOf(error, options).ToReply());
        }
    }

    /// <summary>Another site can reach a local server through its own DNS name, which Host gives away, or through the browser, which Origin does.</summary>
    private void RequireOwnSite(HttpRequest request)
    {
        string host = request.Host.Host;
        bool known =
            host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || options.HostNames.Contains(host, StringComparer.OrdinalIgnoreCase)
            || (
                IPAddress.TryParse(host, out IPAddress? address)
                && (IPAddress.IsLoopback(address) || !IPAddress.IsLoopback(options.Address))
            );
        if (!known)
            throw new Problem(
                403,
                "This server does not answer to that host name. Use the address that it printed, or start it with --allow-host."
            );
        string origin = request.Headers.Origin.ToString();
        if (
            origin.Length > 0
            && !origin.Equals($"http://{request.Host}", StringComparison.OrdinalIgnoreCase)
            && !origin.Equals($"https://{request.Host}", StringComparison.OrdinalIgnoreCase)
        )
            throw new Problem(
                403,
                "Requests from other sites are refused. Use the page that this server serves, or a program that sends no Origin."
            );
    }
}
