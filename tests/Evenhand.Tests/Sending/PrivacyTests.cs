using System.Text.Json.Nodes;
using Evenhand.Formats;

namespace Evenhand.Tests.Sending;

public class PrivacyTests
{
    private const string LongName = " of the old house by the sea with all that belongs to it and more";

    private static readonly HandoutFormat[] Formats = Enum.GetValues<HandoutFormat>();

    [Fact]
    public void Nothing_for_a_participant_changes_with_the_answers_of_others() => Cases.ForSeeds(500, random =>
        {
            var division = new Division(random);
            string[] Written(Allocation allocation) =>
                [
                    .. Formats.Select(format =>
                        Files.Text(stream =>
                            HandoutWriter.Write(allocation, stream, format, Options(format == HandoutFormat.Lists ? null : "Ana"))
                        )
                    ),
                    Files.Text(stream => HandoutWriter.Write(allocation, stream, HandoutFormat.Calendar, Options(null))),
                    Files.Text(stream => HandoutWriter.Write(allocation, stream, HandoutFormat.Ics, Options(null))),
                ];
            string[] first = Written(division.WithOthers(random));
            Assert.Equal(first, Written(division.WithOthers(random)));
            Assert.Equal(first, Written(division.WithOthers(random)));
            Assert.All(first, text => Assert.DoesNotContain("other.example", text));
            Assert.All(first[..^2].Where((_, index) => Formats[index] != HandoutFormat.Lists), text =>
                Assert.DoesNotContain("Other", text)
            );
        });

    [Fact]
    public void A_slip_has_at_most_80_words_beside_its_items() => Cases.ForSeeds(500, random =>
        {
            Allocation allocation = new Division(random).WithOthers(random);
            JsonNode messages = JsonNode.Parse(Files.Text(stream => HandoutWriter.Write(allocation, stream, HandoutFormat.Messages)));
            foreach (JsonNode slip in messages["slips"].AsArray())
            {
                IEnumerable<string> lines = ((string)slip["message"])
                    .Split('\n')
                    .Where(line => !line.StartsWith('•') && !line.StartsWith("No longer", StringComparison.Ordinal));
                Assert.InRange(lines.Sum(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length), 8, 80);
            }
        });

    private static HandoutOptions Options(string name) =>
        new()
        {
            For = name,
            Tags = ["room"],
            FirstDate = new DateOnly(2026, 5, 4),
            LastDate = new DateOnly(2026, 5, 10),
            Now = DateTime.UnixEpoch,
        };

    /// <summary>Rules, an allocation and Ana's answers. Values are few, so that the others' often decide whether all are read as two values.</summary>
    private sealed class Division
    {
        private readonly Item[] _items;
        private readonly int[][] _bundles;
        private readonly DivisionRules _rules;
        private readonly int _anasSeed;
        private readonly int?[] _maximums;
        private readonly decimal[] _weights;

        public Division(Random random)
        {
            int people = random.Next(2, 4);
            _items =
            [
                .. Enumerable
                    .Range(0, random.Next(2, 6))
                    .Select(item => new Item($"g{item}{LongName}")
                    {
                        Copies = random.Next(1, 3),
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
            _weights = [.. _bundles.Select(_ => random.Next(5) == 0 ? 2m : 1)];
            _anasSeed = random.Next();
            _rules = new DivisionRules
            {
                Spare = random.Next(2) == 0,
                Rescale = random.Next(3) == 0,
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
                ],
            };
        }

        public Allocation WithOthers(Random random) =>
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
