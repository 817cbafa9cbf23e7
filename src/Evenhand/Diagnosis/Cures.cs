using Evenhand.Placement;
using Evenhand.Programs;
using Evenhand.Running;

namespace Evenhand.Diagnosis;

/// <summary>Says in one line how many copies are needed, how many can go out, and which limit would cure that.</summary>
internal static class Cures
{
    private const int MostMaximumsTried = 6;
    private const int MostLimitsTried = 8;
    private const long MostWork = 300 * Deadline.Millisecond;

    /// <summary>Null if all copies go out or are spare.</summary>
    public static string? Of(Allocation allocation, bool isProven, Deadline deadline)
    {
        Instance instance = allocation.Instance;
        Rules rules = instance.Rules;
        int given = allocation.Bundles.Edges;
        long needed = rules.HasCopies ? rules.Copies.Sum(copies => (long)copies) : instance.ItemCount;
        if (rules.Spare || given == needed)
            return null;
        string line =
            $"{Words.Copies(needed)} {(needed == 1 ? "is" : "are")} to be handed out, and {Words.Number(given)} {(isProven ? "can be" : "could be placed")}";
        if (given < rules.TotalSupply && Cure(allocation, new Feasibility(PlainSearch.Solver, deadline.Fork())) is { } cure)
            return $"{line}; {cure} would {(rules.TotalSupply == needed ? "do" : $"make it {Words.Number(rules.TotalSupply)}")}.";
        string[] scarce =
        [
            .. Enumerable
                .Range(0, instance.ItemCount)
                .Where(item => rules.Supply[item] < rules.Copies[item])
                .Select(item => instance.Items[item]),
        ];
        return scarce.Length == 0
            ? $"{line}; no change to a single rule was found that would place them all."
            : $"{line}; too few people {(rules.OnlyWanted ? "want" : "may take")} {Words.List(scarce, 4)}.";
    }

    /// <summary>The same for items' minimums that people's maximums leave no room for; null if that is not the trouble.</summary>
    /// <param name="instance">It has only the rules that clash.</param>
    /// <param name="whole">It has them all. A cure is named only once it has been tried on this.</param>
    /// <param name="feasibility">It tries the cure.</param>
    public static string? CureForMinimums(Instance instance, Instance whole, Feasibility feasibility)
    {
        Rules rules = instance.Rules;
        int[] items =
        [
            .. Enumerable.Range(0, instance.ItemCount).Where(item => rules.Stated.MinCopiesOf(item) > 0 && !rules.Stated.IsOptional(item)),
        ];
        long needed = items.Sum(item => (long)rules.Stated.MinCopiesOf(item));
        int[] open = [.. Enumerable.Range(0, instance.AgentCount).Select(agent => items.Count(item => rules.Allows(agent, item)))];
        long possible = Places(rules, open, 0);
        if (possible >= needed)
            return null;
        string cure =
            LeastMaximum(rules, open, needed) is { } most && feasibility.IsFound(whole.With(WithMaximum(whole.Rules.Stated, most)))
                ? $"a maximum of {most} would make room"
                : "lower the minimums, or add people";
        return $"That needs {Words.Count(needed, "place")}, and {Words.Number(possible)} {(possible == 1 ? "is" : "are")} possible; {cure}.";
    }

    /// <summary>Names the first of these limits without whose rule all the others are found to be meetable; null if there is none.</summary>
    public static string? CureByBending(Instance whole, IEnumerable<IndexedLimit> clashing, Feasibility feasibility) =>
        Bendings(whole.Rules.Stated, clashing).FirstOrDefault(bent => feasibility.IsFound(whole.With(bent.Stated))).Words is { } words
            ? $"{char.ToUpperInvariant(words[0])}{words[1..]} (--soft) would give an answer."
            : null;

    /// <summary>A rule that may bend forbids nothing. One on a tag makes many limits.</summary>
    private static IEnumerable<(string Words, StatedRules Stated)> Bendings(StatedRules terms, IEnumerable<IndexedLimit> limits) =>
        limits
            .Select(limit => limit.FamilyTitle)
            .Distinct()
            .Take(MostLimitsTried)
            .Select(title =>
                ($"letting {title} bend", terms with { Limits = [.. terms.Limits.Where(limit => limit.FamilyTitle != title)] })
            );

    private static StatedRules WithMaximum(StatedRules terms, int most) =>
        terms with
        {
            MaxItems = Array.ConvertAll(terms.MaxItems, own => Math.Max(own, most)),
        };

    private static long Places(Rules rules, int[] open, int maximum) =>
        open.Select((count, agent) => (long)Math.Min(count, Math.Max(maximum, rules.MaxItems[agent]))).Sum();

    private static int? LeastMaximum(Rules rules, int[] open, long needed)
    {
        int low = 1;
        int high = open.Max();
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (Places(rules, open, middle) >= needed)
                high = middle;
            else
                low = middle + 1;
        }
        return Places(rules, open, low) >= needed ? low : null;
    }

    private static string? Cure(Allocation allocation, Feasibility feasibility) =>
        Changes(allocation.Instance)
            .TakeWhile(_ => !feasibility.Deadline.HasPassed && feasibility.Deadline.Work < MostWork)
            .FirstOrDefault(change => HandsOutAll(allocation.Instance.With(change.Stated), allocation, feasibility))
            .Words;

    /// <summary>Every change loosens the rules, so a flow can go on from the allocation.</summary>
    private static bool HandsOutAll(Instance loosened, Allocation allocation, Feasibility feasibility) =>
        loosened.Rules.HasFurtherRules
            ? feasibility.IsFound(loosened, loosened.Rules.TotalSupply)
            : Completion.CanHandOutAll(new Holdings(loosened, allocation.Bundles));

    private static IEnumerable<(string Words, StatedRules Stated)> Changes(Instance instance)
    {
        Rules rules = instance.Rules;
        StatedRules terms = rules.Stated;
        int[] open = [.. Enumerable.Range(0, instance.AgentCount).Select(agent => instance.Wishes.Degree(agent) + rules.Others(agent))];
        if (rules.HasMaximums && LeastMaximum(rules, open, rules.TotalSupply) is { } least)
        {
            foreach (int most in Enumerable.Range(Math.Max(least, rules.MaxItems.Min() + 1), MostMaximumsTried))
                yield return ($"a maximum of {most}", WithMaximum(terms, most));
            yield return ("lifting the maximums", WithMaximum(terms, Rules.NoLimit));
        }

        foreach ((string Words, StatedRules Stated) bent in Bendings(terms, terms.Limits))
            yield return bent;
        if (terms.MinCopies is not null)
            yield return ("lifting the items' minimums", terms with { MinCopies = null });
        if (terms.Together.Count > 0)
            yield return ("splitting the groups", terms with { Together = [] });
        if (terms.Linked.Count > 0)
            yield return ("parting the linked items", terms with { Linked = [] });
        if (terms.Times is not null)
            yield return ("moving times that overlap", terms with { Times = null });
    }
}
