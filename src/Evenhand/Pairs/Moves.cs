using System.Runtime.CompilerServices;
using Evenhand.Storage;

namespace Evenhand.Pairs;

/// <summary>
/// Stages random moves. Someone takes an item, if need be from a holder. That holder may take another in turn, as in an ejection
/// chain, or get one back. Whatever then overfills a row of either one's own goes to the other, as in a Kempe chain, which is how
/// whole days of two rosters change places. No move knows what a row stands for.
/// </summary>
internal sealed class Moves
{
    private const int Nobody = -1;
    private const int Nothing = -1;
    private const int Compared = 8;
    private const int LongTie = 4;
    private const int LongestExchange = 5;

    // Chances.
    private const double AnyItem = 0.12;
    private const double EvictingFromRoom = 0.25;
    private const double GivingBack = 0.6;
    private const double Chaining = 0.2;
    private const double Overfilling = 0.05;
    private const double OverfillingALevel = 0.3;
    private const double Following = 0.5;
    private const double Worst = 0.6;
    private const double Dropping = 0.05;

    private readonly PairState _state;
    private readonly Instance _instance;
    private readonly Constraint[] _rows;
    private readonly SplitMix _random;
    private readonly IndexedSet _harmed;
    private readonly int[] _wishesByValue;
    private readonly int[] _endOfTie;

    public Moves(PairState state, Instance instance, SplitMix random)
    {
        _state = state;
        _instance = instance;
        _rows = state.Matrix.Rows;
        _random = random;
        _harmed = new IndexedSet(state.Groups.Count);
        Adjacency wishes = instance.Wishes;
        _wishesByValue = wishes.Targets[..wishes.Edges];
        _endOfTie = new int[wishes.Edges];
        double[] losses = [.. Enumerable.Range(0, wishes.Edges).Select(edge => -state.Values.OfWishes[edge])];
        for (int agent = 0; agent < wishes.Rows; agent++)
        {
            Array.Sort(losses, _wishesByValue, wishes.Start[agent], wishes.Degree(agent));
            for (int edge = wishes.Start[agent + 1] - 1; edge >= wishes.Start[agent]; edge--)
                _endOfTie[edge] = edge + 1 < wishes.Start[agent + 1] && losses[edge + 1] == losses[edge] ? _endOfTie[edge + 1] : edge + 1;
        }
    }

    /// <summary>Returns false if what it staged is no move.</summary>
    public bool StageAny()
    {
        int group = _harmed.Count > 0 && Chance(Following) ? _harmed[_random.Below(_harmed.Count)] : _random.Below(_state.Groups.Count);
        return Chance(Dropping) ? GiveUp(group, AnyOf(_state.Bundles[group])) : Take(group, ItemFor(group));
    }

    /// <summary>Comes just before a move is committed. Whoever it harms moves more often until they gain, so that a loss travels on as along an augmenting path.</summary>
    public void NoteStaged()
    {
        foreach ((int group, int _, int _) in _state.Staged)
        {
            double change = _state.StagedChange(_state.Groups.Members[group][0]);
            if (change < 0)
                _harmed.Add(group);
            else if (change > 0)
                _harmed.Remove(group);
        }
    }

    /// <summary>Stages a move that takes a row towards its range.</summary>
    public bool StageFor(int row)
    {
        ref Constraint constraint = ref _rows[row];
        if (constraint.Item >= 0 && constraint.LiftedBy >= 0 && Chance(0.5))
            return GiveUp(AnyOf(_state.Holders[constraint.Item]), constraint.Item);
        if (_state.Rows[row].Sum < constraint.Min)
            return Fill(constraint);
        if (constraint.Agent >= 0)
            return GiveUp(_state.Groups.Of[constraint.Agent], HeldIn(_state.Groups.Of[constraint.Agent], constraint.Limit));
        int item = ItemIn(constraint);
        return GiveUp(AnyOf(_state.Holders[item]), item);
    }

