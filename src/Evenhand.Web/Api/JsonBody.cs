using System.Runtime.InteropServices;
using System.Text.Json;
using Evenhand.Checking;
using Evenhand.Formats;
using Evenhand.Formats.Json;
using Evenhand.Formats.Reading;

namespace Evenhand.Web.Api;

/// <summary>Reads the JSON bodies of requests, with the same readers as files.</summary>
internal static class JsonBody
{
    public static Instance Instance(Stream body, string name) =>
        Source.Read(body, name, null, source =>
            InstanceJson.Read(source, new Intake(new ReadOptions { Limits = ServerOptions.Limits })).Finish().Instance
        );

    /// <summary>
    /// The server keeps nothing, so a result comes back from the client: {"instance", "result", "edited"?}. It is checked,
    /// and an edited allocation keeps the result's proof only if it is just as good.
    /// </summary>
    public static Result Reviewed(Stream body)
    {
        using JsonDocument document = Parse(body);
        using var instanceText = new MemoryStream(Part(document, "instance") ?? throw Missing());
        Instance instance = Instance(instanceText, "instance");
        Claim solved = ClaimJson.Read(Part(document, "result") ?? throw Missing(), instance);
        Refuse(Checker.Check(solved).FirstOrDefault(finding => finding.Verdict == Verdict.Failed)?.Text);
        if (solved.UpperBound is not { } bound)
            throw new Problem(400, "result has no upperBound. Send the result that /api/solve gave.");

        Allocation allocation = solved.Allocation;
        List<string> notes = solved.Notes;
        if (Part(document, "edited") is { } text)
        {
            Claim edited = ClaimJson.Read(text, instance);
            Refuse(RuleCheck.Breaches(edited).FirstOrDefault());
            notes = [Cost(allocation, edited.Allocation)];
            allocation = edited.Allocation;
        }
        bool keepsRules = solved.Derived is not null && !RuleCheck.Breaches(allocation.For(solved.Derived.ApplyTo(instance))).Any();
        bool isWithinTheProof = keepsRules || !instance.Requests.Any;
        bool keepsProof =
            isWithinTheProof
            && solved.Status == Status.Optimal
            && !solved.Allocation.Score.Beats(allocation.Score, Tolerance.Tie * instance.MeanWeight);
        bool keepsPrices = isWithinTheProof && solved.PriceBound is not null && allocation.Score.HasCountsOf(solved.Allocation.Score);
        return new Result(allocation, keepsProof ? solved.Proof ?? Proof.None : Proof.None, bound)
        {
            Notes = notes,
            PriceList = keepsPrices ? solved.Prices ?? [] : [],
            LimitPrices = solved.LimitPrices ?? new Dictionary<(int, int), double>(),
            Derived = keepsRules ? solved.Derived! : DerivedRules.None,
            Shortfall = allocation.Score.Copies == solved.Allocation.Score.Copies ? solved.Shortfall : null,
            PriceBound = solved.PriceBound ?? 0,
        };
    }

    private static string Cost(Allocation solved, Allocation edited)
    {
        int fewerCopies = solved.Score.Copies - edited.Score.Copies,
            fewerServed = solved.AgentsWithValue - edited.AgentsWithValue;
        double change =
            edited.Score.ServedWeight == 0 ? 0 : Math.Exp((edited.LogProduct - solved.LogProduct) / edited.Score.ServedWeight) - 1;
        return "Changed by hand. "
            + (
                fewerCopies > 0 ? $"That leaves {Words.Count(fewerCopies, "more item")} with nobody, which counts before Nash welfare."
                : fewerServed > 0
                    ? $"That leaves {Words.Count(fewerServed, "more person", "more people")} with nothing of value, which counts before Nash welfare."
                : fewerCopies < 0 || fewerServed < 0 ? "That serves more people than the solver's answer."
                : Math.Abs(change) < 1e-13 ? "That costs nothing: it is just as good."
                : $"That {(change < 0 ? "costs" : "gains")} {Words.Percent(Math.Abs(change))} of Nash welfare: {Words.Figure(solved.NashWelfare)} before, {Words.Figure(edited.NashWelfare)} now."
            );
    }

    private static void Refuse(string? failure)
    {
        if (failure is not null)
            throw new Problem(422, failure);
    }

    private static Problem Missing() => new(400, """The body must be JSON like {"instance": {...}, "result": {...}}.""");

    private static byte[]? Part(JsonDocument document, string key) =>
        document.RootElement is { ValueKind: JsonValueKind.Object } root && root.TryGetProperty(key, out JsonElement part)
            ? JsonMarshal.GetRawUtf8Value(part).ToArray()
            : null;

    private static JsonDocument Parse(Stream body)
    {
        try
        {
            return JsonDocument.Parse(body);
        }
        catch (JsonException)
        {
            throw Missing();
        }
    }
}
