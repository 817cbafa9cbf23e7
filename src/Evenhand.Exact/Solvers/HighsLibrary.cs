using System.Reflection;
using System.Runtime.InteropServices;

namespace Evenhand.Exact.Solvers;

/// <summary>The C interface of the HiGHS that OR-Tools ships. OR-Tools' own wrapper can neither interrupt it nor tell how much work it has done.</summary>
internal static partial class HighsLibrary
{
    public const int RowWise = 2;
    public const int Maximise = -1;
    public const int Optimal = 7;
    public const int Infeasible = 8;
    public const int FeasibleSolution = 2;
    public const int SimplexInterrupt = 1;
    public const int InteriorPointInterrupt = 2;
    public const int ImprovingSolution = 4;
    public const int MipInterrupt = 6;

    private const string Library = "highs";

    static HighsLibrary() => NativeLibrary.SetDllImportResolver(typeof(HighsLibrary).Assembly, Resolve);

    /// <summary>Setting the first integer of the input interrupts the search.</summary>
    public delegate void Callback(int kind, nint message, nint output, nint input, nint user);

    [LibraryImport(Library, EntryPoint = "Highs_create")]
    public static partial nint Create();

    [LibraryImport(Library, EntryPoint = "Highs_destroy")]
    public static partial void Destroy(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_setStringOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetOption(nint highs, string option, string value);

    [LibraryImport(Library, EntryPoint = "Highs_passMip")]
    public static partial int PassMip(
        nint highs,
        int columns,
        int rows,
        int entries,
        int format,
        int sense,
        double offset,
        [In] double[] costs,
        [In] double[] columnLower,
        [In] double[] columnUpper,
        [In] double[] rowLower,
        [In] double[] rowUpper,
        [In] int[] starts,
        [In] int[] indices,
        [In] double[] factors,
        [In] int[] integrality
    );

    [LibraryImport(Library, EntryPoint = "Highs_setSolution")]
    public static partial int SetSolution(nint highs, [In] double[] values, nint rowValues, nint columnDuals, nint rowDuals);

    [LibraryImport(Library, EntryPoint = "Highs_setCallback")]
    public static partial int SetCallback(nint highs, nint callback, nint user);

    [LibraryImport(Library, EntryPoint = "Highs_startCallback")]
    public static partial int StartCallback(nint highs, int kind);

    [LibraryImport(Library, EntryPoint = "Highs_getCallbackDataOutItem", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint CallbackItem(nint output, string item);

    [LibraryImport(Library, EntryPoint = "Highs_run")]
    public static partial int Run(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getModelStatus")]
    public static partial int ModelStatus(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getObjectiveValue")]
    public static partial double ObjectiveValue(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getSolution")]
    public static partial int GetSolution(nint highs, [Out] double[] values, nint columnDuals, nint rowValues, nint rowDuals);

    [LibraryImport(Library, EntryPoint = "Highs_getIntInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetInfo(nint highs, string info, out int value);

    [LibraryImport(Library, EntryPoint = "Highs_getDoubleInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetInfo(nint highs, string info, out double value);

    private static nint Resolve(string name, Assembly assembly, DllImportSearchPath? paths)
    {
        if (name != Library)
            return 0;
        string file =
            OperatingSystem.IsWindows() ? "highs.dll"
            : OperatingSystem.IsMacOS() ? "libhighs.1.dylib"
            : "libhighs.so.1";
        nint library = NativeLibrary.Load(file, assembly, paths);
        KeepOffStandardOutput();
        return library;
    }

    /// <summary>
    /// This HiGHS now and then prints a line of debugging whatever its settings, which would spoil a result on standard output.
    /// So C's stream for that is pointed at its one for errors. .NET uses neither. Windows has no such variables.
    /// </summary>
    private static void KeepOffStandardOutput()
    {
        nint program = NativeLibrary.GetMainProgramHandle();
        (string output, string error) = OperatingSystem.IsMacOS() ? ("__stdoutp", "__stderrp") : ("stdout", "stderr");
        if (
            NativeLibrary.TryGetExport(program, output, out nint outputStream)
            && NativeLibrary.TryGetExport(program, error, out nint errorStream)
        )
            Marshal.WriteIntPtr(outputStream, Marshal.ReadIntPtr(errorStream));
    }
}
