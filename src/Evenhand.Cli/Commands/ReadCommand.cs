using System.CommandLine;
using Evenhand.Cli.Shell;
using Evenhand.Formats;
using Evenhand.Formats.Json;

namespace Evenhand.Cli.Commands;

internal sealed class ReadCommand : Command
{
    public ReadCommand(Terminal terminal)
        : base("read", "Print the instance as JSON, just as it was read, with every rule that the options and tables add.")
    {
        var input = new InstanceInput(this, terminal);
        Option<string> output = this.Output("Write to this file.");
        Option<bool> readings = this.Switch(
            "--readings",
            "List the plausible readings instead, best first, each with the options that choose it."
        );
        SetAction(parsed =>
        {
            var destination = new Destination(terminal, parsed.GetValue(output), input.Paths(parsed));
            if (parsed.Has(readings))
            {
                IReadOnlyList<PossibleReading> found = input.ListReadings(parsed);
                destination.Write(stream => Write(found, stream));
                return;
            }
            Instance instance = input.Read(parsed);
            destination.Write(stream => InstanceWriter.WriteJson(instance, stream));
        });
    }

    private static void Write(IReadOnlyList<PossibleReading> readings, Stream stream) => JsonOutput.Write(stream, json =>
        {
            json.WriteStartArray();
            foreach (PossibleReading reading in readings)
            {
                json.WriteStartObject();
                json.WriteString("says", reading.Says);
                json.WriteTexts("options", reading.Options);
                json.WriteEndObject();
            }
            json.WriteEndArray();
        });
}
