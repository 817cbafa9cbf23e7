namespace Evenhand.Fairness;

/// <summary>Turns what each pays into few transfers: equal amounts are paired first, and then the largest debt goes to the largest claim.</summary>
internal static class Netting
{
    /// <summary>Whatever the payments add up to is owed to one more party, who has no name.</summary>
    public static List<MoneyTransfer> Of(IReadOnlyList<string> names, decimal[] pays)
    {
        decimal[] balances = [.. pays, -pays.Sum()];
        List<(int From, int To, decimal Amount)> transfers = [];
        ILookup<decimal, int> byBalance = Enumerable.Range(0, balances.Length).ToLookup(party => balances[party]);
        foreach (IGrouping<decimal, int> payers in byBalance.Where(alike => alike.Key > 0))
        foreach ((int from, int to) in payers.Zip(byBalance[-payers.Key]))
            Pay(from, to);

        PriorityQueue<int, (decimal, int)> debtors = new();
        PriorityQueue<int, (decimal, int)> creditors = new();
        for (int party = 0; party < balances.Length; party++)
            Enqueue(party);
        while (debtors.TryDequeue(out int from, out _) && creditors.TryDequeue(out int to, out _))
        {
            Pay(from, to);
            Enqueue(from);
            Enqueue(to);
        }
        return
        [
            .. transfers
                .Order()
                .Select(each => new MoneyTransfer(names.ElementAtOrDefault(each.From), names.ElementAtOrDefault(each.To), each.Amount)),
        ];

        void Pay(int from, int to)
        {
            decimal amount = Math.Min(balances[from], -balances[to]);
            transfers.Add((from, to, amount));
            balances[from] -= amount;
            balances[to] += amount;
        }

        void Enqueue(int party)
        {
            if (balances[party] != 0)
                (balances[party] > 0 ? debtors : creditors).Enqueue(party, (-Math.Abs(balances[party]), party));
        }
    }
}
