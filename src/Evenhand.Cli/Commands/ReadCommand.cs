using System.CommandLine;
using Evenhand.Cli.Shell;
using Evenhand.Formats;

namespace Evenhand.Cli.Commands;

internal sealed class ReadCommand : Command
{
    public ReadCommand(Terminal terminal)
        : base("read", "Print the instance as JSON, just as it was read, with every rule that the options and tables add.")
    {
        var input = new InstanceInput(this, terminal);
        Option<string> output = this.Output("Write to this file.");
        SetAction(parsed =>
        {
            var destination = new Destination(terminal, parsed.GetValue(output), input.Paths(parsed));
            Instance instance = input.Read(parsed);
            destination.Write(stream => InstanceWriter.WriteJson(instance, stream));
        });
    }
}
