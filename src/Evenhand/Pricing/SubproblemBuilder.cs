using Evenhand.Storage;

namespace Evenhand.Pricing;

/// <summary>Translates the rules about one agent, or one group, into a <see cref="Subproblem"/>.</summary>
internal sealed class SubproblemBuilder(Instance instance)
{
    private const int Absent = -1;

    private readonly Rules _rules = instance.Rules;
    private readonly int[] _entryOf =
    [
        .. Enumerable.Repeat(Absent, instance.Rules.HasFurtherRules || instance.Preferences.ItemsAreWork ? instance.ItemCount : 0),
    ];
    private readonly List<int> _sharedCaps = [];
    private readonly List<int> _sharedAmounts = [];
    private readonly int[] _unfixedCopies = UnfixedCopies(instance.Rules);

    /// <summary>The subproblem among these items. With <paramref name="mayPad"/>, it is told which worthless ones no other rule needs.</summary>
    public Subproblem Build(int[] members, int[] items, Predicate<int>? mayPad = null)
    {
        Subproblem subproblem = Alone(members, items);
        if (!_rules.IsFlowButForSpare)
            AddSharedCaps(subproblem);
        if (mayPad is not null)
            subproblem.IsPadding = Padding(subproblem, mayPad);
        return subproblem;
    }

    /// <summary>The subproblem under its own rules, with no thought of anyone else.</summary>
    public Subproblem Alone(int[] members, int[] items) =>
        _rules.IsFlowButForSpare ? Menu(members, items) : UnderFurtherRules(members, items);

    /// <summary>The agent choosing among items that it may take, bound by its maximums and a further one, but by no minimum.</summary>
    public Subproblem Onlooker(int agent, int[] items, int mostItems, long mostSize)
    {
        Subproblem subproblem = Menu([agent], items);
        subproblem.Min = 0;
        subproblem.Max = Math.Min(items.Length, mostItems);
        Index(subproblem);
        AddOwnCaps(
            subproblem,
            [
                .. _rules.SideConstraints.OwnBy(agent).Select(cap => cap with { Min = 0 }),
                new BoundedSum(-1, items, _rules.ScaleOf(LimitMeasure.Size)!.Whole, 0, mostSize),
            ]
        );
        Unindex(subproblem);
        return subproblem;
    }

    private static int[] UnfixedCopies(Rules rules)
    {
        int[] copies = [.. rules.Copies];
        foreach ((int _, int item) in rules.Stated.Fixed?.Pairs() ?? [])
            copies[item]--;
        return copies;
    }

    private static bool IsWorthless(Subproblem subproblem, int entry) => subproblem.Values.All(values => values[entry] == 0);

    /// <summary>How many of the amounts, taken in their order, fit within a sum.</summary>
    private static int HowManyFit(IEnumerable<long> amounts, long sum)
    {
        int count = 0;
        foreach (long amount in amounts)
        {
            sum -= amount;
            if (sum < 0)
                break;
            count++;
        }
        return count;
    }

    /// <summary>Gives each entry its main cap, the tightest first, and lowers the maximum to what those caps allow.</summary>
    private static void PartByCaps(Subproblem subproblem, List<int[]> entries)
    {
        subproblem.MainCaps = [.. subproblem.Items.Select(_ => Absent)];
        long most = subproblem.Items.Length;
        foreach (
            int cap in Enumerable
                .Range(0, entries.Count)
                .Where(cap => subproblem.Caps[cap].Amounts is null)
                .OrderBy(cap => subproblem.Caps[cap].Max - entries[cap].Length)
        )
        {
            int[] free = Array.FindAll(entries[cap], entry => subproblem.MainCaps[entry] == Absent);
            if (free.Length <= subproblem.Caps[cap].Max)
                continue;
            foreach (int entry in free)
                subproblem.MainCaps[entry] = cap;
            most -= free.Length - subproblem.Caps[cap].Max;
        }
        subproblem.Max = (int)Math.Min(subproblem.Max, most);
    }

    private Subproblem UnderFurtherRules(int[] members, int[] items)
    {
        int[] placed = [.. members.SelectMany(member => _rules.Stated.FixedOf(member).ToArray()).Distinct().Order()];
        IEnumerable<int> offered = placed.Length == 0 ? items : items.Union(placed).Order();
        Subproblem subproblem = Menu(members, [.. offered.Where(item => IsOpenTo(members, item))]);
        Index(subproblem);
        subproblem.Fixed = [.. placed.Select(item => _entryOf[item]).Where(entry => entry != Absent)];
        subproblem.Min = subproblem.Fixed.Length < placed.Length ? int.MaxValue : Math.Max(subproblem.Min, placed.Length);
        AddOwnCaps(subproblem, members.SelectMany(_rules.SideConstraints.OwnBy).Distinct());
        Unindex(subproblem);
        return subproblem;
    }

    private bool[] Padding(Subproblem subproblem, Predicate<int> mayPad) =>
        [.. subproblem.Items.Select((item, entry) => IsWorthless(subproblem, entry) && mayPad(item) && !HelpsAMinimum(subproblem, entry))];

    private bool IsOpenTo(int[] members, int item)
    {
        int needed = 0;
        foreach (int member in members)
        {
            if (!_rules.Allows(member, item))
                return false;
            needed += _rules.IsFixed(member, item) ? 0 : 1;
        }
        return needed <= Math.Max(0, _unfixedCopies[item]);
    }

