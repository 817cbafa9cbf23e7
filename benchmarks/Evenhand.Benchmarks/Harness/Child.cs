using System.Diagnostics;

namespace Evenhand.Benchmarks.Harness;

/// <summary>A program that ran to its end.</summary>
internal sealed record Child(string Output, string Error, double Seconds, long PeakBytes)
{
    public static Child Run(string program, params string[] arguments)
    {
        long started = Stopwatch.GetTimestamp();
        long peak = 0;
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();

        // The system keeps the high-water mark, but only while the process lives.
        while (!process.WaitForExit(25))
            peak = Math.Max(peak, PeakOf(process));
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        Bench.Require(process.ExitCode == 0, $"{program} to succeed, and it said: {output.Result}{error.Result}");
        return new Child(output.Result, error.Result, seconds, peak);
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
