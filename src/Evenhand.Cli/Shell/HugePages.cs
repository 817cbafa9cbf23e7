using System.Runtime.InteropServices;

namespace Evenhand.Cli.Shell;

/// <summary>
/// Asks Linux to back the heap's large arrays with 2 MB pages, which many systems only do on request. At ten million
/// wishes, page faults and address translation otherwise take a third of the run.
/// </summary>
internal static class HugePages
{
    private const int AdviseHugePages = 14;
    private const long PageSize = 2 << 20;
    private const long Reach = 64L << 30;

    /// <summary>The collector reserves its whole heap as one range and fills it upwards. This is only advice, so failure is harmless.</summary>
    public static void Request()
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
            return;
        var inHeap = GCHandle.Alloc(new byte[1], GCHandleType.Pinned);
        _ = Advise((nint)(inHeap.AddrOfPinnedObject() & -PageSize), unchecked((nint)Reach), AdviseHugePages);
        inHeap.Free();
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint start, nint length, int advice);
}
