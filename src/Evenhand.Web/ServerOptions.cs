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

    /// <summary>A request is small, so what it may stand for is too.</summary>
    public static SizeLimits Limits { get; } =
        new()
        {
            DeclaredNames = 100_000,
            DeclaredPairs = 2_000_000,
            RuledPairs = 20_000_000,
            OpenPairs = 4_000_000,
            Cells = 20_000_000,
            UnpackedBytes = 200_000_000,
            Cure = "The server sets it lower than the evenhand command does, so use the command.",
        };

    public TimeSpan LongestSolve { get; init; } = TimeSpan.FromSeconds(120);

    /// <summary>How many requests may be solving, reading or writing at once.</summary>
    public int MostAtOnce { get; init; } = Math.Max(4, Environment.ProcessorCount);
}
