using Evenhand.Levels;
using Evenhand.Pairs;
using Evenhand.Running;
using Evenhand.Storage;

namespace Evenhand.Ties;

/// <summary>
/// Gives equal chances to people who could swap their whole bundles at no loss. Shuffling the rows cannot, since a method may
/// favour a longer list wherever it stands; nor can a draw among the allocations, of which more suit a longer list. So everyone
/// draws a priority. Two who want the same item are picked again and again, and swap if that is as good and costs the higher nothing.
/// </summary>
internal sealed class FateSwaps
{
    private const int MostRounds = 40;
    private const long MostDraws = 4_000_000;

    private readonly Instance _instance;
    private readonly PairState _state;
    private readonly int[] _priorities;

    private FateSwaps(Objective objective, double[] losses, Allocation start, SplitMix random)
    {
        _priorities = random.Permutation(start.Instance.Groups.Count);
        _instance = start.Instance;
        _state = new PairState(objective, losses, start);
    }

    public static Allocation Run(Objective objective, double[] losses, Allocation start, long seed, Deadline deadline)
    {
        var random = new SplitMix(~seed);
        var swaps = new FateSwaps(objective, losses, start, random);
        Adjacency wanters = start.Instance.Valuation.Wanters;
        int[] groupOf = start.Instance.Groups.Of;
        for (
            long round = Math.Clamp(MostDraws / (wanters.Edges + groupOf.Length), 1, MostRounds);
            round > 0 && !deadline.HasPassed;
            round--
        )
        {
            foreach ((int item, int agent) in wanters.Pairs())
                swaps.Try(groupOf[agent], groupOf[wanters[item][random.Below(wanters.Degree(item))]]);
            foreach (int group in groupOf)
                swaps.Try(group, groupOf[random.Below(groupOf.Length)]);
        }
        return swaps._state.ToAllocation();
    }

    private void Try(int one, int other)
    {
        if (one == other || !AreAsWellOff(one, other))
            return;
        int[] given = [.. _state.Bundles[one].Except(_state.Bundles[other])];
        int[] taken = [.. _state.Bundles[other].Except(_state.Bundles[one])];
        bool isPossible = given.All(item => Pass(item, one, other)) && taken.All(item => Pass(item, other, one));
        int higher = _priorities[one] > _priorities[other] ? one : other;
        if (
            isPossible
            && !Loses(higher)
            && _state.StagedIsHarmless()
            && _state.StagedGain(countsUnserved: false) >= -Tolerance.Tie / 100
            && IsAsKind()
        )
            _state.Commit();
        else
            _state.Discard();
    }

    private bool Loses(int group) => _state.Groups.Members[group].Sum(_state.StagedChange) < -Tolerance.Tie;

    private bool Pass(int item, int from, int to) => _state.TryRemove(from, item) && _state.TryAdd(to, item);

    /// <summary>A quick look at the values alone, which rules out nearly every pair.</summary>
    private bool AreAsWellOff(int one, int other) =>
        Math.Abs(Gain(one, other) + Gain(other, one) - Gain(one, one) - Gain(other, other)) <= Tolerance.Tie;

    private double Gain(int group, int holder)
    {
        double gain = 0;
        foreach (int member in _state.Groups.Members[group])
        {
            double value = 0;
            foreach (int item in _state.Bundles[holder])
                value += _state.Values.Of(member, item);
            gain += value > 0 ? _instance.Weights[member] * Math.Log(value) : 0;
        }
        return gain;
    }

    private bool IsAsKind()
    {
        int reluctant = 0;
        int willing = 0;
        foreach ((int group, int item, int sign) in _state.Staged)
        {
            foreach (int leaning in _state.Groups.Members[group].Select(member => _instance.Preferences.Leaning(member, item)))
            {
                reluctant += leaning < 0 ? sign : 0;
                willing += leaning > 0 ? sign : 0;
            }
        }
        return reluctant < 0 || (reluctant == 0 && willing >= 0);
    }
}
