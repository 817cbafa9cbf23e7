namespace Evenhand;

/// <summary>The sizes past which input is refused. docs/formats.md lists them for users.</summary>
internal static class Limits
{
    public const int Agents = 20_000_000;
    public const int Items = 50_000_000;
    public const int Copies = 1_000_000;
    public const int TotalCopies = 200_000_000;
    public const int Wishes = 250_000_000;
    public const int NameLength = 10_000;
    public const int NameText = 1_000_000_000;
    public const decimal Value = 1e18m;
    public const decimal LightestWeight = 0.000001m;
    public const decimal HeaviestWeight = 1_000_000m;

    public static InvalidInputException Exceeded(string what, long limit) =>
        new($"there are more than {Words.Number(limit)} {what}, which is the limit. Check the input, or split it into smaller divisions.");
}
