using System.Text.Json.Nodes;
using Evenhand.Checking;
using Evenhand.Exact;
using Evenhand.Fairness;
using Evenhand.Formats;
using Evenhand.Formats.Json;
using Google.OrTools.LinearSolver;

namespace Evenhand.Tests.Fairness;

public class PaymentTests
{
    [Fact]
    public void Payments_by_values_are_those_of_a_linear_program()
    {
        HashSet<bool> withEnvy = [];
        Cases.ForSeeds(600, random =>
        {
            var drawn = new AmountCase(random, areCosts: false, MoneyBasis.Values);
            (double envy, double[] pays) = ByLinearProgram(drawn);
            withEnvy.Add(envy > 0.01);
            Assert.Equal(drawn.Total, drawn.Result.Payments.Sum());
            Assert.Equal(envy, (double)Settlement.Of(drawn.Allocation).LargestEnvy, 0.00501);
            Assert.All(drawn.Agents, agent => Assert.Equal(pays[agent], (double)drawn.Result.Payments[agent], 0.009999));
        });
        Assert.Equal(2, withEnvy.Count);
    }

    [Fact]
    public void Envy_can_be_ended_exactly_where_no_exchange_of_bundles_is_worth_more() => Cases.ForSeeds(600, random =>
        {
            var drawn = new AmountCase(random, areCosts: false, MoneyBasis.Values);
            decimal Best(int agent, int taken) =>
                agent == drawn.Agents.Length
                    ? 0
                    : drawn
                        .Agents.Where(other => !AmountCase.Has(taken, other) && drawn.MayHold(agent, drawn.Bundles[other]))
                        .Select(other => drawn.Sum(agent, drawn.Bundles[other]) + Best(agent + 1, taken | 1 << other))
                        .DefaultIfEmpty(-1e9m)
                        .Max();
            Assert.Equal(
                Best(0, 0) == drawn.Agents.Sum(drawn.Allocation.ValueOf),
                new MaximinPayments(drawn.Allocation, drawn.Total).LargestEnvy == 0
            );
        });

    [Fact]
    public void Payments_by_appraisal_bring_everyone_within_a_cent_of_their_share() => Cases.ForSeeds(600, random =>
        {
            var drawn = new AmountCase(random, areCosts: random.Next(4) == 0, MoneyBasis.Appraisal);
            decimal[] held = [.. drawn.Bundles.Select(bundle => drawn.ItemsOf(bundle).Sum(item => drawn.Appraisals[item]))];
            decimal[] over =
            [
                .. drawn.Agents.Select(agent =>
                    held[agent] - drawn.Result.Payments[agent] - (held.Sum() - drawn.Total) * drawn.Weights[agent] / drawn.Weights.Sum()
                ),
            ];
            Assert.Equal(drawn.Total, drawn.Result.Payments.Sum());
            Assert.All(over, amount => Assert.InRange(amount, -0.00999m, 0.00999m));

            // By largest remainder, moving a cent from one to another brings neither nearer.
            Assert.InRange(over.Max() - over.Min(), 0, 0.010001m);
        });

    [Fact]
    public void Transfers_are_few_and_come_to_the_payments() => Cases.ForSeeds(600, random =>
        {
            var drawn = new AmountCase(random, areCosts: false, (MoneyBasis)random.Next(2));
            IReadOnlyList<MoneyTransfer> transfers = drawn.Result.Transfers;
            decimal Net(string name) => transfers.Sum(each => each.Amount * ((each.From == name ? 1 : 0) - (each.To == name ? 1 : 0)));
            Assert.Equal(drawn.Result.Payments, drawn.Agents.Select(agent => Net($"a{agent}")));
            Assert.All(transfers, each => Assert.True(each.Amount > 0 && each.Amount % 0.01m == 0));
            Assert.InRange(transfers.Count, 0, Math.Max(0, drawn.Result.Payments.Append(drawn.Total).Count(amount => amount != 0) - 1));
        });

    [Fact]
    public void Equal_amounts_are_paired_first() =>
        Assert.Equal(
            ["a>e 4", "a>f 3", "b>d 5"],
            Netting.Of(["a", "b", "c", "d", "e", "f"], [7, 5, 0, -5, -4, -3]).Select(each => $"{each.From}>{each.To} {each.Amount}")
        );

