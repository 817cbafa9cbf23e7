using Evenhand.Storage;

namespace Evenhand;

/// <summary>What agents said about items. Saying a thing twice is fine; saying two things about one pair is an error.</summary>
internal sealed class Answers
{
    private const int MostExpectedValues = 20_000_000;

    private readonly Kind _wanted = new("wanted");
    private readonly Kind _accepted = new("acceptable");
    private readonly Kind _forbidden = new("a conflict");
    private readonly Kind _valued = new("valued");
    private readonly Kind _willing = new("willing");
    private readonly Kind _reluctant = new("reluctant");
    private readonly Kind _fixed = new("fixed");
    private readonly Kind _ranked = new("ranked");
    private readonly Dictionary<int, int> _rankCounts = [];
    private readonly HashSet<int> _valuers = [];
    private List<int> _ranks = [];
    private decimal[] _values = [];
    private int _expectedValues;
    private bool _allGiveValues;

    /// <summary>The line that the next answers come from, for errors to name; 0 where lines are not tracked.</summary>
    public int Line { get; set; }

    /// <summary>Whether anyone gives values rather than ticks.</summary>
    public bool AreValues => _allGiveValues || _valuers.Count > 0;

    /// <summary>Whether the numbers are burdens or money. They may then be negative, and nobody ticks or ranks.</summary>
    public bool AreAmounts { get; set; }

    public bool AreRanks => _rankCounts.Count > 0;

    public bool HasTicks(int agents) => !_allGiveValues && _valuers.Count < agents;

    /// <summary>A guess at the number of answers, so that their arrays need not grow.</summary>
    public void Expect(long count)
    {
        _wanted.Pairs.Expect(count);
        _valued.Pairs.Expect(count);
        _expectedValues = (int)Math.Min(count, MostExpectedValues);
    }

    public void Want(int agent, int item) => _wanted.Add(agent, item, Line);

    /// <summary>Acceptable is the default, so this only serves to catch a contradiction.</summary>
    public void Accept(int agent, int item) => _accepted.Add(agent, item, Line);

    public void Forbid(int agent, int item) => _forbidden.Add(agent, item, Line);

    public void Fix(int agent, int item) => _fixed.Add(agent, item, Line);

    public void Lean(int agent, int item, bool isWilling) => (isWilling ? _willing : _reluctant).Add(agent, item, Line);

    /// <summary>Ranks count from 1. They become values once the longest list is known.</summary>
    public void Rank(int agent, int item, int rank)
    {
        GivesRanks(agent, rank);
        _ranked.Add(agent, item, Line);
        _ranks.Add(rank);
    }

    /// <summary>Marks an agent as one who ranks, with a list of at least this length.</summary>
    public void GivesRanks(int agent, int length)
    {
        SizeLimits.Default.Require(length, SizeLimits.RanksOfAnAgent, "ranks in one list");
        GivesValues(agent);
        _rankCounts[agent] = Math.Max(length, _rankCounts.GetValueOrDefault(agent));
    }

    public void Value(int agent, int item, decimal value)
    {
        if (value < 0 && !AreAmounts)
            throw new InvalidInputException(
                $"the value {Words.Value(value)} is negative, and Nash welfare multiplies values. Use 0 or more, mark the item as a conflict, or say that the numbers are costs or money."
            );
        if (Math.Abs(value) > SizeLimits.Value)
            throw new InvalidInputException(
                $"the value {Words.Value(value)} is above the limit of 10^18. Divide all values by the same number."
            );
        (value == 0 ? _accepted : _valued).Add(agent, item, Line);
        if (value == 0)
            return;
        if (_valued.Pairs.Count > _values.Length)
        {
            decimal[] more = GC.AllocateUninitializedArray<decimal>(Math.Max(_expectedValues, 2 * _valued.Pairs.Count));
            _values.CopyTo(more, 0);
            _values = more;
        }
        _values[_valued.Pairs.Count - 1] = value;
    }

    /// <summary>Marks an agent as one who gives values, so that its unlisted items are worth 0.</summary>
    public void GivesValues(int agent) => _valuers.Add(agent);

    public void EveryoneGivesValues() => _allGiveValues = true;

    /// <summary>Takes back whatever was said in favour of these pairs.</summary>
    public void Withdraw(HashSet<(int Agent, int Item)> pairs)
    {
        _values = [.. _valued.Remove(pairs).Select(place => _values[place])];
        _ranks = _ranked.Remove(pairs).ConvertAll(place => _ranks[place]);
        foreach (Kind kind in new[] { _wanted, _accepted, _willing, _reluctant })
            kind.Remove(pairs);
    }

