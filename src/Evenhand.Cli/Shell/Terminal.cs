using System.Runtime.InteropServices;
using Evenhand.Formats.Writing;

namespace Evenhand.Cli.Shell;

/// <summary>The process's streams and signals, in a form that tests can stand in for.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error)
{
    /// <summary>The width of the screen that standard output goes to; null for a pipe or a file.</summary>
    public int? Columns { get; init; }

    /// <summary>Whether standard error goes to a screen, where a line can be redrawn.</summary>
    public bool ShowsProgress { get; init; }

    public bool UsesColour { get; init; }

    /// <summary>Whether this is the download, started with no arguments, as a double click does.</summary>
    public bool OpensPage { get; init; }

    /// <summary>Calls back on Ctrl-C until the result is disposed.</summary>
    public Func<Action, IDisposable?> OnInterrupt { get; init; } = _ => null;

    /// <summary>Puts a question, and returns the answer; null if nobody is there to give one.</summary>
    public Func<string, string?> Ask { get; init; } = _ => null;

    public static Terminal OfProcess()
    {
        bool screen = !Console.IsOutputRedirected;
        bool capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = new UTF8Encoding(false);
        return new Terminal(
            Console.OpenStandardInput(),
            Console.OpenStandardOutput(),
            new StreamWriter(Console.OpenStandardError()) { AutoFlush = true }
        )
        {
            Columns = screen ? (Console.WindowWidth > 20 ? Console.WindowWidth : 80) : null,
            ShowsProgress = capable && !Console.IsErrorRedirected,
            UsesColour = screen && capable && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
            OpensPage =
                Environment.GetCommandLineArgs().Length == 1 && AppContext.TryGetSwitch("Evenhand.OpensPage", out bool opens) && opens,
            OnInterrupt = CatchFirstInterrupt,
            Ask = screen && !Console.IsInputRedirected && !Console.IsErrorRedirected ? AskOnScreen : _ => null,
        };
    }

    /// <summary>Writes a note or an error. Either may quote a file, so control characters are spelt out.</summary>
    public void Say(string line) => Error.WriteLine(PlainText.Safe(line));

    /// <summary>A script that was started from a terminal must not wait for ever.</summary>
    private static string? AskOnScreen(string question)
    {
        Console.Error.Write(question);
        Task<string?> answer = Task.Run(Console.ReadLine);
        if (answer.Wait(TimeSpan.FromSeconds(30)))
            return answer.Result?.Trim();
        Console.Error.WriteLine();
        return null;
    }

    /// <summary>A second Ctrl-C ends the process at once.</summary>
    private static PosixSignalRegistration CatchFirstInterrupt(Action stop)
    {
        int seen = 0;
        return PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = Interlocked.Increment(ref seen) == 1;
            stop();
        });
    }
}
