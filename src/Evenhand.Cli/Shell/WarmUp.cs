using Evenhand.Exact;
using Evenhand.Formats;

namespace Evenhand.Cli.Shell;

/// <summary>
/// Without a <see cref="StartupProfile"/>, solves a toy division on a spare core while the input is read. Loading and compiling the solver
/// and the JSON writer otherwise take longer than solving a real conference.
/// </summary>
internal static class WarmUp
{
    public static void Begin()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(SolveAToy) { IsBackground = true }.Start();
    }

    private static void SolveAToy()
    {
        var builder = new InstanceBuilder();
        builder.Answers.Want(builder.AddAgent("Ana"), builder.AddItem("piano"));
        builder.Answers.Forbid(builder.AddAgent("Ben"), builder.AddItem("clock"));
        builder.Answers.Lean(builder.AddAgent("Cleo"), builder.AddItem("lamp"), isWilling: true);

        // With enough items the paper's algorithm proves it, as it does a real conference.
        Array.ForEach(["desk", "chair", "rug"], item => builder.AddItem(item));
        ResultWriter.Write(ExactSolver.Solve(builder.Build(), new SolveOptions { MakesOffers = true }), Stream.Null, ResultFormat.Json);
    }
}