    /// <summary>Visits the agent and item of each answer, with a way to give the same answer about another item later.</summary>
    public void ForEach(Action<int, int, Action<int>> visit)
    {
        (decimal[] values, List<int> ranks) = (_values, _ranks);
        _valued.Pairs.ForEach((agent, item, index) => visit(agent, item, other => Value(agent, other, values[index])));
        _ranked.Pairs.ForEach((agent, item, index) => visit(agent, item, other => Rank(agent, other, ranks[index])));
        foreach (Kind kind in new[] { _wanted, _accepted, _forbidden, _willing, _reluctant })
            kind.Pairs.ForEach((agent, item, _) => visit(agent, item, other => kind.Add(agent, other, Line)));
    }

    /// <summary>Takes back the conflicts among these pairs.</summary>
    public void Allow(HashSet<(int Agent, int Item)> pairs) => _forbidden.Remove(pairs);

    /// <summary>Gives a value to every pair about which nothing has been said.</summary>
    public void ValueTheRest(int agents, int items, decimal value)
    {
        var isSaid = new System.Collections.BitArray(agents * items);
        foreach (Kind kind in new[] { _valued, _accepted, _forbidden })
            kind.Pairs.ForEach((agent, item, _) => isSaid[agent * items + item] = true);
        Line = 0;
        for (int pair = 0; pair < isSaid.Length; pair++)
            if (!isSaid[pair])
                Value(pair / items, pair % items, value);
    }

    public Settled Settle(NameTable agents, NameTable items, TwoValues ticks, bool onlyWanted, SizeLimits limits)
    {
        var names = new Names(agents, items);
        if (AreAmounts && (AreRanks || _wanted.Pairs.Count > 0))
            throw new InvalidInputException(
                $"costs and money need a number for each item, and these answers are {(AreRanks ? "ranks" : "ticks")}. Have everyone give numbers, such as minutes or prices."
            );
        _allGiveValues |= AreAmounts;
        bool general = AreValues;
        Adjacency conflicts = _forbidden.Pairs.ByAgent(agents.Count, items.Count);
        Ranking? ranking = AreRanks ? SpellOutRanks(names, conflicts) : null;
        if (general && HasTicks(agents.Count))
            SpellOutTicks(agents.Count, items.Count, conflicts, ticks, onlyWanted, limits);

        Kind wishing = general ? _valued : _wanted;
        (Adjacency wishes, Adjacency wanters) = wishing.Pairs.BothWays(agents.Count, items.Count);
        names.Refuse(_forbidden, wishing, wishes);
        names.Refuse(_accepted, wishing, wishes);
        foreach (Kind allowed in general ? new[] { _fixed, _willing, _reluctant } : [_fixed, _willing, _reluctant, _accepted])
            names.Refuse(allowed, _forbidden, conflicts);
        var preferences = new Preferences
        {
            Willing = names.PairsOf(_willing),
            Reluctant = names.PairsOf(_reluctant),
            Ranking = ranking,
            GaveValues = general
                ? [.. Enumerable.Range(0, agents.Count).Select(agent => _allGiveValues || _valuers.Contains(agent))]
                : null,
            Ticks = general ? names.PairsOf(_wanted) : null,
        };
        if (preferences.Willing is { } willing)
            names.Refuse(_reluctant, _willing, willing);

        Valuation valuation = general
            ? new Valuation(wishes, wanters) { Listed = ByEdge(names, _valued, wishes, _values, Words.Value) }
            : new Valuation(wishes, wanters) { Ratio = ticks };
        if (general && !AreAmounts)
            valuation = TwoValueDetection.Simplify(valuation, conflicts);
        return new Settled(valuation, conflicts, names.PairsOf(_fixed), preferences);
    }

    /// <summary>Puts numbers that came with pairs in the order of the pairs' edges. None of them is 0.</summary>
    private static T[] ByEdge<T>(Names names, Kind kind, Adjacency pairs, T[] numbers, Func<T, string> show)
        where T : struct, IEquatable<T>
    {
        if (kind.Pairs.AreInOrderOf(pairs))
            return numbers;
        var byEdge = new T[pairs.Edges];
        kind.Pairs.ForEach(
            (agent, item, index) =>
            {
                ref T number = ref byEdge[pairs.Find(agent, item)];
                if (!number.Equals(default) && !number.Equals(numbers[index]))
                    throw names.Clash(agent, item, kind, kind, $"{show(number)} and {show(numbers[index])}", index);
                number = numbers[index];
            }
        );
        return byEdge;
    }

