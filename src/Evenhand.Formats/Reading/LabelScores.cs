namespace Evenhand.Formats.Reading;

/// <summary>Points for labels, as the command and the API take them.</summary>
internal static class LabelScores
{
    public static Dictionary<string, decimal> Parse(IEnumerable<string> texts)
    {
        Dictionary<string, decimal> scores = [];
        foreach (string text in texts)
        {
            int equals = text.LastIndexOf('=');
            bool isNumber = decimal.TryParse(
                text[(equals + 1)..],
                NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingWhite,
                CultureInfo.InvariantCulture,
                out decimal points
            );
            if (equals < 1 || !isNumber || !scores.TryAdd(text[..equals].Trim(), points))
                throw new InvalidInputException(
                    $"--score is {Words.Quote(text)}. Give each label once, with a number of 0 or more, as in Eager=3,Willing=1."
                );
        }
        return scores;
    }
}
