using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Evenhand.Formats;

namespace Evenhand.Tests.Sending;

public class PrivacyTests
{
    private const string LongName = " of the old house by the sea with all that belongs to it and more";

    private static readonly HandoutFormat[] Formats = Enum.GetValues<HandoutFormat>();

    /// <summary>A payment names whom it goes to. By bids, it is a part of the outcome that the others' answers decide.</summary>
    private static readonly Regex Payment = new(@"You (pay|receive) .*?\.(?!\d)|,\s+""No other part .*?\.""| No other part .*?\.");

    [Fact]
    public void Nothing_for_a_participant_changes_with_the_answers_of_others() => Cases.ForSeeds(500, random =>
        {
            var division = new Division(random);
            string Text(Result result, HandoutFormat format, string name) =>
                Files.Text(stream => HandoutWriter.WriteResult(result, stream, format, Options(name))) is var text && division.HasBids
                    ? Payment.Replace(text, "")
                    : text;
            string[] Written(Result result) =>
                [
                    .. Formats.Select(format => Text(result, format, format == HandoutFormat.Lists ? null : "Ana")),
                    Text(result, HandoutFormat.Calendar, null),
                    Text(result, HandoutFormat.Ics, null),
                ];
            string[] first = Written(division.WithOthers(random));
            Assert.Equal(first, Written(division.WithOthers(random)));
            Assert.Equal(first, Written(division.WithOthers(random)));
            Assert.All(first, text => Assert.DoesNotContain("other.example", text));
            Assert.All(first[..^2].Where((_, index) => Formats[index] != HandoutFormat.Lists), text =>
                Assert.DoesNotContain("Other", Payment.Replace(text, ""))
            );
        });

    [Fact]
    public void A_slip_has_at_most_80_words_beside_its_items() => Cases.ForSeeds(500, random =>
        {
            Result result = new Division(random).WithOthers(random);
            JsonNode messages = JsonNode.Parse(Files.Text(stream => HandoutWriter.WriteResult(result, stream, HandoutFormat.Messages)));
            foreach (JsonNode slip in messages["slips"].AsArray())
            {
                IEnumerable<string> lines = ((string)slip["message"])
                    .Split('\n')
                    .Where(line => !line.StartsWith('•') && !line.StartsWith("No longer", StringComparison.Ordinal));
                Assert.InRange(lines.Sum(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length), 8, 80);
            }
        });

    [Fact]
    public void A_slip_does_not_tell_how_far_values_were_shifted()
    {
        string Slip(int lowest)
        {
            Instance instance = Files
                .Read($"name,Car,Loan,Sofa\nAna,80,-5,10\nBen,70,{lowest},20\n", new ReadOptions { Negatives = Negatives.Shift })
                .Instance;
            return Files.Text(stream =>
                HandoutWriter.Write(
                    Allocation.Create(
                        instance,
                        [
                            [1, 2],
                            [0],
                        ]
                    ),
                    stream,
                    HandoutFormat.Text,
                    new HandoutOptions { For = "Ana" }
                )
            );
        }
        Assert.Contains("worth 5 by your own numbers; an equal share is 42.5. You also asked for Car", Slip(-60));
        Assert.Equal(Slip(-60), Slip(-900));
    }

    private static HandoutOptions Options(string name) =>
        new()
        {
            For = name,
            Tags = ["room"],
            FirstDate = new DateOnly(2026, 5, 4),
            LastDate = new DateOnly(2026, 5, 10),
            Now = DateTime.UnixEpoch,
        };

    /// <summary>Rules, an outcome and Ana's answers. Values are few, so that the others' often decide whether all are read as two values.</summary>
    private sealed class Division
    {
        private readonly Item[] _items;
        private readonly int[][] _bundles;
        private readonly DivisionRules _rules;
        private readonly int _anasSeed;
        private readonly int?[] _maximums;
        private readonly decimal[] _weights;
        private readonly bool _hasCosts;
        private readonly string[] _order;
        private readonly WaitingList[] _lists;

