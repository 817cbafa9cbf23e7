using System.CommandLine;
using Evenhand.Cli.Shell;
using Evenhand.Formats.Writing;

namespace Evenhand.Cli.Commands;

/// <summary>Each script hands the line back to this command, which asks the parser, so none of them can fall behind the commands.</summary>
internal sealed class CompletionCommand : Command
{
    private static readonly string[] Shells = ["bash", "zsh", "fish", "powershell"];

    public CompletionCommand(Terminal terminal)
        : base("completion", "Print a script for tab completion. For example: source <(evenhand completion bash)")
    {
        Argument<string> shell = this.Positional("SHELL", $"One of {string.Join(", ", Shells)}.");
        shell.CompletionSources.Add(Shells);
        Option<string> line = this.Text("--line", "TEXT", "What has been typed so far.");
        line.Hidden = true;
        SetAction(parsed =>
        {
            using StreamWriter writer = PlainText.Open(terminal.Output);
            writer.WriteLine(
                parsed.GetValue(line) is { } typed
                    ? Suggestions(parsed.RootCommandResult.Command, typed)
                    : Script(parsed.GetRequiredValue(shell))
            );
        });
    }

    /// <summary>Once a command is named, options are only offered after a dash, so that the shell can offer files.</summary>
    private static string Suggestions(Command root, string typed)
    {
        string word = typed[(typed.LastIndexOf(' ') + 1)..];
        return string.Join(
            '\n',
            root.Parse(typed.TrimStart())
                .GetCompletions()
                .Select(suggestion => suggestion.Label)
                .Where(label => label.StartsWith(word, StringComparison.Ordinal) && label[0] != '/' && (label[0] != '-' || word.Length > 0))
        );
    }

    private static string Script(string shell) =>
        shell switch
        {
            "bash" => """
                _evenhand() {
                  local line="${COMP_LINE:0:COMP_POINT}" IFS=$'\n'
                  COMPREPLY=($(evenhand completion bash --line " ${line#* }" 2>/dev/null))
                }
                complete -o default -F _evenhand evenhand
                """,
            "zsh" => """
                _evenhand() {
                  compadd -- ${(f)"$(evenhand completion zsh --line " ${words[2,CURRENT]}" 2>/dev/null)"} || _files
                }
                compdef _evenhand evenhand
                """,
            "fish" => """
                function __evenhand
                  evenhand completion fish --line (commandline -cp | string replace -r '^\S+' '') 2>/dev/null
                end
                complete -c evenhand -a '(__evenhand)'
                """,
            "powershell" => """
                Register-ArgumentCompleter -Native -CommandName evenhand -ScriptBlock {
                  param($word, $command, $cursor)
                  $line = "$command".PadRight($cursor - $command.Extent.StartOffset) -replace '^\S+'
                  evenhand completion powershell --line $line | Where-Object { $_ }
                }
                """,
            _ => throw new InvalidInputException($"there is no script for {Words.Quote(shell)}. Choose from {Words.List(Shells)}."),
        };
}
