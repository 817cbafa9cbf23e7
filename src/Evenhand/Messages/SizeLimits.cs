namespace Evenhand;

/// <summary>The sizes past which input is refused. docs/formats.md lists them for users, and docs/web.md the server's lower ones.</summary>
internal sealed record SizeLimits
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
    public const int LimitRules = 100_000;
    public const int GroupSize = 12;
    public const int TimesOfAnItem = 1000;
    public const int AgentsWithAmounts = 500;
    public const int EnvyTerms = 5_000_000;
    public const decimal Money = 1e15m;
    public const int RanksOfAnAgent = 100_000;

    /// <summary>The largest size, both as it is written and in the unit that makes all sizes whole.</summary>
    public const int Size = 1_000_000;

    public static SizeLimits Default { get; } = new();

    /// <summary>People, and items, that a file counts without listing each.</summary>
    public int DeclaredNames { get; init; } = 1_000_000;

    /// <summary>Answers, values or copies that follow from a file without standing in it.</summary>
    public int DeclaredPairs { get; init; } = 30_000_000;

    /// <summary>The pairs of a person and an item that the further rules may speak of, counted once for each rule.</summary>
    public int RuledPairs { get; init; } = 100_000_000;

    /// <summary>People times items, where further rules make the solver list every pair.</summary>
    public int OpenPairs { get; init; } = 20_000_000;

    public long Cells { get; init; } = 250_000_000;

    public long UnpackedBytes { get; init; } = 1_000_000_000;

    public string Cure { get; init; } = "Check the input, or split it into smaller divisions.";

    public static InvalidInputException Exceeded(string what, long limit) => Default.Refusal(what, limit);

    public void Require(long count, long limit, string what)
    {
        if (count > limit)
            throw Refusal(what, limit);
    }

    public InvalidInputException Refusal(string what, long limit) =>
        new($"there are more than {Words.Number(limit)} {what}, which is the limit. {Cure}");
}
