using Evenhand.Fairness;
using Evenhand.Placement;
using Evenhand.Pricing;
using Evenhand.Results;
using Evenhand.Running;
using Evenhand.Search;

namespace Evenhand.Ties;

/// <summary>
/// In a small division, looks for an equally good answer in which nobody envies anyone. The prices list every bundle that such
/// an answer can have. The search gives the choosers theirs in turn, and strikes out what then no longer fits or would cause envy.
/// </summary>
internal sealed class EnvyFreeTwin
{
    private const int MostAgents = 6;
    private const int MostItems = 15;
    private const long MostWork = 3_000_000;

    private readonly Standing _standing;
    private readonly Allocation _settled;
    private readonly Economy _economy;
    private readonly Viewer _viewer;
    private readonly Option[] _chosen;
    private readonly int[] _given;
    private readonly Dictionary<(int Agent, int Seen, int Own), double> _views = [];
    private long _work;

    private EnvyFreeTwin(Standing standing, Allocation settled)
    {
        _standing = standing;
        _settled = settled;
        _economy = new Economy(settled.Instance, settled.Instance.Rules.Spare ? null : settled.Score.Copies);
        _viewer = new Viewer(settled);
        _chosen = new Option[_economy.Choosers.Length];
        _given = new int[settled.Instance.ItemCount];
    }

    /// <summary>Null if the settled answer is envy-free, or none is found that is as good and as kind to people's leanings.</summary>
    public static Allocation? Find(Standing standing, Allocation settled)
    {
        Instance instance = settled.Instance;
        if (
            instance.AgentCount > MostAgents
            || instance.ItemCount > MostItems
            || standing.Proof == Proof.None
            || Envy.Of(settled).EnvyFree.Holds
        )
            return null;
        var twin = new EnvyFreeTwin(standing, settled.For(standing.Restricted));
        Certificate certificate = standing.Certificate;
        var survey = new Survey(
            twin._economy,
            twin._economy.RowPrices(certificate.Prices, certificate.CapPrices),
            settled.Score,
            Deadline.None
        );
        double gap = survey.Bound - settled.LogProduct + Tolerance.Proof;
        return twin.Search(0, twin.Options(survey, gap), gap);
    }

    private Option[][] Options(Survey survey, double gap)
    {
        var options = new Option[_chosen.Length][];
        foreach ((int kind, int[] twins) in _economy.Kinds.Index())
        {
            Chooser chooser = survey.ChooserOf(kind);
            double[] costs = new double[chooser.Items.Length];
            _economy.Quote(chooser, survey.Prices, costs);
            Option[] own =
            [
                .. survey
                    .Floors(kind, gap)
                    .SelectMany(floor =>
                        survey.SearchFor(kind).ListBest(floor.Mask, floor.Pace, floor.Floor, 1 << MostItems, BestBundle.UsualEffort)
                    )
                    .Select(bundle => (bundle, worth: chooser.Worth(bundle)))
                    .Select(each => new Option(
                        each.bundle,
                        Array.ConvertAll(each.bundle, entry => chooser.Items[entry]),
                        each.bundle.Sum(entry => 1 << chooser.Items[entry]),
                        survey.BestNet(kind) - each.worth.Gain + each.bundle.Sum(entry => costs[entry]) + survey.Place * each.worth.Served
                    ))
                    .OrderBy(option => Math.Round(option.Regret, 9))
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
            return Accepted(_economy.ToAllocation(Array.ConvertAll(_chosen, option => option.Bundle)));
        foreach (Option option in options[depth].TakeWhile(option => option.Regret <= gap && _work < MostWork))
        {
            _chosen[depth] = option;
            Give(depth, 1);
            Allocation? found = Remaining(depth, options, gap - option.Regret) is { } remaining
                ? Search(depth + 1, remaining, gap - option.Regret)
                : null;
            Give(depth, -1);
            if (found is not null)
                return found;
        }
        return null;
    }

    /// <summary>The later choosers' options that go with the latest choice; null if they cannot make up an answer.</summary>
    private Option[][]? Remaining(int depth, Option[][] options, double gap)
    {
        Option[][] remaining = [.. options];
        int fewest = _given.Sum();
        int most = fewest;
        for (int later = depth + 1; later < options.Length; later++)
        {
            int members = _economy.Choosers[later].Members.Length;
            int full = _given.Select((given, item) => given + members > _settled.Instance.Rules.Copies[item] ? 1 << item : 0).Sum();
            _work += options[later].Length;
            remaining[later] = Array.FindAll(options[later], other =>
                (other.Set & full) == 0
                && other.Regret <= gap
                && !Envies(later, other, depth, _chosen[depth])
                && !Envies(depth, _chosen[depth], later, other)
            );
            if (remaining[later].Length == 0)
                return null;
            fewest += members * remaining[later].Min(other => other.Items.Length);
            most += members * remaining[later].Max(other => other.Items.Length);
        }
        return _economy.Copies is { } copies && (copies < fewest || copies > most) ? null : remaining;
    }

    private void Give(int chooser, int sign)
    {
        foreach (int item in _chosen[chooser].Items)
            _given[item] += sign * _economy.Choosers[chooser].Members.Length;
    }

    private bool Envies(int chooser, Option own, int other, Option theirs)
    {
        Chooser onlooker = _economy.Choosers[chooser];
        double lightest = _economy.Choosers[other].Weights.Min();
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
        Allocation twin = found.For(_standing.Instance);
        return _standing.Objective.Losses(twin).SequenceEqual(_standing.Levels.Losses!) ? twin : null;
    }

    private static (int Reluctant, int Unwilling) Leanings(Allocation allocation) =>
        (Tallies.Leaning(allocation, -1), -Tallies.Leaning(allocation, 1));

    /// <summary>A bundle as entries, as items, and as a bit for each item.</summary>
    private sealed record Option(int[] Bundle, int[] Items, int Set, double Regret);
}
