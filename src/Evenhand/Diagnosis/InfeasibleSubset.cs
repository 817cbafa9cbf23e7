using Evenhand.Bundles;
using Evenhand.Placement;
using Evenhand.Storage;

namespace Evenhand.Diagnosis;

/// <summary>Explains rules that cannot be met, by dropping whichever of them leaves the rest provably unmeetable.</summary>
internal sealed class InfeasibleSubset(Instance instance, Feasibility feasibility)
{
    private const int MostProbes = 150;

    private readonly StatedRules _terms = instance.Rules.Stated;
    private int _probes;

    private enum Kind
    {
        Conflicts,
        OnlyWanted,
        Times,
        Limit,
        Together,
        Linked,
        MaxItems,
        Fixed,
        MinCopies,
        MinItems,
    }

    public static UnmeetableRulesException Explain(Instance instance, Feasibility feasibility) =>
        new InfeasibleSubset(instance, feasibility).Explain();

    private UnmeetableRulesException Explain()
    {
        if (IsOnlyAShortage() is { } shortage)
            return shortage;

        // Whole kinds go first, which is quick and leaves rules that can be said in one breath.
        List<Rule[]> kinds = [.. AllRules().GroupBy(rule => rule.Kind).Select(kind => kind.ToArray())];
        List<Rule> rules = [.. Shrink(kinds, kept => kept.SelectMany(kind => kind)).SelectMany(kind => kind)];
        Rule[] general = [.. rules.Where(rule => rule.Kind == Kind.MaxItems && rules.Any(other => other.Kind == Kind.MinCopies))];
        rules = [.. Shrink([.. rules.Except(general)], kept => kept.Concat(general)), .. general];

        string[] parts =
        [
            .. rules.GroupBy(rule => (rule.Kind, Bound(rule))).OrderByDescending(same => same.Key.Kind).Select(same => Describe([.. same])),
        ];
        string cure = Cures.CureForMinimums(instance.Loosened(TermsOf(rules)), instance, feasibility)
            ?? Cures.CureByBending(instance, TermsOf(rules).Limits, feasibility)
            ?? $"Relax {(parts.Length == 1 ? "it" : "one of them")}, or add copies or people.";
        return new UnmeetableRulesException(
            $"{(parts.Length == 1 ? "there are too few people or copies for this one" : "these clash")}: {string.Join("; ", parts.Take(12))}. {cure}",
            [.. rules.SelectMany(AgentsOf).Distinct().Order().Select(agent => instance.Agents[agent])]
        );
    }

    /// <summary>If the flow rules alone cannot be met, Hall's theorem gives the plainest reason.</summary>
    private UnmeetableRulesException? IsOnlyAShortage()
    {
        try
        {
            Instance plain = instance.Loosened(_terms.FlowRules);
            HallViolator.RefuseTheObvious(plain);
            FlowRepair.Complete(new Allocation(plain, Adjacency.Empty(plain.AgentCount)), polishing: null);
            return null;
        }
        catch (UnmeetableRulesException shortage)
        {
            return shortage;
        }
    }

    private IEnumerable<Rule> AllRules()
    {
        IEnumerable<Rule> Each(Kind kind, int count, Func<int, bool> exists) =>
            Enumerable.Range(0, count).Where(exists).Select(index => new Rule(kind, index));
        return
        [
            .. Each(Kind.Conflicts, instance.AgentCount, agent => _terms.Conflicts.Degree(agent) > 0),
            .. Each(Kind.OnlyWanted, 1, _ => _terms.OnlyWanted),
            .. Each(Kind.Times, instance.ItemCount, item => _terms.Times?[item].Length > 0),
            .. Each(Kind.Limit, _terms.Limits.Count, _ => true),
            .. Each(Kind.Together, _terms.Together.Count, _ => true),
            .. Each(Kind.Linked, _terms.Linked.Count, _ => true),
            .. Each(Kind.MaxItems, instance.AgentCount, agent => _terms.MaxItems[agent] < instance.ItemCount),
            .. Each(Kind.Fixed, instance.AgentCount, agent => !_terms.FixedOf(agent).IsEmpty),
            .. Each(Kind.MinCopies, instance.ItemCount, item => _terms.MinCopiesOf(item) > 0),
            .. Each(Kind.MinItems, instance.AgentCount, agent => _terms.MinItems[agent] > 0),
        ];
    }

