namespace Evenhand.Benchmarks.Harness;

/// <summary>Draws seconds against wishes on logarithmic axes, as SVG.</summary>
internal static class Plot
{
    private static readonly string[] Colours = ["#0b6e5f", "#c2571a", "#2f5fb3", "#9a3c8f", "#7a7000", "#b3261e", "#3d8fa3", "#555"];

    public static string Draw(IReadOnlyList<(string Name, List<(double Wishes, double Seconds)> Points)> lines)
    {
        var svg = new StringBuilder(
            """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 400" font-family="sans-serif" font-size="13"><rect width="720" height="400" fill="#fff"/>"""
        );
        foreach ((double seconds, string label) in new[] { (0.001, "1 ms"), (0.01, "10 ms"), (0.1, "100 ms"), (1, "1 s"), (10, "10 s") })
            Add(
                $"""<path d="M70 {Y(seconds):0}H540" stroke="#ddd"/><text x="62" y="{Y(seconds) + 4:0}" text-anchor="end">{label}</text>"""
            );
        foreach ((double wishes, string label) in new[] { (1e5, "100,000"), (1e6, "1 million"), (1e7, "10 million") })
            Add($"""<path d="M{X(wishes):0} 30V350" stroke="#ddd"/><text x="{X(wishes):0}" y="368" text-anchor="middle">{label}</text>""");
        Add($"""<text x="305" y="390" text-anchor="middle">wishes</text><text x="70" y="18">Time to solve, in a fresh process</text>""");
        foreach (
            (int rank, (string name, List<(double Wishes, double Seconds)> points)) in lines
                .OrderByDescending(line => line.Points[^1].Seconds)
                .Index()
        )
        {
            string stroke =
                $"""stroke="{Colours[rank % Colours.Length]}" stroke-width="2" fill="none" stroke-dasharray="{(rank % 2 == 0 ? "none" : "7 3")}" """;
            Add(
                $"""<polyline points="{string.Join(' ', points.Select(point => $"{X(point.Wishes):0},{Y(point.Seconds):0}"))}" {stroke}/>"""
            );
            Add($"""<path d="M556 {46 + 22 * rank}h28" {stroke}/><text x="592" y="{50 + 22 * rank}">{name}</text>""");
        }
        return svg.Append("\n</svg>\n").ToString();

        void Add(string markup) => svg.Append('\n').Append(markup);

        static double X(double wishes) => 70 + (Math.Log10(wishes) - 4.8) / 2.4 * 470;

        static double Y(double seconds) => 350 - (Math.Log10(seconds) + 3) * 80;
    }
}
