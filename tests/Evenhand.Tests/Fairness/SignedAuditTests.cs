using System.Text.Json.Nodes;
using Evenhand.Checking;
using Evenhand.Fairness;
using Evenhand.Formats;
using Evenhand.Formats.Json;

namespace Evenhand.Tests.Fairness;

public class SignedAuditTests
{
    [Fact]
    public void Burdens_are_audited_by_the_definitions_for_chores() => Cases.ForSeeds(2000, random =>
        {
            var drawn = new AmountCase(random, areCosts: true, random.Next(4) == 0 ? MoneyBasis.Appraisal : null);
            FairnessAudit audit = drawn.Result.Fairness;
            decimal[] Own(int agent) =>
                [.. drawn.ItemsOf(drawn.Bundles[agent]).Select(item => drawn.Numbers[agent][item]).Where(cost => cost > 0).Order()];
            int Envious(Func<decimal[], IEnumerable<decimal>> kept) =>
                drawn
                    .Comparisons.Where(pair =>
                        kept(Own(pair.Agent)).Sum() * drawn.Weights[pair.Other]
                        > drawn.Sum(pair.Agent, drawn.Bundles[pair.Other]) * drawn.Weights[pair.Agent]
                    )
                    .DistinctBy(pair => pair.Agent)
                    .Count();
            int Overloaded(Func<decimal[], IEnumerable<decimal>> kept) =>
                drawn.Agents.Count(agent =>
                    kept(Own(agent)).Sum() * drawn.Weights.Sum()
                    > drawn.Items.Sum(item =>
                        drawn.Numbers[agent][item]
                        * Math.Min(drawn.Weights.Sum(), drawn.Bundles.Count(bundle => AmountCase.Has(bundle, item)) * drawn.Weights[agent])
                    )
                );
            Assert.Equal(
                [
                    Envious(own => own),
                    Envious(own => own.SkipLast(1)),
                    Envious(own => own.Skip(1)),
                    Overloaded(own => own),
                    Overloaded(own => own.SkipLast(1)),
                ],
                audit.Checks.Select(each => each.Check.Failures)
            );
        });

    [Fact]
    public void Bids_are_audited_at_the_payments() => Cases.ForSeeds(1000, random =>
        {
            var drawn = new AmountCase(random, areCosts: false, MoneyBasis.Values);
            decimal Left(int agent, int holder) => drawn.Sum(agent, drawn.Bundles[holder]) - drawn.Result.Payments[holder];
            Assert.Equal(
                drawn
                    .Comparisons.Where(pair => Left(pair.Agent, pair.Other) > Left(pair.Agent, pair.Agent) + 0.01m)
                    .Select(pair => pair.Agent)
                    .Distinct(),
                drawn.Agents.Where(drawn.Result.Fairness.EnvyFree.FailsFor)
            );
            Assert.Equal(
                drawn.Agents.Where(agent =>
                    (Left(agent, agent) + 0.01m) * drawn.Agents.Length < drawn.Bundles.Sum(bundle => drawn.Sum(agent, bundle)) - drawn.Total
                ),
                drawn.Agents.Where(drawn.Result.Fairness.Proportional.FailsFor)
            );
        });

    [Fact]
    public void The_check_agrees_and_fails_each_verdict_that_is_turned_round() => Cases.ForSeeds(200, random =>
        {
            bool areCosts = random.Next(3) > 0;
            var drawn = new AmountCase(random, areCosts, areCosts ? null : MoneyBasis.Values);
            JsonNode json = JsonNode.Parse(Files.Text(stream => ResultWriter.Write(drawn.Result, stream, ResultFormat.Json)));
            bool Fails() =>
                FairnessClaims
                    .Check(ClaimJson.Read(Encoding.UTF8.GetBytes(json.ToJsonString()), drawn.Allocation.Instance), Verdict.Unverified)
                    .Any(finding => finding.Verdict == Verdict.Failed);
            Assert.False(Fails());
            foreach ((string key, FairnessCheck check) in drawn.Result.Fairness.Checks)
            {
                json["fairness"][key]["holds"] = !check.Holds;
                Assert.True(Fails());
                json["fairness"][key]["holds"] = check.Holds;
            }
            json["agents"][0]["envies"] = drawn.Result.Fairness.MostEnvied(0) is null ? "a0" : null;
            Assert.True(Fails());
        });
}
