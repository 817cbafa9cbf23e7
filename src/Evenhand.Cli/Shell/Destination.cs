namespace Evenhand.Cli.Shell;

/// <summary>Where output goes: standard output, or a file that is replaced only once the new one is whole.</summary>
internal sealed class Destination
{
    private readonly Terminal _terminal;

    /// <summary>Checks the path before any work is done.</summary>
    public Destination(Terminal terminal, string? path, params string?[] inputs)
    {
        _terminal = terminal;
        Name = path is "-" or "/dev/stdout" or "/dev/fd/1" ? null : path;
        if (Name is null)
            return;
        if (Name.Length == 0 || Directory.Exists(Name))
            throw new InvalidInputException("give the name of a file to write, not of a folder.", Name);
        if (IsDevice)
            return;
        string target = Resolve(Name);
        if (!Directory.Exists(Path.GetDirectoryName(target)))
            throw new InvalidInputException("its folder does not exist. Create it, or give another path.", Name);
        foreach (string? input in inputs)
        {
            if (input is { Length: > 0 } && Resolve(input == "-" ? "/dev/stdin" : input).Equals(target, PathComparison))
                throw new InvalidInputException("this file is an input, and would be lost. Give the output another name.", Name);
        }
    }

    /// <summary>The file as the user wrote it; null for standard output.</summary>
    public string? Name { get; }

    private static StringComparison PathComparison =>
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    private bool IsDevice =>
        Name is not null
        && Path.GetFullPath(Name) is var full
        && full.StartsWith("/dev/", StringComparison.Ordinal)
        && !full.StartsWith("/dev/shm/", StringComparison.Ordinal);

    /// <summary>The format that was asked for, else the one that the file's extension names, else the first.</summary>
    public string Format(string? asked, params string[] formats)
    {
        string extension = Path.GetExtension(Name ?? "").ToLowerInvariant();
        string format = asked
            ?? extension switch
            {
                "" => formats[0],
                ".txt" => formats[0] is "table" or "text" ? formats[0] : "txt",
                ".htm" => "html",
                ".gv" => "dot",
                _ => extension[1..],
            };
        return Array.IndexOf(formats, format) >= 0
            ? format
            : throw new InvalidInputException(
                $"the extension {extension} names no format that this command writes. Change it, or give --format {string.Join('|', formats)}.",
                Name
            );
    }

    public bool IsSameAs(Destination other) =>
        Name is not null && other.Name is not null && Resolve(Name).Equals(Resolve(other.Name), PathComparison);

    public void Write(Action<Stream> write)
    {
        if (Name is null)
        {
            write(_terminal.Output);
            _terminal.Output.Flush();
            return;
        }
        try
        {
            if (OpenIfNoPlainFile(Name) is { } stream)
                Fill(stream, write);
            else
                Replace(Resolve(Name), write);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException(
                $"the file could not be written, and is as it was. Close it in other programs, and check permissions and free space. ({error.Message})",
                Name
            );
        }
    }

    /// <summary>A device or a named pipe is written into, not replaced. A pipe has no length, and cannot seek once it is open.</summary>
    private FileStream? OpenIfNoPlainFile(string path)
    {
        if (!IsDevice && (OperatingSystem.IsWindows() || new FileInfo(Resolve(path)) is not { Exists: true, Length: 0 }))
            return null;
        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (IsDevice || !stream.CanSeek)
            return stream;
        stream.Dispose();
        return null;
    }

    private static void Replace(string target, Action<Stream> write)
    {
        string draft = Path.Join(Path.GetDirectoryName(target), $".{Path.GetRandomFileName()}.tmp");
        try
        {
            var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(target));
            Fill(file, write);
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    private static void Fill(FileStream file, Action<Stream> write)
    {
        using (file)
        {
            write(file);
            file.Flush(flushToDisk: file.CanSeek);
        }
    }

    /// <summary>The path with every symbolic link in it followed.</summary>
    private static string Resolve(string path, int links = 0)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent || links > 40)
            return full;
        string folder = Resolve(parent, links);
        string here = Path.Join(folder, Path.GetFileName(full));
        return new FileInfo(here).LinkTarget is { } target ? Resolve(Path.Combine(folder, target), links + 1) : here;
    }
}