    /// <summary>Drops ever shorter runs of the list, for as long as what is left clashes.</summary>
    private List<T> Shrink<T>(List<T> kept, Func<IEnumerable<T>, IEnumerable<Rule>> rulesOf)
    {
        for (int run = kept.Count > 16 ? kept.Count / 2 : 1; run > 0; run /= 2)
        {
            for (int from = 0; from < kept.Count && _probes++ < MostProbes && !feasibility.Deadline.GraceHasPassed; )
            {
                List<T> rest = [.. kept.Take(from), .. kept.Skip(from + run)];
                if (feasibility.IsRuledOut(instance.Loosened(TermsOf(rulesOf(rest)))))
                    kept = rest;
                else
                    from += run;
            }
        }
        return kept;
    }

    private StatedRules TermsOf(IEnumerable<Rule> rules)
    {
        HashSet<Rule> kept = [.. rules];
        T[] Only<T>(Kind kind, IEnumerable<T> stated, T otherwise) =>
            [.. stated.Select((rule, index) => kept.Contains(new Rule(kind, index)) ? rule : otherwise)];
        Adjacency Rows(Kind kind, Adjacency pairs) =>
            Adjacency.Of(Only(kind, Enumerable.Range(0, pairs.Rows).Select(row => pairs[row].ToArray()), []));
        return _terms with
        {
            Spare = true,
            Conflicts = Rows(Kind.Conflicts, _terms.Conflicts),
            OnlyWanted = kept.Contains(new Rule(Kind.OnlyWanted, 0)),
            Times = _terms.Times is null ? null : Only(Kind.Times, _terms.Times, []),
            Limits = [.. _terms.Limits.Where((_, index) => kept.Contains(new Rule(Kind.Limit, index)))],
            Together = [.. _terms.Together.Where((_, index) => kept.Contains(new Rule(Kind.Together, index)))],
            Linked = [.. _terms.Linked.Where((_, index) => kept.Contains(new Rule(Kind.Linked, index)))],
            MaxItems = Only(Kind.MaxItems, _terms.MaxItems, Rules.NoLimit),
            Fixed = _terms.Fixed is null ? null : Rows(Kind.Fixed, _terms.Fixed),
            MinCopies = _terms.MinCopies is null ? null : Only(Kind.MinCopies, _terms.MinCopies, 0),
            MinItems = Only(Kind.MinItems, _terms.MinItems, 0),
        };
    }

    /// <summary>Rules of one kind with the same bound are said together.</summary>
    private int Bound(Rule rule) =>
        rule.Kind switch
        {
            Kind.MinItems => _terms.MinItems[rule.Index],
            Kind.MaxItems => _terms.MaxItems[rule.Index],
            Kind.MinCopies => _terms.MinCopiesOf(rule.Index),
            Kind.Conflicts or Kind.Times => 0,
            _ => rule.Index,
        };

    private IEnumerable<int> AgentsOf(Rule rule) =>
        rule.Kind switch
        {
            Kind.Conflicts or Kind.MaxItems or Kind.Fixed or Kind.MinItems => [rule.Index],
            Kind.Together => _terms.Together[rule.Index],
            Kind.Limit => _terms.Limits[rule.Index].Agents ?? [],
            _ => [],
        };

    private string Describe(Rule[] same)
    {
        Rule first = same[0];
        string each = same.Length > 1 ? " each" : "";
        string people =
            same.Length == instance.AgentCount && same.Length > 2 ? "everyone" : Names(instance.AgentNames, same.SelectMany(AgentsOf));
        string eachPerson = people == "everyone" ? "" : each;
        return first.Kind switch
        {
            Kind.Conflicts when same.Length == 1 =>
                $"{people} cannot take {Names(instance.ItemNames, _terms.Conflicts[first.Index].ToArray())}",
            Kind.Conflicts => $"the conflicts of {people}",
            Kind.OnlyWanted => "people may only get what they want",
            Kind.Times => $"the times of {Names(instance.ItemNames, same.Select(rule => rule.Index))} overlap",
            Kind.Limit => $"{_terms.Limits[first.Index].Title} ({_terms.Limits[first.Index].Describe(instance)})",
            Kind.Together => $"{Names(instance.AgentNames, AgentsOf(first))} stay together",
            Kind.Linked => $"{Names(instance.ItemNames, _terms.Linked[first.Index])} stay together",
            Kind.MaxItems => $"{people} may{eachPerson} get at most {Words.Count(Bound(first), "item")}",
            Kind.Fixed => $"{people} is fixed to {Names(instance.ItemNames, _terms.FixedOf(first.Index).ToArray())}",
            Kind.MinCopies =>
                $"{Names(instance.ItemNames, same.Select(rule => rule.Index))} must{each} go to at least {Words.People(Bound(first))}",
            _ => $"{people} must{eachPerson} get at least {Words.Count(Bound(first), "item")}",
        };
    }

    private static string Names(NameTable names, IEnumerable<int> indices) => Words.List([.. indices.Select(index => names[index])]);

    private readonly record struct Rule(Kind Kind, int Index);
}
