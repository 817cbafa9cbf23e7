namespace Evenhand.Fairness;

/// <summary>Parts of a whole, rounded for people who want no more digits than tell them something.</summary>
internal static class Percentages
{
    private const int MostPlaces = 4;

    /// <summary>Only nothing is "0%", and only everything "100%".</summary>
    public static string Of(double part) => Of(part, part < 0.0995 ? 1 : 0);

    /// <summary>Two parts, with as many places as it takes to tell them apart.</summary>
    public static (string First, string Second) Of(double first, double second)
    {
        if (Of(first) != Of(second))
            return (Of(first), Of(second));
        int places = Enumerable.Range(1, MostPlaces).FirstOrDefault(places => Of(first, places) != Of(second, places));
        return places == 0 ? (Of(first), Of(second)) : (Of(first, places), Of(second, places));
    }

    private static string Of(double part, int places)
    {
        double step = Math.Pow(10, -places);
        double percent = Math.Round(100 * part, places, MidpointRounding.AwayFromZero);
        return percent == 0 && part > 0 ? $"under {Words.Figure(step)}%"
            : percent == 100 && part < 1 - Tolerance.Value ? $"over {Words.Figure(100 - step)}%"
            : $"{Words.Figure(percent)}%";
    }
}
