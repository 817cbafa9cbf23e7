using System.CommandLine;
using System.CommandLine.Completions;
using Evenhand.Formats.Reading;

namespace Evenhand.Cli.Commands;

/// <summary>Declares and reads options. They are all parsed as text, so that a bad value gets one of our messages.</summary>
internal static class Flags
{
    /// <summary>The widest option sets the width of the help's first column, so longer lists go into the description.</summary>
    private const int MostChoicesBesideName = 5;

    public static Option<string> Text(this Command command, string name, string placeholder, string description)
    {
        var option = new Option<string>(name) { HelpName = placeholder, Description = description };
        command.Add(option);
        return option;
    }

    /// <summary>An option that may be given again and again.</summary>
    public static Option<string[]> Many(this Command command, string name, string placeholder, string description)
    {
        var option = new Option<string[]>(name)
        {
            HelpName = placeholder,
            Description = description,
            Arity = ArgumentArity.OneOrMore,
        };
        command.Add(option);
        return option;
    }

    public static string[] All(this ParseResult parsed, Option<string[]> option) =>
        parsed.Has(option) ? parsed.GetRequiredValue(option) : [];

    public static Option<string> Choice(this Command command, string name, string[] choices, string description)
    {
        Option<string> option =
            choices.Length <= MostChoicesBesideName
                ? command.Text(name, string.Join('|', choices), description)
                : command.Text(name, name.TrimStart('-').ToUpperInvariant(), $"{description} One of {string.Join(", ", choices)}.");
        option.CompletionSources.Add(choices);
        return option;
    }

    public static Option<bool> Switch(this Command command, string name, string description)
    {
        var option = new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero };
        command.Add(option);
        return option;
    }

    public static Option<string> Output(this Command command, string description)
    {
        var option = new Option<string>("--output", "-o") { HelpName = "FILE", Description = description };
        command.Add(option);
        return option;
    }

    public static Argument<string> Positional(this Command command, string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        command.Add(argument);
        return argument;
    }

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    public static string? ChoiceOf(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } text ? null
        : ChoicesOf(option).Contains(text.ToLowerInvariant()) ? text.ToLowerInvariant()
        : throw Bad(option, text, $"one of {string.Join(", ", ChoicesOf(option))}");

    /// <summary>The member of that name, or the first if the option is not given.</summary>
    public static T Named<T>(this ParseResult parsed, Option<string> option)
        where T : struct, Enum => parsed.ChoiceOf(option) is { } name ? Enum.Parse<T>(name, ignoreCase: true) : default;

    public static int? Count(this ParseResult parsed, Option<string> option, int most = int.MaxValue) =>
        parsed.GetValue(option) is not { } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count) && count <= most ? count
        : throw Bad(option, text, $"a whole number from 0 to {Words.Number(most)}");

    public static long? Seed(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } text ? null
        : long.TryParse(text, CultureInfo.InvariantCulture, out long seed) ? seed
        : throw Bad(option, text, "a whole number");

    public static decimal? Amount(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } text ? null
        : IsAmount(text) ? Numbers.ParsePlain(text)
        : throw Bad(option, text, "a number of 0 or more, such as 2.5");

    public static decimal? SignedAmount(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } text ? null
        : IsAmount(text.StartsWith('-') ? text[1..] : text) ? Numbers.ParsePlain(text)
        : throw Bad(option, text, "a number in plain digits, such as 1500 or -249.50");

    public static TimeSpan? Seconds(this ParseResult parsed, Option<string> option) =>
        parsed.Amount(option) is { } seconds
            ? TimeSpan.FromTicks((long)Math.Ceiling(Math.Min(seconds, 1e9m) * TimeSpan.TicksPerSecond))
            : null;

    public static TwoValues? Ratio(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } text ? null
        : text.Split(':') is [string big, string small] && IsAmount(big) && IsAmount(small)
            ? new TwoValues(Numbers.ParsePlain(big), Numbers.ParsePlain(small))
        : throw Bad(option, text, "two numbers with a colon between them, such as 3:2");

    private static IEnumerable<string> ChoicesOf(Option option) =>
        option.CompletionSources.SelectMany(source => source(CompletionContext.Empty)).Select(choice => choice.Label);

    private static bool IsAmount(string text) =>
        decimal.TryParse(text, NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out _);

    private static InvalidInputException Bad(Option option, string text, string wanted) =>
        new($"{option.Name} is {Words.Quote(text)}. Give {wanted}.");
}