    private Ranking SpellOutRanks(Names names, Adjacency conflicts)
    {
        names.Refuse(_ranked, _forbidden, conflicts);
        Adjacency ranked = _ranked.Pairs.ByAgent(names.Agents.Count, names.Items.Count);
        int[] ranks = ByEdge(names, _ranked, ranked, [.. _ranks], rank => $"rank {rank}");
        int longest = _rankCounts.Values.Max();
        _ranked.Pairs.ForEach(
            (agent, item, index) =>
            {
                Line = _ranked.LineAt(index);
                Value(agent, item, longest + 1 - _ranks[index]);
            }
        );
        return new Ranking(
            ranked,
            ranks,
            [
                .. Enumerable
                    .Range(0, ranked.Rows)
                    .Select(agent => _rankCounts.GetValueOrDefault(agent, _allGiveValues && _valued.Pairs.Count == _ranks.Count ? 0 : -1)),
            ]
        );
    }

    /// <summary>Where some agents tick and others give values, ticks become values too.</summary>
    private void SpellOutTicks(int agents, int items, Adjacency conflicts, TwoValues ticks, bool onlyWanted, SizeLimits limits)
    {
        // A value takes far more memory than a tick or a copy.
        const int PairsPerValue = 4;
        bool others = ticks.Small > 0 && !onlyWanted;
        if (others)
            limits.Require(
                (long)(agents - _valuers.Count) * items,
                limits.DeclaredPairs / PairsPerValue,
                "values, once ticks count as values"
            );
        Line = 0;
        Adjacency wishes = _wanted.Pairs.ByAgent(agents, items);
        Adjacency placed = _fixed.Pairs.ByAgent(agents, items);
        for (int agent = 0; agent < agents; agent++)
        {
            if (_valuers.Contains(agent))
                continue;
            foreach (int item in wishes[agent])
                Value(agent, item, ticks.Big);
            foreach (int item in others || ticks.Small == 0 ? [] : placed[agent])
                if (!wishes.Contains(agent, item))
                    Value(agent, item, ticks.Small);
            for (int item = 0; others && item < items; item++)
                if (!wishes.Contains(agent, item) && !conflicts.Contains(agent, item))
                    Value(agent, item, ticks.Small);
        }
    }

    internal sealed record Settled(Valuation Valuation, Adjacency Conflicts, Adjacency? Fixed, Preferences Preferences);

    private sealed record Names(NameTable Agents, NameTable Items)
    {
        public Adjacency? PairsOf(Kind kind) => kind.Pairs.Count == 0 ? null : kind.Pairs.ByAgent(Agents.Count, Items.Count);

        public void Refuse(Kind said, Kind other, Adjacency otherPairs) =>
            said.Pairs.ForEach(
                (agent, item, index) =>
                {
                    if (otherPairs.Contains(agent, item))
                        throw Clash(agent, item, other, said, $"{other.Name} and {said.Name}", index);
                }
            );

        public InvalidInputException Clash(int agent, int item, Kind first, Kind second, string both, int secondIndex)
        {
            int one = first.FirstLineOf(agent, item);
            int two = second.LineAt(secondIndex);
            string? place =
                one == 0 || two == 0 ? (one + two == 0 ? null : $"line {one + two}")
                : one == two ? $"line {one}"
                : $"lines {Math.Min(one, two)} and {Math.Max(one, two)}";
            return new InvalidInputException(
                $"for {Words.Quote(Agents.Span(agent))}, {Words.Quote(Items.Span(item))} is both {both}. Keep one of the two.",
                place
            );
        }
    }

    private sealed class Kind(string name)
    {
        private LineLog _lines = new();

        public string Name { get; } = name;

        public PairList Pairs { get; private set; } = new();

        public void Add(int agent, int item, int line)
        {
            _lines.Note(Pairs.Count, line);
            Pairs.Add(agent, item);
        }

        /// <summary>Returns the former places of the pairs that stay.</summary>
        public List<int> Remove(HashSet<(int Agent, int Item)> pairs)
        {
            List<int> kept = [];
            var rest = new PairList();
            var lines = new LineLog();
            Pairs.ForEach(
                (agent, item, index) =>
                {
                    if (pairs.Contains((agent, item)))
                        return;
                    lines.Note(rest.Count, LineAt(index));
                    rest.Add(agent, item);
                    kept.Add(index);
                }
            );
            _lines = lines;
            Pairs = rest;
            return kept;
        }

        public int LineAt(int index) => _lines.LineAt(index);

        public int FirstLineOf(int agent, int item)
        {
            int line = 0;
            Pairs.ForEach((a, i, index) => line = line == 0 && a == agent && i == item ? LineAt(index) : line);
            return line;
        }
    }
}
