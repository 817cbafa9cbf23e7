namespace Evenhand.Drawing;

/// <summary>What the organiser should know about how a draw went.</summary>
/// <param name="Placed">How many copies went by lot to meet minimums.</param>
/// <param name="Displaced">How many groups could not keep all that they had.</param>
/// <param name="Undecided">How many picks were refused without a proof.</param>
/// <param name="HasBands">Whether even loads were held.</param>
/// <param name="HasNewSeed">Whether the draw chose its own seed.</param>
internal sealed record DrawNotes(int Placed, int Displaced, int Undecided, bool HasBands, bool HasNewSeed)
{
    public IEnumerable<string> On(Allocation allocation)
    {
        Instance instance = allocation.Instance;
        Requests requests = instance.Requests;
        if (Placed > 0)
            yield return $"To meet the minimums, {Words.Count(Placed, "place")} went by lot and not by choice.";
        if (!instance.Rules.Spare && instance.Rules.TotalSupply - allocation.Bundles.Edges is > 0 and long left)
            yield return $"A draw hands out only what people choose and what minimums need, which leaves {Words.Copies(left)} over. To hand out more, set minimums for people or items.";
        if (requests.EvenLoads && !HasBands)
            yield return "No way was found to make the loads even within the other rules, so the draw went without that.";
        if (Unheeded(requests) is [_, ..] unheeded)
            yield return $"A draw goes by its order and the hard rules alone, so it did not heed {Words.List(unheeded)}.";
        if (requests.Earlier is not null && HasNewSeed)
            yield return "The earlier answer came without a seed, so free places went by a new order. If it was a draw, give its seed with --seed.";
        if (Displaced > 0)
            yield return $"The rules did not let every earlier place stay: {Words.Count(Displaced, "person or group", "people or groups")} had to give one up.";
        if (Undecided > 0)
            yield return $"{Words.Count(Undecided, "pick was", "picks were")} refused because no way was found to meet the rules afterwards, though one may exist.";
    }

    private static string[] Unheeded(Requests requests)
    {
        (bool IsAsked, string Name)[] levels =
        [
            (requests.Soft.Count > 0, "rules that may bend"),
            (requests.Even.Count > 0, "even sums"),
            (requests.WorstOff != WorstOff.None, "putting the worst off first"),
            (requests.EvenItems, "evenly filled items"),
            (requests.EnvyFree, "freedom from envy"),
        ];
        return [.. levels.Where(level => level.IsAsked).Select(level => level.Name)];
    }
}
