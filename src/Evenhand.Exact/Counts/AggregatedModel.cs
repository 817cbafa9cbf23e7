using Evenhand.Exact.Solvers;
using Evenhand.Placement;
using Evenhand.Programs;
using Evenhand.Search;
using Evenhand.Storage;
using Evenhand.TwoValue;

namespace Evenhand.Exact.Counts;

/// <summary>
/// The count model with like agents merged into groups, and items of one price into a class: how many of each group take
/// each pair? It is tiny at any size, and its optimum is a true bound. Where wishes are plentiful a flow places it.
/// </summary>
internal sealed class AggregatedModel
{
    private const int MostGroups = 400;

    // Its bound is true at any point, so a hard one may be cut short.
    private const long MostNodes = 2000;

    private readonly Incumbent _incumbent;
    private readonly Engine _engine;
    private readonly Instance _instance;
    private readonly Gains _gains;
    private readonly CountPairs _pairs;
    private readonly int[] _classes;
    private readonly long[] _supply;

    private AggregatedModel(Incumbent incumbent, Engine engine)
    {
        _incumbent = incumbent;
        _engine = engine;
        _instance = incumbent.Instance;
        _gains = new Gains(incumbent.Instance);
        _pairs = new CountPairs(incumbent);
        Dictionary<double, int> byPrice = [];
        _classes = Array.ConvertAll(incumbent.Certificate.Prices, price =>
            byPrice.TryAdd(Math.Round(price, 10), byPrice.Count) ? byPrice.Count - 1 : byPrice[Math.Round(price, 10)]
        );
        _supply = new long[byPrice.Count];
        for (int item = 0; item < _classes.Length; item++)
            _supply[_classes[item]] += Math.Min(_instance.Rules.Supply[item], _instance.Valuation.Wanters.Degree(item));
    }

    public static void Run(Incumbent incumbent, Engine engine)
    {
        var model = new AggregatedModel(incumbent, engine);
        model._pairs.Widen(4 * model._pairs.TypicalReducedCost(), model.Solve);
    }

    private double? Solve(double limit)
    {
        if (Group(limit) is not { } groups)
            return null;
        var program = new IntegerProgram(_incumbent.Deadline);
        IntegerProgram.Row total = program.Equal(_incumbent.Best.Score.Copies);
        IntegerProgram.Row served = program.Equal(_incumbent.MostServed);
        IntegerProgram.Row[] supply = Array.ConvertAll(_supply, copies => program.AtMost(copies));
        double basePrice = _incumbent.Certificate.BasePrice;
        PreciseSum offset = default;
        offset.Add(basePrice * _incumbent.Best.Score.Copies);
        foreach (AgentGroup group in groups)
        {
            int size = group.Agents.Count;
            double[] nets = [.. group.Pairs.Select(pair => _gains.Of(group.Agents[0], pair.Big, pair.Small) - basePrice * pair.Items)];
            double top = nets.Max();
            offset.Add(size * top);
            IntegerProgram.Row all = program.Equal(size);
            IntegerProgram.Row big = program.Equal(0);
            group.FirstVariable = program.Variables.Count;
            foreach ((Pair pair, double net) in group.Pairs.Zip(nets))
            {
                int count = program.Add(0, size, whole: true, net - top);
                all.Plus(count);
                big.Plus(count, pair.Big);
                total.Plus(count, pair.Items);
                served.Plus(count, Math.Sign(pair.Items));
            }
            foreach ((int itemClass, int wishes) in group.Wishes)
            {
                int flow = program.Add(0, (double)size * wishes, whole: false);
                big.Plus(flow, -1);
                supply[itemClass].Plus(flow);
            }
        }

        Outcome outcome = _engine.Solve(program, _incumbent.Deadline, new Effort(MostNodes));
        if (outcome.Values is not null)
            Place(groups, outcome);
        return outcome.Finished || outcome.Values is not null ? offset.Value + outcome.Bound : null;
    }

    /// <summary>Agents are alike if they have the same pairs, the same gains, and as many usable wishes in each class. Null if few are.</summary>
    private List<AgentGroup>? Group(double limit)
    {
        Dictionary<string, AgentGroup> groups = [];
        var key = new StringBuilder();
        for (int agent = 0; agent < _instance.AgentCount; agent++)
        {
            if (groups.Count > Math.Min(MostGroups, _instance.AgentCount / 2) || _incumbent.Deadline.HasPassed)
                return null;
            List<Pair> pairs = _pairs.Of(agent, limit);
            int mostBig = pairs[^1].Big;
            (int, int)[] wishes =
            [
                .. _instance
                    .Wishes[agent]
                    .ToArray()
                    .CountBy(item => _classes[item])
                    .Select(wish => (wish.Key, Math.Min(wish.Value, mostBig)))
                    .Order(),
            ];
            key.Clear()
                .Append(BitConverter.DoubleToInt64Bits(_gains.Of(agent, 1, 0)))
                .Append(' ')
                .Append(BitConverter.DoubleToInt64Bits(_instance.Weights[agent]));
            foreach (Pair pair in pairs)
                key.Append(' ').Append(pair.Big).Append('+').Append(pair.Small);
            foreach ((int itemClass, int count) in wishes)
                key.Append(' ').Append(itemClass).Append(':').Append(count);
            string text = key.ToString();
            if (!groups.TryGetValue(text, out AgentGroup? group))
                groups[text] = group = new AgentGroup(pairs, wishes);
            group.Agents.Add(agent);
        }
        return [.. groups.Values];
    }

    /// <summary>Within a group, the pairs with most big items go to the agents with most wishes.</summary>
    private void Place(List<AgentGroup> groups, Outcome outcome)
    {
        int[] targets = new int[_instance.AgentCount];
        foreach (AgentGroup group in groups)
        {
            IEnumerable<int> loads = group.Pairs.SelectMany(
                (pair, i) => Enumerable.Repeat(pair.Big, outcome.Whole(group.FirstVariable + i))
            );
            foreach ((int agent, int load) in group.Agents.OrderBy(_instance.Wishes.Degree).Zip(loads))
                targets[agent] = load;
        }
        var flow = new WishFlow(_instance);
        if (flow.Reach(targets, () => _incumbent.Deadline.HasPassed))
            RuledApprox.Finish(flow, _incumbent);
    }

    private sealed record AgentGroup(List<Pair> Pairs, (int Class, int Count)[] Wishes)
    {
        public List<int> Agents { get; } = [];

        public int FirstVariable { get; set; }
    }
}
