namespace Evenhand.TwoValue;

/// <summary>Phases 2 and 3 on counts under limits and weights. The poorest is whoever is below their minimum, or gains most.</summary>
internal sealed class RuledLevelling
{
    private const double BelowMinimum = -1e30;

    private readonly Rules _rules;
    private readonly Gains _gains;
    private readonly PriorityQueue<int, double> _receivers = new();

    public RuledLevelling(Instance instance, int[] loads, Narration? narration)
    {
        _rules = instance.Rules;
        _gains = new Gains(instance);
        Big = (int[])loads.Clone();
        Small = new int[loads.Length];
        long room = 0;
        long held = 0;
        for (int agent = 0; agent < loads.Length; agent++)
        {
            room += _rules.Room(agent);
            held += loads[agent];
            Enlist(agent);
        }

        int items = (int)(Math.Min(room, _rules.TotalSupply) - held);
        narration?.Phase2(items);
        for (; items > 0 && _receivers.TryDequeue(out int poor, out _); items--)
        {
            narration?.Added(poor, Big[poor], Small[poor]);
            TopUp(poor);
        }
        narration?.Phase3();
        int moves = TurnBigIntoSmall(narration);
        narration?.Done(moves);
    }

    public int[] Big { get; }

    public int[] Small { get; }

    private int TurnBigIntoSmall(Narration? narration)
    {
        var givers = new PriorityQueue<int, double>();
        for (int agent = 0; agent < Big.Length; agent++)
            if (Small[agent] == 0 && CanGive(agent))
                givers.Enqueue(agent, Loss(agent));

        int moves = 0;
        while (_receivers.TryPeek(out int poor, out double rank) && givers.TryDequeue(out int rich, out double loss))
        {
            if (rich == poor || Small[rich] > 0)
                continue;
            if (rank != BelowMinimum && Gain(poor) <= loss + 1e-13)
                break;
            narration?.Moved(rich, Big[rich], poor, Big[poor], Small[poor]);
            Big[rich]--;
            TopUp(_receivers.Dequeue());
            if (CanGive(rich))
                givers.Enqueue(rich, Loss(rich));
            moves++;
        }
        return moves;
    }

    private bool CanGive(int agent) => Big[agent] > _rules.MinItems[agent];

    private double Loss(int agent) => _gains.WithBonus(agent, Big[agent], 0) - _gains.WithBonus(agent, Big[agent] - 1, 0);

    private double Gain(int agent) => _gains.NextSmall(agent, Big[agent], Small[agent]);

    private void TopUp(int agent)
    {
        Small[agent]++;
        Enlist(agent);
    }

    private void Enlist(int agent)
    {
        int count = Big[agent] + Small[agent];
        if (count >= _rules.MaxItems[agent] || Small[agent] >= _rules.Others(agent))
            return;
        _receivers.Enqueue(
            agent,
            count < _rules.MinItems[agent] ? BelowMinimum
                : _gains.Small == 0 ? count
                : -Gain(agent)
        );
    }
}
