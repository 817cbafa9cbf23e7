using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Evenhand.Formats;

namespace Evenhand.Tests.Fairness;

/// <summary>Holds each sentence on burdens and money, to the organiser or on a slip, against an <see cref="AmountCase"/>.</summary>
public class AmountSentenceTests
{
    private const string Amount = @"(-?[\d,]*\.?\d+)";
    private const string Names = @"(\w\d(?:(?:, | and )\w\d)*)";

    private static readonly (string Pattern, Func<Told, string[], bool> IsTrue)[] Statements =
    [
        (@"a\d gets nothing|You have no items this time", (t, _) => t.Own == 0),
        ($@"(?:a\d gets g.*:|Your part is) a burden of {Amount} by \w+ own numbers; (an equal|a fair) share is {Amount}", (t, m) =>
            Number(m[0]) == t.Sum(t.Own) && Shows(m[2], t.Share) && (m[1] == "a fair" || t.Case.Weights.Distinct().Count() == 1)
        ),
        ($@"(?:a\d gets g.*:|Your part is) worth {Amount} by \w+ own numbers", (t, m) => Shows(m[0], t.Sum(t.Own))),
        ($"{Names} (?:was|were) fixed beforehand", (t, m) => (Set(m[0]) & ~t.Own) == 0),
        (@"(?:a\d pays|You pay) nothing", (t, _) => t.Pays(t.Agent) == 0),
        ($@"a\d (pays|receives) {Amount}", (t, m) => Signed(m[0], m[1]) == t.Pays(t.Agent)),
        ($@"You (pay|receive) (?:{Amount} in all: )?(.*)", (t, m) =>
            (m[1] == "" || Signed(m[0], m[1]) == t.Pays(t.Agent)) && t.AreTransfers(m[0], m[2])
        ),
        ($"Your items are appraised at {Amount}, and your share of the whole is {Amount}", (t, m) =>
            Shows(m[0], t.Appraised(t.Own)) && Math.Abs(Number(m[1]) - t.ShareOfTheWhole) < 0.0151m
        ),
        (@"a\d envies nobody", (t, _) => !t.Case.Agents.Any(t.Envies)),
        ("No other part that you could have is a better deal for you", (t, _) => !t.Case.Agents.Any(t.Envies)),
        ($@"a\d(?:, given their shares,)? envies a(\d), whose part would be a burden of {Amount} to them", (t, m) =>
            t.Envies(Id(m[0])) && Number(m[1]) == t.Sum(t.Case.Bundles[Id(m[0])])
        ),
        ($@"a\d envies a(\d), whose part is worth {Amount} to them, and who (pays|receives) (?:nothing|{Amount})", (t, m) =>
            t.Envies(Id(m[0])) && Shows(m[1], t.Sum(t.Case.Bundles[Id(m[0])])) && Signed(m[2], m[3]) == t.Pays(Id(m[0]))
        ),
        ($@"g(\d) went to {Names}\. It is worth {Amount} to a(\d), and {Amount} to a\d", (t, m) =>
            t.Holders(Id(m[0])) == Set(m[1])
            && AmountCase.Has(Set(m[1]), Id(m[3]))
            && Shows(m[2], t.Case.Numbers[Id(m[3])][Id(m[0])])
            && Shows(m[4], t.Sum(1 << Id(m[0])))
        ),
        (@"g(\d) (?:went to nobody|has room)\. Taking it(?: in place of g(\d))? (is ruled out: .*|would break no rule)", (t, m) =>
            int.PopCount(t.Holders(Id(m[0]))) < t.Case.Copies[Id(m[0])]
            && t.Case.MayHold(t.Agent, t.Own ^ 1 << Id(m[0]) ^ Set(m[1])) == m[2].StartsWith('w')
        ),
    ];

    private static readonly Regex[] Patterns = Array.ConvertAll(Statements, each => new Regex($@"^(?:{each.Pattern})\.$"));

