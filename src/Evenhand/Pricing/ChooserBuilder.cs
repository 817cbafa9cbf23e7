using Evenhand.Storage;

namespace Evenhand.Pricing;

/// <summary>Translates the rules about one agent, or one group, into a <see cref="Chooser"/>.</summary>
internal sealed class ChooserBuilder(Instance instance)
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

    /// <summary>The chooser among these items. With <paramref name="mayPad"/>, it is told which worthless ones no other rule needs.</summary>
    public Chooser Build(int[] members, int[] items, Predicate<int>? mayPad = null)
    {
        Chooser chooser = Alone(members, items);
        if (!_rules.IsFlowButForSpare)
            AddSharedCaps(chooser);
        if (mayPad is not null)
            chooser.IsPadding = Padding(chooser, mayPad);
        return chooser;
    }

    /// <summary>The chooser under its own rules, with no thought of anyone else.</summary>
    public Chooser Alone(int[] members, int[] items) => _rules.IsFlowButForSpare ? Menu(members, items) : UnderFurtherRules(members, items);

    /// <summary>The agent choosing among items that it may take, bound by its maximums and a further one, but by no minimum.</summary>
    public Chooser Onlooker(int agent, int[] items, int mostItems, long mostSize)
    {
        Chooser chooser = Menu([agent], items);
        chooser.Min = 0;
        chooser.Max = Math.Min(items.Length, mostItems);
        Index(chooser);
        AddOwnCaps(
            chooser,
            [.. _rules.Caps.OwnBy(agent).Select(cap => cap with { Min = 0 }), new Cap(-1, items, BySize: true, 0, mostSize)]
        );
        Unindex(chooser);
        return chooser;
    }

    private static int[] UnfixedCopies(Rules rules)
    {
        int[] copies = [.. rules.Copies];
        foreach ((int _, int item) in rules.Terms.Fixed?.Pairs() ?? [])
            copies[item]--;
        return copies;
    }

    private static bool IsWorthless(Chooser chooser, int entry) => chooser.Values.All(values => values[entry] == 0);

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
    private static void PartByCaps(Chooser chooser, List<int[]> entries)
    {
        chooser.MainCaps = [.. chooser.Items.Select(_ => Absent)];
        long most = chooser.Items.Length;
        foreach (
            int cap in Enumerable
                .Range(0, entries.Count)
                .Where(cap => !chooser.Caps[cap].BySize)
                .OrderBy(cap => chooser.Caps[cap].Max - entries[cap].Length)
        )
        {
            int[] free = Array.FindAll(entries[cap], entry => chooser.MainCaps[entry] == Absent);
            if (free.Length <= chooser.Caps[cap].Max)
                continue;
            foreach (int entry in free)
                chooser.MainCaps[entry] = cap;
            most -= free.Length - chooser.Caps[cap].Max;
        }
        chooser.Max = (int)Math.Min(chooser.Max, most);
    }

    private Chooser UnderFurtherRules(int[] members, int[] items)
    {
        int[] placed = [.. members.SelectMany(member => _rules.Terms.FixedOf(member).ToArray()).Distinct().Order()];
        IEnumerable<int> offered = placed.Length == 0 ? items : items.Union(placed).Order();
        Chooser chooser = Menu(members, [.. offered.Where(item => IsOpenTo(members, item))]);
        Index(chooser);
        chooser.Fixed = [.. placed.Select(item => _entryOf[item]).Where(entry => entry != Absent)];
        chooser.Min = chooser.Fixed.Length < placed.Length ? int.MaxValue : Math.Max(chooser.Min, placed.Length);
        AddOwnCaps(chooser, members.SelectMany(_rules.Caps.OwnBy).Distinct());
        Unindex(chooser);
        return chooser;
    }

    private bool[] Padding(Chooser chooser, Predicate<int> mayPad) =>
        [.. chooser.Items.Select((item, entry) => IsWorthless(chooser, entry) && mayPad(item) && !HelpsAMinimum(chooser, entry))];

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

    private bool HelpsAMinimum(Chooser chooser, int entry)
    {
        foreach (int cap in chooser.CapsOf is { } own ? own[entry] : [])
            if (chooser.Caps[cap].Min > 0)
                return true;
        foreach (int cap in chooser.SharedOf is { } shared ? shared[entry] : [])
            if (_rules.Caps.Shared[cap].Min > 0)
                return true;
        return chooser.Fixed.Contains(entry);
    }

    private Chooser Menu(int[] members, int[] items)
    {
        var chooser = new Chooser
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
            chooser.Weights[member] = instance.Weights[agent];
            chooser.Values[member] = values;
            chooser.Steps[member] = _rules.MaxItems[agent] <= 1 ? 0 : instance.Valuation.StepOf(agent);
            chooser.Servable |= values.AsSpan().ContainsAnyExcept(0) ? 1 << member : 0;
            chooser.Min = Math.Max(chooser.Min, _rules.MinItems[agent]);
            chooser.Max = Math.Min(chooser.Max, _rules.MaxItems[agent]);
        }
        return chooser;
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

    private void Index(Chooser chooser)
    {
        for (int entry = 0; entry < chooser.Items.Length; entry++)
            _entryOf[chooser.Items[entry]] = entry;
    }

    private void Unindex(Chooser chooser)
    {
        foreach (int item in chooser.Items)
            _entryOf[item] = Absent;
    }

    private void AddOwnCaps(Chooser chooser, IEnumerable<Cap> caps)
    {
        List<Cap> binding = [];
        List<int[]> entries = [];
        foreach (Cap cap in caps)
        {
            int[] onMenu = Array.FindAll(cap.Items, item => _entryOf[item] != Absent);
            long[] amounts = Array.ConvertAll(onMenu, item => _rules.Caps.Amount(cap, item));
            if (cap.Min == 0 && amounts.Sum() <= cap.Max)
                continue;
            binding.Add(cap);
            entries.Add(Array.ConvertAll(onMenu, item => _entryOf[item]));
            chooser.Max = Math.Min(chooser.Max, chooser.Items.Length - onMenu.Length + HowManyFit(amounts.Order(), cap.Max));
            if (cap.Min > 0)
                chooser.Min = Math.Max(
                    chooser.Min,
                    amounts.Sum() < cap.Min ? int.MaxValue : HowManyFit(amounts.OrderDescending(), cap.Min - 1) + 1
                );
        }
        if (binding.Count == 0)
            return;
        chooser.Caps = [.. binding];
        chooser.CapsOf = Adjacency.Of(entries).Transpose(chooser.Items.Length);
        chooser.Sizes = _rules.Caps.Sizes;
        PartByCaps(chooser, entries);
    }

    private void AddSharedCaps(Chooser chooser)
    {
        ConstraintMatrix matrix = instance.Matrix;
        if (matrix.FirstOwnRow == instance.ItemCount)
            return;
        var buffer = new Term[matrix.LongestColumn];
        int[] start = new int[chooser.Items.Length + 1];
        _sharedCaps.Clear();
        _sharedAmounts.Clear();
        foreach ((int entry, int item) in chooser.Items.Index())
        {
            foreach (int member in chooser.Members)
            foreach (Term term in matrix.Column(member, item, buffer))
                if (term.Row >= instance.ItemCount && term.Row < matrix.FirstOwnRow && term.Amount > 0)
                    Count(term.Row - instance.ItemCount, term.Amount, start[entry]);
            start[entry + 1] = _sharedCaps.Count;
        }
        if (_sharedCaps.Count == 0)
            return;
        chooser.SharedOf = new Adjacency(start, [.. _sharedCaps]);
        chooser.SharedAmounts = [.. _sharedAmounts];

        void Count(int cap, int amount, int firstOfEntry)
        {
            if (chooser.Members.Length > 1 && _sharedCaps.IndexOf(cap, firstOfEntry) is >= 0 and int edge)
            {
                _sharedAmounts[edge] += amount;
                return;
            }
            _sharedCaps.Add(cap);
            _sharedAmounts.Add(amount);
        }
    }
}
