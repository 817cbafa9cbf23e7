using Evenhand.Checking;
using Evenhand.Drawing;
using Evenhand.Formats.Json;

namespace Evenhand.Handlers;

/// <summary>
/// The handlers keep nothing, so a result comes back from the client: {"instance", "result", "edited"?}. It is checked, and an
/// edited allocation keeps the result's proof only if it is just as good.
/// </summary>
internal static class Review
{
    public static Result Of(Envelope request)
    {
        using var instanceText = new MemoryStream(request.Required("instance"));
        Instance instance = Reading.Instance(instanceText);
        Claim solved = ClaimJson.Read(request.Required("result"), instance);
        Refuse(Checker.FirstFailure(solved));
        if (solved.UpperBound is not { } bound)
            throw new Problem(400, "result has no upperBound. Send the result that /api/solve gave.");

        Allocation allocation = solved.Allocation;
        List<string> notes = solved.Notes;
        var levels = new RequestCheck(solved, fresh: null);
        if (request.Part("edited") is { } text)
        {
            Claim edited = ClaimJson.Read(text, instance);
            Refuse(RuleCheck.Breaches(edited).FirstOrDefault());
            notes =
            [
                new MoveEffect(allocation, edited.Allocation).Describe(solved.IsDraw ? null : levels.DifferenceFrom(edited.Allocation)),
            ];
            allocation = edited.Allocation;
        }
        if (solved.IsDraw)
            return OfADraw(solved, allocation, bound, notes);
        bool keepsRules = levels.IsMatchedBy(allocation);
        bool isWithinTheProof = keepsRules || !instance.Requests.Any;
        bool keepsProof =
            isWithinTheProof
            && solved.Status == Status.Optimal
            && !solved.Allocation.Score.Beats(allocation.Score, Tolerance.Tie * instance.MeanWeight);
        bool keepsPrices = isWithinTheProof && solved.PriceBound is not null && allocation.Score.HasCountsOf(solved.Allocation.Score);
        return new Result(allocation, keepsProof ? solved.Proof ?? Proof.None : Proof.None, bound)
        {
            Notes = notes,
            Seed = solved.Seed,
            OpenLevel = solved.OpenLevel,
            LevelGap = instance.Requests.Amounts is not null && keepsRules ? solved.Gap : null,
            BoundAtItsLevels = keepsPrices && solved.Gap is < 1 and double gap ? solved.Allocation.NashWelfare / (1 - gap) : bound,
            PriceList = keepsPrices ? solved.Prices ?? [] : [],
            LimitPrices = solved.LimitPrices ?? new Dictionary<(int, int), double>(),
            Derived = keepsRules ? solved.Derived! : DerivedRules.None,
            Shortfall = allocation.Score.Copies == solved.Allocation.Score.Copies ? solved.Shortfall : null,
            PriceBound = solved.PriceBound ?? 0,
        };
    }

    /// <summary>An edited draw keeps its order, and its waiting lists follow the edit. A replay will no longer give it.</summary>
    private static Result OfADraw(Claim drawn, Allocation allocation, double bound, List<string> notes)
    {
        IReadOnlyList<int> order = drawn.Order ?? throw new Problem(400, "result has no order. Send the result that /api/solve gave.");
        bool isAsDrawn = Enumerable
            .Range(0, order.Count)
            .All(agent => allocation.Bundles[agent].SequenceEqual(drawn.Allocation.Bundles[agent]));
        return new Result(allocation, Proof.None, bound)
        {
            Notes = notes,
            Seed = drawn.Seed,
            Order = [.. order.Select(agent => allocation.Instance.Agents[agent])],
            WaitingLists = Waiting.Lists(allocation, order, drawn.Seed!.Value),
            Derived = isAsDrawn ? drawn.Derived ?? DerivedRules.None : DerivedRules.None,
        };
    }

    private static void Refuse(string? failure)
    {
        if (failure is not null)
            throw new Problem(422, failure);
    }
}