    [Fact]
    public void Every_sentence_is_true_and_every_kind_is_drawn()
    {
        HashSet<int> made = [];
        Cases.ForSeeds(800, random =>
        {
            bool areCosts = random.Next(2) == 0;
            var drawn = new AmountCase(
                random,
                areCosts,
                !areCosts ? MoneyBasis.Values
                    : random.Next(2) == 0 ? MoneyBasis.Appraisal
                    : null
            );
            JsonNode slips = JsonNode.Parse(Files.Text(stream => HandoutWriter.WriteResult(drawn.Result, stream, HandoutFormat.Messages)))[
                "slips"
            ];
            foreach (int agent in drawn.Agents)
            foreach (
                string sentence in slips[agent]["sentences"].AsArray().GetValues<string>().Concat(drawn.Result.Fairness.Explain(agent))
            )
            {
                int kind = Array.FindIndex(Patterns, pattern => pattern.IsMatch(sentence));
                Assert.True(kind >= 0, $"Nothing checks: {sentence}");
                string[] parts = [.. Patterns[kind].Match(sentence).Groups.Values.Skip(1).Select(group => group.Value)];
                Assert.True(Statements[kind].IsTrue(new Told(drawn, agent, areCosts), parts), $"False of a{agent}: {sentence}");
                made.Add(kind);
            }
        });
        Assert.Empty(Statements.Where((_, kind) => !made.Contains(kind)).Select(statement => statement.Pattern));
    }

    private static int Id(string digit) => digit[0] - '0';

    private static int Set(string names) => names.Where(char.IsAsciiDigit).Sum(digit => 1 << (digit - '0'));

    private static decimal Number(string text) => text == "" ? 0 : decimal.Parse(text, CultureInfo.InvariantCulture);

    private static decimal Signed(string verb, string amount) => verb.StartsWith('p') ? Number(amount) : -Number(amount);

    private static bool Shows(string text, decimal amount) => Math.Abs(Number(text) - amount) <= 0.005001m;

    private sealed record Told(AmountCase Case, int Agent, bool AreCosts)
    {
        public int Own => Case.Bundles[Agent];

        public decimal Share => Case.Items.Sum(item => Sum(1 << item) * Math.Min(1, int.PopCount(Holders(item)) * Part));

        public decimal ShareOfTheWhole => (Case.Bundles.Sum(Appraised) - Case.Total) * Part;

        private decimal Part => Case.Weights[Agent] / Case.Weights.Sum();

        public decimal Sum(int bundle) => Case.Sum(Agent, bundle);

        public decimal Appraised(int bundle) => Case.ItemsOf(bundle).Sum(item => Case.Appraisals[item]);

        public decimal Pays(int payer) => Case.Result.Payments[payer];

        public int Holders(int item) => Case.Agents.Where(each => AmountCase.Has(Case.Bundles[each], item)).Sum(each => 1 << each);

        public bool Envies(int other) =>
            Case.MayHold(Agent, Case.Bundles[other])
            && (
                AreCosts
                    ? Sum(Case.Bundles[other]) * Case.Weights[Agent] < Sum(Own) * Case.Weights[other]
                    : Sum(Case.Bundles[other]) - Pays(other) > Sum(Own) - Pays(Agent) + 0.01m
            );

        public bool AreTransfers(string verb, string list)
        {
            (string Party, decimal Amount)[] told =
            [
                .. Regex.Matches(list, $@"{Amount} \w+ (?:(a\d)|the)").Select(each => (each.Groups[2].Value, Number(each.Groups[1].Value))),
            ];
            return told.Sum(each => verb == "pay" ? each.Amount : -each.Amount) == Pays(Agent)
                && told.All(each =>
                    Case.Result.Transfers.Any(transfer =>
                        transfer.Amount == each.Amount
                        && (transfer.From ?? "", transfer.To ?? "")
                            == (verb == "pay" ? ($"a{Agent}", each.Party) : (each.Party, $"a{Agent}"))
                    )
                );
        }
    }
}
