using Evenhand.Fairness;

namespace Evenhand.Handlers;

/// <summary>What a change by hand does, in words: to each person, to the payments, and to the whole.</summary>
internal sealed class MoveEffect(Allocation solved, Allocation edited)
{
    private const int MostNames = 12;

    private readonly Instance _instance = solved.Instance;

    /// <summary>The difference is at the first level before welfare at which the two differ; null if there is none.</summary>
    public string Describe((bool EditIsBetter, string Shortcoming)? difference) =>
        $"Changed by hand. {OnPeople()} {OnPayments()}{OnTheWhole(difference)}";

    private static decimal OutcomeOf(Allocation allocation, int agent) =>
        Settlement.Of(allocation) is { Money.By: MoneyBasis.Values } bids ? bids.LeftWith(agent) : allocation.OwnValueOf(agent);

    private string OnPeople()
    {
        string[] changes =
        [
            .. from agent in Enumerable.Range(0, _instance.AgentCount)
            let before = OutcomeOf(solved, agent)
            let now = OutcomeOf(edited, agent)
            where before != now
            select $"{_instance.Agents[agent]} {Verb(now > before)}{Figures(before, now)}",
        ];
        return changes.Length == 0 ? "Nobody gains or loses." : $"{Words.List(changes, MostNames)}.";

        string Verb(bool rises) =>
            _instance.Requests.Amounts is { AreCosts: true } ? (rises ? "bears more" : "bears less") : (rises ? "gains" : "loses");

        // The points behind ranks would be read as ranks, which run the other way. What bids leave after paying is on nobody's sheet.
        string Figures(decimal before, decimal now) =>
            _instance.Preferences.Ranking is null && _instance.Money?.By != MoneyBasis.Values
                ? $" (from {Words.Rounded(before)} to {Words.Rounded(now)})"
                : "";
    }

    private string OnPayments()
    {
        if ((Settlement.Of(solved), Settlement.Of(edited)) is not ({ } before, { } now))
            return "";
        string[] changes =
        [
            .. from agent in Enumerable.Range(0, _instance.AgentCount)
            let pays = now.Pays[agent]
            where pays != before.Pays[agent]
            select $"{_instance.Agents[agent]} {(pays < 0 ? "receives" : "pays")} {Words.Money(Math.Abs(pays))}",
        ];
        return changes.Length == 0 ? "No payment changes. " : $"Then {Words.List(changes, MostNames)}. ";
    }

    private string OnTheWhole((bool EditIsBetter, string Shortcoming)? difference)
    {
        int fewerCopies = solved.Score.Copies - edited.Score.Copies;
        int fewerServed = solved.AgentsWithValue - edited.AgentsWithValue;
        double change =
            edited.Score.ServedWeight == 0 ? 0 : Math.Exp((edited.LogProduct - solved.LogProduct) / edited.Score.ServedWeight) - 1;
        return fewerCopies > 0 ? $"That leaves {Words.Count(fewerCopies, "more place")} unfilled."
            : fewerCopies == 0 && difference is { EditIsBetter: false } worse ? $"That makes a worse division. {worse.Shortcoming}"
            : fewerServed > 0 ? $"That leaves {Words.Count(fewerServed, "more person", "more people")} with nothing of value."
            : fewerCopies < 0 || fewerServed < 0 ? "That serves more people than the solver's answer."
            : difference is not null ? "That meets the rules better than the solver's answer."
            : Math.Abs(change) < 1e-13 ? "That costs nothing: it is just as good."
            : $"Overall, that {(change < 0 ? "costs" : "gains")} {Words.Percent(Math.Abs(change))}.";
    }
}