    private bool HelpsAMinimum(Subproblem subproblem, int entry)
    {
        foreach (int cap in subproblem.CapsOf is { } own ? own[entry] : [])
            if (subproblem.Caps[cap].Min > 0)
                return true;
        foreach (int cap in subproblem.SharedOf is { } shared ? shared[entry] : [])
            if (_rules.SideConstraints.Shared[cap].Min > 0)
                return true;
        return subproblem.Fixed.Contains(entry);
    }

    private Subproblem Menu(int[] members, int[] items)
    {
        var subproblem = new Subproblem
        {
            Members = members,
            Weights = new double[members.Length],
            Items = items,
            Values = new double[members.Length][],
            Steps = new double[members.Length],
            Max = items.Length,
        };
        for (int member = 0; member < members.Length; member++)
        {
            int agent = members[member];
            double[] values = ValuesOf(agent, items);
            subproblem.Weights[member] = instance.Weights[agent];
            subproblem.Values[member] = values;
            subproblem.Steps[member] = _rules.MaxItems[agent] <= 1 ? 0 : instance.Valuation.StepOf(agent);
            subproblem.Servable |= values.AsSpan().ContainsAnyExcept(0) ? 1 << member : 0;
            subproblem.Min = Math.Max(subproblem.Min, _rules.MinItems[agent]);
            subproblem.Max = Math.Min(subproblem.Max, _rules.MaxItems[agent]);
        }
        return subproblem;
    }

    /// <summary>Both lists ascend, so one pass pairs them up.</summary>
    private double[] ValuesOf(int agent, int[] items)
    {
        Valuation valuation = instance.Valuation;
        double[] values = GC.AllocateUninitializedArray<double>(items.Length);
        double other = (double)valuation.OfOther(agent);
        int[] wishes = valuation.Wishes.Targets;
        int edge = valuation.Wishes.Start[agent];
        int end = valuation.Wishes.Start[agent + 1];
        for (int entry = 0; entry < items.Length; entry++)
        {
            while (edge < end && wishes[edge] < items[entry])
                edge++;
            values[entry] = edge < end && wishes[edge] == items[entry] ? (double)valuation.OfWish(agent, edge) : other;
        }
        return values;
    }

    private void Index(Subproblem subproblem)
    {
        for (int entry = 0; entry < subproblem.Items.Length; entry++)
            _entryOf[subproblem.Items[entry]] = entry;
    }

    private void Unindex(Subproblem subproblem)
    {
        foreach (int item in subproblem.Items)
            _entryOf[item] = Absent;
    }

    private void AddOwnCaps(Subproblem subproblem, IEnumerable<BoundedSum> caps)
    {
        List<BoundedSum> binding = [];
        List<int[]> entries = [];
        foreach (BoundedSum cap in caps)
        {
            int[] onMenu = Array.FindAll(cap.Items, item => _entryOf[item] != Absent);
            long[] amounts = Array.ConvertAll(onMenu, item => (long)cap.AmountOf(item));
            if (cap.Min == 0 && amounts.Sum() <= cap.Max)
                continue;
            binding.Add(cap);
            entries.Add(Array.ConvertAll(onMenu, item => _entryOf[item]));
            subproblem.Max = Math.Min(subproblem.Max, subproblem.Items.Length - onMenu.Length + HowManyFit(amounts.Order(), cap.Max));
            if (cap.Min > 0)
                subproblem.Min = Math.Max(
                    subproblem.Min,
                    amounts.Sum() < cap.Min ? int.MaxValue : HowManyFit(amounts.OrderDescending(), cap.Min - 1) + 1
                );
        }
        if (binding.Count == 0)
            return;
        subproblem.Caps = [.. binding];
        subproblem.CapsOf = Adjacency.Of(entries).Transpose(subproblem.Items.Length);
        PartByCaps(subproblem, entries);
    }

    private void AddSharedCaps(Subproblem subproblem)
    {
        ConstraintMatrix matrix = instance.Matrix;
        if (matrix.FirstOwnRow == instance.ItemCount)
            return;
        var buffer = new Term[matrix.LongestColumn];
        int[] start = new int[subproblem.Items.Length + 1];
        _sharedCaps.Clear();
        _sharedAmounts.Clear();
        foreach ((int entry, int item) in subproblem.Items.Index())
        {
            foreach (int member in subproblem.Members)
            foreach (Term term in matrix.Column(member, item, buffer))
                if (term.Row >= instance.ItemCount && term.Row < matrix.FirstOwnRow && term.Amount > 0)
                    Count(term.Row - instance.ItemCount, term.Amount, start[entry]);
            start[entry + 1] = _sharedCaps.Count;
        }
        if (_sharedCaps.Count == 0)
            return;
        subproblem.SharedOf = new Adjacency(start, [.. _sharedCaps]);
        subproblem.SharedAmounts = [.. _sharedAmounts];

        void Count(int cap, int amount, int firstOfEntry)
        {
            if (subproblem.Members.Length > 1 && _sharedCaps.IndexOf(cap, firstOfEntry) is >= 0 and int edge)
            {
                _sharedAmounts[edge] += amount;
                return;
            }
            _sharedCaps.Add(cap);
            _sharedAmounts.Add(amount);
        }
    }
}
