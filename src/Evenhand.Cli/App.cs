using System.CommandLine;
using System.CommandLine.Help;
using Evenhand.Cli.Commands;
using Evenhand.Cli.Shell;

namespace Evenhand.Cli;

/// <summary>The command tree, and the one place where errors become messages and exit codes.</summary>
internal static class App
{
    public static int Run(string[] args, Terminal terminal)
    {
        var root = new Command(
            "evenhand",
            """
            Divides items fairly, by maximum Nash welfare, and proves how good the answer is.

            Start with:  evenhand solve wishes.csv    or, for a web page:  evenhand serve

            Exit codes: 0 done, 1 check found a broken rule or a false claim, 2 bad input or usage,
            3 the rules cannot be met, 4 time ran out before any lawful answer,
            130 interrupted after writing the best answer so far.
            """
        )
        {
            new HelpOption { Action = new GroupedHelp(terminal) },
            new VersionOption(),
            new SolveCommand(terminal),
            new ReadCommand(terminal),
            new CheckCommand(terminal),
            new CompareCommand(terminal),
            new GenerateCommand(terminal),
            new ReduceCommand(terminal),
            new ServeCommand(terminal),
            new CompletionCommand(terminal),
        };

        try
        {
            ParseResult parsed = root.Parse(
                args.Length == 0 ? [terminal.OpensPage ? "serve" : "--help"] : args,
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
            if (parsed.Errors.Count > 0)
                throw new InvalidInputException(UsageError(parsed, args));
            using var output = new StreamWriter(terminal.Output, leaveOpen: true);
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = output,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (UnmeetableRulesException error)
        {
            terminal.Say($"The rules cannot be met: {error.Message}");
            return ExitCode.Unmeetable;
        }
        catch (NoAnswerYetException error)
        {
            terminal.Say(error.Message);
            return error.WasCancelled ? ExitCode.Interrupted : ExitCode.NoAnswerYet;
        }
        catch (Exception error) when (error is InvalidInputException or IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            terminal.Say(
                $"error: {(error is OutOfMemoryException ? "this machine has too little memory for this input. Free some, or split the division." : error.Message)}"
            );
            return ExitCode.BadInput;
        }
    }

    private static string UsageError(ParseResult parsed, string[] args)
    {
        Command command = parsed.CommandResult.Command;
        string path =
            command.Parents.FirstOrDefault() is Command { Name: "reduce" } ? $"reduce {command.Name} "
            : command.Parents.Any() ? $"{command.Name} "
            : "";
        string? unknown = Array.Find(args, arg =>
            arg.StartsWith("--", StringComparison.Ordinal)
            && arg.Length > 2
            && !command.Options.Any(option => option.Name == arg.Split('=', ':')[0])
        );
        string problem =
            parsed.UnmatchedTokens.Count == 0 ? parsed.Errors[0].Message
            : unknown is not null ? $"there is no option {unknown}."
            : command.Subcommands.Count > 0
                ? $"there is no command {Words.Quote(parsed.UnmatchedTokens[0])}. Choose from {Words.List([.. command.Subcommands.Select(sub => sub.Name)], 10)}."
            : $"{Words.Quote(parsed.UnmatchedTokens[0])} is one argument too many.";
        return $"{problem} See: evenhand {path}--help";
    }
}

internal static class ExitCode
{
    public const int Done = 0;
    public const int CheckFailed = 1;
    public const int BadInput = 2;
    public const int Unmeetable = 3;
    public const int NoAnswerYet = 4;
    public const int Interrupted = 130;
}