    private bool Fill(in Constraint constraint)
    {
        if (constraint.Agent < 0 && (constraint.Item >= 0 || constraint.Limit?.Items is not null))
            return ItemIn(constraint) is int lacking and >= 0 && Take(TakerFor(lacking, constraint.Limit?.Agents), lacking);
        int agent = constraint.Agent >= 0 ? constraint.Agent : AgentAmong(constraint.Limit!.Agents);
        if (agent == Nobody)
            return false;
        int group = _state.Groups.Of[agent];
        int item = constraint.Limit?.Pairs is { } pairs ? AnyOf(pairs[agent]) : ItemFor(group);
        return Take(group, item >= 0 && constraint.Limit?.HasItem(item) == false ? ItemIn(constraint) : item);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Take(int taker, int item)
    {
        if (taker == Nobody || item == Nothing || !_state.TryAdd(taker, item) || !TryMakeRoom(item, out int loser))
            return false;
        int returned = Overflow(taker);
        if (returned == Nothing && Chance(GivingBack))
            returned = HeldIn(taker, limit: null);
        if (returned != Nothing && !_state.TryRemove(taker, returned))
            return false;

        while (loser != Nobody && Chance(Chaining))
            if (ItemFor(loser) is not (>= 0 and int next) || !_state.TryAdd(loser, next) || !TryMakeRoom(next, out loser))
                return false;
        if (returned != Nothing && !(loser != Nobody && _state.TryAdd(loser, returned)) && !_instance.Rules.Spare)
            loser = TakerFor(returned, agents: null) is var third && _state.TryAdd(third, returned) ? third : loser;
        return loser == taker || Exchange(taker, loser);
    }

    private bool GiveUp(int holder, int item)
    {
        if (holder == Nobody || item == Nothing)
            return false;
        if (Chance(0.5))
            return _state.TryRemove(holder, item) && (Chance(0.3) || Replace(holder));
        int taker = TakerFor(item, agents: null);
        if (!_state.TryRemove(holder, item) || !_state.TryAdd(taker, item))
            return false;
        bool swaps = Overflow(taker) == Nothing && Chance(GivingBack);
        return (!swaps || Pass(taker, AnyOf(_state.Bundles[taker]), holder)) && Exchange(taker, holder);
    }

    private bool Replace(int group) => ItemFor(group) is >= 0 and int item && _state.TryAdd(group, item) && TryMakeRoom(item, out _);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Exchange(int one, int other)
    {
        for (int step = 0; step < LongestExchange; step++)
        {
            if (Overflow(one) is >= 0 and int given)
            {
                if (!Pass(one, given, other))
                    return step > 0;
            }
            else if (other == Nobody || Overflow(other) is not (>= 0 and int returned) || !Pass(other, returned, one))
            {
                break;
            }
        }
        return true;
    }

    /// <summary>An item that the other cannot take goes to nobody.</summary>
    private bool Pass(int from, int item, int to)
    {
        if (item == Nothing || !_state.TryRemove(from, item))
            return false;
        if (to != Nobody)
            _state.TryAdd(to, item);
        return true;
    }

    /// <summary>Evicts holders until the item is within its copies, and now and then one more, for a limit on whom it may go to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryMakeRoom(int item, out int loser)
    {
        loser = Nobody;
        List<int> holders = _state.Holders[item];
        for (
            bool evicts = holders.Count > 0 && Chance(EvictingFromRoom);
            evicts || _state.Rows[item].StagedSum > _state.Rows[item].Max;
            evicts = false
        )
        {
            loser = AnyOf(holders);
            if (loser == Nobody || !_state.TryRemove(loser, item))
                return false;
        }
        return true;
    }

    /// <summary>A held item in a row of the group's own that the staged move takes above its maximum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Overflow(int group)
    {
        foreach (int index in _state.Touched)
        {
            ref RowState row = ref _state.Rows[index];
            if (
                row.Group == group
                && row.StagedSum > Math.Max(row.Max, row.Sum)
                && !Chance(row.Level == Constraint.Hard ? Overfilling : OverfillingALevel)
            )
                return HeldIn(group, _rows[index].Limit);
        }
        return Nothing;
    }

    /// <summary>One of the group's items under a limit: any, or the one worth least among several.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int HeldIn(int group, IndexedLimit? limit)
    {
        List<int> bundle = _state.Bundles[group];
        int agent = _state.Groups.Members[group][0];
        int first = _random.Below(bundle.Count);
        (int Item, double Value) worst = (Nothing, double.PositiveInfinity);
        for (int step = 0, left = Chance(Worst) ? Compared : 1; step < bundle.Count && left > 0; step++)
        {
            int item = bundle[first + step < bundle.Count ? first + step : first + step - bundle.Count];
            if (limit?.HasItem(item) == false || _state.IsStaged(group, item))
                continue;
            if (_state.Values.Of(agent, item) is var value && value < worst.Value)
                worst = (item, value);
            left -= limit?.Items?.Length <= Compared ? left : 1;
        }
        return worst.Item;
    }

    /// <summary>Mostly a wish, and the better ones more often.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ItemFor(int group)
    {
        int agent = AnyOf(_state.Groups.Members[group]);
        int first = _instance.Wishes.Start[agent];
        int wishes = _instance.Wishes.Degree(agent);
        if (wishes == 0 || (!_instance.Rules.OnlyWanted && Chance(AnyItem)))
            return _instance.ItemCount == 0 ? Nothing : _random.Below(_instance.ItemCount);
        int reach = Math.Min(wishes, 2 << _random.Below(int.Log2(wishes) + 3));
        int end = _endOfTie[first + reach - 1];

        // A long tie of lesser wishes would crowd out the few good ones.
        return _wishesByValue[first + _random.Below(end - first > LongTie * reach && _endOfTie[first] < end ? reach : end - first)];
    }

    /// <summary>A group for an item, among these agents if any are given, and one that wants it as often as not.</summary>
    private int TakerFor(int item, int[]? agents)
    {
        int agent = _instance.Rules.OnlyWanted || Chance(0.6) ? AnyOf(_instance.Valuation.Wanters[item]) : Nobody;
        if (agent == Nobody || (agents is not null && Array.BinarySearch(agents, agent) < 0))
            agent = AgentAmong(agents);
        return agent == Nobody ? Nobody : _state.Groups.Of[agent];
    }

    private int AgentAmong(int[]? agents) => agents is null ? _random.Below(_instance.AgentCount) : AnyOf(agents);

    private int ItemIn(in Constraint constraint) =>
        constraint.Item >= 0 ? constraint.Item
        : constraint.Limit?.Items is { } items ? AnyOf(items)
        : _random.Below(_instance.ItemCount);

    private int AnyOf(ReadOnlySpan<int> choices) => choices.IsEmpty ? Nothing : choices[_random.Below(choices.Length)];

    private int AnyOf(List<int> choices) => choices.Count == 0 ? Nothing : choices[_random.Below(choices.Count)];

    private bool Chance(double chance) => _random.Fraction() < chance;
}
