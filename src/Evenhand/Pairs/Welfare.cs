using Evenhand.Programs;
using Row = Evenhand.Programs.IntegerProgram.Row;

namespace Evenhand.Pairs;

/// <summary>Gives a <see cref="PairModel"/> logProduct as its objective. It remembers where its curves are to be exact from one model to the next.</summary>
internal sealed class Welfare(Instance instance)
{
    private const int Lines = 6;
    private const int PointsAround = 8;

    private readonly Dictionary<int, SortedSet<double>> _touched = [];

    /// <summary>Whether a solver's arithmetic can carry all the rows so far. If not, it may find answers but proves nothing.</summary>
    public bool IsWellScaled { get; private set; } = true;

    /// <summary>Adds the terms of the opened groups' members. The model must have a known allocation, and serve at least as many as that.</summary>
    public void AddTo(PairModel model)
    {
        Allocation known = model.Known!;
        IntegerProgram program = model.Program;
        (int Agent, int Member, List<Holding> Holdings)[] servable =
        [
            .. from opened in model.Holdings
            from member in instance.Groups.Members[opened.Key].Index()
            where model.MostItems(member.Item) > 0 && opened.Value.Exists(holding => holding.Values[member.Index] > 0)
            select (member.Item, member.Index, opened.Value),
        ];
        int served = servable.Count(each => known.ValueOf(each.Agent) > 0);
        bool servesAll = served == servable.Length;
        Dictionary<int, double> serving = [];
        foreach ((int agent, int member, List<Holding> holdings) in servable)
        {
            List<Holding> valued = holdings.FindAll(holding => holding.Values[member] > 0);
            if (model.MostItems(agent) == 1)
            {
                valued.ForEach(holding => program.AddGain(holding.Variable, instance.Weights[agent] * Math.Log(holding.Values[member])));
                valued.ForEach(holding => serving[holding.Variable] = serving.GetValueOrDefault(holding.Variable) + 1);
                continue;
            }
            int isServed = program.Add(servesAll ? 1 : 0, 1, whole: true, hint: Math.Sign(known.ValueOf(agent)));
            serving[isServed] = 1;
            AddCurve(model, agent, isServed, [.. valued.Select(holding => (holding.Variable, holding.Values[member], holding.Most))]);
        }
        if (!servesAll)
            program.Between(served, IntegerProgram.Infinity).Terms.AddRange(serving.Select(term => (term.Key, term.Value)));
        model.Offset += program.TakeOutConstants();
    }

    /// <summary>Makes later curves exact at an allocation. Returns whether any was not yet asked to be.</summary>
    public bool Touch(Allocation allocation)
    {
        bool isNew = false;
        foreach ((int agent, SortedSet<double> touched) in _touched)
            isNew |= touched.Add((double)allocation.ValueOf(agent));
        return isNew;
    }

    private void AddCurve(PairModel model, int agent, int isServed, (int Variable, double Value, int Most)[] terms)
    {
        double[] values = [.. terms.SelectMany(term => Enumerable.Repeat(term.Value, term.Most))];
        var curve = new LogCurve(instance.Weights[agent], instance.Valuation.StepOf(agent), values, model.MostItems(agent));
        double known = (double)model.Known!.ValueOf(agent);
        curve.TouchAround(known, PointsAround);
        if (!_touched.TryGetValue(agent, out SortedSet<double>? touched))
            _touched[agent] = touched = [];
        foreach (double value in touched)
            curve.Touch(value);

        double sure = terms.Sum(term => term.Value * model.Program.Variables[term.Variable].Lower);
        Row sum = curve.AddTo(model.Program, (sure, double.PositiveInfinity), Lines, pace: 0, known, isServed);
        foreach ((int variable, double value, int _) in terms)
        {
            sum.Plus(variable, value / curve.Unit);
            IsWellScaled &= curve.IsWellScaled(value);
        }
    }
}