        public Division(Random random)
        {
            int people = random.Next(2, 4);
            _hasCosts = random.Next(8) == 0;
            HasBids = !_hasCosts && random.Next(8) == 0;
            bool hasWishes = !_hasCosts && !HasBids;
            _items =
            [
                .. Enumerable
                    .Range(0, random.Next(2, 6))
                    .Select(item => new Item($"g{item}{LongName}")
                    {
                        Copies = random.Next(1, 3),
                        Appraisal = random.Next(1000) / 4m,
                        Optional = random.Next(4) == 0,
                        Times =
                        [
                            $"Mon {8 + random.Next(12)}:00-{20 + random.Next(2)}:00".Replace(
                                "Mon",
                                random.GetItems(["Mon", "Tue", "Wed", "Thu"], 1)[0]
                            ),
                        ],
                        Tags = new Dictionary<string, string> { ["room"] = $"R{item}" },
                    }),
            ];
            int[][] holders =
            [
                .. _items.Select(item =>
                    Enumerable.Range(0, people).OrderBy(_ => random.Next()).Take(random.Next(item.Copies + 1)).ToArray()
                ),
            ];
            _bundles =
            [
                .. Enumerable
                    .Range(0, people)
                    .Select(agent => Enumerable.Range(0, _items.Length).Where(item => holders[item].Contains(agent)).ToArray()),
            ];
            _maximums = [.. _bundles.Select(bundle => random.Next(2) == 0 ? (int?)null : bundle.Length + random.Next(2))];
            _weights = [.. _bundles.Select(_ => !HasBids && random.Next(5) == 0 ? 2m : 1)];
            _anasSeed = random.Next();
            _order = hasWishes && random.Next(4) == 0 ? [.. Enumerable.Range(0, people).OrderBy(_ => random.Next()).Select(NameOf)] : [];
            _lists = [.. _items.Select(item => new WaitingList(item.Name, [.. _order.Where(_ => random.Next(2) == 0)]))];
            WorstOff worstOff = hasWishes ? (WorstOff)random.Next(3) : WorstOff.None;
            _rules = new DivisionRules
            {
                Spare = hasWishes && worstOff != WorstOff.Items && random.Next(2) == 0,
                Rescale = !HasBids && random.Next(3) == 0,
                WorstOff = worstOff,
                EnvyFree = hasWishes && random.Next(3) == 0,
                Linked =
                    random.Next(5) == 0
                        ?
                        [
                            [_items[0].Name, _items[1].Name],
                        ]
                        : [],
                Money =
                    HasBids || random.Next(4) == 0
                        ? new Money { By = HasBids ? MoneyBasis.Values : MoneyBasis.Appraisal, Total = random.Next(-1, 2) * 100 }
                        : null,
                EvenLoads = random.Next(4) == 0,
                EvenItems = random.Next(4) == 0,
                Keep = random.Next(3) == 0 ? new Dictionary<string, IReadOnlyList<string>> { ["Ana"] = [_items[0].Name] } : null,
                Limits =
                [
                    new Limit
                    {
                        Name = "Ana and Other apart",
                        Agents = ["Ana", NameOf(1)],
                        Per = LimitScope.Item,
                        Max = random.Next(1, 3),
                    },
                    new Limit { Name = "Unlike Other", Max = random.Next(2, 6) },
                    new Limit
                    {
                        Name = "Less than Other",
                        Agents = ["Ana"],
                        Items = [_items[0].Name, _items[1].Name],
                        Max = random.Next(3),
                        Soft = true,
                    },
                    .. random.Next(3) == 0
                        ? new[]
                        {
                            new Limit
                            {
                                Name = "early",
                                Items = [_items[0].Name],
                                Even = true,
                            },
                        }
                        : [],
                ],
            };
        }

        public bool HasBids { get; }

        public Result WithOthers(Random random) =>
            new(Allocate(random), Proof.None, 0)
            {
                Seed = 4,
                Order = _order,
                WaitingLists = _lists,
            };

        private Allocation Allocate(Random random) =>
            Allocation.Create(
                Instance.CreateWithRules(
                    _items,
                    _bundles.Select((_, agent) => Answer(agent, agent == 0 ? new Random(_anasSeed) : random)),
                    _rules
                ),
                _bundles
            );

        private static string NameOf(int agent) => agent == 0 ? "Ana" : $"Other (p{agent}@other.example)";

        private Agent Answer(int agent, Random random)
        {
            string[] barred =
            [
                .. _items.Where((_, item) => random.Next(6) == 0 && !_bundles[agent].Contains(item)).Select(item => item.Name),
            ];
            string[] open = [.. _items.Select(item => item.Name).Except(barred).OrderBy(_ => random.Next())];
            string[] chosen = open[..random.Next(open.Length + 1)];
            int kind = random.Next(5);
            Dictionary<string, decimal> amounts = open.ToDictionary(name => name, _ => (decimal)random.Next(HasBids ? -2 : 0, 5));
            if (_hasCosts || HasBids)
                return new Agent(NameOf(agent))
                {
                    Costs = _hasCosts ? amounts : null,
                    Values = HasBids ? amounts : null,
                    Conflicts = barred,
                    MaxItems = _maximums[agent],
                    Weight = _weights[agent],
                };
            return new Agent(NameOf(agent))
            {
                Email = agent == 0 ? "ana@own.example" : $"p{agent}@other.example",
                Wants = kind < 2 ? chosen : [],
                Ranks = kind == 2 ? [.. chosen.Select(name => new[] { name })] : null,
                Values =
                    kind > 2
                        ? open.ToDictionary(
                            name => name,
                            name =>
                                chosen.Contains(name) ? 2m
                                : kind == 3 ? 1
                                : random.Next(4)
                        )
                        : null,
                Conflicts = barred,
                Reluctant = [.. open.Except(chosen).Where(_ => random.Next(3) == 0)],
                MaxItems = _maximums[agent],
                Weight = _weights[agent],
            };
        }
    }
}
