using System.Runtime;

namespace Evenhand.Cli.Shell;

/// <summary>
/// Most of a small run is the runtime loading and compiling code. It notes which, so that a spare core can do that ahead of the
/// next run. The note names methods, and holds nothing of the input.
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    private readonly string _shared;

    // The runtime rewrites its file in place, and trusts what it reads. Runs side by side must therefore each have their own.
    private readonly string _own;

    private StartupProfile(string folder, string command)
    {
        _shared = Path.Join(folder, $"{command}.profile");
        _own = $"{_shared}.{Environment.ProcessId}";
        Directory.CreateDirectory(folder);
        IsPlaying = File.Exists(_shared);
        if (IsPlaying)
            File.WriteAllBytes(_own, File.ReadAllBytes(_shared));
        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(Path.GetFileName(_own));
        File.Delete(_own);
    }

    /// <summary>Whether an earlier run left a profile.</summary>
    public bool IsPlaying { get; }

    /// <summary>Null if there is no spare core or nowhere to keep it, and in the download: of a single file, the runtime notes nothing.</summary>
    public static StartupProfile? Start(string command)
    {
        if (AppContext.TryGetSwitch("Evenhand.OpensPage", out bool isDownload) && isDownload)
            return null;
        string? folder = Environment.GetEnvironmentVariable("EVENHAND_CACHE") ?? UsualFolder();
        try
        {
            return Environment.ProcessorCount > 1 && !string.IsNullOrEmpty(folder)
                ? new StartupProfile(Path.GetFullPath(folder), command)
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        ProfileOptimization.StartProfile(null);
        try
        {
            File.Move(_own, _shared, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next run is merely slower.
        }
    }

    private static string? UsualFolder() =>
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify)
            is [_, ..] data
            ? Path.Join(data, "evenhand")
            : null;
}
