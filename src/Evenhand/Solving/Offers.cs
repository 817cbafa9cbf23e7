using Evenhand.Fairness;
using Evenhand.Programs;
using Evenhand.Results;

namespace Evenhand.Solving;

/// <summary>Tries the requests that an organiser may not know of, where that is quick, and says in one line what each would gain and cost.</summary>
internal sealed class Offers(Result result, SolveOptions options, Action<SolveRun> search, CancellationToken token)
{
    private const int MostRankedPairs = 40_000;
    private const int MostAgentsForEnvy = 10;
    private const int MostItemsForEnvy = 60;
    private const int ShareOfTheLimit = 10;

    private readonly Allocation _allocation = result.Allocation;
    private readonly Instance _instance = result.Allocation.Instance;

    private bool EachTakesOne => _instance.Rules.MaxItems.All(most => most <= 1);

    /// <summary>The search, which may load native code, serves only where the fast methods leave a level in doubt.</summary>
    public static Result AddTo(Result result, SolveOptions options, Action<SolveRun> search, CancellationToken token)
    {
        if (!token.IsCancellationRequested && !result.Allocation.Instance.Requests.WeighValues)
            result.Offers = new Offers(result, options, search, token).All();
        return result;
    }

    /// <summary>Null if it finds nothing in time.</summary>
    private Result? Try(Requests requests)
    {
        var brief = new SolveOptions
        {
            TimeLimit = options.TimeLimit > TimeSpan.Zero ? options.TimeLimit / ShareOfTheLimit : SolveOptions.DefaultTimeLimit,
            Seed = options.Seed,
            OnStraggler = options.OnStraggler,
        };
        try
        {
            return new SolveRun(_instance.Asking(requests), brief, PlainSearch.Solver, token).Finish(run =>
            {
                run.Search(Methods.Fast, lanes: 1);
                if (run.IsOpen && !run.Incumbent.Levels.AreMet)
                    search(run);
            });
        }
        catch (NoAnswerYetException)
        {
            return null;
        }
    }

    /// <summary>Each under the key of instance JSON that asks for it.</summary>
    private List<(string Key, string Text)> All()
    {
        List<(string, string)> offers = [];
        if (OfTheWorstRank() is { } rank)
            offers.Add(("worstOff", rank));
        if (OfNoEnvy() is { } envy)
            offers.Add(("envyFree", envy));
        return offers;
    }

    private string? OfTheWorstRank()
    {
        if (_instance.Preferences.Ranking is null || !EachTakesOne || _instance.Wishes.Edges > MostRankedPairs)
            return null;

        // Welfare by itself serves the most people, and gives everyone their first choice if it can.
        (int without, int worst) = (ChoiceCounts.WithoutAChoice(_allocation), result.Choices.Count);
        bool mayBeBetter = worst > 2 || (_instance.Requests.EvenItems && without + worst > 1);
        if (
            !mayBeBetter
            || _instance.Requests.Earlier is not null
            || Try(_instance.Requests with { WorstOff = WorstOff.Agents }) is not { } other
        )
            return null;
        int fewerWithout = without - ChoiceCounts.WithoutAChoice(other.Allocation);
        if (
            other.Allocation.Score.Copies < _allocation.Score.Copies
            || fewerWithout < 0
            || (fewerWithout == 0 && other.Choices.Count >= worst)
        )
            return null;
        string gain =
            fewerWithout > 0
                ? $"{Words.Count(fewerWithout, "more person", "more people")} could get one of their choices"
                : $"Nobody need get less than their {Words.Ordinal(other.Choices.Count)} choice";
        int lost = result.Choices[0] - other.Choices[0];
        string cost = lost <= 0 ? "at no cost in first choices" : $"at a cost of {Words.Count(lost, "first choice")}";
        return $"{gain}, {cost}{(_instance.Requests.EvenItems ? ", though the groups may then be less even" : "")}. For that, give --worst-off people.";
    }

    private string? OfNoEnvy()
    {
        bool isSmall = _instance.AgentCount <= MostAgentsForEnvy && _instance.ItemCount <= MostItemsForEnvy;

        // After a shift, no envy in the raised values says nothing of people's own.
        if (
            !isSmall
            || _instance.Preferences is { Ranking: not null } or { ItemsAreWork: true } or { Shift: not 0 }
            || Envy.Of(_allocation).EnvyFree.Holds
        )
            return null;
        if (
            Try(_instance.Requests with { EnvyFree = true }) is not { } other
            || other.Allocation.HasEnvy()
            || !other.Allocation.Score.HasCountsOf(_allocation.Score)
        )
            return null;
        double loss = 1 - other.NashWelfare / result.NashWelfare;
        string cost =
            loss <= Tolerance.Proof
                ? "at no cost in welfare"
                : $"for {(other.Status == Status.Optimal ? Words.Percent(loss) : Words.AtMost(loss))} of the welfare";
        return $"There is a division in which nobody envies anyone, {cost}. For that, give --envy-free.";
    }
}
