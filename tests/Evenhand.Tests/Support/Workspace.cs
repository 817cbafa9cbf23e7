using System.Text.Json.Nodes;
using Evenhand.Cli;
using Evenhand.Cli.Shell;

namespace Evenhand.Tests.Support;

/// <summary>A scratch folder, and the command run in this process.</summary>
public abstract class Workspace : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("evenhand-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Ran Run(params string[] args) => Pipe("", args);

    protected static Ran Pipe(string input, params string[] args) =>
        Run(terminal => terminal with { Input = new MemoryStream(Encoding.UTF8.GetBytes(input)) }, args);

    private protected static Ran Run(Func<Terminal, Terminal> adjust, params string[] args)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int code = App.Run(args, adjust(new Terminal(Stream.Null, output, error)));
        return new Ran(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    protected string PathOf(string name) => Path.Join(Folder, name);

    protected string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }
}

public sealed record Ran(int Code, string Output, string Error)
{
    public JsonNode Json => Code == 0 ? JsonNode.Parse(Output) : throw new InvalidOperationException($"Exit {Code}: {Error}");
}
