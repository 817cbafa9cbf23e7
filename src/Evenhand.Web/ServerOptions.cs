using System.Net;

namespace Evenhand.Web;

/// <summary>Where the server listens, and how much it lets a client ask for.</summary>
internal sealed record ServerOptions
{
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    public int Port { get; init; } = 5870;

    /// <summary>Names accepted in the Host header, besides localhost and IP addresses.</summary>
    public IReadOnlyList<string> HostNames { get; init; } = [];

    public int LargestBody { get; init; } = 32 << 20;

    public TimeSpan LongestSolve { get; init; } = TimeSpan.FromSeconds(120);

    /// <summary>How many requests may be solving, reading or writing at once.</summary>
    public int MostAtOnce { get; init; } = Math.Max(4, Environment.ProcessorCount);

    /// <summary>Runs on the solver's thread after each report of progress, with the solve's token. Tests hold a solve here.</summary>
    public Action<CancellationToken>? AfterProgress { get; init; }
}
