namespace Evenhand.Handlers;

/// <summary>What the page needs besides solving. The server and the site's worker both answer from this table.</summary>
internal static class Routes
{
    public static IReadOnlyDictionary<string, Func<Query, Stream, Reply>> All { get; } =
        new Dictionary<string, Func<Query, Stream, Reply>>
        {
            ["read"] = Reading.Read,
            ["add"] = Reading.Add,
            ["export"] = Exporting.Export,
        };
}
