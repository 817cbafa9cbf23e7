namespace Evenhand.Formats.Reading;

/// <summary>The separator of a text table, as the command and the API take it.</summary>
internal static class Separators
{
    public static char? Named(string? text) =>
        text switch
        {
            null => null,
            "tab" or @"\t" => '\t',
            "space" => ' ',
            [char only] => only,
            _ => throw new InvalidInputException($"--separator is {Words.Quote(text)}. Give one character, or tab or space."),
        };
}
