using System.Reflection;
using Evenhand.Formats.Report;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Evenhand.Web;

/// <summary>The page's files, the examples and the OpenAPI document, all embedded in the assembly.</summary>
internal static class Assets
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        Assembly assembly = typeof(Assets).Assembly;
        foreach (string name in assembly.GetManifestResourceNames())
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            Serve(routes, name.Replace('\\', '/'), reader.ReadToEnd());
        }
        Serve(routes, "report.css", HtmlReport.StyleSheet);
    }

    private static void Serve(IEndpointRouteBuilder routes, string name, string text) =>
        routes.MapMethods(name == "index.html" ? "/" : $"/{name}", ["GET", "HEAD"], context =>
        {
            context.Response.ContentType =
                Path.GetExtension(name) switch
                {
                    ".html" => "text/html",
                    ".css" => "text/css",
                    ".js" => "text/javascript",
                    ".svg" => "image/svg+xml",
                    ".json" => "application/json",
                    _ => "text/plain",
                } + "; charset=utf-8";
            return context.Response.WriteAsync(text, context.RequestAborted);
        });
}
