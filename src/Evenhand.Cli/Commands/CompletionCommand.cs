using System.CommandLine;
using Evenhand.Cli.Shell;
using Evenhand.Formats.Writing;

namespace Evenhand.Cli.Commands;

/// <summary>Each script hands the line to the parser's own [suggest] directive, so none of them can fall behind the commands.</summary>
internal sealed class CompletionCommand : Command
{
    private static readonly string[] Shells = ["bash", "zsh", "fish", "powershell"];

    public CompletionCommand(Terminal terminal)
        : base("completion", "Print a script for tab completion. For example: source <(evenhand completion bash)")
    {
        Argument<string> shell = this.Positional("SHELL", $"One of {string.Join(", ", Shells)}.");
        shell.CompletionSources.Add(Shells);
        SetAction(parsed =>
        {
            using StreamWriter writer = PlainText.Open(terminal.Output);
            writer.WriteLine(Script(parsed.GetRequiredValue(shell)));
        });
    }

    private static string Script(string shell) => shell switch
    {
        "bash" => """
            _evenhand() {
              local line="${COMP_LINE:0:COMP_POINT}" word="${COMP_WORDS[COMP_CWORD]}" IFS=$'\n'
              line="${line#* }"
              COMPREPLY=($(compgen -W "$(evenhand "[suggest:${#line}]" "$line" 2>/dev/null)" -- "$word"))
            }
            complete -o default -F _evenhand evenhand
            """,
        "zsh" => """
            _evenhand() {
              local line="${words[2,CURRENT]}"
              compadd -- ${(f)"$(evenhand "[suggest:${#line}]" "$line" 2>/dev/null)"} || _files
            }
            compdef _evenhand evenhand
            """,
        "fish" => """
            function __evenhand
              set -l line (commandline -cp | string replace -r '^\S+ ' '')
              evenhand "[suggest:"(string length -- "$line")"]" "$line" 2>/dev/null
            end
            complete -c evenhand -a '(__evenhand)'
            """,
        "powershell" => """
            Register-ArgumentCompleter -Native -CommandName evenhand -ScriptBlock {
              param($word, $command, $cursor)
              $line = "$command".PadRight($cursor - $command.Extent.StartOffset) -replace '^\S+ '
              evenhand "[suggest:$($line.Length)]" $line | Where-Object { $_ -like "$word*" }
            }
            """,
        _ => throw new InvalidInputException($"there is no script for {Words.Quote(shell)}. Choose from {Words.List(Shells)}."),
    };
}
