using Evenhand.Benchmarks.Harness;
using Evenhand.Exact;
using Evenhand.Exact.Programs;
using Evenhand.Generation;
namespace Evenhand.Benchmarks.Sections;
internal static class Dbg
{
    public static void Run(Bench _)
    {
        foreach (string s in Environment.GetEnvironmentVariable("SETS")!.Split(';'))
        {
            Engine e = s.StartsWith("num_w", StringComparison.Ordinal) ? Engine.Default with { Name = "SAT", Settings = s } : Engine.Default with { Settings = Engine.Default.Settings + s.Replace(",", "\n") + "\n" };
            foreach ((int n, TwoValues v) in new[] { (100, new TwoValues(5, 4)), (300, new(5, 3)), (300, new(5, 4)), (1000, new(5, 3)) })
                for (int seed = 1; seed <= 2; seed++)
                {
                    var (t, r) = Bench.Time(() => ExactSolver.Solve(new Generator(Family.Sparse, n, values: v, seed: seed).ToInstance(), new SolveOptions { TimeLimit = TimeSpan.FromSeconds(6) }, e, default));
                    Console.Write(r.Status == Status.Optimal ? $"{t:0.0}s({r.PriceBound - r.Allocation.LogProduct:0.000}) " : $"[{n * Math.Log(r.UpperBound / r.NashWelfare):0.000}] ");
                }
            Console.WriteLine(s.Length > 60 ? s[..60] : s);
        }
    }
}
