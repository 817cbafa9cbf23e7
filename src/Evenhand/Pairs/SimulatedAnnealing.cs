using Evenhand.Running;
using Evenhand.Search;

namespace Evenhand.Pairs;

/// <summary>Runs of an <see cref="Annealer"/>, each longer than the last. It needs no solver, and finds the first answer under any rules.</summary>
/// <param name="firstTurn">The turns before it are another object's.</param>
/// <param name="isWanted">When it is to run.</param>
internal sealed class SimulatedAnnealing(int firstTurn, Func<Incumbent, int, bool> isWanted) : Subsolver
{
    private const long WorkAPair = 40_000;
    private const long LongestFirstRun = 1000 * Deadline.Millisecond;
    private const int MostDoublings = 5;

    private int _turn = firstTurn;

    public override string Name => "simulated annealing";

    public override string Activity => "moving items between people";

    public override bool KnowsLevels => true;

    /// <summary>Whether it goes on however many runs gain nothing.</summary>
    public bool NeverRests { get; init; }

    public override int Patience => NeverRests ? int.MaxValue : 3;

    /// <summary>Whether the division is too large for a first run to get its full length.</summary>
    public static bool IsCutShort(Incumbent incumbent) => WorkAPair * Size(incumbent, incumbent.Levels.Aimed()) > LongestFirstRun;

    public override bool Applies(Incumbent incumbent) => isWanted(incumbent, _turn);

    /// <summary>The runs' length goes by the size of the division, and not by the budget of the turn.</summary>
    public override void Run(Incumbent incumbent, long budget)
    {
        double[] aim = incumbent.Levels.Aimed();
        long pairs = Size(incumbent, aim);
        int doublings = Math.Min(_turn, MostDoublings);
        long work = Math.Min(WorkAPair * pairs << 2 * doublings, LongestFirstRun << doublings);
        _turn++;
        Groups groups = incumbent.Instance.Groups;
        Allocation start = incumbent.HasAnswer ? incumbent.Best : groups.ToAllocation(groups.FixedOf);
        var annealer = new Annealer(incumbent.Objective, start, aim, seed: _turn);
        annealer.Run(work, incumbent.Deadline);
        if (annealer.Best is { } best)
            incumbent.Offer(best);
    }

    private static long Size(Incumbent incumbent, double[] aim) => Annealer.Pairs(incumbent.Objective, aim) + incumbent.Instance.AgentCount;
}
