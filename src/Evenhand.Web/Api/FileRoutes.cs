using Evenhand.Handlers;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace Evenhand.Web.Api;

/// <summary>The routes that answer in one go.</summary>
internal sealed class FileRoutes(Workshop workshop)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        foreach ((string name, Func<Query, Stream, Reply> handle) in Routes.All)
            routes.MapPost(
                $"/api/{name}",
                workshop.Admit(
                    async (context, job) =>
                        await context.Response.SendAsync(await Workshop.OffThread(() => handle(context.Request.Query(), job.Body)))
                )
            );
    }
}
