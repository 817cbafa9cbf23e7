namespace Evenhand.Benchmarks.Harness;

/// <summary>Two-value families, ordinary ones and those made to hurt. Each writes a list with about so many wishes.</summary>
internal static class Families
{
    public static (string Name, Func<int, string> Make)[] Of(Bench bench) =>
        [
            ("uniform", wishes => bench.Generate("uniform", wishes / 100, wishes / 10, 10)),
            ("skewed", wishes => bench.Generate("skewed", wishes / 100, wishes / 10, 10)),
            ("chain", wishes => bench.Generate("chain", wishes / 100, wishes / 10, 10)),
            ("very sparse", wishes => bench.Generate("uniform", wishes / 3, wishes / 3, 3)),
            ("one long path", wishes => bench.Generate("path", wishes / 2)),
            ("nested", wishes => bench.Generate("nested", (int)Math.Sqrt(wishes), wishes / 2, 2)),
            ("four agents", wishes => bench.Generate("skewed", 4, wishes / 2, 2)),
            ("one popular item", wishes => bench.Generate("popular", wishes / 11, wishes / 11, 10)),
        ];
}