    [Fact]
    public void The_check_passes_the_payments_and_fails_each_alteration() => Cases.ForSeeds(300, random =>
        {
            var drawn = new AmountCase(random, areCosts: false, (MoneyBasis)random.Next(2));
            string written = Files.Text(stream => ResultWriter.Write(drawn.Result, stream, ResultFormat.Json));
            string[] Failures(Action<JsonNode> alter)
            {
                JsonNode json = JsonNode.Parse(written);
                alter(json);
                Claim claim = ClaimJson.Read(Encoding.UTF8.GetBytes(json.ToJsonString()), drawn.Allocation.Instance);
                return [.. Checker.Check(claim).Where(finding => finding.Verdict == Verdict.Failed).Select(finding => finding.Subject)];
            }
            static void Add(JsonNode owner, string key, decimal amount) => owner[key] = (decimal)owner[key] + amount;

            Assert.Empty(Failures(_ => { }).Intersect(["pays", "appraised", "transfers", "largestEnvy", "fairness", "envies"]));
            Assert.Contains("pays", Failures(json => Add(json["agents"][0], "pays", 0.01m)));
            if (drawn.Agents.Length > 1)
                Assert.Contains(
                    "pays",
                    Failures(json =>
                    {
                        Add(json["agents"][0], "pays", 0.02m);
                        Add(json["agents"][1], "pays", -0.02m);
                    })
                );
            if (drawn.Result.Transfers.Count > 0)
            {
                Assert.Contains("transfers", Failures(json => Add(json["transfers"][0], "amount", 0.01m)));
                Assert.Contains("transfers", Failures(json => json["transfers"].AsArray().RemoveAt(0)));
            }
            if (drawn.Allocation.Instance.Money.By == MoneyBasis.Values)
                Assert.Contains("largestEnvy", Failures(json => Add(json, "largestEnvy", 0.02m)));
            else
                Assert.Contains("appraised", Failures(json => Add(json["agents"][0], "appraised", 1)));
        });

    [Fact]
    public void Rents_leave_everyone_the_same_gain_where_envy_allows()
    {
        Result result = Rent(1500, [700, 500, 300], [650, 550, 300], [600, 500, 400]);
        Assert.Equal([650, 500, 350], result.Payments);
        Assert.All(result.Transfers, transfer => Assert.Null(transfer.To));
        Assert.Empty(result.Notes);
    }

    [Fact]
    public void An_odd_cent_goes_where_it_makes_nobody_envious()
    {
        // The exact rents are 85.005 and 15.005. The second is on the verge of envy, and the first is not.
        Result result = Rent(100.01m, [90, 0], [100, 30]);
        Assert.Equal([85.01m, 15], result.Payments);
    }

    [Fact]
    public void Being_paid_to_take_a_room_is_warned_of() =>
        Assert.StartsWith("a1 is paid 50.00 to take g1", Assert.Single(Rent(100, [200, 0], [200, 0.001m]).Notes));

    private static Result Rent(decimal total, params decimal[][] values) =>
        ExactSolver.Solve(
            Instance.CreateWithRules(
                values.Select((_, item) => new Item($"g{item}")),
                values.Select(
                    (row, agent) =>
                        new Agent($"a{agent}")
                        {
                            Values = row.Index().ToDictionary(each => $"g{each.Index}", each => each.Item),
                            MaxItems = 1,
                        }
                ),
                new DivisionRules
                {
                    Money = new Money { By = MoneyBasis.Values, Total = total },
                }
            )
        );

    /// <summary>First the least largest envy, and then the highest lowest utility at that envy.</summary>
    private static (double Envy, double[] Pays) ByLinearProgram(AmountCase drawn)
    {
        using Solver solver = Solver.CreateSolver("GLOP");
        Variable[] pays = solver.MakeNumVarArray(drawn.Agents.Length, double.NegativeInfinity, double.PositiveInfinity);
        Variable envy = solver.MakeNumVar(0, double.PositiveInfinity, "envy");
        Variable lowest = solver.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "lowest");
        LinearExpr Utility(int agent, int holder) => (double)drawn.Sum(agent, drawn.Bundles[holder]) - pays[holder];
        solver.Add(pays.Sum() == (double)drawn.Total);
        foreach ((int agent, int other) in drawn.Comparisons)
            solver.Add(Utility(agent, other) - Utility(agent, agent) <= envy);
        foreach (int agent in drawn.Agents)
            solver.Add(Utility(agent, agent) >= lowest);

        solver.Minimize(envy);
        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        double least = envy.SolutionValue();
        envy.SetUb(least + 1e-9);
        solver.Maximize(lowest);
        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        return (least, Array.ConvertAll(pays, each => each.SolutionValue()));
    }
}
