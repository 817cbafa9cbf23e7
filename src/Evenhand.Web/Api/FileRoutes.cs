using Evenhand.Handlers;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace Evenhand.Web.Api;

/// <summary>The routes that answer in one go.</summary>
internal sealed class FileRoutes(AdmissionControl admission)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        foreach ((string name, Func<Query, Stream, Reply> handle) in Routes.All)
            routes.MapPost(
                $"/api/{name}",
                admission.Admit(
                    async (context, job) =>
                        await context.Response.SendAsync(await AdmissionControl.OffThread(() => handle(context.Request.Query(), job.Body)))
                )
            );
    }
}
