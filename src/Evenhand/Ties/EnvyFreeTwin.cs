using Evenhand.Fairness;
using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Results;
using Evenhand.Running;
using Evenhand.Search;

namespace Evenhand.Ties;

/// <summary>
/// In a small division, looks for an equally good answer in which nobody envies anyone. The prices list every bundle that such
/// an answer can have. The search gives the subproblems theirs in turn, and strikes out what then no longer fits or would cause envy.
/// </summary>
internal sealed class EnvyFreeTwin
{
    private const int MostAgents = 6;
    private const int MostItems = 15;
    private const long MostWork = 3_000_000;

    private readonly Incumbent _incumbent;
    private readonly Allocation _settled;
    private readonly Decomposition _decomposition;
    private readonly Viewer _viewer;
    private readonly Option[] _chosen;
    private readonly int[] _given;
    private readonly Dictionary<(int Agent, int Seen, int Own), double> _views = [];
    private long _work;

    private EnvyFreeTwin(Incumbent incumbent, Allocation settled)
    {
        _incumbent = incumbent;
        _settled = settled;
        _decomposition = new Decomposition(settled.Instance, settled.Instance.Rules.Spare ? null : settled.Score.Copies);
        _viewer = new Viewer(settled);
        _chosen = new Option[_decomposition.Subproblems.Length];
        _given = new int[settled.Instance.ItemCount];
    }

    /// <summary>Null if the settled answer is envy-free, or none is found that is as good and as kind to people's leanings.</summary>
    public static Allocation? Find(Incumbent incumbent, Allocation settled)
    {
        Instance instance = settled.Instance;
        if (
            instance.AgentCount > MostAgents
            || instance.ItemCount > MostItems
            || incumbent.Proof == Proof.None
            || instance.Requests is { EnvyFree: true } or { Amounts: not null }
            || Envy.Of(settled).EnvyFree.Holds
        )
            return null;
        var twin = new EnvyFreeTwin(incumbent, settled.For(incumbent.Restricted));
        Certificate certificate = incumbent.Certificate;
        var lagrangian = new Lagrangian(
            twin._decomposition,
            twin._decomposition.RowPrices(certificate.Prices, certificate.CapPrices),
            settled.Score,
            Deadline.None
        );
        double gap = lagrangian.Bound - settled.LogProduct + Tolerance.Proof;
        return twin.Search(0, twin.Options(lagrangian, gap), gap);
    }

    private Option[][] Options(Lagrangian lagrangian, double gap)
    {
        var options = new Option[_chosen.Length][];
        foreach ((int kind, int[] twins) in _decomposition.Kinds.Index())
        {
            Subproblem subproblem = lagrangian.SubproblemOf(kind);
            double[] costs = new double[subproblem.Items.Length];
            _decomposition.Quote(subproblem, lagrangian.Prices, costs);
            Option[] own =
            [
                .. lagrangian
                    .Floors(kind, gap)
                    .SelectMany(floor =>
                        lagrangian.SearchFor(kind).ListBest(floor.Mask, floor.Pace, floor.Floor, 1 << MostItems, BestBundle.UsualEffort)
                    )
                    .Select(bundle => (bundle, worth: subproblem.Worth(bundle)))
                    .Select(each => new Option(
                        each.bundle,
                        Array.ConvertAll(each.bundle, entry => subproblem.Items[entry]),
                        each.bundle.Sum(entry => 1 << subproblem.Items[entry]),
                        lagrangian.BestNet(kind)
                            - each.worth.Gain
                            + each.bundle.Sum(entry => costs[entry])
                            + lagrangian.Place * each.worth.Served
                    ))
                    .OrderBy(option => Math.Round(option.ReducedCost, 9))
                    .ThenBy(option => option.Set),
            ];
            foreach (int twin in twins)
                options[twin] = own;
        }
        return options;
    }

    private Allocation? Search(int depth, Option[][] options, double gap)
    {
        if (depth == _chosen.Length)
            return Accepted(_decomposition.ToAllocation(Array.ConvertAll(_chosen, option => option.Bundle)));
        foreach (Option option in options[depth].TakeWhile(option => option.ReducedCost <= gap && _work < MostWork))
        {
            _chosen[depth] = option;
            Give(depth, 1);
            Allocation? found = Remaining(depth, options, gap - option.ReducedCost) is { } remaining
                ? Search(depth + 1, remaining, gap - option.ReducedCost)
                : null;
            Give(depth, -1);
            if (found is not null)
                return found;
        }
        return null;
    }

    /// <summary>The later subproblems' options that go with the latest choice; null if they cannot make up an answer.</summary>
    private Option[][]? Remaining(int depth, Option[][] options, double gap)
    {
        Option[][] remaining = [.. options];
        int fewest = _given.Sum();
        int most = fewest;
        for (int later = depth + 1; later < options.Length; later++)
        {
            int members = _decomposition.Subproblems[later].Members.Length;
            int full = _given.Select((given, item) => given + members > _settled.Instance.Rules.Copies[item] ? 1 << item : 0).Sum();
            _work += options[later].Length;
            remaining[later] = Array.FindAll(options[later], other =>
                (other.Set & full) == 0
                && other.ReducedCost <= gap
                && !Envies(later, other, depth, _chosen[depth])
                && !Envies(depth, _chosen[depth], later, other)
            );
            if (remaining[later].Length == 0)
                return null;
            fewest += members * remaining[later].Min(other => other.Items.Length);
            most += members * remaining[later].Max(other => other.Items.Length);
        }
        return _decomposition.Copies is { } copies && (copies < fewest || copies > most) ? null : remaining;
    }

    private void Give(int subproblem, int sign)
    {
        foreach (int item in _chosen[subproblem].Items)
            _given[item] += sign * _decomposition.Subproblems[subproblem].Members.Length;
    }

    private bool Envies(int subproblem, Option own, int other, Option theirs)
    {
        Subproblem onlooker = _decomposition.Subproblems[subproblem];
        double lightest = _decomposition.Subproblems[other].Weights.Min();
        for (int member = 0; member < onlooker.Members.Length; member++)
        {
            (int Agent, int, int) key = (onlooker.Members[member], theirs.Set, _settled.Instance.Preferences.ItemsAreWork ? own.Set : 0);
            if (!_views.TryGetValue(key, out double view))
                _views[key] = view = _viewer.Of(key.Agent, theirs.Items, own.Items).Whole;
            if (FairnessCheck.Exceeds(view / lightest, onlooker.ValueOf(member, own.Bundle) / onlooker.Weights[member]))
                return true;
        }
        return false;
    }

    private Allocation? Accepted(Allocation found)
    {
        const int WorkOfALeaf = 30;
        _work += WorkOfALeaf;
        bool isAsGood = !_settled.Score.Beats(found.Score) && found.Score.HasCountsOf(_settled.Score) && found.IsLawful();
        if (!isAsGood || Leanings(found).CompareTo(Leanings(_settled)) > 0 || !Envy.Of(found).EnvyFree.Holds)
            return null;
        Allocation twin = found.For(_incumbent.Instance);
        return _incumbent.Objective.Losses(twin).SequenceEqual(_incumbent.Levels.Losses!) ? twin : null;
    }

    private static (int Reluctant, int Unwilling) Leanings(Allocation allocation) =>
        (ChoiceCounts.Leaning(allocation, -1), -ChoiceCounts.Leaning(allocation, 1));

    /// <summary>A bundle as entries, as items, and as a bit for each item.</summary>
    private sealed record Option(int[] Bundle, int[] Items, int Set, double ReducedCost);
}
