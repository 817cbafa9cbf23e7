using System.Text.Json;
using Evenhand.Fairness;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.Json;

/// <summary>The keys of result JSON that are about money, both ways.</summary>
internal static class PaymentsJson
{
    public static void Write(Allocation allocation, Utf8JsonWriter json)
    {
        if (Settlement.Of(allocation) is not { } settlement)
            return;
        json.WriteObjects("transfers", settlement.Transfers, transfer =>
        {
            json.WriteString("from", transfer.From);
            json.WriteString("to", transfer.To);
            json.WriteValue("amount", transfer.Amount);
        });
        if (settlement.LargestEnvy is { } envy)
            json.WriteValue("largestEnvy", envy);
    }

    public static void WriteOfAgent(Allocation allocation, int agent, Utf8JsonWriter json)
    {
        if (Settlement.Of(allocation) is not { } settlement)
            return;
        if (settlement.Money.By == MoneyBasis.Appraisal)
            json.WriteValue("appraised", settlement.AppraisedOf(agent));
        json.WriteValue("pays", settlement.Pays[agent]);
    }

    /// <summary>Sums of amounts within this bound cannot overflow.</summary>
    public static decimal ReadAmount(ref JsonCursor json, string key) =>
        json.Number(key) is var amount && Math.Abs(amount) <= 1e22m
            ? amount
            : throw new InvalidInputException($"{key} is above the limit of 10^22. Give the result that was solved.");

    public static List<(int From, int To, decimal Amount)> ReadTransfers(ref JsonCursor json, ClaimDraft draft)
    {
        const string Example = """[{"from": "Ana", "to": "Ben", "amount": 20.5}]""";
        json.Expect(JsonTokenType.StartArray, "transfers", Example);
        List<(int, int, decimal)> transfers = [];
        while (json.NextElement())
        {
            json.Expect(JsonTokenType.StartObject, "transfers", Example);
            (int From, int To, decimal Amount) transfer = (-1, -1, 0);
            for (HashSet<string> seen = []; json.NextKey(seen, out string key); json.Skip())
            {
                if (key == "amount")
                    transfer.Amount = ReadAmount(ref json, key);
                else if (key == "from" && json.Type != JsonTokenType.Null)
                    transfer.From = draft.Agent(json.Text(key));
                else if (key == "to" && json.Type != JsonTokenType.Null)
                    transfer.To = draft.Agent(json.Text(key));
            }
            transfers.Add(transfer);
        }
        return transfers;
    }
}
