using Evenhand.Storage;

namespace Evenhand;

/// <summary>What agents said about items. Saying a thing twice is fine; saying two things about one pair is an error.</summary>
internal sealed class Answers
{
    private readonly Kind _wanted = new("wanted");
    private readonly Kind _accepted = new("acceptable");
    private readonly Kind _forbidden = new("a conflict");
    private readonly Kind _valued = new("valued");
    private readonly List<decimal> _values = [];
    private readonly HashSet<int> _valuers = [];
    private bool _allGiveValues;

    /// <summary>The line that the next answers come from, for errors to name; 0 where lines are not tracked.</summary>
    public int Line { get; set; }

    /// <summary>Whether anyone gives values rather than ticks.</summary>
    public bool AreValues => _allGiveValues || _valuers.Count > 0;

    public bool HasTicks(int agents) => !_allGiveValues && _valuers.Count < agents;

    public void ExpectWishes(long count) => _wanted.Pairs.Expect(count);

    public void Want(int agent, int item) => _wanted.Add(agent, item, Line);

    /// <summary>Acceptable is the default, so this only serves to catch a contradiction.</summary>
    public void Accept(int agent, int item) => _accepted.Add(agent, item, Line);

    public void Forbid(int agent, int item) => _forbidden.Add(agent, item, Line);

    public void Value(int agent, int item, decimal value)
    {
        if (value < 0)
            throw new InvalidInputException(
                $"the value {Words.Value(value)} is negative, and Nash welfare multiplies values. Use 0 or more, or mark the item as a conflict."
            );
        if (value > Limits.Value)
            throw new InvalidInputException(
                $"the value {Words.Value(value)} is above the limit of 10^18. Divide all values by the same number."
            );
        (value == 0 ? _accepted : _valued).Add(agent, item, Line);
        if (value > 0)
            _values.Add(value);
    }

    /// <summary>Marks an agent as one who gives values, so that its unlisted items are worth 0.</summary>
    public void GivesValues(int agent) => _valuers.Add(agent);

    public void EveryoneGivesValues() => _allGiveValues = true;

    public (Valuation Valuation, Adjacency Conflicts) Settle(NameTable agents, NameTable items, TwoValues ticks, bool onlyWanted)
    {
        bool general = AreValues;
        Adjacency conflicts = _forbidden.Pairs.ByAgent(agents.Count, items.Count);
        if (general && HasTicks(agents.Count))
            SpellOutTicks(agents.Count, items.Count, conflicts, ticks, onlyWanted);

        Kind wishing = general ? _valued : _wanted;
        (Adjacency wishes, Adjacency wanters) = wishing.Pairs.BothWays(agents.Count, items.Count);
        Refuse(_forbidden, wishing, wishes);
        Refuse(_accepted, wishing, wishes);
        if (!general)
            Refuse(_accepted, _forbidden, conflicts);
        if (!general)
            return (new Valuation(wishes, wanters) { Ratio = ticks }, conflicts);

        decimal[] listed = new decimal[wishes.Edges];
        _valued.Pairs.ForEach(
            (agent, item, index) =>
            {
                ref decimal value = ref listed[wishes.Find(agent, item)];
                if (value != 0 && value != _values[index])
                    throw Clash(agent, item, _valued, _valued, $"{Words.Value(value)} and {Words.Value(_values[index])}", index);
                value = _values[index];
            }
        );
        return (TwoValueDetection.Simplify(new Valuation(wishes, wanters) { Listed = listed }, conflicts), conflicts);

        void Refuse(Kind said, Kind other, Adjacency otherPairs) =>
            said.Pairs.ForEach(
                (agent, item, index) =>
                {
                    if (otherPairs.Contains(agent, item))
                        throw Clash(agent, item, other, said, $"{other.Name} and {said.Name}", index);
                }
            );

        InvalidInputException Clash(int agent, int item, Kind first, Kind second, string both, int secondIndex)
        {
            int one = first.FirstLineOf(agent, item),
                two = second.LineAt(secondIndex);
            string? place =
                one == 0 || two == 0 ? null
                : one == two ? $"line {one}"
                : $"lines {Math.Min(one, two)} and {Math.Max(one, two)}";
            return new InvalidInputException(
                $"for {Words.Quote(agents.Span(agent))}, {Words.Quote(items.Span(item))} is both {both}. Keep one of the two.",
                place
            );
        }
    }

    /// <summary>Where some agents tick and others give values, ticks become values too.</summary>
    private void SpellOutTicks(int agents, int items, Adjacency conflicts, TwoValues ticks, bool onlyWanted)
    {
        bool others = ticks.Small > 0 && !onlyWanted;
        if (others && (long)(agents - _valuers.Count) * items > Limits.Wishes)
            throw Limits.Exceeded("values, once ticks count as values", Limits.Wishes);
        Line = 0;
        Adjacency wishes = _wanted.Pairs.ByAgent(agents, items);
        for (int agent = 0; agent < agents; agent++)
        {
            if (_valuers.Contains(agent))
                continue;
            foreach (int item in wishes[agent])
                Value(agent, item, ticks.Big);
            for (int item = 0; others && item < items; item++)
                if (!wishes.Contains(agent, item) && !conflicts.Contains(agent, item))
                    Value(agent, item, ticks.Small);
        }
    }

    private sealed class Kind(string name)
    {
        private readonly List<int> _lines = [];

        public string Name { get; } = name;

        public PairList Pairs { get; } = new();

        public void Add(int agent, int item, int line)
        {
            if (line != 0)
                Remember(line);
            Pairs.Add(agent, item);
        }

        public int LineAt(int index) => index < _lines.Count ? _lines[index] : 0;

        public int FirstLineOf(int agent, int item)
        {
            int line = 0;
            Pairs.ForEach((a, i, index) => line = line == 0 && a == agent && i == item ? LineAt(index) : line);
            return line;
        }

        private void Remember(int line)
        {
            while (_lines.Count < Pairs.Count)
                _lines.Add(0);
            _lines.Add(line);
        }
    }
}
